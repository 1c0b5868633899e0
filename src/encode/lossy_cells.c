#include "encode/lossy_cells.h"

#include "cells/mosaic.h"
#include "encode/ansi.h"

#include <assert.h>
#include <math.h>

/* A wrong tint is more jarring than a wrong brightness. */
static const float CHROMA_WEIGHT = 2.5F;
/* So that a dark model is never taken for the background. */
static const float OPACITY_WEIGHT = 0.3F;
/* The errors of a wrong letter, and of a wrong block that the quadrants cannot tell apart. */
static const float WRONG_LETTER_ERROR = 40000;
static const float WRONG_BLOCK_ERROR = 20;

enum { MOVE_BYTES = 4, MIN_COLOR_BYTES = 11 };

/* A longer run is made of one of these and single cells. */
static const int32_t run_lengths[] = {1, 2, 3, 4, 6, 8, 11, 15, 20, 28, 40};

/* Luma, two weighted colour differences and weighted opacity. */
typedef float color_vector __attribute__((vector_size(16)));

/* What a cell looks like. Each quadrant of a letter or a braille pattern has its foreground. */
struct appearance {
    color_vector quadrants[4];
    bool is_letter;
};

/* The cheapest known way to deal with all the cells before some column. */
struct path {
    float cost;
    struct sgr_state sgr;
    int32_t from;     /* the column at which its last step began */
    bool after_skip;  /* whether that step continued the path that had skipped */
    struct cell cell; /* what the step wrote, unless it skipped */
};

struct column {
    struct path wrote, skipped; /* by whether the cell before was written or left as it was */
    color_vector sum;           /* of the wanted quadrants before this column */
    double sum_of_squares;      /* with the error of replacing each block by a space */
    struct appearance target;   /* of the wanted cell, unless that must be exact */
    int32_t flat_end;           /* how far from here a run may be filled with one colour */
};

struct row_search {
    const struct lossy_options *options;
    const struct cell *shown, *wanted;
    int32_t count;
    struct column *columns; /* one more than there are cells */
};

static float squared_length(color_vector v)
{
    const color_vector squares = v * v;
    return (squares[0] + squares[1]) + (squares[2] + squares[3]);
}

static color_vector to_vector(cell_color color, const struct lossy_options *options)
{
    struct rgba rgb = color == DEFAULT_BG ? options->background : (struct rgba){128, 128, 128, 0};
    if (color >= CELL_INDEXED)
        rgb = palette_rgba(color);
    const float luma = 0.25F * (float)(rgb.r + rgb.b) + 0.5F * (float)rgb.g;
    return (color_vector){luma, CHROMA_WEIGHT * ((float)rgb.r - luma),
                          CHROMA_WEIGHT * ((float)rgb.b - luma),
                          color == DEFAULT_BG ? 0 : 255 * OPACITY_WEIGHT};
}

static struct rgba from_vector(color_vector v)
{
    const float red = v[0] + v[1] / CHROMA_WEIGHT;
    const float blue = v[0] + v[2] / CHROMA_WEIGHT;
    return (struct rgba){color_unorm8(red / 255), color_unorm8((2 * v[0] - (red + blue) / 2) / 255),
                         color_unorm8(blue / 255), 255};
}

static struct appearance appearance_of(const struct cell *cell, const struct lossy_options *options)
{
    uint8_t coverage[4];
    struct appearance appearance = {.is_letter = !mosaic_coverage(cell->glyph, coverage)};
    const color_vector fg = to_vector(cell->fg, options);
    const color_vector bg = to_vector(cell->bg, options);
    for (size_t i = 0; i < 4; i++)
        appearance.quadrants[i] =
            appearance.is_letter ? fg : bg + (fg - bg) * ((float)coverage[i] / 255);
    return appearance;
}

static bool must_be_exact(const struct cell *wanted)
{
    return wanted->flags != 0 || cell_is_blank(wanted);
}

/* The error of showing `cell` in place of `wanted`, which looks like `target`. */
static float error_of(const struct cell *cell, const struct cell *wanted,
                      const struct appearance *target, const struct lossy_options *options)
{
    if (cells_are_equal(cell, wanted) || (cell_is_blank(cell) && cell_is_blank(wanted)))
        return 0;
    if (must_be_exact(wanted) || cell->flags != 0 || cell->glyph == GLYPH_IMAGE)
        return INFINITY;
    /* However cheap, a hole in the model would mislead. */
    if (cell_is_blank(cell) && wanted->bg != DEFAULT_BG && wanted->fg != DEFAULT_BG)
        return INFINITY;
    const struct appearance got = appearance_of(cell, options);
    float error = 0;
    if (cell->glyph != wanted->glyph)
        error = got.is_letter || target->is_letter ? WRONG_LETTER_ERROR : WRONG_BLOCK_ERROR;
    for (size_t i = 0; i < 4; i++)
        error += squared_length(got.quadrants[i] - target->quadrants[i]);
    return error;
}

