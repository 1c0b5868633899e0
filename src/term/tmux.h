/*
 * tmux.h - what lies beyond a tmux on this host, learnt from the tmux command.
 *
 * No query is ever passed through to the terminal outside. tmux would take the reply for typing:
 * it would use up a pending prefix key, and go to whichever pane has the focus.
 */
#ifndef TERM_TMUX_H
#define TERM_TMUX_H

#include "term/term_caps.h"

/* Updates all in `caps` that depends on who is attached, and on whether our pane is in view. */
void tmux_update_caps(struct term_caps *caps, bool offers_sixel);

/* The part of that which follows running the command. `answer` is cut up in place. */
void tmux_apply_answer(struct term_caps *caps, char *answer, bool offers_sixel);

#endif
