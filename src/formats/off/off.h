/* off.h - the reader of OFF files and their variants, [ST][C][N][4][n]OFF, as text or binary. */
#ifndef FORMATS_OFF_OFF_H
#define FORMATS_OFF_OFF_H

#include "formats/reader.h"

bool off_probe(const struct file_head *head);
bool off_read(const struct read_context *ctx);

#endif
