/* frame.h - one picture for the terminal to show: a grid of cells, and perhaps an image. */
#ifndef TERM_FRAME_H
#define TERM_FRAME_H

#include "glyphs/glyphs.h"

struct term_frame {
    const struct grid *grid; /* as large as the terminal */
    enum color_depth depth;
    struct rgba background;
    bool is_moving; /* another frame will follow, so this one need not be exact */

    /* If `image` is given, it covers `image_cells`, which start at the top left of the grid. */
    const struct image *image;
    int32_t glyphs; /* the index in glyph_sets of a set of pixels */
    struct rect image_cells;
    int32_t magnification;           /* screen pixels across one pixel of the image */
    int32_t cell_width, cell_height; /* in screen pixels */
};

enum show_result {
    SHOW_EXACT,
    SHOW_INEXACT, /* the link had room only for an approximation, or for a part */
    SHOW_FAILED,  /* memory ran out */
};

#endif
