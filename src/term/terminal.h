/* terminal.h - the user's terminal: events in, paced pictures out. One may be open at a time. */
#ifndef TERM_TERMINAL_H
#define TERM_TERMINAL_H

#include "base/error.h"
#include "cells/glyphs.h"
#include "term/term_caps.h"

/* A larger window is used only up to this, in cells. */
enum { TERMINAL_MAX_SIDE = 2048 };

enum event_kind {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_MOUSE,
    EVENT_CHANGE, /* of its size or of what we know about it: draw again */
    EVENT_QUIT,   /* a signal or a hang-up */
};

struct event {
    enum event_kind kind;
    int32_t key;
    struct mouse mouse;
    int signal; /* that ended it */
};

struct term_frame {
    const struct grid *grid; /* of the terminal's size */
    enum color_depth depth;
    struct rgba background;
    bool is_moving; /* another will follow, so it need not be exact */

    /* Pixels over `image_cells`, at the top left of the grid, if `image` is given. */
    const struct image *image;
    enum glyph_set_id glyphs;
    struct rect image_cells;
    int32_t magnification;
    int32_t cell_width, cell_height;
};

struct link_stats {
    double frames_per_second, bytes_per_second;
    double round_trip; /* NAN if the terminal does not answer */
    size_t budget;     /* for a frame */
    size_t last_bytes;
};

struct terminal;

/* Takes the screen over and sends its queries, without waiting for any answer. */
struct terminal *terminal_open(const struct term_caps *caps, struct error *error);

/* Puts all back as it was, and leaves no answer behind for the shell. Accepts NULL. */
void terminal_close(struct terminal *terminal);

const struct term_caps *terminal_caps(const struct terminal *terminal);
struct rect terminal_area(const struct terminal *terminal);

/* The next event, without waiting. */
struct event terminal_next_event(struct terminal *terminal);

/* Whether terminal_next_event has one. */
bool terminal_has_event(struct terminal *terminal);

/* Sleeps until something may have happened, or until `deadline` on monotonic_seconds. */
void terminal_wait(struct terminal *terminal, double deadline);

/* When the link has room for a frame; until then, wait and ask again. It pings a silent link. */
double terminal_ready_at(struct terminal *terminal);

enum show_result { SHOW_EXACT, SHOW_INEXACT, SHOW_FAILED };

/* Sends one frame. A picture at rest that is shown roughly gets sharper with each further call. */
enum show_result terminal_show(struct terminal *terminal, const struct term_frame *picture);

/* Bytes a second; 0 for no cap. */
void terminal_set_max_rate(struct terminal *terminal, double rate);
struct link_stats terminal_link_stats(const struct terminal *terminal);

#endif
