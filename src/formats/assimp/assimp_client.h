/* assimp_client.h - the formats that Assimp reads: running a separate program, and reading its
 * relay. */
#ifndef FORMATS_ASSIMP_ASSIMP_CLIENT_H
#define FORMATS_ASSIMP_ASSIMP_CLIENT_H

#include "formats/reader.h"

/* Runs the helper on the reading's path, as a file in `format`. */
bool assimp_read(const struct read_context *ctx, const char *format);

enum assimp_outcome { ASSIMP_COMPLETE, ASSIMP_FAILED, ASSIMP_TRUNCATED };

/* Reads what the helper writes from the reading's source. Refusing sets the error. */
enum assimp_outcome assimp_receive(const struct read_context *ctx);

#endif
