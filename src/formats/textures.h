/* textures.h - a mesh's textures, each read once. One that cannot be read is only a warning. */
#ifndef FORMATS_TEXTURES_H
#define FORMATS_TEXTURES_H

#include "formats/reader.h"

/* Starts zeroed. */
struct texture_cache {
    struct name_table files; /* by vfs_identify, since one file has many names; else by name */
    index_array numbers;     /* in the mesh's table, for each file */
};

/* These add a texture to the context's mesh, from the sidecar file `name` or from the `bytes` of an
 * embedded image. They return its number, or NO_INDEX after a warning. */
uint32_t textures_load(struct texture_cache *cache, const struct read_context *ctx,
                       struct span name, file_location location);
uint32_t textures_decode(const struct read_context *ctx, struct span bytes, struct span name,
                         file_location location);

void textures_free(struct texture_cache *cache);

#endif
