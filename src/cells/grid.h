/* grid.h - a screenful of characters with their colours. */
#ifndef CELLS_GRID_H
#define CELLS_GRID_H

#include "image/canvas.h"

/*
 * A colour as a terminal is told it. Either of its two own colours may stand on either side of
 * a cell, which reverse video makes possible.
 */
typedef uint32_t cell_color;

enum {
    DEFAULT_BG,            /* the terminal's background */
    DEFAULT_FG,            /* and its text colour */
    CELL_INDEXED = 1 << 8, /* plus a number in its palette */
    CELL_RGB = 1 << 24,    /* plus 0xRRGGBB */
};

static inline cell_color cell_rgb(struct rgba color)
{
    return CELL_RGB | (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

enum cell_flag {
    CELL_BOLD = 1,
    CELL_TEXT = 2, /* to be read, so never approximated */
};

/* The glyph in the right half of a wide character. */
enum { GLYPH_CONTINUED = 0 };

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

/* Every cell is blank afterwards. On failure the grid is empty. */
bool grid_resize(struct grid *grid, int32_t columns, int32_t rows);
bool grid_copy(struct grid *copy, const struct grid *grid);
void grid_free(struct grid *grid);

static inline struct cell *grid_row(const struct grid *grid, int32_t row)
{
    return grid->cells.items + (size_t)row * (size_t)grid->columns;
}

/* These three leave out whatever lies beyond the grid. */

void grid_put(struct grid *grid, int32_t column, int32_t row, struct cell cell);
void grid_fill(struct grid *grid, struct rect area, struct cell cell);

/*
 * Writes text of any origin along the top row of `area`, in the colours of `style`, and returns
 * the columns used. What the locale cannot show, or a terminal would act on, becomes '?'.
 */
int32_t grid_write(struct grid *grid, struct rect area, const char *text, struct cell style);

/* The columns that grid_write would need. */
int32_t text_columns(const char *text);

#endif
