/*
 * match_blocks.c - the best of the halves, quadrants and eighths, with the best two colours.
 *
 * The best colour for a part is its mean, and then the error depends only on that part's sum.
 * Sums of the rows, columns and quadrants therefore make the search exhaustive, and cheap.
 */
#include "cells/mosaic.h"
#include "glyphs/match.h"

#include <math.h>
#include <string.h>

enum { SIDE = 8, CHANNELS = 4 };

struct sums {
    color_sum rows[SIDE], columns[SIDE], quadrants[4];
};

static inline color_sum widen(const uint16_t channels[static CHANNELS])
{
    return (color_sum){channels[0], channels[1], channels[2], channels[3]};
}

/* Inlined for each size of patch, so that the loops become straight vector code. */
static inline __attribute__((always_inline)) void
sum_patch(struct sums *sums, const struct cell_samples *patch, size_t width, size_t height)
{
    uint16_t halves[2][SIDE * CHANNELS] = {{0}};
    for (size_t y = 0; y < height; y++) {
        const uint8_t *bytes = (const uint8_t *)(patch->samples + y * patch->stride);
        uint16_t row[SIDE * CHANNELS];
        for (size_t i = 0; i < width * CHANNELS; i++) {
            row[i] = bytes[i];
            halves[2 * y / height][i] += row[i];
        }
        /* No channel can carry into the next, so all four add up as one word. */
        uint64_t words[SIDE];
        memcpy(words, row, width * sizeof *words);
        for (size_t x = 1; x < width; x++)
            words[0] += words[x];
        memcpy(row, words, sizeof *words);
        sums->rows[y] = widen(row);
    }
    memset(sums->quadrants, 0, sizeof sums->quadrants);
    for (size_t x = 0; x < width; x++) {
        const color_sum upper = widen(&halves[0][x * CHANNELS]);
        const color_sum lower = widen(&halves[1][x * CHANNELS]);
        sums->columns[x] = upper + lower;
        sums->quadrants[2 * x / width] += upper;
        sums->quadrants[2 + 2 * x / width] += lower;
    }
}

struct split {
    float gain, fraction;
    color_sum part;
    uint32_t (*glyph_for)(uint32_t);
    uint32_t number;
};

static inline void consider(struct split *best, struct split split, color_sum composited_total,
                            const struct glyph_options *options)
{
    split.gain =
        split_gain(sum_over_background(split.part, options), composited_total, split.fraction);
    if (split.gain > best->gain)
        *best = split;
}

static bool holds_only_lines(const struct cell_samples *patch)
{
    for (size_t row = 0; row < (size_t)patch->height; row++) {
        for (size_t at = row * patch->stride; at < row * patch->stride + (size_t)patch->width;
             at++) {
            if (patch->samples[at].a > 0 && patch->tags[at] != TAG_GUIDE &&
                patch->tags[at] != TAG_LINE)
                return false;
        }
    }
    return true;
}

/*
 * A thin line is much narrower than most blocks. Their mean colors would make it dim, and would
 * smear it over both parts of a cell. So where a cell holds only a few lines, one block is chosen
 * to stand for them, in nearly their full color, and the rest is left to the background.
 */

/* Lines that cover more of a cell than this are dense enough to be matched like a surface. */
static const float MAX_LINE_COVERAGE = 0.5F;

/* The opacity of a block that a line barely covers. It rises to 1 with the coverage. */
static const float MIN_LINE_OPACITY = 0.7F;

struct line_block {
    uint32_t (*glyph_for)(uint32_t);
    uint32_t number;
    bool is_inverse;
    color_sum part;
    float fraction; /* of the cell */
    float score;
};

/* Least squares would score contrast^2 / area. A higher power keeps a line from breaking up. */
static void consider_for_line(struct line_block *best, struct line_block block,
                              const struct glyph_options *options)
{
    const color_sum contrast = sum_over_background(block.part, options);
    const color_sum squares = contrast * contrast;
    const float square = squares[0] + squares[1] + squares[2] + squares[3];
    block.score = square * sqrtf(sqrtf(square)) / block.fraction;
    if (block.score > best->score)
        *best = block;
}

static void consider_with_inverse(struct line_block *best, struct line_block block, color_sum total,
                                  const struct glyph_options *options)
{
    consider_for_line(best, block, options);
    consider_for_line(best,
                      (struct line_block){block.glyph_for, block.number, true, total - block.part,
                                          1 - block.fraction, 0},
                      options);
}

