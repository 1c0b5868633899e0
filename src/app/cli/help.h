/* help.h - the text of --help, made from the tables of options and keys. */
#ifndef APP_CLI_HELP_H
#define APP_CLI_HELP_H

#include "base/buffer.h"

void help_add_usage(struct buffer *out);

#endif
