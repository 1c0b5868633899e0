/* help.h - what --help and --version say. */
#ifndef APP_HELP_H
#define APP_HELP_H

#include "ttymesh/base/buffer.h"

void help_add_usage(struct buffer *out);
void help_add_version(struct buffer *out);

#endif
