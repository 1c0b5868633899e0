/* palette.h - colours for terminals that have only 16 or 256 of them. */
#ifndef CELLS_PALETTE_H
#define CELLS_PALETTE_H

#include "cells/grid.h"

enum color_depth { COLORS_NONE, COLORS_16, COLORS_256, COLORS_TRUE, COLOR_DEPTH_COUNT };

/* What a colour other than DEFAULT_BG and DEFAULT_FG looks like, going by xterm's palette. */
struct rgba palette_rgba(cell_color color);

/* A close entry among the 240 that all terminals agree on; quick rather than best. */
cell_color palette_approximate(struct rgba color);

/*
 * Replaces every CELL_RGB colour by one of the palette, chosen in Oklab. The dither is tied to
 * the screen, so it does not crawl. `may_shade` lets flat cells mix two colours with ░▒▓.
 */
void palette_reduce(struct grid *grid, enum color_depth depth, bool may_shade,
                    struct rgba background);

/* Bayer's threshold for a place on the screen, from 0 to 63. */
static inline int32_t dither_threshold(int32_t x, int32_t y)
{
    const int32_t mixed = x ^ y;
    return (mixed & 1) << 5 | (y & 1) << 4 | (mixed & 2) << 2 | (y & 2) << 1 | (mixed & 4) >> 1 |
           (y & 4) >> 2;
}

#endif
