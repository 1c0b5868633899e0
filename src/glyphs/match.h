/* match.h - what the matchers share. Each turns one cell's samples into a character of its set. */
#ifndef GLYPHS_MATCH_H
#define GLYPHS_MATCH_H

#include "glyphs/glyphs.h"

/* The patch of a canvas that becomes one cell. A matcher is never given an empty one. */
struct cell_samples {
    const struct glyph_options *options;
    const struct rgba *samples; /* premultiplied */
    const uint8_t *tags;        /* an enum sample_tag for each sample */
    size_t stride;              /* from one row of either to the next */
    int32_t width, height;      /* in samples */
    int32_t column, row;        /* of the cell */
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
 * The sum composited over the background, less a constant that no comparison needs. If the
 * background is only guessed, coverage stays as a fourth channel, so that a dark silhouette keeps
 * its shape.
 */
static inline color_sum sum_over_background(color_sum sum, const struct glyph_options *options)
{
    const struct rgba background = options->background;
    const color_sum hidden = {background.r, background.g, background.b,
                              options->background_kind == BACKGROUND_GUESSED ? 160.0F : 255.0F};
    return sum - hidden * (sum[OPACITY] * (1.0F / 255));
}

/* The squared error saved by giving part of a cell its own colour, up to a constant factor. */
static inline float split_gain(color_sum part, color_sum total, float fraction)
{
    const color_sum excess = part - total * fraction;
    const color_sum squares = excess * excess;
    return (squares[0] + squares[1] + squares[2] + squares[3]) * (1 / (fraction * (1 - fraction)));
}

/* The cell in which `glyph` covers `fraction` of the patch, with the sum `part`, out of `total`. */
struct cell cell_in_two_colors(const struct cell_samples *patch, uint32_t glyph, color_sum part,
                               color_sum total, float fraction);

/* The cell in which `glyph`, or else all but the glyph, shows a line's premultiplied color. */
struct cell cell_of_line(const struct cell_samples *patch, uint32_t glyph, bool is_inverse,
                         struct rgba color);

/* The fraction of a cell that a glyph should cover to show this colour's brightness. */
float glyph_density(const struct glyph_options *options, struct rgba color);

/* For glyphs of one colour: switches each of up to 8 parts on or off, dithering the shades. */
struct cell cell_in_dots(const struct cell_samples *patch, int32_t across, int32_t down,
                         uint32_t (*glyph_for)(uint32_t parts));

/* Colours a glyph whose density already shows the brightness. The samples add up to `total`. */
struct cell cell_in_one_color(const struct cell_samples *patch, uint32_t glyph, color_sum total);

static inline cell_color background_cell_color(const struct glyph_options *options)
{
    return options->background_kind == BACKGROUND_PAINTED && options->depth != COLORS_NONE
               ? cell_rgb(options->background)
               : DEFAULT_BG;
}

#endif
