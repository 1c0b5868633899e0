/* ansi.h - cells as text with colour sequences (SGR), in as few bytes as they allow. */
#ifndef ENCODE_ANSI_H
#define ENCODE_ANSI_H

#include "cells/grid.h"

/* What the terminal has last been told. */
struct sgr_state {
    cell_color foreground, background;
    bool is_reversed, is_bold;
};

#define SGR_DEFAULT ((struct sgr_state){DEFAULT_FG, DEFAULT_BG, false, false})

void ansi_set_sgr(struct buffer *out, struct sgr_state *sgr, struct sgr_state wanted);

/* The pen that draws `cell`, and differs from `pen` no more than it must. */
struct sgr_state ansi_sgr_for_cell(const struct sgr_state *sgr, const struct cell *cell);

void ansi_put_cell(struct buffer *out, struct sgr_state *sgr, const struct cell *cell);

/* A line for each row. Each ends with the plain pen, and without trailing blanks. */
void ansi_print_grid(struct buffer *out, const struct grid *grid);

#endif
