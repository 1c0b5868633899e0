/* help.h - what --help and --version say. */
#ifndef APP_CLI_HELP_H
#define APP_CLI_HELP_H

#include "base/buffer.h"

void help_add_usage(struct buffer *out);
void help_add_version(struct buffer *out);

#endif
