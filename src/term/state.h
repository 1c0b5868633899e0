/* state.h - an open terminal, as terminal.c, events.c and frames.c share it. */
#ifndef TERM_STATE_H
#define TERM_STATE_H

#include "term/pacer.h"
#include "term/painter.h"
#include "term/screen.h"

enum { REMEMBERED_FRAMES = 64 };

#define SETTLE_SECONDS 0.2

enum medium { MEDIUM_NONE, MEDIUM_CURSES, MEDIUM_ANSI, MEDIUM_SIXEL, MEDIUM_KITTY };

struct terminal {
    struct term_caps caps;
    struct screen_descriptors descriptors;
    int32_t columns, rows;
    bool is_hung_up, is_restored;

    struct input_decoder decoder;
    double last_byte_at;
    struct event peeked_event; /* by terminal_has_event */

    struct buffer unsent;
    size_t sent; /* of those bytes, so far */
    struct pacer pacer;
    struct painter painter;
    enum medium medium; /* that painted what is on the screen */

    struct {
        double at;
        size_t bytes;
    } frames[REMEMBERED_FRAMES];
    size_t frame_count;
};

/* Writes as much as the terminal takes without blocking. */
void terminal_flush(struct terminal *terminal);

/* Queues bytes that were added to `unsent` from `start` on, with a query after them. */
void terminal_dispatch(struct terminal *terminal, size_t start, size_t unseen_bytes);

/* Waits up to `seconds` for `unsent` to go, and returns whether it has. */
bool terminal_drain(struct terminal *terminal, double seconds);

/* Waits a short while for that, and drops what is left. */
void terminal_settle(struct terminal *terminal);

/* Clears the screen, so that the next frame paints all of it. */
void terminal_clear(struct terminal *terminal);

void terminal_handle_resize(struct terminal *terminal);
void terminal_suspend(struct terminal *terminal);
void terminal_resume(struct terminal *terminal);

/* Returns whether the answer changes how pictures are drawn. */
bool terminal_handle_reply(struct terminal *terminal, const struct term_reply *reply);

#endif
