/*
 * assimp_client.h - the reader of every format that Assimp imports for us.
 *
 * It runs ttymesh-assimp (src/assimp_import) on the file and reads that program's output, so a
 * crash or an endless loop in Assimp is only an error. The program opens plain files by their
 * paths, and is sent the contents of any others.
 */
#ifndef FORMATS_ASSIMP_ASSIMP_CLIENT_H
#define FORMATS_ASSIMP_ASSIMP_CLIENT_H

#include "formats/reader.h"

bool assimp_read(const struct read_context *ctx);

#endif
