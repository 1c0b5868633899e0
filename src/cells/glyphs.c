#include "match.h"
#include "mosaic.h"

static const struct glyph_set {
    matcher *match;
    struct sampling finished, draft;
    bool draws_lines_crisp; /* line art is sampled once a dot, as in a draft */
} glyph_sets[] = {
    [GLYPHS_ASCII] = {match_ascii, {4, 8, 0.25, true}, {3, 6, 0.25, true}, false},
    [GLYPHS_HALF] = {match_half, {4, 8, 0.8, false}, {2, 4, 0.8, false}, false},
    [GLYPHS_BLOCKS] = {match_blocks, {8, 8, 0.55, false}, {2, 4, 0.55, false}, false},
    [GLYPHS_SEXTANT] = {match_sextant, {6, 9, 0.55, false}, {2, 3, 0.55, false}, false},
    [GLYPHS_BRAILLE] = {match_braille, {4, 8, 0.45, false}, {2, 4, 0.45, false}, true},
};

struct sampling glyphs_sampling(const struct matching *matching, bool is_draft)
{
    const struct glyph_set *set = &glyph_sets[matching->glyphs];
    return is_draft || (set->draws_lines_crisp && matching->is_line_art) ? set->draft
                                                                         : set->finished;
}

struct match_work {
    struct grid *grid;
    const struct canvas *canvas;
    const struct matching *matching;
};

static bool is_empty(const struct patch *patch)
{
    uint32_t any = 0;
    for (int32_t y = 0; y < patch->height && any == 0; y++) {
        const struct rgba *row = patch->samples + (size_t)y * patch->stride;
        for (int32_t x = 0; x < patch->width; x++) {
            uint32_t bits;
            memcpy(&bits, &row[x], sizeof bits);
            any |= bits;
        }
    }
    return any == 0;
}

/* Without colour, letters tell the kinds of defect, and a cut, apart. 0 if the cell has none. */
static uint32_t telling_glyph(const struct patch *patch)
{
    int32_t counts[MARKS] = {0};
    for (size_t y = 0; y < (size_t)patch->height; y++) {
        for (size_t x = 0; x < (size_t)patch->width; x++)
            counts[patch->marks[y * patch->stride + x]]++;
    }
    const int32_t samples = patch->width * patch->height;
    for (enum mark mark = MARKS - 1; mark >= MARK_CUT; mark--) {
        if (counts[mark] > (mark == MARK_BACK_FACE ? samples / 3 : samples / 12))
            return (uint32_t)mark_letter(mark);
    }
    return 0;
}

static struct cell match_patch(const struct patch *patch)
{
    const struct matching *matching = patch->matching;
    if (is_empty(patch))
        return (struct cell){' ', CELL_INK, paper_color(matching), 0};
    const uint32_t letter = matching->depth == COLORS_NONE ? telling_glyph(patch) : 0;
    return letter ? (struct cell){letter, CELL_INK, CELL_PAPER, 0}
                  : glyph_sets[matching->glyphs].match(patch);
}

static void match_row(void *context, size_t row, size_t worker)
{
    (void)worker;
    const struct match_work *work = context;
    const struct canvas *canvas = work->canvas;
    struct patch patch = {
        .matching = work->matching,
        .samples = image_row(&canvas->image, row * (size_t)canvas->cell_height),
        .marks = canvas_mark_row(canvas, row * (size_t)canvas->cell_height),
        .stride = canvas->image.width,
        .width = canvas->cell_width,
        .height = canvas->cell_height,
        .row = (int32_t)row,
    };
    struct cell *cells = grid_row(work->grid, patch.row);
    for (; patch.column < work->grid->columns;
         patch.column++, patch.samples += patch.width, patch.marks += patch.width)
        cells[patch.column] = match_patch(&patch);
}

static void write_label(struct grid *grid, const struct label *label,
                        const struct matching *matching)
{
    const bool has_color = matching->depth != COLORS_NONE;
    for (int32_t i = 0; label->text[i]; i++) {
        struct cell cell = {(uint32_t)label->text[i], has_color ? cell_rgb(label->color) : CELL_INK,
                            paper_color(matching), CELL_TEXT};
        if (label->text[i] == LABEL_SWATCH[0])
            cell = has_color ? (struct cell){' ', CELL_INK, cell.front, CELL_TEXT}
                             : (struct cell){(uint32_t)label->swatch_letter, CELL_INK, CELL_PAPER,
                                             CELL_TEXT};
        grid_put(grid, label->column + i, label->row, cell);
    }
}

void glyphs_match(struct grid *grid, const struct canvas *canvas, const struct matching *matching,
                  struct pool *pool)
{
    struct match_work work = {grid, canvas, matching};
    pool_run(pool, canvas->image.height / (size_t)canvas->cell_height, match_row, &work);
    for (size_t i = 0; i < canvas->labels.count; i++)
        write_label(grid, &canvas->labels.items[i], matching);
    palette_reduce(grid, matching->depth,
                   matching->glyphs == GLYPHS_BLOCKS && matching->depth == COLORS_16 &&
                       !matching->is_line_art,
                   matching->paper);
}
