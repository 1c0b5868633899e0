#include "glyphs/match.h"

#include "cells/mosaic.h"

#include <stdlib.h>

void patch_sum(const struct cell_samples *patch, int32_t across, int32_t down, color_sum *parts)
{
    const int32_t width = patch->width / across;
    const int32_t height = patch->height / down;
    for (int32_t top = 0; top < patch->height; top += height) {
        for (int32_t left = 0; left < patch->width; left += width) {
            color_sum sum = {0};
            for (int32_t y = top; y < top + height; y++) {
                const struct rgba *row = patch->samples + (size_t)y * patch->stride;
                for (int32_t x = left; x < left + width; x++)
                    sum += (color_sum){row[x].r, row[x].g, row[x].b, row[x].a};
            }
            *parts++ = sum;
        }
    }
}

/*
 * A nearly transparent part keeps the default background. The threshold is higher if that is only
 * guessed, since a faint part blended with the wrong colour would show as a box.
 */
static cell_color color_of_part(const struct glyph_options *options, struct rgba mean)
{
    const bool hides_fringe =
        options->background_kind == BACKGROUND_GUESSED && !options->is_line_art;
    if (options->background_kind != BACKGROUND_PAINTED && mean.a < (hides_fringe ? 48 : 20))
        return DEFAULT_BG;
    /* A thin line that is spread over half a cell would be too dim, so its opacity is raised. */
    if (options->is_line_art && mean.a > 0) {
        struct rgba line = color_unpremultiply(mean);
        line.a = color_unorm8((float)mean.a * (510 - (float)mean.a) / (255 * 255));
        mean = color_premultiply(line);
    }
    return cell_rgb(color_over(mean, options->background));
}

/* The glyph or its inverse: whichever leaves less of a seam, or else needs no reverse video. */
static struct cell choose_polarity(struct cell cell, const struct glyph_options *options)
{
    const uint32_t inverse =
        options->has_seams || cell.fg == DEFAULT_BG ? mosaic_inverse(cell.glyph) : 0;
    if (inverse == 0)
        return cell;
    const uint32_t bottom = options->has_seams ? mosaic_bottom_coverage(cell.glyph) : 0;
    const uint32_t inverse_bottom = options->has_seams ? mosaic_bottom_coverage(inverse) : 0;
    return inverse_bottom < bottom || (inverse_bottom == bottom && cell.fg == DEFAULT_BG)
               ? (struct cell){inverse, cell.bg, cell.fg, 0}
               : cell;
}

struct cell cell_in_two_colors(const struct cell_samples *patch, uint32_t glyph, color_sum part,
                               color_sum total, float fraction)
{
    const float samples = (float)(patch->width * patch->height);
    const struct rgba fg = sum_mean(part, samples * fraction);
    const struct rgba bg = sum_mean(total - part, samples * (1 - fraction));
    const struct cell cell = {glyph, color_of_part(patch->options, fg),
                              color_of_part(patch->options, bg), 0};
    const bool is_flat = abs(fg.r - bg.r) <= 1 && abs(fg.g - bg.g) <= 1 && abs(fg.b - bg.b) <= 1 &&
                         abs(fg.a - bg.a) <= 1;
    return is_flat || cell.fg == cell.bg
               ? (struct cell){' ', DEFAULT_FG,
                               color_of_part(patch->options, sum_mean(total, samples)), 0}
               : choose_polarity(cell, patch->options);
}

struct cell cell_of_line(const struct cell_samples *patch, uint32_t glyph, bool is_inverse,
                         struct rgba color)
{
    const cell_color line = cell_rgb(color_over(color, patch->options->background));
    const cell_color rest = background_cell_color(patch->options);
    return choose_polarity(is_inverse ? (struct cell){glyph, rest, line, 0}
                                      : (struct cell){glyph, line, rest, 0},
                           patch->options);
}

float glyph_density(const struct glyph_options *options, struct rgba color)
{
    /* By luma alone, pure blue would be nearly black. */
    const int32_t strongest = MAX(MAX(color.r, color.g), color.b);
    const float brightness = ((float)(color_luma(color) + strongest) / 2 - 45) / 180;
    const float clamped = CLAMP(brightness, 0.0F, 1.0F);
    return color_is_light(options->background) ? 1 - clamped : clamped;
}

struct cell cell_in_one_color(const struct cell_samples *patch, uint32_t glyph, color_sum total)
{
    const struct glyph_options *options = patch->options;
    if (glyph == ' ' || options->depth == COLORS_NONE)
        return (struct cell){glyph, DEFAULT_FG, background_cell_color(options), 0};
    struct rgba color = sum_mean(total, total[OPACITY] / 255);
    if (!options->is_line_art) {
        /* Density shows the shade, so the colour is evened out, or shadows would be unreadable. */
        const float strongest = (float)MAX(MAX(color.r, color.g), color.b) + 1;
        const float wanted =
            color_is_light(options->background) ? 0.55F * strongest : 130 + 0.49F * strongest;
        color = sum_mean((color_sum){(float)color.r + 1, (float)color.g + 1, (float)color.b + 1, 0},
                         strongest / wanted);
    }
    return (struct cell){glyph, cell_rgb(color), background_cell_color(options), 0};
}

static bool has_line(const struct cell_samples *patch, int32_t x, int32_t y)
{
    const uint8_t tag = patch->tags[(size_t)y * patch->stride + (size_t)x];
    return tag != TAG_NONE && tag != TAG_BACK_FACE;
}

struct cell cell_in_dots(const struct cell_samples *patch, int32_t across, int32_t down,
                         uint32_t (*glyph_for)(uint32_t parts))
{
    color_sum parts[8] = {{0}};
    patch_sum(patch, across, down, parts);
    const int32_t width = patch->width / across;
    const int32_t height = patch->height / down;
    const float full = 255.0F * (float)(width * height);
    color_sum total = {0};
    uint32_t lit = 0;
    for (int32_t i = 0; i < across * down; i++) {
        const int32_t x = i % across;
        const int32_t y = i / across;
        total += parts[i];
        if (parts[i][OPACITY] < (patch->options->is_line_art ? 0.3F : 0.2F) * full)
            continue;
        float density = 1;
        if (!patch->options->is_line_art) {
            const float shade =
                glyph_density(patch->options, sum_mean(parts[i], parts[i][OPACITY] / 255));
            /* A line is all or nothing. A surface keeps some dots even in its deepest shadow. */
            density =
                has_line(patch, x * width + width / 2, y * height + height / 2)
                    ? (float)(shade > 0.15F)
                    : (0.125F + 0.875F * shade * (0.6F + 0.4F * shade)) * parts[i][OPACITY] / full;
        }
        lit |= (uint32_t)(density * 64 > (float)dither_threshold(patch->column * across + x,
                                                                 patch->row * down + y) +
                                             0.5F)
               << i;
    }
    return cell_in_one_color(patch, glyph_for(lit), total);
}
