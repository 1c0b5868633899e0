#include "encode/lossy_cells.h"

#include "cells/mosaic.h"

#include <stdlib.h>

enum { MAX_LOOK_AHEAD = 24, FAINT_TINT = 16 };

/* The default background counts as transparent, so that a dark model never looks like it. */
static struct rgba cell_color_rgba(cell_color color, const struct diff_options *options)
{
    if (color >= CELL_INDEXED)
        return palette_rgba(color);
    return color == DEFAULT_BG ? (struct rgba){options->background.r, options->background.g,
                                               options->background.b, 0}
                               : (struct rgba){128, 128, 128, 128};
}

static int32_t tint_distance(struct rgba a, struct rgba b)
{
    const int32_t in_red = abs((a.r - a.g) - (b.r - b.g));
    const int32_t in_blue = abs((a.b - a.g) - (b.b - b.g));
    return MAX(in_red, in_blue);
}

/* The largest of the differences in brightness, tint and coverage, out of 255. */
static int32_t distance(struct rgba a, struct rgba b)
{
    const int32_t in_brightness =
        (5 * abs(a.r - b.r) + 8 * abs(a.g - b.g) + 3 * abs(a.b - b.b) + 15) / 16;
    const int32_t in_tint = tint_distance(a, b);
    const int32_t in_coverage = abs(a.a - b.a) / 2;
    return MAX(MAX(in_brightness, in_tint), in_coverage);
}

static bool colors_are_alike(cell_color a, cell_color b, const struct diff_options *options)
{
    return a == b || (a >= CELL_INDEXED && b >= CELL_INDEXED &&
                      distance(palette_rgba(a), palette_rgba(b)) <= options->tolerance);
}

/* The mean colour of each quadrant. False if the glyph's shape or its colour is not known. */
static bool quadrant_colors(struct rgba colors[static 4], const struct cell *cell,
                            const struct diff_options *options)
{
    uint8_t coverage[4];
    if (cell->fg == DEFAULT_FG && cell->glyph != ' ')
        return false;
    if (!mosaic_coverage(cell->glyph, coverage))
        return false;
    const struct rgba front = cell_color_rgba(cell->fg, options);
    const struct rgba back = cell_color_rgba(cell->bg, options);
    for (size_t i = 0; i < 4; i++)
        colors[i] = color_blend(back, front, coverage[i]);
    return true;
}

bool cells_look_alike(const struct cell *a, const struct cell *b,
                      const struct diff_options *options)
{
    if (cells_are_equal(a, b))
        return true;
    if (options->tolerance == 0 || (a->flags | b->flags) & CELL_TEXT ||
        cell_is_blank(a) != cell_is_blank(b))
        return false;
    if (a->glyph == b->glyph)
        return colors_are_alike(a->bg, b->bg, options) && colors_are_alike(a->fg, b->fg, options);
    struct rgba these[4];
    struct rgba those[4];
    if (!quadrant_colors(these, a, options) || !quadrant_colors(those, b, options))
        return false;
    int32_t sum = 0;
    for (size_t i = 0; i < 4; i++)
        sum += distance(these[i], those[i]) * distance(these[i], those[i]);
    return sum <= 4 * options->tolerance * options->tolerance;
}

/* The cell's one colour, if its two are close enough to be merged; else an unset colour. */
static struct rgba merged_color(const struct cell *cell, const struct diff_options *options)
{
    struct rgba colors[4];
    if (cell->bg < CELL_INDEXED || cell->flags & CELL_TEXT)
        return (struct rgba){0};
    if (cell->glyph == ' ')
        return palette_rgba(cell->bg);
    if (cell->fg < CELL_INDEXED ||
        distance(palette_rgba(cell->fg), palette_rgba(cell->bg)) > 2 * options->tolerance ||
        !quadrant_colors(colors, cell, options))
        return (struct rgba){0};
    return color_blend(color_blend(colors[0], colors[1], 128),
                       color_blend(colors[2], colors[3], 128), 128);
}

/* The colour that serves the longest run of flat cells: the middle of their range. */
static struct rgba color_for_run(const struct cell *cells, int32_t count, struct rgba first,
                                 const struct diff_options *options)
{
    struct rgba darkest = first;
    struct rgba brightest = first;
    struct rgba middle = first;
    for (int32_t i = 1; i < MIN(count, MAX_LOOK_AHEAD); i++) {
        const struct rgba next = merged_color(&cells[i], options);
        if (!color_is_set(next))
            break;
        darkest = color_luma(next) < color_luma(darkest) ? next : darkest;
        brightest = color_luma(next) > color_luma(brightest) ? next : brightest;
        const struct rgba widened = color_blend(darkest, brightest, 128);
        if (distance(darkest, brightest) > options->tolerance ||
            distance(widened, next) > options->tolerance)
            break;
        middle = widened;
    }
    return middle;
}

/* A palette index takes half the bytes of an RGB colour, so it is used where it is close enough. */
static cell_color shortest_color(cell_color color, const struct diff_options *options)
{
    if (color < CELL_RGB)
        return color;
    const cell_color entry = palette_approximate(palette_rgba(color));
    const struct rgba approximation = palette_rgba(entry);
    const bool is_close =
        distance(approximation, palette_rgba(color)) <= MIN(options->tolerance, FAINT_TINT) &&
        2 * abs(color_luma(approximation) - color_luma(palette_rgba(color))) <= options->tolerance;
    return is_close || options->depth != COLORS_TRUE ? entry : color;
}

static int32_t colors_to_change(const struct cell *cell, const struct sgr_state *sgr,
                                const struct diff_options *options)
{
    return !colors_are_alike(cell->fg, sgr->foreground, options) +
           !colors_are_alike(cell->bg, sgr->background, options);
}

struct cell cheapest_similar_cell(const struct cell *cells, int32_t count,
                                  const struct sgr_state *sgr, const struct diff_options *options)
{
    struct cell cell = cells[0];
    if (options->tolerance == 0 || cell.flags & CELL_TEXT || cell_is_blank(&cell))
        return cell;
    const struct cell as_background = {' ', DEFAULT_FG, sgr->background, 0};
    if (!sgr->is_reversed && cells_look_alike(&as_background, &cell, options))
        return as_background;
    const struct rgba flat =
        options->depth == COLORS_16 ? (struct rgba){0} : merged_color(&cell, options);
    if (color_is_set(flat))
        return (struct cell){
            ' ', DEFAULT_FG,
            shortest_color(cell_rgb(color_for_run(cells, count, flat, options)), options), 0};

    const struct cell inverse = {mosaic_inverse(cell.glyph), cell.bg, cell.fg, 0};
    if (inverse.glyph && cell.glyph != ' ' && cell.bg >= CELL_INDEXED &&
        mosaic_bottom_coverage(inverse.glyph) <= mosaic_bottom_coverage(cell.glyph) &&
        colors_to_change(&inverse, sgr, options) < colors_to_change(&cell, sgr, options))
        cell = inverse;
    cell.fg = colors_are_alike(cell.fg, sgr->foreground, options)
                  ? sgr->foreground
                  : shortest_color(cell.fg, options);
    cell.bg = colors_are_alike(cell.bg, sgr->background, options)
                  ? sgr->background
                  : shortest_color(cell.bg, options);
    return cell;
}
