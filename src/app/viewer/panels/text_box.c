#include "app/viewer/panels/text_box.h"

#include <assert.h>

enum { BOLD_MARK = 1 };
static const char MORE[] = " PgDn: more ";

struct rect text_box_measure(struct text_box *box)
{
    assert(box->title && box->footer);
    int32_t widest = MAX(text_columns(box->title), text_columns(box->footer));
    int32_t count = 0;
    int32_t width = 0;
    for (size_t start = 0, i = 0; i < box->lines.count; i++) {
        char *at = &box->lines.items[i];
        const char byte = *at;
        if (byte != '\n' && byte != BOLD_MARK)
            continue;
        *at = '\0';
        width += text_columns(box->lines.items + start);
        *at = byte;
        start = i + 1;
        widest = MAX(widest, width);
        count += byte == '\n';
        width = byte == '\n' ? 0 : width;
    }
    return (struct rect){0, 0, widest + 4, count + 2};
}

static void write_line(struct grid *grid, struct rect area, char *line, struct cell style)
{
    grid_fill(grid, area, style);
    for (; line; style.flags ^= CELL_BOLD) {
        char *mark = strchr(line, BOLD_MARK);
        if (mark)
            *mark++ = '\0';
        const int32_t used = grid_write(grid, area, line, style);
        area.x += used;
        area.width -= used;
        line = mark;
    }
}

static void draw_frame(struct grid *grid, struct rect area, const struct text_box *box)
{
    const uint32_t *glyphs = box->has_utf8 ? U"┌─┐│ │└─┘" : U"+-+| |+-+";
    for (int32_t y = 0; y < area.height; y++) {
        for (int32_t x = 0; x < area.width; x++) {
            const int32_t part =
                3 * ((y > 0) + (y == area.height - 1)) + (x > 0) + (x == area.width - 1);
            grid_put(grid, area.x + x, area.y + y,
                     (struct cell){glyphs[part], DEFAULT_FG, DEFAULT_BG, CELL_TEXT});
        }
    }
    (void)grid_write(grid, (struct rect){area.x + 2, area.y, area.width - 3, 1}, box->title,
                     (struct cell){' ', DEFAULT_FG, DEFAULT_BG, CELL_BOLD});
    (void)grid_write(grid, (struct rect){area.x + 2, area.y + area.height - 1, area.width - 3, 1},
                     box->footer, BLANK_CELL);
}

/* Keeps `*box->row` within the `count` lines, and returns the first of the `shown` ones. */
static int32_t scroll(const struct text_box *box, int32_t count, int32_t shown)
{
    if (!box->row)
        return 0;
    *box->row = MIN(*box->row, MAX(box->highlights_row ? count - 1 : count - shown, 0));
    return box->highlights_row ? CLAMP(*box->row - shown / 2, 0, count - shown) : *box->row;
}

void text_box_draw(struct grid *grid, struct rect area, struct text_box *box)
{
    assert(box->row || !box->highlights_row);
    const int32_t count = text_box_measure(box).height - 2;
    const int32_t shown = CLAMP(area.height - 2, 0, count);
    const int32_t first = scroll(box, count, shown);
    draw_frame(grid, area, box);
    if (first + shown < count && area.width > text_columns(box->title) + text_columns(MORE) + 2)
        (void)grid_write(
            grid,
            (struct rect){area.x + area.width - 1 - text_columns(MORE), area.y, area.width, 1},
            MORE, BLANK_CELL);

    char *line = box->lines.items;
    for (int32_t number = 0; number < first + shown; number++) {
        char *next = memchr(line, '\n', (size_t)(box->lines.items + box->lines.count - line));
        *next++ = '\0';
        const bool is_chosen = box->highlights_row && number == *box->row;
        if (number >= first)
            write_line(grid,
                       (struct rect){area.x + 2, area.y + 1 + number - first, area.width - 4, 1},
                       line,
                       (struct cell){' ', is_chosen ? DEFAULT_BG : DEFAULT_FG,
                                     is_chosen ? DEFAULT_FG : DEFAULT_BG, CELL_TEXT});
        line = next;
    }
    buffer_free(&box->lines);
}
