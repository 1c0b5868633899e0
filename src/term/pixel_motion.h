/*
 * pixel_motion.h - decides whether a moving picture goes in pixels, and how fine. It does no I/O.
 *
 * Unlike cells, an image cannot be approximated to fit a budget. So pixels are tried when the link
 * looks fast enough, and given up for a while when the link, the terminal or the CPU falls behind.
 * The link's measured rate includes the time that the terminal takes.
 */
#ifndef TERM_PIXEL_MOTION_H
#define TERM_PIXEL_MOTION_H

#include "term/link.h"

/* A zeroed one is ready. */
struct pixel_motion {
    int32_t scale;     /* of the last moving frame, as pixel_motion_scale gives it */
    int32_t overloads; /* frames in a row that were too slow */
    double retry_at, retry_delay;
};

/* Screen pixels across one pixel of the next moving frame, or 0 to send it in cells. */
int32_t pixel_motion_scale(struct pixel_motion *motion, double now, struct link_stats link,
                           double screen_pixels);

/* Notes a moving frame in pixels that has just been sent, and that took `seconds` to make. */
void pixel_motion_sent(struct pixel_motion *motion, double now, struct link_stats link,
                       double seconds);

#endif
