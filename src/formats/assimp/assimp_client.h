/*
 * assimp_client.h - the reader of every format that Assimp imports for us.
 *
 * It runs ttymesh-assimp (src/assimp_import) on the file and reads that program's output, so a
 * crash or an endless loop in Assimp is only an error. The file must be a plain one, since the
 * program opens it again by its path.
 */
#ifndef FORMATS_ASSIMP_ASSIMP_CLIENT_H
#define FORMATS_ASSIMP_ASSIMP_CLIENT_H

#include "formats/reader.h"

bool assimp_read(const struct read_context *ctx);

/* The same, but a truncated file is reported as such; Assimp would say that it is not JSON. */
bool assimp_read_glb(const struct read_context *ctx);

#endif
