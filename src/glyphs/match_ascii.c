/* match_ascii.c - strokes along lines, silhouettes and creases; a ramp of densities between. */
#include "glyphs/match.h"

#include <math.h>

/* For surfaces. None of these looks like a stroke, and none is blank. */
static const char ramp[] = ".:;+*o#%@";
/* For a cell in which several lines meet. */
static const char crossing_ramp[] = ":+x*#";

/* The centroid and covariance of the samples with one tag, in a cell 1 wide and 2 high. */
struct moments {
    float count, x, y, xx, xy, yy;
    color_sum colors;
};

static struct moments moments_of(const struct cell_samples *patch, enum sample_tag tag)
{
    struct moments sums = {0};
    for (int32_t row = 0; row < patch->height; row++) {
        for (int32_t column = 0; column < patch->width; column++) {
            const size_t at = (size_t)row * patch->stride + (size_t)column;
            if (patch->tags[at] != tag)
                continue;
            const float x = ((float)column + 0.5F) / (float)patch->width;
            const float y = (2 * (float)row + 1) / (float)patch->height;
            const struct rgba color = patch->samples[at];
            sums = (struct moments){sums.count + 1,
                                    sums.x + x,
                                    sums.y + y,
                                    sums.xx + x * x,
                                    sums.xy + x * y,
                                    sums.yy + y * y,
                                    sums.colors + (color_sum){color.r, color.g, color.b, color.a}};
        }
    }
    const float x = sums.x / sums.count;
    const float y = sums.y / sums.count;
    return (struct moments){sums.count,
                            x,
                            y,
                            sums.xx / sums.count - x * x,
                            sums.xy / sums.count - x * y,
                            sums.yy / sums.count - y * y,
                            sums.colors};
}

/* A character for samples that lie along one line, or 0 if they do not. */
static uint32_t stroke_for(const struct moments *m)
{
    const float spread = m->xx + m->yy;
    const float elongation = hypotf(m->xx - m->yy, 2 * m->xy);
    /* A line that only clips a corner is drawn by the next cell; a dot keeps it joined. */
    if (spread < 0.045F)
        return m->y > 1 ? '.' : '\'';
    if (elongation < 0.6F * spread)
        return 0;
    const float angle = fabsf(atan2f(2 * m->xy, m->xx - m->yy)) * (90 / 3.14159265F);
    if (angle > 76)
        return '|';
    if (angle > 38 && m->y > 0.45F && m->y < 1.55F)
        return m->xy > 0 ? '\\' : '/';
    if (m->y > 1.45F)
        return angle > 20 ? '.' : '_';
    if (m->y > 0.55F)
        return '-';
    return angle > 20 ? '\'' : '"';
}

static uint32_t pick_from(const char *glyphs, size_t count, float fraction)
{
    return (uint32_t)glyphs[MIN((size_t)(fraction * (float)count), count - 1)];
}

static enum sample_tag strongest_tag(const struct cell_samples *patch)
{
    uint8_t strongest = TAG_NONE;
    for (size_t row = 0; row < (size_t)patch->height; row++) {
        for (size_t column = 0; column < (size_t)patch->width; column++)
            strongest = MAX(strongest, patch->tags[row * patch->stride + column]);
    }
    return strongest;
}

static uint32_t shade_for(const struct cell_samples *patch, color_sum total, float coverage)
{
    const struct glyph_options *options = patch->options;
    const float density = glyph_density(options, sum_mean(total, total[OPACITY] / 255)) * coverage;
    const size_t count = options->ramp->count;
    if (count == 0)
        return pick_from(ramp, sizeof ramp - 1, density * (0.45F + 0.55F * density));
    return options->ramp
        ->glyphs[MIN((size_t)((options->is_line_art ? 1 : density) * (float)count), count - 1)];
}

struct cell match_ascii(const struct cell_samples *patch)
{
    const float samples = (float)(patch->width * patch->height);
    color_sum total;
    patch_sum(patch, 1, 1, &total);
    const float coverage = total[OPACITY] / (255 * samples);
    const enum sample_tag tag = strongest_tag(patch);
    if (tag == TAG_NONE || patch->options->ramp->count > 0)
        return cell_in_one_color(patch, shade_for(patch, total, coverage), total);

    const struct moments tagged = moments_of(patch, tag);
    uint32_t glyph = stroke_for(&tagged);
    const bool is_speck = glyph == '.' || glyph == '\'';
    if (tag == TAG_CONTOUR || tag == TAG_BACK_FACE) {
        if (glyph == 0 || (is_speck && coverage > 0.6F) || tag == TAG_BACK_FACE)
            glyph = shade_for(patch, total, coverage);
        return cell_in_one_color(patch, coverage < 0.07F ? ' ' : glyph, total);
    }
    if (tag == TAG_GUIDE && tagged.count < 0.6F * coverage * samples)
        return cell_in_one_color(patch, shade_for(patch, total, coverage), total);
    if (glyph == 0)
        glyph = pick_from(crossing_ramp, sizeof crossing_ramp - 1, tagged.count / samples);
    if (tag == TAG_GUIDE)
        glyph = tagged.count < 2 ? ' ' : '.';
    return cell_in_one_color(patch, glyph, tagged.colors);
}
