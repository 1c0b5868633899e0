/*
 * settings.h - what the command line and the configuration file have asked for.
 *
 * Options about the run and the display are stored in fields, which the viewer changes in place.
 * Options about the view mean something only for a given model, so they are kept as they were
 * typed, and apply.h applies them to each view that is opened.
 */
#ifndef APP_OPTIONS_SETTINGS_H
#define APP_OPTIONS_SETTINGS_H

#include "app/document/display.h"
#include "app/document/view_state.h"

enum exit_status { EXIT_DONE, EXIT_FILE, EXIT_USAGE };

enum output_kind { OUTPUT_UNKNOWN, OUTPUT_TEXT, OUTPUT_ANSI, OUTPUT_PNG, OUTPUT_PFM };

/* One use of an option. */
struct option_use {
    const struct option_spec *spec;
    const char *value; /* NULL if none was given */
    bool is_negated;   /* the name was typed with no- before it */
};

/* Only transforms are repeatable, so this leaves room for each of the others once. */
enum { MAX_VIEW_OPTIONS = MAX_TRANSFORMS + 128 };

struct settings {
    bool prints, shows_info, traces, as_json, is_together, watches;
    bool diagnoses, lists_formats, completes, shows_help, shows_version;
    bool reads_config;
    bool is_interactive; /* this run is the viewer */
    const char *output;  /* the pattern of --output, or NULL */
    struct vec3 trace_point;
    size_t threads, max_memory; /* 0 to follow the machine */
    ARRAY(const char *) operands;

    struct display display;

    struct option_use view_options[MAX_VIEW_OPTIONS];
    size_t view_option_count;
};

struct settings settings_default(void);
void settings_free(struct settings *settings);

/* The kind of file that --output writes, by the extension of `path`. */
enum output_kind output_kind_of(const char *path);

static inline bool output_is_image(enum output_kind kind)
{
    return kind == OUTPUT_PNG || kind == OUTPUT_PFM;
}

#endif
