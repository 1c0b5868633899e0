/*
 * presenter.h - puts frames on the screen. It chooses between ncurses, our own escape sequences
 * and an image protocol, cleans up after one when it changes to another, and sends over the link.
 */
#ifndef TERM_PRESENTER_H
#define TERM_PRESENTER_H

#include "term/link.h"
#include "term/painter.h"

/* What painted the frame that is on the screen. */
enum backend { BACKEND_NONE, BACKEND_CURSES, BACKEND_ANSI };

/* One that is zeroed but for `link` is ready. */
struct presenter {
    struct link *link;
    struct painter painter;
    enum backend backend;
};

void presenter_free(struct presenter *presenter);

/* Sends one frame, whose grid is as large as the screen. */
enum show_result presenter_show(struct presenter *presenter, const struct term_frame *frame);

/* Clears the screen and sets our modes, so that the next frame paints all of it. */
void presenter_clear(struct presenter *presenter);

/* Queues what removes our images and undoes our modes. */
void presenter_leave(struct presenter *presenter);

/* The constant sequence that undoes every mode that a presenter sets on such a terminal. */
const char *presenter_reset_sequence(const struct term_caps *caps);

#endif
