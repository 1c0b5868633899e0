/*
 * probe.h - asks a terminal what it can do, and applies the replies to its capabilities.
 *
 * The first round only asks who is there, which is safe everywhere. The second asks the rest, but
 * for what that terminal would print, take for a title, or pass on so that the reply came back as
 * typing. Each round ends with DA1, to which every terminal replies, in order. It does no I/O on
 * the terminal, and leaves no mode set.
 */
#ifndef TERM_PROBE_H
#define TERM_PROBE_H

#include "base/buffer.h"
#include "term/input.h"
#include "term/known_terminals.h"

/* One that is zeroed but for `caps` is ready. */
struct probe {
    struct term_caps *caps;
    enum { PROBE_IDLE, PROBE_IDENTIFYING, PROBE_IDENTIFIED, PROBE_ASKED_ALL } stage;
    int32_t rounds_awaited;
    const struct known_terminal *known; /* NULL if it is not */
    bool gave_identity;                 /* it has replied to XTVERSION or DA2 */
    bool offers_sixel;
};

/* Adds the first round. */
void probe_begin(struct probe *probe, struct buffer *out);

/* Returns whether the reply changes how a picture should be drawn. */
bool probe_apply_reply(struct probe *probe, const struct term_reply *reply);

/*
 * Adds the second round, once the stage is PROBE_IDENTIFIED. Returns true if the terminal might
 * print some of it, so that the caller should wipe the screen.
 */
bool probe_continue(struct probe *probe, struct buffer *out);

/* Asks again for what changes with the window: the cell's size, and who is attached to tmux. */
void probe_refresh(struct probe *probe, struct buffer *out);

#endif
