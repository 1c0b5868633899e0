/* painter.h - turns pictures into bytes that fit a budget. It knows what the terminal shows. */
#ifndef TERM_PAINTER_H
#define TERM_PAINTER_H

#include "encode/pixels.h"
#include "term/terminal.h"

/* A zeroed painter has painted nothing. */
struct painter {
    struct grid shown, trial;
    enum color_depth depth; /* of the last picture in motion */
    size_t tolerance_level; /* on the ladder of tolerances, for the last picture in motion */
    ARRAY(uint64_t) tile_hashes;
    struct sixel_palette palette;
};

/* Notes that the screen has been cleared. */
bool painter_reset(struct painter *painter, int32_t columns, int32_t rows);
void painter_free(struct painter *painter);

/* Sends all of the picture, as closely as the budget allows. */
void painter_paint_cells_lossy(struct painter *painter, struct buffer *out,
                               const struct term_frame *picture, size_t budget);

/* Both send the next slice of it exactly, and return whether that was the last. */
bool painter_paint_cells(struct painter *painter, struct buffer *out,
                         const struct term_frame *picture, size_t budget);
bool painter_paint_pixels(struct painter *painter, struct buffer *out,
                          const struct term_frame *picture, const struct term_caps *caps,
                          size_t budget);

#endif
