/* vertices.h - the attributes of a glTF primitive, as the vertices of a shape. */
#ifndef FORMATS_GLTF_VERTICES_H
#define FORMATS_GLTF_VERTICES_H

#include "formats/gltf/elements.h"

/*
 * Adds the selected rows to the shape: positions, normals, colors, the two `uv_sets` of a
 * gltf_material, joints and morph targets. A bad attribute that only changes the look is a warning.
 */
bool gltf_add_vertices(struct gltf_file *file, struct shape *shape, const json_t *primitive,
                       const uint32_t uv_sets[static 2], const struct gltf_selection *selection);

#endif
