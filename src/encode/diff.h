/* diff.h - the bytes that turn what a terminal shows into what it should show. */
#ifndef ENCODE_DIFF_H
#define ENCODE_DIFF_H

#include "encode/lossy_cells.h"

/*
 * Adds to `out`, and changes `shown` to what the terminal then shows. The grids are of one size.
 * It starts and ends in SGR_DEFAULT, and the cursor may be anywhere. Returns false if it stopped
 * at the options' `max_bytes`.
 */
bool diff_encode(struct buffer *out, struct grid *shown, const struct grid *wanted,
                 const struct diff_options *options);

#endif
