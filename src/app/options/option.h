/*
 * option.h - what an option is: one row of a table, and the functions that the row names.
 *
 * The row alone drives the command line, the configuration file, --help, shell completion, the
 * viewer's key for the option, and what the T key prints. To add an option, add a row to one of
 * the *_options.c files and describe it in docs/ttymesh.1. A row needs:
 *
 *     a switch    name, meaning, stage, and `flag` (see OPTION_FLAG)
 *     a choice    name, operand, meaning, stage, `choices`, `set` and `format`
 *     any other   name, operand, meaning, stage, `valid`, `set` and `format`
 *
 * Adding `.key = {'k', 'K', .help = "..."}` makes those keys toggle it or step through its choices.
 */
#ifndef APP_OPTIONS_OPTION_H
#define APP_OPTIONS_OPTION_H

#include "app/document/layout.h"
#include "app/options/settings.h"

/* What an option changes, which decides when it is applied. */
enum option_stage {
    /* These change the settings, as soon as they are read. */
    OPTION_STARTUP, /* what the run does; the viewer cannot change it */
    OPTION_COMMAND, /* the same, but typed in the viewer it is carried out at once */
    OPTION_LIMIT,   /* how the viewer works, but not the finished picture */
    OPTION_DISPLAY, /* how the picture is shown */

    /* These change a view state. When one is opened, they are applied in this order. */
    OPTION_MODEL,      /* before the model is measured, since its bounds depend on them */
    OPTION_NAMED_VIEW, /* before the camera options that override a part of such a view */
    OPTION_VIEW,       /* most options: in the order in which they were given */
    OPTION_EYE,        /* after the target is known */
    OPTION_STAGE_COUNT,
};

/* What a row's functions work on. */
struct option_target {
    struct settings *settings;
    struct view_state *state; /* its model is NULL while an option is only being checked */

    /* Only the viewer fills these in, so they are for `format` and `step`, not for `set`. */
    const struct term_caps *caps;
    struct extent extent;
    struct glyph_options glyph_options; /* those in use, with nothing left automatic */
};

enum { NO_CHOICE = -1 };

struct option_value {
    const char *text; /* NULL for a switch */
    int32_t choice; /* the index of `text` among the choices, or NO_CHOICE; for a switch, 1 or 0 */
    struct error *error; /* set this to say more than "--NAME takes VALID, not 'TEXT'" */
};

/* One press of an option's key. */
struct option_step {
    const struct option_spec *spec;
    const struct option_target *target;
    int32_t direction;      /* 1 for the next value, -1 for the previous */
    struct buffer *message; /* for the status line */
};

/* The headings of the list of keys, in their order there. */
enum key_topic {
    TOPIC_OF_GROUP, /* for an option's key: the topic of its group */
    TOPIC_BASICS,
    TOPIC_INSPECT,
    TOPIC_APPEARANCE,
    TOPIC_CAMERA,
    TOPIC_TERMINAL,
    TOPIC_COUNT,
};

/* What a key needs to be of any use. The viewer lists it only if it has all of those. */
enum key_need {
    KEY_NEEDS_MODEL = 1 << 0,
    KEY_NEEDS_FACES = 1 << 1,
    KEY_NEEDS_ANIMATION = 1 << 2,
    KEY_NEEDS_OBJECTS = 1 << 3, /* named parts that can be hidden */
    KEY_NEEDS_OTHER_FILES = 1 << 4,
};

struct option_key {
    char next, previous; /* `previous` is 0 if there is no such key */
    const char *help;    /* at most 25 columns, for the viewer's list of keys */
    bool shares_line;    /* that list shows it on the line of the key before it */
    enum key_topic topic;
    unsigned needs; /* of enum key_need; KEY_NEEDS_MODEL goes without saying */

    /* For a key that does more than toggle or cycle. Returns false if memory runs out. */
    bool (*step)(const struct option_step *step);
};

struct option_spec {
    const char *name;    /* a switch that is on by default is named no-NAME */
    const char *operand; /* the value's name in --help; NULL for a switch */
    const char *meaning;
    enum option_stage stage;
    char letter; /* of the short form, or 0 */

    /*
     * The words that it takes, the default first: a list that ends with NULL, or a function that
     * returns NULL after the last. The function's `scene` is NULL if no model is open.
     */
    const char *const *choices;
    const char *(*choice_at)(const struct scene *scene, size_t index);

    /* If it takes anything but those words: all that it takes, to complete "--NAME takes ...". */
    const char *valid;

    /* Where a switch is stored. One that needs more than that has `set` instead. */
    bool *(*flag)(const struct option_target *target);

    /* Returns false if the value is not valid. The caller undoes any change made until then. */
    bool (*set)(const struct option_target *target, struct option_value value);

    /* Adds the present value, for `set` to read back. Adds nothing, or is NULL, if T omits it. */
    void (*format)(struct buffer *out, const struct option_target *target);

    /* Called before `set` in the viewer only, to undo whatever would override the new value. */
    void (*prepare)(const struct option_target *target);

    struct option_key key;

    const char *cancels;       /* blank-separated names of options that it undoes if given later */
    bool is_repeatable;        /* each use adds to the earlier ones instead of replacing them */
    bool is_command_line_only; /* it is refused in the configuration file */
    bool takes_file;           /* the shell should complete its value as a file name */
    bool refits;               /* setting it in the viewer fits the camera again */
};

/* Defines a function for `option_spec.flag`. `field` is relative to a struct option_target. */
#define OPTION_FLAG(function, field)                                                               \
    static bool *function(const struct option_target *target)                                      \
    {                                                                                              \
        return &target->field;                                                                     \
    }

/* The rows under one heading of --help. */
struct option_group {
    const char *title; /* NULL to continue under the heading of the group before */
    const struct option_spec *specs;
    size_t count;
    enum key_topic topic;

    /* Adds the group's words for T, each after a blank, if the rows' `format` cannot. */
    void (*add_words)(struct buffer *out, const struct option_target *target);
};

static inline bool option_changes_view(const struct option_spec *spec)
{
    return spec->stage >= OPTION_MODEL;
}

/* `name` without a leading "no-". */
struct span option_positive_name(struct span name);

/* One of the words that the option takes; NULL after the last. `scene` may be NULL. */
const char *option_choice(const struct option_spec *spec, const struct scene *scene, size_t index);

/* Adds what an option with an operand takes, as in "none, back or front". */
void option_add_valid(struct buffer *out, const struct option_spec *spec);

/* Checks the value and calls the row. On failure, the target may be partly changed. */
bool option_set(struct option_use use, const struct option_target *target, struct error *error);

/* Carries out a press of the option's key. Returns false if memory runs out. */
bool option_press(const struct option_step *step);

/* Steps to the next or previous choice, as a key does that has no `step` of its own. */
bool option_cycle(const struct option_step *step);

/* `index` moved by `step` within 0 to `count` - 1, wrapping around at both ends. */
static inline int32_t wrap_index(int32_t index, int32_t step, int32_t count)
{
    return count > 0 ? ((index + step) % count + count) % count : 0;
}

#endif