/* A path that ends at `from`, extended by `length` copies of `cell`, not counting their error. */
static struct path extended(const struct row_search *search, int32_t from, bool after_skip,
                            struct cell cell, int32_t length)
{
    const struct column *start = &search->columns[from];
    const struct path *before = after_skip ? &start->skipped : &start->wrote;
    const struct sgr_state sgr = ansi_sgr_for_cell(&before->sgr, &cell);
    const int32_t bytes = (after_skip ? MOVE_BYTES : 0) + ansi_sgr_bytes(&before->sgr, sgr) +
                          length * (cell.glyph < 128 ? 1 : 3);
    return (struct path){before->cost + search->options->lambda * (float)bytes, sgr, from,
                         after_skip, cell};
}

static void try_cell(struct row_search *search, int32_t at, bool after_skip, struct cell cell,
                     const struct appearance *target)
{
    struct path *best = &search->columns[at + 1].wrote;
    struct path path = extended(search, at, after_skip, cell, 1);
    if (path.cost < best->cost)
        path.cost += error_of(&cell, &search->wanted[at], target, search->options);
    if (path.cost < best->cost)
        *best = path;
}

/* Tries the glyph with each of its colours exact, from the palette, or as the terminal has it. */
static void try_glyph(struct row_search *search, int32_t at, bool after_skip, struct cell cell,
                      const struct appearance *target)
{
    const struct column *start = &search->columns[at];
    const struct sgr_state sgr = after_skip ? start->skipped.sgr : start->wrote.sgr;
    const cell_color exact[2] = {cell.fg, cell.bg};
    const cell_color current[2] = {sgr.foreground, sgr.background};
    cell_color choices[2][3];
    size_t counts[2] = {0};
    for (size_t side = 0; side < 2; side++) {
        choices[side][counts[side]++] = exact[side];
        if (exact[side] >= CELL_RGB)
            choices[side][counts[side]++] = palette_approximate(palette_rgba(exact[side]));
        if (exact[side] >= CELL_INDEXED && current[side] >= CELL_INDEXED)
            choices[side][counts[side]++] = current[side];
    }
    for (size_t i = 0; i < counts[0] * counts[1]; i++)
        try_cell(search, at, after_skip,
                 (struct cell){cell.glyph, choices[0][i % counts[0]], choices[1][i / counts[0]], 0},
                 target);
}

/* `cost` is that of the path so far, with the move to `at` if it needs one. */
static void try_runs(struct row_search *search, int32_t at, bool after_skip, float cost)
{
    const struct lossy_options *options = search->options;
    const struct column *start = &search->columns[at];
    for (size_t i = 0; i < COUNT_OF(run_lengths) && at + run_lengths[i] <= start->flat_end; i++) {
        const int32_t length = run_lengths[i];
        struct column *end = &search->columns[at + length];
        const float count = 4 * (float)length;
        const color_vector mean = (end->sum - start->sum) / count;
        const float spread =
            (float)(end->sum_of_squares - start->sum_of_squares) - count * squared_length(mean);
        if (cost + spread + options->lambda * (float)(MIN_COLOR_BYTES + length) >= end->wrote.cost)
            continue;
        const struct rgba rgb = from_vector(mean);
        const cell_color colors[] = {palette_approximate(rgb), cell_rgb(rgb)};
        for (size_t j = 0; j < (options->depth == COLORS_TRUE ? 2 : 1); j++) {
            struct path path = extended(search, at, after_skip,
                                        (struct cell){' ', DEFAULT_FG, colors[j], 0}, length);
            path.cost += spread + count * squared_length(to_vector(colors[j], options) - mean);
            if (path.cost < end->wrote.cost)
                end->wrote = path;
        }
    }
}

static void try_all_writes(struct row_search *search, int32_t at, bool after_skip,
                           const struct appearance *target)
{
    const struct cell wanted = search->wanted[at];
    const struct path *before =
        after_skip ? &search->columns[at].skipped : &search->columns[at].wrote;
    try_cell(search, at, after_skip, wanted, target);
    if (must_be_exact(&wanted))
        return;
    if (!before->sgr.is_reversed)
        try_cell(search, at, after_skip, (struct cell){' ', DEFAULT_FG, before->sgr.background, 0},
                 target);
    const float lambda = search->options->lambda;
    const float cost = before->cost + (after_skip ? MOVE_BYTES * lambda : 0);
    try_runs(search, at, after_skip, cost);
    /* Most cells are settled by now, since even a glyph in the current colours costs more. */
    if (cost + (target->is_letter ? 1 : 3) * lambda >= search->columns[at + 1].wrote.cost)
        return;
    try_glyph(search, at, after_skip, wanted, target);
    /* The inverse may suit the current colours better, but it must leave no more of a seam. */
    const uint32_t inverse =
        wanted.glyph != ' ' && wanted.bg >= CELL_INDEXED ? mosaic_inverse(wanted.glyph) : 0;
    if (inverse && mosaic_bottom_coverage(inverse) <= mosaic_bottom_coverage(wanted.glyph))
        try_glyph(search, at, after_skip, (struct cell){inverse, wanted.bg, wanted.fg, 0}, target);
}

