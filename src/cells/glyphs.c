#include "cells/match.h"
#include "cells/mosaic.h"

static const struct glyph_set {
    matcher *match;
    struct sampling final, draft;
    bool draws_lines_crisp; /* line art is sampled once a dot, as in a draft */
} glyph_sets[] = {
    [GLYPHS_ASCII] = {match_ascii, {4, 8, 0.25, true}, {3, 6, 0.25, true}, false},
    [GLYPHS_HALF] = {match_half, {4, 8, 0.8, false}, {2, 4, 0.8, false}, false},
    [GLYPHS_BLOCKS] = {match_blocks, {8, 8, 0.55, false}, {2, 4, 0.55, false}, false},
    [GLYPHS_SEXTANT] = {match_sextant, {6, 9, 0.55, false}, {2, 3, 0.55, false}, false},
    [GLYPHS_BRAILLE] = {match_braille, {4, 8, 0.45, false}, {2, 4, 0.45, false}, true},
};

struct sampling glyphs_sampling(const struct glyph_options *glyph_options, bool is_draft)
{
    const struct glyph_set *set = &glyph_sets[glyph_options->glyphs];
    return is_draft || (set->draws_lines_crisp && glyph_options->is_line_art) ? set->draft
                                                                              : set->final;
}

struct match_work {
    struct grid *grid;
    const struct canvas *canvas;
    const struct glyph_options *options;
};

static bool is_empty(const struct cell_samples *patch)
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
static uint32_t tag_glyph(const struct cell_samples *patch)
{
    int32_t counts[TAG_COUNT] = {0};
    for (size_t y = 0; y < (size_t)patch->height; y++) {
        for (size_t x = 0; x < (size_t)patch->width; x++)
            counts[patch->tags[y * patch->stride + x]]++;
    }
    const int32_t samples = patch->width * patch->height;
    for (enum sample_tag mark = TAG_COUNT - 1; mark >= TAG_CUT; mark--) {
        if (counts[mark] > (mark == TAG_BACK_FACE ? samples / 3 : samples / 12))
            return (uint32_t)sample_tag_letter(mark);
    }
    return 0;
}

static struct cell match_patch(const struct cell_samples *patch)
{
    const struct glyph_options *glyph_options = patch->options;
    if (is_empty(patch))
        return (struct cell){' ', DEFAULT_FG, background_cell_color(glyph_options), 0};
    const uint32_t letter = glyph_options->depth == COLORS_NONE ? tag_glyph(patch) : 0;
    return letter ? (struct cell){letter, DEFAULT_FG, DEFAULT_BG, 0}
                  : glyph_sets[glyph_options->glyphs].match(patch);
}

static void match_row(void *context, size_t row, size_t worker)
{
    (void)worker;
    const struct match_work *work = context;
    const struct canvas *canvas = work->canvas;
    struct cell_samples patch = {
        .options = work->options,
        .samples = image_row(&canvas->image, row * (size_t)canvas->cell_height),
        .tags = canvas_tag_row(canvas, row * (size_t)canvas->cell_height),
        .stride = canvas->image.width,
        .width = canvas->cell_width,
        .height = canvas->cell_height,
        .row = (int32_t)row,
    };
    struct cell *cells = grid_row(work->grid, patch.row);
    for (; patch.column < work->grid->columns;
         patch.column++, patch.samples += patch.width, patch.tags += patch.width)
        cells[patch.column] = match_patch(&patch);
}

static void write_label(struct grid *grid, const struct label *label,
                        const struct glyph_options *glyph_options)
{
    const bool has_color = glyph_options->depth != COLORS_NONE;
    for (int32_t i = 0; label->text[i]; i++) {
        struct cell cell = {(uint32_t)label->text[i],
                            has_color ? cell_rgb(label->color) : DEFAULT_FG,
                            background_cell_color(glyph_options), CELL_TEXT};
        if (label->text[i] == LABEL_SWATCH[0])
            cell = has_color ? (struct cell){' ', DEFAULT_FG, cell.fg, CELL_TEXT}
                             : (struct cell){(uint32_t)label->swatch_letter, DEFAULT_FG, DEFAULT_BG,
                                             CELL_TEXT};
        grid_put(grid, label->column + i, label->row, cell);
    }
}

void glyphs_match(struct grid *grid, const struct canvas *canvas,
                  const struct glyph_options *glyph_options, struct pool *pool)
{
    struct match_work work = {grid, canvas, glyph_options};
    pool_run(pool, canvas->image.height / (size_t)canvas->cell_height, match_row, &work);
    for (size_t i = 0; i < canvas->labels.count; i++)
        write_label(grid, &canvas->labels.items[i], glyph_options);
    palette_reduce(grid, glyph_options->depth,
                   glyph_options->glyphs == GLYPHS_BLOCKS && glyph_options->depth == COLORS_16 &&
                       !glyph_options->is_line_art,
                   glyph_options->background);
}
