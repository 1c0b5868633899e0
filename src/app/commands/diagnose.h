/* diagnose.h - the text of --diagnose: what is known about the terminal, and how. */
#ifndef APP_COMMANDS_DIAGNOSE_H
#define APP_COMMANDS_DIAGNOSE_H

#include "app/options/settings.h"

/* Queries the terminal, if there is one, and waits up to a second for its replies. */
void diagnose_add_report(struct buffer *out, const struct settings *settings);

#endif
