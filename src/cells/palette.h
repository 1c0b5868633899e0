/* palette.h - reduces RGB colours to the fixed palettes of terminals with 16 or 256 colours. */
#ifndef CELLS_PALETTE_H
#define CELLS_PALETTE_H

#include "cells/grid.h"

enum color_depth { COLORS_NONE, COLORS_16, COLORS_256, COLORS_TRUE, COLOR_DEPTH_COUNT };

/* What a colour other than DEFAULT_BG and DEFAULT_FG looks like, going by xterm's palette. */
struct rgba palette_rgba(cell_color color);

/* A close entry from 16 to 255, which themes leave alone. It is fast, and not always the best. */
cell_color palette_approximate(struct rgba color);

/*
 * At a depth of 16 or 256, replaces every CELL_RGB colour by a palette entry, chosen in Oklab. The
 * dither is ordered, so its pattern stays still while the model moves. With `may_shade`, cells of
 * nearly one colour mix two entries with ░▒▓ instead.
 */
void palette_reduce(struct grid *grid, enum color_depth depth, bool may_shade,
                    struct rgba background);

/* The 8 by 8 Bayer matrix: the threshold for ordered dither at a position, from 0 to 63. */
static inline int32_t dither_threshold(int32_t x, int32_t y)
{
    const int32_t mixed = x ^ y;
    return (mixed & 1) << 5 | (y & 1) << 4 | (mixed & 2) << 2 | (y & 2) << 1 | (mixed & 4) >> 1 |
           (y & 4) >> 2;
}

#endif
