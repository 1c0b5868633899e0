/*
 * lossy_cells.h - the approximations that let a moving picture fit a slow link: which cells look
 * alike, and which cell that looks like a given one takes the fewest bytes. Text is always exact.
 */
#ifndef ENCODE_LOSSY_CELLS_H
#define ENCODE_LOSSY_CELLS_H

#include "cells/palette.h"
#include "encode/ansi.h"

struct diff_options {
    int32_t tolerance; /* the colour error allowed, out of 255; at 0 every cell is exact */
    enum color_depth depth;
    struct rgba background;
    size_t max_bytes; /* diff_encode stops after the row that passes this */
};

/* Whether one may be left on the screen in place of the other. */
bool cells_look_alike(const struct cell *a, const struct cell *b,
                      const struct diff_options *options);

/*
 * A cell that looks like `cells[0]` and takes few bytes to write from the state `sgr`. The `count`
 * cells are the rest of the row: a colour that also suits the next ones saves their sequences.
 */
struct cell cheapest_similar_cell(const struct cell *cells, int32_t count,
                                  const struct sgr_state *sgr, const struct diff_options *options);

#endif
