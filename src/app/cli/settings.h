/* settings.h - all that the command line and the configuration file have asked for. */
#ifndef APP_CLI_SETTINGS_H
#define APP_CLI_SETTINGS_H

#include "cells/glyphs.h"
#include "render/render_options.h"
#include "scene/transform.h"

enum exit_status { EXIT_DONE, EXIT_FILE, EXIT_USAGE };

/* For a choice that is left to us. */
enum { AUTOMATIC = -1 };

enum background_mode { BACKGROUND_AUTO, BACKGROUND_DARK, BACKGROUND_LIGHT, BACKGROUND_COLOR };
enum { MAX_TRANSFORMS = 64, MAX_PICTURE_SIDE = 8192, MAX_CELLS_A_SIDE = 2048 };

/* How samples become something to look at. */
struct display {
    int32_t width, height; /* 0 for the default */
    double cell_aspect;    /* likewise */
    int32_t glyphs;        /* an enum glyphs, or AUTOMATIC */
    int32_t color_depth;   /* an enum color_depth, or AUTOMATIC */
    struct ramp ramp;
    enum background_mode background_mode;
    struct rgba background_color;
    bool has_full_detail;
    double fps, max_rate;
};

static inline bool display_asks_for_pixels(const struct display *display)
{
    return display->glyphs != AUTOMATIC && glyphs_are_pixels((enum glyph_set_id)display->glyphs);
}

/* The camera options as they were given, so that their order matters only where they clash. */
struct camera_options {
    bool has_up, has_orbit, has_eye, has_target, has_projection, has_fov, has_shift, has_time;
    int32_t view; /* an enum named_view, or AUTOMATIC */
    struct vec3 eye;
    struct camera camera; /* holds the values of all the others */
    char subject[128];
    double time;
};

struct settings {
    bool prints, shows_info, traces, as_json, is_together, watches, diagnoses, shows_help,
        shows_version, lists_formats, reads_config;
    const char *output;
    struct vec3 trace_point;

    struct display display;
    struct render_options render_options;
    bool section_is_fraction; /* its position is a share of the model's extent */
    struct camera_options camera_options;
    bool is_quad, spins;
    struct transform transforms[MAX_TRANSFORMS];
    size_t transform_count;

    size_t threads, max_memory; /* 0 to follow the machine */
    ARRAY(const char *) operands;
};

/* The words for each value of an enumeration, ending with NULL. */
extern const char *const style_names[];
extern const char *const cull_names[];
extern const char *const glyph_names[];
extern const char *const color_depth_names[];
extern const char *const background_names[];
extern const char *const camera_names[];

struct settings settings_default(void);

#endif
