#include "likeness.h"

#include "mosaic.h"

#include <stdlib.h>

enum { LONGEST_LOOK_AHEAD = 24, FAINT_TINT = 16 };

/* The paper is transparent here, so that a dark model is never taken for the background. */
static struct rgba seen(cell_color color, const struct fidelity *fidelity)
{
    if (color >= CELL_INDEXED)
        return palette_rgba(color);
    return color == CELL_PAPER
               ? (struct rgba){fidelity->paper.r, fidelity->paper.g, fidelity->paper.b, 0}
               : (struct rgba){128, 128, 128, 128};
}

static int32_t tint_distance(struct rgba a, struct rgba b)
{
    const int32_t in_red = abs((a.r - a.g) - (b.r - b.g));
    const int32_t in_blue = abs((a.b - a.g) - (b.b - b.g));
    return GREATER(in_red, in_blue);
}

static int32_t distance(struct rgba a, struct rgba b)
{
    const int32_t in_light =
        (5 * abs(a.r - b.r) + 8 * abs(a.g - b.g) + 3 * abs(a.b - b.b) + 15) / 16;
    const int32_t in_tint = tint_distance(a, b);
    const int32_t in_coverage = abs(a.a - b.a) / 2;
    return GREATER(GREATER(in_light, in_tint), in_coverage);
}

static bool colors_are_alike(cell_color a, cell_color b, const struct fidelity *fidelity)
{
    return a == b || (a >= CELL_INDEXED && b >= CELL_INDEXED &&
                      distance(palette_rgba(a), palette_rgba(b)) <= fidelity->tolerance);
}

static bool quadrant_colors(struct rgba colors[static 4], const struct cell *cell,
                            const struct fidelity *fidelity)
{
    uint8_t coverage[4];
    if (cell->front == CELL_INK && cell->glyph != ' ')
        return false;
    if (!mosaic_coverage(cell->glyph, coverage))
        return false;
    const struct rgba front = seen(cell->front, fidelity);
    const struct rgba back = seen(cell->back, fidelity);
    for (size_t i = 0; i < 4; i++)
        colors[i] = color_blend(back, front, coverage[i]);
    return true;
}

bool cells_look_alike(const struct cell *a, const struct cell *b, const struct fidelity *fidelity)
{
    if (cells_are_equal(a, b))
        return true;
    if (fidelity->tolerance == 0 || (a->flags | b->flags) & CELL_TEXT ||
        cell_is_blank(a) != cell_is_blank(b))
        return false;
    if (a->glyph == b->glyph)
        return colors_are_alike(a->back, b->back, fidelity) &&
               colors_are_alike(a->front, b->front, fidelity);
    struct rgba these[4];
    struct rgba those[4];
    if (!quadrant_colors(these, a, fidelity) || !quadrant_colors(those, b, fidelity))
        return false;
    int32_t sum = 0;
    for (size_t i = 0; i < 4; i++)
        sum += distance(these[i], those[i]) * distance(these[i], those[i]);
    return sum <= 4 * fidelity->tolerance * fidelity->tolerance;
}

/* The cell's one colour, if its two are close enough to be merged; else an unset colour. */
static struct rgba flattened(const struct cell *cell, const struct fidelity *fidelity)
{
    struct rgba colors[4];
    if (cell->back < CELL_INDEXED || cell->flags & CELL_TEXT)
        return (struct rgba){0};
    if (cell->glyph == ' ')
        return palette_rgba(cell->back);
    if (cell->front < CELL_INDEXED ||
        distance(palette_rgba(cell->front), palette_rgba(cell->back)) > 2 * fidelity->tolerance ||
        !quadrant_colors(colors, cell, fidelity))
        return (struct rgba){0};
    return color_blend(color_blend(colors[0], colors[1], 128),
                       color_blend(colors[2], colors[3], 128), 128);
}

/* The colour that serves the longest run of flat cells: the middle of their range. */
static struct rgba color_for_run(const struct cell *cells, int32_t count, struct rgba first,
                                 const struct fidelity *fidelity)
{
    struct rgba darkest = first;
    struct rgba brightest = first;
    struct rgba middle = first;
    for (int32_t i = 1; i < LESSER(count, LONGEST_LOOK_AHEAD); i++) {
        const struct rgba next = flattened(&cells[i], fidelity);
        if (!color_is_set(next))
            break;
        darkest = color_luma(next) < color_luma(darkest) ? next : darkest;
        brightest = color_luma(next) > color_luma(brightest) ? next : brightest;
        const struct rgba widened = color_blend(darkest, brightest, 128);
        if (distance(darkest, brightest) > fidelity->tolerance ||
            distance(widened, next) > fidelity->tolerance)
            break;
        middle = widened;
    }
    return middle;
}

/* A number in the palette takes half the bytes. */
static cell_color shortest_name(cell_color color, const struct fidelity *fidelity)
{
    if (color < CELL_RGB)
        return color;
    const cell_color entry = palette_approximate(palette_rgba(color));
    const struct rgba named = palette_rgba(entry);
    const bool is_close =
        distance(named, palette_rgba(color)) <= LESSER(fidelity->tolerance, FAINT_TINT) &&
        2 * abs(color_luma(named) - color_luma(palette_rgba(color))) <= fidelity->tolerance;
    return is_close || fidelity->depth != COLORS_TRUE ? entry : color;
}

static int32_t colors_to_change(const struct cell *cell, const struct ansi_pen *pen,
                                const struct fidelity *fidelity)
{
    return !colors_are_alike(cell->front, pen->foreground, fidelity) +
           !colors_are_alike(cell->back, pen->background, fidelity);
}

struct cell cheapest_likeness(const struct cell *cells, int32_t count, const struct ansi_pen *pen,
                              const struct fidelity *fidelity)
{
    struct cell cell = cells[0];
    if (fidelity->tolerance == 0 || cell.flags & CELL_TEXT || cell_is_blank(&cell))
        return cell;
    const struct cell as_background = {' ', CELL_INK, pen->background, 0};
    if (!pen->is_reversed && cells_look_alike(&as_background, &cell, fidelity))
        return as_background;
    const struct rgba flat =
        fidelity->depth == COLORS_16 ? (struct rgba){0} : flattened(&cell, fidelity);
    if (color_is_set(flat))
        return (struct cell){
            ' ', CELL_INK,
            shortest_name(cell_rgb(color_for_run(cells, count, flat, fidelity)), fidelity), 0};

    const struct cell inverse = {mosaic_inverse(cell.glyph), cell.back, cell.front, 0};
    if (inverse.glyph && cell.glyph != ' ' && cell.back >= CELL_INDEXED &&
        mosaic_footing(inverse.glyph) <= mosaic_footing(cell.glyph) &&
        colors_to_change(&inverse, pen, fidelity) < colors_to_change(&cell, pen, fidelity))
        cell = inverse;
    cell.front = colors_are_alike(cell.front, pen->foreground, fidelity)
                     ? pen->foreground
                     : shortest_name(cell.front, fidelity);
    cell.back = colors_are_alike(cell.back, pen->background, fidelity)
                    ? pen->background
                    : shortest_name(cell.back, fidelity);
    return cell;
}
