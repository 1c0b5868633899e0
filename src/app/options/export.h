/* export.h - the options that bring the present view back, as the T key prints them. */
#ifndef APP_OPTIONS_EXPORT_H
#define APP_OPTIONS_EXPORT_H

#include "app/options/option.h"

/* Adds one line, quoted for a shell. Options that have their default values are left out. */
void options_export(struct buffer *out, const struct option_target *target);

#endif
