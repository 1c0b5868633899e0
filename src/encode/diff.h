/* diff.h - the bytes that turn what a terminal shows into what it should show. */
#ifndef ENCODE_DIFF_H
#define ENCODE_DIFF_H

#include "encode/ansi.h"

/*
 * Adds to `out`, and changes `shown` to what the terminal then shows. The grids are of one size.
 * It starts and ends in SGR_DEFAULT, and the cursor may be anywhere. Returns false if it stopped
 * after the row that passed `max_bytes`.
 */
bool diff_encode(struct buffer *out, struct grid *shown, const struct grid *wanted,
                 size_t max_bytes);

#endif
