/* diagnose.h - what we have found out about the terminal, and how, for bug reports. */
#ifndef APP_COMMANDS_DIAGNOSE_H
#define APP_COMMANDS_DIAGNOSE_H

#include "app/cli/settings.h"

void diagnose_add_report(struct buffer *out, const struct settings *settings);

#endif
