/* ansi.h - cells as text with colour sequences (SGR), in as few bytes as they allow. */
#ifndef ENCODE_ANSI_H
#define ENCODE_ANSI_H

#include "cells/grid.h"

/* The terminal's current colours and attributes. */
struct sgr_state {
    cell_color foreground, background;
    bool is_reversed, is_bold;
};

#define SGR_DEFAULT ((struct sgr_state){DEFAULT_FG, DEFAULT_BG, false, false})

/* Adds the sequence, if any is needed, that changes `*sgr` to `wanted`, and updates `*sgr`. */
void ansi_set_sgr(struct buffer *out, struct sgr_state *sgr, struct sgr_state wanted);

/* About how many bytes ansi_set_sgr would add. */
int32_t ansi_sgr_bytes(const struct sgr_state *sgr, struct sgr_state wanted);

/* The state that draws `cell` with the fewest changes from `sgr`. */
struct sgr_state ansi_sgr_for_cell(const struct sgr_state *sgr, const struct cell *cell);

/* Adds the cell at the cursor, and updates `*sgr`. */
void ansi_put_cell(struct buffer *out, struct sgr_state *sgr, const struct cell *cell);

/* Adds a line for each row, without trailing blanks. Each starts and ends in SGR_DEFAULT. */
void ansi_print_grid(struct buffer *out, const struct grid *grid);

#endif
