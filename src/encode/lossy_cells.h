/* lossy_cells.h - how alike two cells look, and cheaper cells that look like a given one. */
#ifndef ENCODE_LOSSY_CELLS_H
#define ENCODE_LOSSY_CELLS_H

#include "encode/ansi.h"
#include "encode/diff.h"

bool cells_look_alike(const struct cell *a, const struct cell *b,
                      const struct diff_options *options);

/* A cell within the tolerance of `cells[0]` that is cheap with this pen, and for those after it. */
struct cell cheapest_similar_cell(const struct cell *cells, int32_t count,
                                  const struct sgr_state *sgr, const struct diff_options *options);

#endif
