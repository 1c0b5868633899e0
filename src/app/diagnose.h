/* diagnose.h - what we have found out about the terminal, and how, for bug reports. */
#ifndef APP_DIAGNOSE_H
#define APP_DIAGNOSE_H

#include "settings.h"

void diagnose_add_report(struct buffer *out, const struct settings *settings);

#endif
