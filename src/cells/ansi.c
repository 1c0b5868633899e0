#include "ttymesh/cells/ansi.h"

/* The parameters of one sequence, each followed by a semicolon. */
struct parameters {
    char text[64];
    size_t length;
};

static void add(struct parameters *list, uint32_t number)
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
        add(list, base + 9);
    } else if (color < CELL_INDEXED + 16) {
        add(list, number < 8 ? base + number : base + 60 + number - 8);
    } else {
        add(list, base + 8);
        add(list, color < CELL_RGB ? 5 : 2);
        if (color >= CELL_RGB) {
            add(list, color >> 16 & 255);
            add(list, color >> 8 & 255);
        }
        add(list, number);
    }
}

void ansi_set_pen(struct buffer *out, struct ansi_pen *pen, struct ansi_pen wanted)
{
    struct parameters list = {"\033[", 2};
    /* A reset is shorter than its parts, and the only way back that a VT100 knows. */
    const bool drops_attribute =
        (pen->is_reversed && !wanted.is_reversed) || (pen->is_bold && !wanted.is_bold);
    const bool is_colorless = wanted.foreground == CELL_INK && wanted.background == CELL_PAPER;
    if (drops_attribute ||
        (is_colorless && (pen->foreground != CELL_INK || pen->background != CELL_PAPER))) {
        add(&list, 0);
        *pen = ANSI_PLAIN_PEN;
    }
    if (wanted.is_bold && !pen->is_bold)
        add(&list, 1);
    if (wanted.is_reversed && !pen->is_reversed)
        add(&list, 7);
    if (wanted.foreground != pen->foreground)
        add_color(&list, 30, wanted.foreground);
    if (wanted.background != pen->background)
        add_color(&list, 40, wanted.background);
    *pen = wanted;
    if (list.length > 2) {
        list.text[list.length - 1] = 'm';
        buffer_add(out, list.text, list.length);
    }
}

struct ansi_pen ansi_pen_for(const struct ansi_pen *pen, const struct cell *cell)
{
    const bool is_bold = cell->flags & CELL_BOLD;
    if (cell->back == CELL_INK || (cell->front == CELL_PAPER && cell->glyph != ' '))
        return (struct ansi_pen){cell->back, cell->front, true, is_bold};
    if (cell->glyph == ' ' && !pen->is_reversed)
        return (struct ansi_pen){pen->foreground, cell->back, false, pen->is_bold};
    return (struct ansi_pen){cell->glyph == ' ' ? CELL_INK : cell->front, cell->back, false,
                             is_bold};
}

void ansi_put(struct buffer *out, struct ansi_pen *pen, const struct cell *cell)
{
    if (cell->glyph == GLYPH_CONTINUED)
        return;
    ansi_set_pen(out, pen, ansi_pen_for(pen, cell));
    buffer_add_utf8(out, cell->glyph);
}

void ansi_print(struct buffer *out, const struct grid *grid)
{
    for (int32_t row = 0; row < grid->rows; row++) {
        const struct cell *cells = grid_row(grid, row);
        int32_t end = grid->columns;
        while (end > 0 && cell_is_blank(&cells[end - 1]))
            end--;
        struct ansi_pen pen = ANSI_PLAIN_PEN;
        for (int32_t column = 0; column < end; column++)
            ansi_put(out, &pen, &cells[column]);
        ansi_set_pen(out, &pen, ANSI_PLAIN_PEN);
        buffer_add_char(out, '\n');
    }
}
