/* node_properties.h - the transforms, morph weights and cameras that glTF nodes carry. */
#ifndef FORMATS_GLTF_NODE_PROPERTIES_H
#define FORMATS_GLTF_NODE_PROPERTIES_H

#include "formats/gltf/meshes.h"

bool gltf_read_transform(const struct gltf_file *file, const json_t *node, size_t index,
                         struct local_transform *local);

/* Adds the node's weights, or else its mesh's, to the scene. `node` may be NULL. */
bool gltf_add_weights(struct gltf_file *file, const json_t *node, const struct gltf_mesh *mesh,
                      struct range *weights);

/* If the node has a camera, adds it to the scene and sets `*number`. A bad one is a warning. */
bool gltf_add_camera(struct gltf_file *file, const json_t *node, size_t index, uint32_t *number);

/* The attributes of EXT_mesh_gpu_instancing. Those that are absent have no `rows`. */
struct gltf_instances {
    struct gltf_accessor translations, rotations, scales;
    size_t count;
};

bool gltf_load_instances(struct gltf_file *file, const json_t *attributes,
                         struct gltf_instances *instances);
bool gltf_read_instance(const struct gltf_file *file, const struct gltf_instances *instances,
                        size_t row, struct local_transform *local);

/* The inverse bind matrix of a skin's joint. */
bool gltf_read_inverse_bind(struct gltf_file *file, const json_t *skin, size_t joint,
                            struct mat4 *matrix);

#endif
