/* options.h - the one table of options, from which they are read and explained. */
#ifndef APP_CLI_OPTIONS_H
#define APP_CLI_OPTIONS_H

#include "app/cli/settings.h"

/* Returns false if the value will not do. */
typedef bool option_reader(struct settings *settings, const char *value);

struct option_spec {
    const char *name; /* NULL for a heading, which is then in `meaning` */
    char letter;
    const char *operand; /* its name in the help; NULL for a switch, which --no-NAME turns off */
    const char *meaning;
    const char *valid; /* completes "takes ..." */
    option_reader *read;
    size_t flag;      /* for a switch, the offset of its bool in the settings */
    bool lists_valid; /* in the help */
};

extern const struct option_spec option_specs[];
extern const size_t option_spec_count;

/* The readers, by the part of the settings that they fill. */
option_reader read_output, read_trace, read_threads, read_max_memory;
option_reader read_size, read_cell_aspect, read_glyphs, read_ramp, read_color, read_background,
    read_style, read_renderer, read_cull, read_detail, read_fps, read_max_rate, read_light,
    read_section, read_color_by;
option_reader read_up, read_orbit, read_roll, read_zoom, read_distance, read_eye, read_target,
    read_view, read_projection, read_fov, read_near, read_far, read_frustum, read_ortho, read_shift,
    read_layout, read_camera, read_time, read_translate, read_rotate, read_scale, read_shear;

#endif
