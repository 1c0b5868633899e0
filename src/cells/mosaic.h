/*
 * mosaic.h - the glyphs that divide a cell into parts, by which parts they fill.
 *
 * Parts are numbered from the top left, row by row, and part n is bit n.
 */
#ifndef CELLS_MOSAIC_H
#define CELLS_MOSAIC_H

#include <stdbool.h>
#include <stdint.h>

enum { GLYPH_FULL_BLOCK = 0x2588 };

uint32_t mosaic_halves(uint32_t parts);
uint32_t mosaic_quadrants(uint32_t parts);
uint32_t mosaic_sextants(uint32_t parts);
uint32_t mosaic_braille(uint32_t parts);

/* `eighths` is from 1 to 7, and `quarters` from 0 to 4. */
uint32_t mosaic_lower(uint32_t eighths);
uint32_t mosaic_left(uint32_t eighths);
uint32_t mosaic_shade(uint32_t quarters);

/* How much of each quadrant a glyph fills, from 0 to 255. False for braille and for letters. */
bool mosaic_coverage(uint32_t glyph, uint8_t quadrants[static 4]);

/* How much of the cell's bottom edge a glyph touches, from 0 to 510. */
uint32_t mosaic_bottom_coverage(uint32_t glyph);

/* The glyph that fills just the other parts, or 0 if there is none. */
uint32_t mosaic_inverse(uint32_t glyph);

#endif
