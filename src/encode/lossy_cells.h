/*
 * lossy_cells.h - approximates a moving picture by one that takes fewer bytes to send.
 *
 * This is rate-distortion optimization, as in video coding. For each row, dynamic programming
 * finds the cells that minimize `squared error + lambda * bytes`, among leaving a cell as it is,
 * reusing the current colours, using palette entries, and filling a run with its mean colour.
 */
#ifndef ENCODE_LOSSY_CELLS_H
#define ENCODE_LOSSY_CELLS_H

#include "cells/palette.h"

struct lossy_options {
    float lambda; /* the squared error, in steps of 255 over four quadrants, that a byte is worth */
    enum color_depth depth;
    struct rgba background;
};

/*
 * Makes `result` an approximation of `wanted` that diff_encode reaches cheaply from `shown`. Text
 * and blank cells are exact, and no text or image in `shown` stays behind. Returns false if memory
 * ran out.
 */
bool lossy_cells_approximate(struct grid *result, const struct grid *shown,
                             const struct grid *wanted, const struct lossy_options *options);

#endif
