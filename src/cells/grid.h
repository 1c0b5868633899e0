/*
 * grid.h - a screenful of characters with their colours. Pictures and text are both drawn into a
 * grid, and the encoders turn it into bytes. Columns and rows count from 0 at the top left.
 */
#ifndef CELLS_GRID_H
#define CELLS_GRID_H

#include "image/canvas.h"

/*
 * One of the terminal's two default colours, a palette index or an RGB value. Either default may be
 * a cell's foreground or its background; the encoder uses reverse video where that takes it.
 */
typedef uint32_t cell_color;

enum {
    DEFAULT_BG,            /* the terminal's default background */
    DEFAULT_FG,            /* its default text colour */
    CELL_INDEXED = 1 << 8, /* plus an index in its palette */
    CELL_RGB = 1 << 24,    /* plus 0xRRGGBB */
};

static inline cell_color cell_rgb(struct rgba color)
{
    return CELL_RGB | (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

enum cell_flag {
    CELL_BOLD = 1,
    CELL_TEXT = 2, /* part of a text, so never dithered or approximated */
};

enum {
    GLYPH_CONTINUED = 0, /* stands in the second cell of a double-width character */
    GLYPH_IMAGE = 1, /* in a record of the screen, stands where an image has replaced the text */
};

struct cell {
    uint32_t glyph;
    cell_color fg, bg;
    uint32_t flags;
};

#define BLANK_CELL ((struct cell){' ', DEFAULT_FG, DEFAULT_BG, 0})

static inline bool cells_are_equal(const struct cell *a, const struct cell *b)
{
    return a->glyph == b->glyph && a->fg == b->fg && a->bg == b->bg && a->flags == b->flags;
}

static inline bool cell_is_blank(const struct cell *cell)
{
    return cell->glyph == ' ' && cell->bg == DEFAULT_BG;
}

/* A zeroed grid is empty. */
struct grid {
    int32_t columns, rows;
    ARRAY(struct cell) cells;
};

/* Resizing makes every cell blank. If memory runs out, both return false and an empty grid. */
bool grid_resize(struct grid *grid, int32_t columns, int32_t rows);
bool grid_copy(struct grid *copy, const struct grid *grid);
void grid_free(struct grid *grid);

static inline struct cell *grid_row(const struct grid *grid, int32_t row)
{
    return grid->cells.items + (size_t)row * (size_t)grid->columns;
}

/* The next three functions clip to the grid. */

void grid_put(struct grid *grid, int32_t column, int32_t row, struct cell cell);
void grid_fill(struct grid *grid, struct rect area, struct cell cell);

/*
 * Writes untrusted text along the top row of `area`, in the colours of `style`, and returns
 * the columns used. What the locale cannot show, or a terminal would act on, becomes '?'.
 */
int32_t grid_write(struct grid *grid, struct rect area, const char *text, struct cell style);

/* The columns that grid_write would need. */
int32_t text_columns(const char *text);

#endif
