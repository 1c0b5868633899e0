/* meshopt.h - EXT_meshopt_compression, decoded by meshoptimizer. */
#ifndef FORMATS_GLTF_MESHOPT_H
#define FORMATS_GLTF_MESHOPT_H

#include "formats/gltf/file.h"

bool gltf_has_meshopt(void);

/* Replaces the contents of `out` by `packed`, decoded as the view's `extension` describes. */
bool gltf_decode_meshopt(struct gltf_file *file, const json_t *extension, struct span packed,
                         struct buffer *out);

#endif