static void extend_paths(struct row_search *search, int32_t at)
{
    const struct column *here = &search->columns[at];
    const struct cell *wanted = &search->wanted[at];
    const struct appearance *target = &here->target;
    const bool skip_is_best = here->skipped.cost <= here->wrote.cost;
    const struct path *best = skip_is_best ? &here->skipped : &here->wrote;
    search->columns[at + 1].skipped =
        (struct path){best->cost + error_of(&search->shown[at], wanted, target, search->options),
                      best->sgr, at, skip_is_best, BLANK_CELL};
    /* diff_encode sends no cell that is already right. */
    if (cells_are_equal(&search->shown[at], wanted))
        return;
    /* Only the cheaper of the two paths is followed, which halves the work and loses little. */
    const bool after_skip =
        here->skipped.cost + MOVE_BYTES * search->options->lambda < here->wrote.cost;
    try_all_writes(search, at, after_skip, target);
}

static void prepare_columns(struct row_search *search, struct sgr_state sgr)
{
    struct column *columns = search->columns;
    const struct column unreached = {.wrote.cost = INFINITY, .skipped.cost = INFINITY};
    columns[0] = unreached;
    columns[0].skipped = (struct path){.cost = 0, .sgr = sgr};
    for (int32_t at = 0; at < search->count; at++) {
        struct column *next = &columns[at + 1];
        *next = unreached;
        columns[at].flat_end = at;
        if (must_be_exact(&search->wanted[at]))
            continue;
        const struct appearance target = appearance_of(&search->wanted[at], search->options);
        columns[at].target = target;
        /* The 16 colours are too few for a mean to be near any of them. */
        columns[at].flat_end += !target.is_letter && search->options->depth >= COLORS_256;
        next->sum = columns[at].sum;
        next->sum_of_squares = columns[at].sum_of_squares +
                               (search->wanted[at].glyph == ' ' ? 0 : (double)WRONG_BLOCK_ERROR);
        for (size_t i = 0; i < 4; i++) {
            next->sum += target.quadrants[i];
            next->sum_of_squares += (double)squared_length(target.quadrants[i]);
        }
    }
    for (int32_t at = search->count - 2; at >= 0; at--) {
        if (columns[at].flat_end > at)
            columns[at].flat_end = columns[at + 1].flat_end;
    }
}

/* `result` starts as the row that is shown. Returns the terminal's state after the row. */
static struct sgr_state approximate_row(struct cell *result, struct row_search *search,
                                        struct sgr_state sgr)
{
    prepare_columns(search, sgr);
    for (int32_t at = 0; at < search->count; at++)
        extend_paths(search, at);
    const struct column *last = &search->columns[search->count];
    bool skipped = last->skipped.cost <= last->wrote.cost;
    const struct sgr_state final = skipped ? last->skipped.sgr : last->wrote.sgr;
    for (int32_t end = search->count; end > 0;) {
        const struct path *path =
            skipped ? &search->columns[end].skipped : &search->columns[end].wrote;
        for (int32_t at = path->from; !skipped && at < end; at++)
            result[at] = path->cell;
        skipped = path->after_skip;
        end = path->from;
    }
    return final;
}

bool lossy_cells_approximate(struct grid *result, const struct grid *shown,
                             const struct grid *wanted, const struct lossy_options *options)
{
    assert(shown->columns == wanted->columns && shown->rows == wanted->rows && options->lambda > 0);
    struct row_search search = {
        options, .count = wanted->columns,
        .columns = memory_alloc((size_t)wanted->columns + 1, sizeof(struct column))};
    const bool has_memory = search.columns && grid_copy(result, shown);
    struct sgr_state sgr = SGR_DEFAULT;
    for (int32_t row = 0; has_memory && row < wanted->rows; row++) {
        search.shown = grid_row(shown, row);
        search.wanted = grid_row(wanted, row);
        sgr = approximate_row(grid_row(result, row), &search, sgr);
    }
    memory_free(search.columns);
    return has_memory;
}
