/*
 * mosaic.h - the Unicode glyphs that divide a cell into parts: blocks, sextants and braille.
 *
 * `parts` says which are filled. They are numbered row by row from the top left; part n is bit n.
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

/* A bar of 1 to 7 eighths along the bottom or the left, and a shade of 0 to 4 quarters. */
uint32_t mosaic_lower(uint32_t eighths);
uint32_t mosaic_left(uint32_t eighths);
uint32_t mosaic_shade(uint32_t quarters);

/* How much of each quadrant a glyph fills, from 0 to 255. False for braille and for letters. */
bool mosaic_coverage(uint32_t glyph, uint8_t quadrants[static 4]);

/* The sum of its coverage of the two lower quadrants, from 0 to 510. */
uint32_t mosaic_bottom_coverage(uint32_t glyph);

/* The glyph that fills exactly what this one leaves empty, or 0 if there is none. */
uint32_t mosaic_inverse(uint32_t glyph);

#endif
