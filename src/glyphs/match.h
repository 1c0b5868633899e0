/* match.h - what the matchers share. Each turns one cell's samples into a cell of its set. */
#ifndef GLYPHS_MATCH_H
#define GLYPHS_MATCH_H

#include "glyphs/glyphs.h"

/* One cell of a canvas, in which something is drawn. */
struct cell_samples {
    const struct glyph_options *options;
    const struct rgba *samples;
    const uint8_t *tags;
    size_t stride;
    int32_t width, height;
    int32_t column, row;
};

/* The matchers that the table names. Each is in a match_*.c file. */
matcher match_ascii, match_half, match_blocks, match_sextant, match_braille;

/* Sums of premultiplied red, green, blue and opacity. */
typedef float color_sum __attribute__((vector_size(16)));

enum { OPACITY = 3 };

/* Sums the patch in `across` by `down` equal parts, row by row. */
void patch_sum(const struct cell_samples *patch, int32_t across, int32_t down, color_sum *parts);

static inline struct rgba sum_mean(color_sum sum, float samples)
{
    const color_sum mean = sum * (1 / samples) + 0.5F;
    return (struct rgba){(uint8_t)mean[0], (uint8_t)mean[1], (uint8_t)mean[2],
                         (uint8_t)mean[OPACITY]};
}

/*
 * A sum as the eye meets it, but for a constant: over the paper, and with coverage as a fourth
 * channel where the paper is only guessed, so that dark silhouettes keep their shape.
 */
static inline color_sum sum_as_seen(color_sum sum, const struct glyph_options *options)
{
    const struct rgba background = options->background;
    const color_sum hidden = {background.r, background.g, background.b,
                              options->background_kind == BACKGROUND_GUESSED ? 160.0F : 255.0F};
    return sum - hidden * (sum[OPACITY] * (1.0F / 255));
}

/* The squared error saved by giving a share of a cell its own colour, up to a constant factor. */
static inline float split_gain(color_sum part, color_sum total, float share)
{
    const color_sum excess = part - total * share;
    const color_sum squares = excess * excess;
    return (squares[0] + squares[1] + squares[2] + squares[3]) * (1 / (share * (1 - share)));
}

/* The cell in which `glyph` covers `share` of the patch, with the sum `part`, out of `total`. */
struct cell cell_in_two_colors(const struct cell_samples *patch, uint32_t glyph, color_sum part,
                               color_sum total, float share);

/* How much of a cell's ink stands for a colour on this paper, from 0 to 1. */
float ink_density(const struct glyph_options *options, struct rgba color);

/* Switches each of the parts on or off, dithering shades, for glyphs of one colour. */
struct cell cell_in_dots(const struct cell_samples *patch, int32_t across, int32_t down,
                         uint32_t (*glyph_for)(uint32_t parts));

/* A glyph whose density already shows the shade of the drawn samples, which add up to `total`. */
struct cell cell_in_one_color(const struct cell_samples *patch, uint32_t glyph, color_sum total);

static inline cell_color background_cell_color(const struct glyph_options *options)
{
    return options->background_kind == BACKGROUND_PAINTED && options->depth != COLORS_NONE
               ? cell_rgb(options->background)
               : DEFAULT_BG;
}

#endif
