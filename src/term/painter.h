/*
 * painter.h - turns frames into bytes that fit a budget. It remembers what the terminal shows and
 * adds only what has changed. It does no I/O; running out of memory sets `out->failed`.
 */
#ifndef TERM_PAINTER_H
#define TERM_PAINTER_H

#include "term/frame.h"
#include "term/term_caps.h"

/* A zeroed painter needs only painter_reset. */
struct painter {
    struct grid shown;      /* what the terminal shows */
    struct grid trial;      /* what it would show after the encoding that is being tried */
    enum color_depth depth; /* of the last moving frame */
    size_t tolerance_level; /* of the last moving frame, as an index in the table of tolerances */
    ARRAY(uint64_t) tile_hashes; /* of the image's tiles as they were last sent */
    struct image_palette palette;
};

/* Notes that the screen is blank and of this size. Returns false if memory ran out. */
bool painter_reset(struct painter *painter, int32_t columns, int32_t rows);
void painter_free(struct painter *painter);

/* Adds all of the frame's cells, as exactly as `budget` bytes allow. */
void painter_paint_cells_lossy(struct painter *painter, struct buffer *out,
                               const struct term_frame *frame, size_t budget);

/*
 * These add exact rows of cells, or tiles of the image, until `budget` is passed. They return
 * whether the frame is complete; if it is not, the next call goes on with it.
 */
bool painter_paint_cells(struct painter *painter, struct buffer *out,
                         const struct term_frame *frame, size_t budget);
bool painter_paint_pixels(struct painter *painter, struct buffer *out,
                          const struct term_frame *frame, const struct term_caps *caps,
                          size_t budget);

#endif
