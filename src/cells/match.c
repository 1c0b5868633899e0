#include "match.h"

#include "mosaic.h"

#include <stdlib.h>

void patch_sum(const struct patch *patch, int32_t across, int32_t down, color_sum *parts)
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

/* A faint fringe in a wrongly guessed colour would show as a box, so then less is kept. */
static cell_color color_of_part(const struct matching *matching, struct rgba mean)
{
    const bool is_risky = matching->paper_kind == PAPER_GUESSED && !matching->is_line_art;
    if (matching->paper_kind != PAPER_PAINTED && mean.a < (is_risky ? 48 : 20))
        return CELL_PAPER;
    /* A thin line that is spread over half a cell gives the light of far more than its share. */
    if (matching->is_line_art && mean.a > 0) {
        struct rgba line = color_unpremultiply(mean);
        line.a = color_byte((float)mean.a * (510 - (float)mean.a) / (255 * 255));
        mean = color_premultiply(line);
    }
    return cell_rgb(color_over(mean, matching->paper));
}

/* Of a glyph and its opposite: the one that leaves less of a seam, or needs no reverse video. */
static struct cell better_way_round(struct cell cell, const struct matching *matching)
{
    const uint32_t inverse =
        matching->has_seams || cell.front == CELL_PAPER ? mosaic_inverse(cell.glyph) : 0;
    if (inverse == 0)
        return cell;
    const uint32_t footing = matching->has_seams ? mosaic_footing(cell.glyph) : 0;
    const uint32_t other = matching->has_seams ? mosaic_footing(inverse) : 0;
    return other < footing || (other == footing && cell.front == CELL_PAPER)
               ? (struct cell){inverse, cell.back, cell.front, 0}
               : cell;
}

struct cell cell_in_two_colors(const struct patch *patch, uint32_t glyph, color_sum part,
                               color_sum total, float share)
{
    const float samples = (float)(patch->width * patch->height);
    const struct rgba front = sum_mean(part, samples * share);
    const struct rgba back = sum_mean(total - part, samples * (1 - share));
    const struct cell cell = {glyph, color_of_part(patch->matching, front),
                              color_of_part(patch->matching, back), 0};
    const bool is_flat = abs(front.r - back.r) <= 1 && abs(front.g - back.g) <= 1 &&
                         abs(front.b - back.b) <= 1 && abs(front.a - back.a) <= 1;
    return is_flat || cell.front == cell.back
               ? (struct cell){' ', CELL_INK,
                               color_of_part(patch->matching, sum_mean(total, samples)), 0}
               : better_way_round(cell, patch->matching);
}

float ink_density(const struct matching *matching, struct rgba color)
{
    /* Without colour, pure blue would otherwise be as good as black. */
    const int32_t strongest = GREATER(GREATER(color.r, color.g), color.b);
    const float brightness = ((float)(color_luma(color) + strongest) / 2 - 45) / 180;
    const float clamped = CLAMP(brightness, 0.0F, 1.0F);
    return color_is_light(matching->paper) ? 1 - clamped : clamped;
}

struct cell cell_in_one_color(const struct patch *patch, uint32_t glyph, color_sum total)
{
    const struct matching *matching = patch->matching;
    if (glyph == ' ' || matching->depth == COLORS_NONE)
        return (struct cell){glyph, CELL_INK, paper_color(matching), 0};
    struct rgba color = sum_mean(total, total[OPACITY] / 255);
    if (!matching->is_line_art) {
        /* Thin strokes in the true colour would say the shade twice, and be lost in the shadows. */
        const float strongest = (float)GREATER(GREATER(color.r, color.g), color.b) + 1;
        const float wanted =
            color_is_light(matching->paper) ? 0.55F * strongest : 130 + 0.49F * strongest;
        color = sum_mean((color_sum){(float)color.r + 1, (float)color.g + 1, (float)color.b + 1, 0},
                         strongest / wanted);
    }
    return (struct cell){glyph, cell_rgb(color), paper_color(matching), 0};
}

static bool has_line(const struct patch *patch, int32_t x, int32_t y)
{
    const uint8_t mark = patch->marks[(size_t)y * patch->stride + (size_t)x];
    return mark != MARK_NONE && mark != MARK_BACK_FACE;
}

struct cell cell_in_dots(const struct patch *patch, int32_t across, int32_t down,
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
        if (parts[i][OPACITY] < (patch->matching->is_line_art ? 0.3F : 0.2F) * full)
            continue;
        float density = 1;
        if (!patch->matching->is_line_art) {
            const float shade =
                ink_density(patch->matching, sum_mean(parts[i], parts[i][OPACITY] / 255));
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
