/* groups.h - the tables of options. Each is defined in the file of its name. */
#ifndef APP_OPTIONS_GROUPS_H
#define APP_OPTIONS_GROUPS_H

#include "app/options/option.h"

extern const struct option_group run_options;        /* what to do with the files */
extern const struct option_group display_options;    /* size, glyphs, colors */
extern const struct option_group appearance_options; /* style, overlays, section */
extern const struct option_group camera_options;
extern const struct option_group transform_options;
extern const struct option_group limit_options; /* frame rate, bandwidth, threads, memory */

#endif
