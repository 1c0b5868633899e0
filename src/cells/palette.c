#include "cells/palette.h"

#include "cells/mosaic.h"

#include <assert.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

enum { CUBE_START = 16, GRAY_START = 232, GRAYS = 24, CACHE_BITS = 12, MIDDLE_THRESHOLD = 32 };

/* A wrong tint is more jarring than a wrong brightness. */
static const float CHROMA_WEIGHT = 3;
static const float FAINT_CHROMA = 0.028F;

static const uint8_t cube_levels[6] = {0, 95, 135, 175, 215, 255};
static struct oklab palette_oklab[256];

struct rgba palette_rgba(cell_color color)
{
    static const uint32_t basic[CUBE_START] = {
        0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xDDDDDD,
        0x777777, 0xFF0000, 0x00FF00, 0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
    const uint32_t number = color & 255;
    if (color >= CELL_RGB || number < CUBE_START) {
        const uint32_t rgb = color >= CELL_RGB ? color : basic[number];
        return (struct rgba){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
    }
    const uint32_t position = number - CUBE_START;
    if (number < GRAY_START)
        return (struct rgba){cube_levels[position / 36], cube_levels[position / 6 % 6],
                             cube_levels[position % 6], 255};
    const uint8_t gray = (uint8_t)(8 + 10 * (number - GRAY_START));
    return (struct rgba){gray, gray, gray, 255};
}

static uint32_t nearest_level(uint8_t value)
{
    return value < 115 ? value >= 48 : (value - 35U) / 40;
}

static int32_t rough_distance(struct rgba a, struct rgba b)
{
    return abs(a.r - b.r) + 2 * abs(a.g - b.g) + abs(a.b - b.b);
}

cell_color palette_approximate(struct rgba color)
{
    const cell_color in_cube = CELL_INDEXED + CUBE_START + 36 * nearest_level(color.r) +
                               6 * nearest_level(color.g) + nearest_level(color.b);
    const cell_color gray =
        CELL_INDEXED + GRAY_START + (uint32_t)CLAMP((color_luma(color) - 3) / 10, 0, GRAYS - 1);
    return rough_distance(palette_rgba(gray), color) <= rough_distance(palette_rgba(in_cube), color)
               ? gray
               : in_cube;
}

/*
 * Oklab spreads the darkest shades far apart, but a mixture with black is as bright as its share
 * of the other colour; so lightness is raised to the power 1.5, which is closer to sRGB.
 */
static struct oklab to_perceptual(struct rgba color)
{
    const struct oklab lab = color_to_oklab(color);
    return (struct oklab){lab.lightness * sqrtf(lab.lightness), lab.a, lab.b};
}

/* Neither palette has faint tints, and specks of a strong one look worse than plain grey. */
static struct oklab without_faint_tint(struct oklab lab)
{
    const float strength = (hypotf(lab.a, lab.b) - FAINT_CHROMA) / FAINT_CHROMA;
    const float kept = CLAMP(strength, 0.0F, 1.0F);
    return (struct oklab){lab.lightness, lab.a * kept, lab.b * kept};
}

static void fill_palette_oklab(void)
{
    color_tables_init();
    for (uint32_t i = 0; i < COUNT_OF(palette_oklab); i++)
        palette_oklab[i] = to_perceptual(palette_rgba(CELL_INDEXED + i));
}

static float weighted_dot(struct oklab a, struct oklab b)
{
    return a.lightness * b.lightness + CHROMA_WEIGHT * (a.a * b.a + a.b * b.b);
}

static struct oklab difference(struct oklab a, struct oklab b)
{
    return (struct oklab){a.lightness - b.lightness, a.a - b.a, a.b - b.b};
}

/* Two entries, of which the first is the nearer, and the second's share in 64ths. */
struct mixture {
    uint8_t first, second, share;
};

/*
 * The eight entries of the 6x6x6 colour cube that surround the colour, and the two nearest greys.
 */
static size_t list_neighbors(uint8_t list[static 16], struct rgba color)
{
    const uint8_t channels[3] = {color.r, color.g, color.b};
    uint32_t lowest = CUBE_START;
    for (uint32_t i = 0, step = 36; i < 3; i++, step /= 6)
        lowest += step * (channels[i] < 95 ? 0 : MIN((channels[i] - 55U) / 40, 4));
    for (uint32_t corner = 0; corner < 8; corner++)
        list[corner] =
            (uint8_t)(lowest + 36 * (corner >> 2) + 6 * (corner >> 1 & 1) + (corner & 1));
    list[8] = (uint8_t)(GRAY_START + CLAMP((color_luma(color) - 8) / 10, 0, GRAYS - 2));
    list[9] = (uint8_t)(list[8] + 1);
    return 10;
}

/* After Yliluoma (2011): the cost of a mixture is its error plus the noise of its dither. */
static struct mixture find_mixture(struct rgba color, enum color_depth depth, float noise_cost)
{
    uint8_t list[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const size_t count = depth == COLORS_16 ? COUNT_OF(list) : list_neighbors(list, color);
    const struct oklab wanted = without_faint_tint(to_perceptual(color));
    struct mixture best = {0};
    float least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        const struct oklab miss = difference(wanted, palette_oklab[list[i]]);
        for (size_t j = 0; j < count; j++) {
            const struct oklab step = difference(palette_oklab[list[j]], palette_oklab[list[i]]);
            const float length = weighted_dot(step, step) + 1e-9F;
            const float along = weighted_dot(miss, step);
            const float best_share = (along / length - noise_cost / 2) / (1 - noise_cost);
            const float share = CLAMP(best_share, 0.0F, 0.5F);
            const float cost = weighted_dot(miss, miss) - 2 * share * along +
                               share * length * (share + noise_cost * (1 - share));
            if (cost < least) {
                least = cost;
                best = (struct mixture){list[i], list[j], (uint8_t)(share * 64 + 0.5F)};
            }
        }
    }
    return best;
}

struct reducer {
    enum color_depth depth;
    bool may_shade;
    float noise_cost;
    struct {
        cell_color color;
        struct mixture mixture;
    } cache[1 << CACHE_BITS];
};

static struct mixture mixture_for(struct reducer *reducer, cell_color exact)
{
    const cell_color color = exact & ~0x010101U; /* far more hits in the cache */
    const size_t slot = color * 0x9E3779B1U >> (32 - CACHE_BITS);
    if (reducer->cache[slot].color != color) {
        reducer->cache[slot].color = color;
        reducer->cache[slot].mixture =
            find_mixture(palette_rgba(color), reducer->depth, reducer->noise_cost);
    }
    return reducer->cache[slot].mixture;
}

static cell_color dithered(struct reducer *reducer, cell_color color, int32_t threshold)
{
    if (color < CELL_RGB)
        return color;
    const struct mixture mixture = mixture_for(reducer, color);
    /* The darker entry always gets the high thresholds, or the pattern would invert at 50%. */
    const int32_t position =
        palette_oklab[mixture.second].lightness > palette_oklab[mixture.first].lightness
            ? threshold
            : 63 - threshold;
    return CELL_INDEXED + (uint32_t)(position < mixture.share ? mixture.second : mixture.first);
}

/* If the cell is of nearly one colour, redraws it with a shade glyph and returns true. */
static bool shade_cell(struct reducer *reducer, struct cell *cell)
{
    struct rgba color = palette_rgba(cell->bg);
    if (cell->bg < CELL_RGB || cell->flags & CELL_TEXT)
        return false;
    if (cell->glyph != ' ') {
        if (cell->fg < CELL_RGB || rough_distance(palette_rgba(cell->fg), color) > 240)
            return false;
        color = color_blend(color, palette_rgba(cell->fg), 128);
    }
    const struct mixture mixture = mixture_for(reducer, cell_rgb(color));
    const uint32_t quarters = (mixture.share + 8U) / 16;
    *cell = (struct cell){mosaic_shade(quarters),
                          quarters ? CELL_INDEXED + (uint32_t)mixture.second : DEFAULT_FG,
                          CELL_INDEXED + (uint32_t)mixture.first, 0};
    return true;
}

static void reduce_cell(struct reducer *reducer, struct cell *cell, int32_t column, int32_t row,
                        cell_color background)
{
    const bool is_text = cell->flags & CELL_TEXT;
    const bool has_default_bg = cell->bg == DEFAULT_BG;
    /* Where shade glyphs do the mixing, dither would only roughen the edges between them. */
    const int32_t threshold =
        is_text || reducer->may_shade ? MIDDLE_THRESHOLD : dither_threshold(column, row);
    cell->fg = dithered(reducer, cell->fg, threshold);
    cell->bg = dithered(reducer, cell->bg, threshold);
    /* A character in the background's colour would be invisible, so it gets the nearest grey. */
    if (has_default_bg && cell->fg == background && reducer->depth == COLORS_16)
        cell->fg = CELL_INDEXED + (background == CELL_INDEXED || is_text ? 8 : 7);
    if (cell->fg == cell->bg && !is_text)
        *cell = (struct cell){' ', DEFAULT_FG, cell->bg, 0};
}

void palette_reduce(struct grid *grid, enum color_depth depth, bool may_shade,
                    struct rgba background)
{
    assert(grid && depth < COLOR_DEPTH_COUNT);
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (depth != COLORS_16 && depth != COLORS_256)
        return;
    pthread_once(&once, fill_palette_oklab);
    struct reducer reducer = {
        .depth = depth, .may_shade = may_shade, .noise_cost = depth == COLORS_16 ? 0.1F : 0.6F};
    const cell_color background_entry = CELL_INDEXED + (color_is_light(background) ? 15 : 0);
    for (int32_t row = 0; row < grid->rows; row++) {
        struct cell *cells = grid_row(grid, row);
        for (int32_t column = 0; column < grid->columns; column++) {
            if (!cell_is_blank(&cells[column]) &&
                !(may_shade && shade_cell(&reducer, &cells[column])))
                reduce_cell(&reducer, &cells[column], column, row, background_entry);
        }
    }
}
