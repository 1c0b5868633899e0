/* geometry_key.h - recognizes glTF primitives that read the same bytes in the same way. */
#ifndef FORMATS_GLTF_GEOMETRY_KEY_H
#define FORMATS_GLTF_GEOMETRY_KEY_H

#include "formats/gltf/file.h"

/*
 * Adds a text that two primitives share only if they have the same mode, indices, attributes and
 * morph targets, even through different accessors and views. It loads and checks nothing.
 */
void gltf_add_geometry_key(struct buffer *key, const struct gltf_file *file,
                           const json_t *primitive);

#endif
