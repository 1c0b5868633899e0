/*
 * terminal.h - the user's terminal, as the viewer sees it: events come in, and frames go out at
 * the pace of the link. Only one may be open at a time, and only one thread may use it.
 *
 * terminal.c takes the terminal over, gives it back and handles signals. It reads through events.h
 * and draws through presenter.h, both of which use link.h. probe.h asks what the terminal can do.
 */
#ifndef TERM_TERMINAL_H
#define TERM_TERMINAL_H

#include "base/error.h"
#include "term/events.h"
#include "term/frame.h"

/* Of a window with more columns or rows, only this many are used. */
enum { TERMINAL_MAX_SIDE = 2048 };

struct terminal;

/*
 * Takes the screen over and sends its queries, without waiting for the replies. As they arrive it
 * updates `*caps`, which must outlive the terminal. Returns NULL and sets `error` on failure.
 */
struct terminal *terminal_open(struct term_caps *caps, struct error *error);

/* Restores the screen and the modes, and leaves no reply for the shell to read. Accepts NULL. */
void terminal_close(struct terminal *terminal);

/* The whole screen, in cells. */
struct rect terminal_area(const struct terminal *terminal);

/* The next event, or EVENT_NONE. It does not wait. */
struct event terminal_next_event(struct terminal *terminal);

/* Whether terminal_next_event has an event to return. */
bool terminal_has_event(struct terminal *terminal);

/*
 * Sleeps until there may be an event or room on the link, or until monotonic_seconds is `deadline`.
 */
void terminal_wait(struct terminal *terminal, double deadline);

/* When the link will have room for a frame. The time may change, so ask again after waiting. */
double terminal_ready_at(struct terminal *terminal);

/* Sends one frame. If a frame at rest is shown inexactly, each further call sends more of it. */
enum show_result terminal_show(struct terminal *terminal, const struct term_frame *frame);

/* Updates the capabilities for whoever is attached to tmux now. It takes a few milliseconds. */
void terminal_recheck_multiplexer(struct terminal *terminal);

/* In bytes a second; 0 for no limit. */
void terminal_set_max_rate(struct terminal *terminal, double rate);

struct link_stats terminal_link_stats(const struct terminal *terminal);

#endif
