#include "cells/grid.h"

#include <assert.h>
#include <string.h>
#include <wchar.h>

bool grid_resize(struct grid *grid, int32_t columns, int32_t rows)
{
    assert(columns >= 0 && rows >= 0);
    const bool sized = ARRAY_RESIZE(&grid->cells, (size_t)columns * (size_t)rows);
    grid->columns = sized ? columns : 0;
    grid->rows = sized ? rows : 0;
    for (size_t i = 0; i < grid->cells.count; i++)
        grid->cells.items[i] = BLANK_CELL;
    return sized;
}

bool grid_copy(struct grid *copy, const struct grid *grid)
{
    assert(copy != grid);
    const bool sized = ARRAY_RESIZE(&copy->cells, grid->cells.count);
    copy->columns = sized ? grid->columns : 0;
    copy->rows = sized ? grid->rows : 0;
    if (copy->cells.count > 0)
        memcpy(copy->cells.items, grid->cells.items, copy->cells.count * sizeof(struct cell));
    return sized;
}

void grid_free(struct grid *grid)
{
    ARRAY_FREE(&grid->cells);
    *grid = (struct grid){0};
}

void grid_put(struct grid *grid, int32_t column, int32_t row, struct cell cell)
{
    if (!rect_contains((struct rect){0, 0, grid->columns, grid->rows}, column, row))
        return;
    /* Overwriting one half of a double-width character blanks its other half. */
    struct cell *old = &grid_row(grid, row)[column];
    if (old->glyph == GLYPH_CONTINUED && column > 0 && cell.glyph != GLYPH_CONTINUED)
        old[-1].glyph = ' ';
    if (column + 1 < grid->columns && old[1].glyph == GLYPH_CONTINUED)
        old[1].glyph = ' ';
    *old = cell;
}

void grid_fill(struct grid *grid, struct rect area, struct cell cell)
{
    for (int32_t row = area.y; row < area.y + area.height; row++) {
        for (int32_t column = area.x; column < area.x + area.width; column++)
            grid_put(grid, column, row, cell);
    }
}

/* Reads one character, advances `text`, and returns its width in columns: 0, 1 or 2. */
static int32_t next_glyph(const char **text, uint32_t *glyph)
{
    *glyph = utf8_decode(text);
    const int width = text_is_printable(*glyph) ? wcwidth((wchar_t)*glyph) : -1;
    if (width < 0)
        *glyph = '?';
    return width < 0 ? 1 : width;
}

int32_t grid_write(struct grid *grid, struct rect area, const char *text, struct cell style)
{
    assert(grid && text);
    const int32_t room = MIN(area.width, grid->columns - area.x);
    int32_t used = 0;
    style.flags |= CELL_TEXT;
    while (*text) {
        const int32_t width = next_glyph(&text, &style.glyph);
        if (used + width > room)
            break;
        for (int32_t i = 0; i < width; i++, style.glyph = GLYPH_CONTINUED)
            grid_put(grid, area.x + used++, area.y, style);
    }
    return used;
}

int32_t text_columns(const char *text)
{
    assert(text);
    int32_t columns = 0;
    for (uint32_t glyph; *text;)
        columns += next_glyph(&text, &glyph);
    return columns;
}
