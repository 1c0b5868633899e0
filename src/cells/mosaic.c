#include "cells/mosaic.h"

#include "base/common.h"

#include <assert.h>

enum {
    BLOCKS_START = 0x2580,
    SHADES_START = 0x2591,
    SEXTANTS_START = 0x1FB00,
    SEXTANTS = 60,
    BRAILLE_START = 0x2800,
    UPPER_EIGHTH = 0x2594,
    RIGHT_EIGHTH,
    LEFT_COLUMN = 21, /* the parts of a sextant that make up its left half */
};

static const uint32_t quadrant_glyphs[16] = U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

uint32_t mosaic_halves(uint32_t parts)
{
    assert(parts < 4);
    return quadrant_glyphs[(parts & 1 ? 3 : 0) | (parts & 2 ? 12 : 0)];
}

uint32_t mosaic_quadrants(uint32_t parts)
{
    assert(parts < 16);
    return quadrant_glyphs[parts];
}

/*
 * Unicode has no sextant for the blank, the two vertical halves or the full block, which existed.
 */
uint32_t mosaic_sextants(uint32_t parts)
{
    assert(parts < 64);
    if (parts % LEFT_COLUMN == 0)
        return quadrant_glyphs[5 * (size_t)(parts / LEFT_COLUMN)];
    return SEXTANTS_START + parts - 1 - parts / LEFT_COLUMN;
}

/* Braille numbers its dots down each column, except that the bottom row has the last two. */
uint32_t mosaic_braille(uint32_t parts)
{
    assert(parts < 256);
    static const uint8_t dots[8] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    uint32_t glyph = BRAILLE_START;
    for (size_t part = 0; part < COUNT_OF(dots); part++)
        glyph |= parts >> part & 1 ? dots[part] : 0U;
    return parts ? glyph : ' ';
}

uint32_t mosaic_lower(uint32_t eighths)
{
    assert(eighths >= 1 && eighths <= 7);
    return BLOCKS_START + eighths;
}

uint32_t mosaic_left(uint32_t eighths)
{
    assert(eighths >= 1 && eighths <= 7);
    return GLYPH_FULL_BLOCK + 8 - eighths;
}

uint32_t mosaic_shade(uint32_t quarters)
{
    assert(quarters <= 4);
    return quarters % 4 == 0 ? quadrant_glyphs[quarters ? 15 : 0] : SHADES_START + quarters - 1;
}

/* 16 if the glyph is not made of quadrants. */
static uint32_t quadrants_of(uint32_t glyph)
{
    uint32_t parts = 0;
    while (parts < COUNT_OF(quadrant_glyphs) && quadrant_glyphs[parts] != glyph)
        parts++;
    return parts;
}

static uint32_t sextants_of(uint32_t glyph)
{
    const uint32_t number = glyph - SEXTANTS_START;
    return number + 1 + number / (LEFT_COLUMN - 1);
}

/* How much, from 0 to 255, a bar of that many eighths fills of half 0 (where it starts) or 1. */
static uint8_t filled_by_eighths(uint32_t eighths, uint32_t half)
{
    return (uint8_t)(255 * (CLAMP(eighths, 4 * half, 4 * half + 4) - 4 * half) / 4);
}

bool mosaic_coverage(uint32_t glyph, uint8_t quadrants[static 4])
{
    const uint32_t parts = quadrants_of(glyph);
    for (uint32_t i = 0; i < 4; i++) {
        if (parts < COUNT_OF(quadrant_glyphs))
            quadrants[i] = parts >> i & 1 ? 255 : 0;
        else if (glyph - BLOCKS_START < 8)
            quadrants[i] = filled_by_eighths(glyph - BLOCKS_START, 1 - i / 2);
        else if (glyph - GLYPH_FULL_BLOCK < 8)
            quadrants[i] = filled_by_eighths(GLYPH_FULL_BLOCK + 8 - glyph, i % 2);
        else if (glyph == UPPER_EIGHTH || glyph == RIGHT_EIGHTH)
            quadrants[i] = filled_by_eighths(1, glyph == UPPER_EIGHTH ? i / 2 : 1 - i % 2);
        else if (glyph - SHADES_START < 3)
            quadrants[i] = (uint8_t)(64 * (glyph - SHADES_START + 1));
        else if (glyph - SEXTANTS_START < SEXTANTS)
            quadrants[i] = (uint8_t)(170 * (sextants_of(glyph) >> (i % 2 + i / 2 * 4) & 1) +
                                     85 * (sextants_of(glyph) >> (i % 2 + 2) & 1));
        else
            return false;
    }
    return true;
}

uint32_t mosaic_bottom_coverage(uint32_t glyph)
{
    uint8_t quadrants[4];
    return mosaic_coverage(glyph, quadrants) ? (uint32_t)quadrants[2] + quadrants[3] : 0;
}

uint32_t mosaic_inverse(uint32_t glyph)
{
    if (glyph == mosaic_lower(7) || glyph == UPPER_EIGHTH)
        return mosaic_lower(7) + UPPER_EIGHTH - glyph;
    if (glyph == mosaic_left(7) || glyph == RIGHT_EIGHTH)
        return mosaic_left(7) + RIGHT_EIGHTH - glyph;
    if (glyph - SEXTANTS_START < SEXTANTS)
        return mosaic_sextants(63 - sextants_of(glyph));
    const uint32_t parts = quadrants_of(glyph);
    return parts < COUNT_OF(quadrant_glyphs) ? quadrant_glyphs[15 - parts] : 0;
}
