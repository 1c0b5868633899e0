/* frame.h - one picture for the terminal to show: a grid of cells, and perhaps an image. */
#ifndef TERM_FRAME_H
#define TERM_FRAME_H

#include "glyphs/glyphs.h"

struct term_frame {
    const struct grid *grid; /* as large as the terminal */
    enum color_depth depth;
    struct rgba background;
    bool is_moving; /* another frame will follow, so this one need not be exact */

    /* Given if this frame has an image, or if the next one may have. */
    const struct image_protocol *protocol;

    /*
     * If given, this is stretched over `image_cells`, with a whole number of its pixels to a cell.
     * It shows in those of them that are blank and unflagged in the grid.
     */
    const struct image *image;
    struct rect image_cells;
    int32_t cell_width, cell_height; /* in screen pixels */
};

enum show_result {
    SHOW_EXACT,
    SHOW_INEXACT, /* the link had room only for an approximation, or for a part */
    SHOW_FAILED,  /* memory ran out */
};

#endif
