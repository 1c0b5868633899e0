/* ask.h - probes the terminal on standard output and waits, for a program that only prints. */
#ifndef TERM_ASK_H
#define TERM_ASK_H

#include "term/term_caps.h"

/*
 * Asks nothing unless this process is in the terminal's foreground and nothing has been typed
 * ahead. It waits briefly for a terminal that does not reply, and leaves the modes as they were.
 */
void ask_terminal(struct term_caps *caps);

#endif
