#include "encode/ansi.h"

#include <assert.h>

/* The parameters of one sequence, each followed by a semicolon. */
struct parameters {
    char text[64];
    size_t length;
};

static void add_parameter(struct parameters *list, uint32_t number)
{
    char *end = list->text + list->length;
    *end = (char)('0' + number / 100);
    end += number >= 100;
    *end = (char)('0' + number / 10 % 10);
    end += number >= 10;
    *end++ = (char)('0' + number % 10);
    *end++ = ';';
    list->length = (size_t)(end - list->text);
}

/* `base` is 30 for the foreground and 40 for the background. Not the colon form: mosh drops it. */
static void add_color(struct parameters *list, uint32_t base, cell_color color)
{
    const uint32_t number = color & 255;
    if (color < CELL_INDEXED) {
        add_parameter(list, base + 9);
    } else if (color < CELL_INDEXED + 16) {
        add_parameter(list, number < 8 ? base + number : base + 60 + number - 8);
    } else {
        add_parameter(list, base + 8);
        add_parameter(list, color < CELL_RGB ? 5 : 2);
        if (color >= CELL_RGB) {
            add_parameter(list, color >> 16 & 255);
            add_parameter(list, color >> 8 & 255);
        }
        add_parameter(list, number);
    }
}

/* A reset is shorter than its parts, and the only way to end an attribute on a VT100. */
static bool needs_reset(const struct sgr_state *sgr, struct sgr_state wanted)
{
    const bool is_colorless = wanted.foreground == DEFAULT_FG && wanted.background == DEFAULT_BG;
    return (sgr->is_reversed && !wanted.is_reversed) || (sgr->is_bold && !wanted.is_bold) ||
           (is_colorless && (sgr->foreground != DEFAULT_FG || sgr->background != DEFAULT_BG));
}

static int32_t color_bytes(cell_color color)
{
    if (color < CELL_INDEXED + 16)
        return 3;
    if (color < CELL_RGB)
        return 9;
    return 14 + ((color >> 16 & 255) >= 100) + ((color >> 8 & 255) >= 100) + ((color & 255) >= 100);
}

int32_t ansi_sgr_bytes(const struct sgr_state *sgr, struct sgr_state wanted)
{
    const bool resets = needs_reset(sgr, wanted);
    const struct sgr_state from = resets ? SGR_DEFAULT : *sgr;
    const int32_t bytes =
        2 * (resets + (wanted.is_bold != from.is_bold) + (wanted.is_reversed != from.is_reversed)) +
        (wanted.foreground != from.foreground ? color_bytes(wanted.foreground) : 0) +
        (wanted.background != from.background ? color_bytes(wanted.background) : 0);
    return bytes > 0 ? bytes + 2 : 0;
}

static void change_sgr(struct buffer *out, struct sgr_state *sgr, struct sgr_state wanted,
                       bool resets)
{
    struct parameters list = {"\033[", 2};
    if (resets) {
        add_parameter(&list, 0);
        *sgr = SGR_DEFAULT;
    }
    if (wanted.is_bold && !sgr->is_bold)
        add_parameter(&list, 1);
    if (wanted.is_reversed && !sgr->is_reversed)
        add_parameter(&list, 7);
    if (wanted.foreground != sgr->foreground)
        add_color(&list, 30, wanted.foreground);
    if (wanted.background != sgr->background)
        add_color(&list, 40, wanted.background);
    *sgr = wanted;
    if (list.length > 2) {
        list.text[list.length - 1] = 'm';
        buffer_add(out, list.text, list.length);
    }
}

void ansi_set_sgr(struct buffer *out, struct sgr_state *sgr, struct sgr_state wanted)
{
    change_sgr(out, sgr, wanted, needs_reset(sgr, wanted));
}

struct sgr_state ansi_sgr_for_cell(const struct sgr_state *sgr, const struct cell *cell)
{
    const bool is_bold = cell->flags & CELL_BOLD;
    if (cell->bg == DEFAULT_FG || (cell->fg == DEFAULT_BG && cell->glyph != ' '))
        return (struct sgr_state){cell->bg, cell->fg, true, is_bold};
    if (cell->glyph == ' ' && !sgr->is_reversed)
        return (struct sgr_state){sgr->foreground, cell->bg, false, sgr->is_bold};
    return (struct sgr_state){cell->glyph == ' ' ? DEFAULT_FG : cell->fg, cell->bg, false, is_bold};
}

void ansi_put_cell(struct buffer *out, struct sgr_state *sgr, const struct cell *cell)
{
    if (cell->glyph == GLYPH_CONTINUED)
        return;
    ansi_set_sgr(out, sgr, ansi_sgr_for_cell(sgr, cell));
    buffer_add_utf8(out, cell->glyph);
}

/* lf ignores SGR 39 and 49 in a preview, so a default colour is only ever reached by a reset. */
static void print_cell(struct buffer *out, struct sgr_state *sgr, const struct cell *cell)
{
    if (cell->glyph == GLYPH_CONTINUED)
        return;
    struct sgr_state wanted = ansi_sgr_for_cell(sgr, cell);
    const bool resets =
        needs_reset(sgr, wanted) ||
        (wanted.foreground < CELL_INDEXED && wanted.foreground != sgr->foreground) ||
        (wanted.background < CELL_INDEXED && wanted.background != sgr->background);
    if (resets)
        wanted = ansi_sgr_for_cell(&SGR_DEFAULT, cell);
    change_sgr(out, sgr, wanted, resets);
    buffer_add_utf8(out, cell->glyph);
}

void ansi_print_grid(struct buffer *out, const struct grid *grid)
{
    assert(out && grid);
    for (int32_t row = 0; row < grid->rows; row++) {
        const struct cell *cells = grid_row(grid, row);
        int32_t end = grid->columns;
        while (end > 0 && cell_is_blank(&cells[end - 1]))
            end--;
        struct sgr_state sgr = SGR_DEFAULT;
        for (int32_t column = 0; column < end; column++)
            print_cell(out, &sgr, &cells[column]);
        ansi_set_sgr(out, &sgr, SGR_DEFAULT);
        buffer_add_char(out, '\n');
    }
}
