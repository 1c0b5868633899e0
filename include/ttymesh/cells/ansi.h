/* ansi.h - cells as text with colour sequences (SGR), in as few bytes as they allow. */
#ifndef TTYMESH_CELLS_ANSI_H
#define TTYMESH_CELLS_ANSI_H

#include "ttymesh/cells/grid.h"

/* What the terminal has last been told. */
struct ansi_pen {
    cell_color foreground, background;
    bool is_reversed, is_bold;
};

#define ANSI_PLAIN_PEN ((struct ansi_pen){CELL_INK, CELL_PAPER, false, false})

void ansi_set_pen(struct buffer *out, struct ansi_pen *pen, struct ansi_pen wanted);

/* The pen that draws `cell`, and differs from `pen` no more than it must. */
struct ansi_pen ansi_pen_for(const struct ansi_pen *pen, const struct cell *cell);

void ansi_put(struct buffer *out, struct ansi_pen *pen, const struct cell *cell);

/* A line for each row. Each ends with the plain pen, and without trailing blanks. */
void ansi_print(struct buffer *out, const struct grid *grid);

#endif