static struct cell match_lines(const struct cell_samples *patch, const struct sums *sums,
                               color_sum total)
{
    const struct glyph_options *options = patch->options;
    const uint32_t width = (uint32_t)patch->width;
    const uint32_t height = (uint32_t)patch->height;
    struct line_block best = {mosaic_quadrants, 15, false, total, 1, 0};
    for (uint32_t parts = 1; parts < 15; parts++) {
        struct line_block block = {.glyph_for = mosaic_quadrants, .number = parts};
        for (uint32_t i = 0; i < 4; i++) {
            block.part += sums->quadrants[i] * (float)(parts >> i & 1);
            block.fraction += 0.25F * (float)(parts >> i & 1);
        }
        consider_for_line(&best, block, options);
    }
    color_sum part = {0};
    for (uint32_t rows = 1; rows < height; rows++) {
        part += sums->rows[height - rows];
        const uint32_t eighths = rows * SIDE / height;
        const struct line_block block = {
            mosaic_lower, eighths, false, part, (float)rows / (float)height, 0};
        /* A seam under a line does no harm, but one under an inverse would be a second line. */
        if (!options->has_seams || eighths == 7)
            consider_with_inverse(&best, block, total, options);
        else
            consider_for_line(&best, block, options);
    }
    part = (color_sum){0};
    for (uint32_t columns = 1; columns < width; columns++) {
        part += sums->columns[columns - 1];
        consider_with_inverse(&best,
                              (struct line_block){mosaic_left, columns * SIDE / width, false, part,
                                                  (float)columns / (float)width, 0},
                              total, options);
    }
    const float covered = best.part[OPACITY] / 255;
    const float coverage = covered / (best.fraction * (float)(width * height));
    const float opacity = MIN_LINE_OPACITY + (1 - MIN_LINE_OPACITY) * coverage;
    return cell_of_line(patch, best.glyph_for(best.number), best.is_inverse,
                        sum_mean(best.part, covered / opacity));
}

static inline __attribute__((always_inline)) struct cell
match_sized(const struct cell_samples *patch, uint32_t width, uint32_t height)
{
    struct sums sums;
    sum_patch(&sums, patch, width, height);
    const color_sum total =
        (sums.quadrants[0] + sums.quadrants[1]) + (sums.quadrants[2] + sums.quadrants[3]);
    const float coverage = total[OPACITY] / (255 * (float)(width * height));
    if (coverage > 0 && coverage <= MAX_LINE_COVERAGE && holds_only_lines(patch))
        return match_lines(patch, &sums, total);
    const color_sum composited = sum_over_background(total, patch->options);
    struct split best = {.gain = -1};

    color_sum part = {0};
    for (uint32_t rows = 1; rows < height; rows++) {
        part += sums.rows[height - rows];
        const uint32_t eighths = rows * SIDE / height;
        /* Only these two have an inverse (▀, ▔), which leaves no seam along the bottom. */
        if (!patch->options->has_seams || eighths == 4 || eighths == 7)
            consider(&best,
                     (struct split){0, (float)rows / (float)height, part, mosaic_lower, eighths},
                     composited, patch->options);
    }
    part = (color_sum){0};
    for (uint32_t columns = 1; columns < width; columns++) {
        part += sums.columns[columns - 1];
        consider(&best,
                 (struct split){0, (float)columns / (float)width, part, mosaic_left,
                                columns * SIDE / width},
                 composited, patch->options);
    }
    for (uint32_t i = 0; i < 4; i++)
        consider(&best, (struct split){0, 0.25F, sums.quadrants[i], mosaic_quadrants, 1U << i},
                 composited, patch->options);
    consider(&best,
             (struct split){0, 0.5F, sums.quadrants[0] + sums.quadrants[3], mosaic_quadrants, 9},
             composited, patch->options);

    return cell_in_two_colors(patch, best.glyph_for(best.number), best.part, total, best.fraction);
}

static struct cell match_without_color(const struct cell_samples *patch)
{
    const bool is_line_art = patch->options->is_line_art || holds_only_lines(patch);
    color_sum parts[4];
    patch_sum(patch, 2, 2, parts);
    const float quarter = 255.0F / 4 * (float)(patch->width * patch->height);
    uint32_t covered = 0;
    for (uint32_t i = 0; i < 4; i++)
        covered |= (uint32_t)(parts[i][OPACITY] >= (is_line_art ? 0.2F : 0.5F) * quarter) << i;
    const color_sum total = (parts[0] + parts[1]) + (parts[2] + parts[3]);
    if (is_line_art || covered == 0)
        return cell_in_one_color(patch, mosaic_quadrants(covered), total);
    const uint32_t quarters =
        1 + (uint32_t)(3.6F * glyph_density(patch->options, sum_mean(total, total[OPACITY] / 255)));
    /* Solid quadrants would be too bright along the silhouette of a dim surface. */
    const bool is_shaded = covered == 15 || quarters <= 2;
    return cell_in_one_color(patch,
                             is_shaded
                                 ? mosaic_shade(total[OPACITY] > 1.6F * quarter ? quarters : 0)
                                 : mosaic_quadrants(covered),
                             total);
}

struct cell match_blocks(const struct cell_samples *patch)
{
    if (patch->options->depth == COLORS_NONE)
        return match_without_color(patch);
    return patch->width == SIDE ? match_sized(patch, SIDE, SIDE) : match_sized(patch, 2, 4);
}
