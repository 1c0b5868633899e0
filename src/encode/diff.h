/* update.h - the bytes that turn what a terminal shows into what it should show. */
#ifndef ENCODE_DIFF_H
#define ENCODE_DIFF_H

#include "cells/palette.h"

struct diff_options {
    int32_t tolerance; /* in steps of 255; at 0 every cell is sent just as it is */
    enum color_depth depth;
    struct rgba background;
    size_t max_bytes; /* it stops after the row that passes this */
};

/*
 * Adds to `out`, and changes `shown` to what the terminal then shows. The grids are of one size.
 * It starts and ends with the plain pen, and assumes nothing of the cursor. Returns false if it
 * stopped early.
 */
bool diff_encode(struct buffer *out, struct grid *shown, const struct grid *wanted,
                 const struct diff_options *options);

#endif
