/* match_parts.c - glyph sets that have a glyph for every choice among equal parts. */
#include "cells/mosaic.h"
#include "glyphs/match.h"

enum { MAX_PARTS = 6 };

/*
 * Tries each way to split the parts in two, in Gray code order, so that one part moves at a time.
 */
static struct cell best_split(const struct cell_samples *patch, int32_t across, int32_t down,
                              uint32_t (*glyph_for)(uint32_t parts))
{
    if (patch->options->depth == COLORS_NONE)
        return cell_in_dots(patch, across, down, glyph_for);
    const uint32_t count = (uint32_t)(across * down);
    color_sum parts[MAX_PARTS];
    patch_sum(patch, across, down, parts);
    color_sum total = {0};
    for (uint32_t i = 0; i < count; i++)
        total += parts[i];
    const color_sum composited = sum_over_background(total, patch->options);

    struct {
        uint32_t chosen;
        float fraction, gain;
        color_sum sum;
    } current = {0}, best = {.gain = -1};
    for (uint32_t step = 1; step < 1U << (count - 1); step++) {
        const uint32_t moved = (uint32_t)__builtin_ctz(step) + 1;
        current.chosen ^= 1U << moved;
        const float sign = current.chosen >> moved & 1 ? 1 : -1;
        current.sum += parts[moved] * sign;
        current.fraction += sign / (float)count;
        current.gain = split_gain(sum_over_background(current.sum, patch->options), composited,
                                  current.fraction);
        if (current.gain > best.gain)
            best = current;
    }
    return cell_in_two_colors(patch, glyph_for(best.chosen), best.sum, total, best.fraction);
}

struct cell match_half(const struct cell_samples *patch)
{
    return best_split(patch, 1, 2, mosaic_halves);
}

struct cell match_sextant(const struct cell_samples *patch)
{
    return best_split(patch, 2, 3, mosaic_sextants);
}

struct cell match_braille(const struct cell_samples *patch)
{
    return cell_in_dots(patch, 2, 4, mosaic_braille);
}
