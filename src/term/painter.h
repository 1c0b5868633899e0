/*
 * painter.h - turns frames into bytes that fit a budget. It remembers what the terminal shows and
 * adds only what has changed. It does no I/O; running out of memory sets `out->failed`.
 */
#ifndef TERM_PAINTER_H
#define TERM_PAINTER_H

#include "term/tiles.h"

/* A zeroed painter needs only painter_reset. */
struct painter {
    struct grid shown;      /* what the terminal shows */
    struct grid target;     /* what it is to show next: the frame, or an approximation of it */
    struct grid trial;      /* what it would show after the encoding that is being tried */
    enum color_depth depth; /* of the last moving frame */
    float lambda;           /* for the next moving frame; see lossy_cells.h */
    struct tiles tiles;
};

/* Notes that the screen is blank and of this size. Returns false if memory ran out. */
bool painter_reset(struct painter *painter, int32_t columns, int32_t rows);
void painter_free(struct painter *painter);

/*
 * Adds all of the frame's cells, as exactly as about `budget` bytes allow, and removes any image.
 */
void painter_paint_cells_lossy(struct painter *painter, struct buffer *out,
                               const struct term_frame *frame, size_t budget);

/*
 * These add exact rows of cells, or tiles of the image with all text, until `budget` is passed.
 * They return whether the frame is complete; if it is not, the next call goes on with it.
 */
bool painter_paint_cells(struct painter *painter, struct buffer *out,
                         const struct term_frame *frame, size_t budget);
bool painter_paint_pixels(struct painter *painter, struct buffer *out,
                          const struct term_frame *frame, const struct term_caps *caps,
                          size_t budget);

#endif
