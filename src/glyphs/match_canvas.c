/* match_canvas.c - runs a glyph set's matcher on every cell of a canvas, a row to a task. */
#include "glyphs/match.h"

#include <assert.h>
#include <string.h>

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

/* The letter that stands for a defect or a section cut when there is no colour, or 0. */
static uint32_t tag_glyph(const struct cell_samples *patch)
{
    int32_t counts[TAG_COUNT] = {0};
    for (size_t y = 0; y < (size_t)patch->height; y++) {
        for (size_t x = 0; x < (size_t)patch->width; x++)
            counts[patch->tags[y * patch->stride + x]]++;
    }
    const int32_t samples = patch->width * patch->height;
    for (enum sample_tag tag = TAG_COUNT - 1; tag >= TAG_CUT; tag--) {
        if (counts[tag] > (tag == TAG_BACK_FACE ? samples / 3 : samples / 12))
            return (uint32_t)sample_tag_letter(tag);
    }
    return 0;
}

static struct cell match_patch(const struct cell_samples *patch)
{
    const struct glyph_options *options = patch->options;
    if (is_empty(patch))
        return (struct cell){' ', DEFAULT_FG, background_cell_color(options), 0};
    const uint32_t letter = options->depth == COLORS_NONE ? tag_glyph(patch) : 0;
    return letter ? (struct cell){letter, DEFAULT_FG, DEFAULT_BG, 0}
                  : glyph_sets[options->glyphs].match(patch);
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
                        const struct glyph_options *options)
{
    const bool has_color = options->depth != COLORS_NONE;
    for (int32_t i = 0; label->text[i]; i++) {
        struct cell cell = {(uint32_t)label->text[i],
                            has_color ? cell_rgb(label->color) : DEFAULT_FG,
                            background_cell_color(options), CELL_TEXT};
        if (label->text[i] == LABEL_SWATCH[0])
            cell = has_color ? (struct cell){' ', DEFAULT_FG, cell.fg, CELL_TEXT}
                             : (struct cell){(uint32_t)label->swatch_letter, DEFAULT_FG, DEFAULT_BG,
                                             CELL_TEXT};
        grid_put(grid, label->column + i, label->row, cell);
    }
}

void glyphs_write_labels(struct grid *grid, const struct canvas *canvas,
                         const struct glyph_options *options)
{
    for (size_t i = 0; i < canvas->labels.count; i++)
        write_label(grid, &canvas->labels.items[i], options);
}

void glyphs_match(struct grid *grid, const struct canvas *canvas,
                  const struct glyph_options *options, struct pool *pool)
{
    const struct glyph_set *set = &glyph_sets[options->glyphs];
    assert(set->match && options->ramp && canvas->cell_width > 0 && canvas->cell_height > 0);
    const size_t rows = canvas->image.height / (size_t)canvas->cell_height;
    assert(rows <= (size_t)grid->rows);
    assert((size_t)grid->columns * (size_t)canvas->cell_width <= canvas->image.width);

    struct match_work work = {grid, canvas, options};
    pool_run(pool, rows, match_row, &work);
    glyphs_write_labels(grid, canvas, options);
    const bool may_shade = set->has_shades && options->depth == COLORS_16 && !options->is_line_art;
    palette_reduce(grid, options->depth, may_shade, options->background);
}
