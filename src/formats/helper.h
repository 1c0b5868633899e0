/* helper.h - the formats that Assimp reads: running a separate program, and reading its relay. */
#ifndef TTYMESH_FORMATS_HELPER_H
#define TTYMESH_FORMATS_HELPER_H

#include "reader.h"

/* Runs the helper on the reading's path, as a file in `format`. */
bool assimp_read(const struct read_context *ctx, const char *format);

enum assimp_outcome { ASSIMP_COMPLETE, ASSIMP_FAILED, ASSIMP_TRUNCATED };

/* Reads what the helper writes from the reading's source. Refusing sets the error. */
enum assimp_outcome assimp_receive(const struct read_context *ctx);

#endif
