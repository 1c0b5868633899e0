/*
 * meshes.h - a glTF file's meshes, as shapes of the scene, each built when it is first used.
 *
 * The primitives of a mesh become one shape, so that a solid of several materials is watertight.
 * Equal meshes share their shape. Once repeated primitives have cost more than an allowance,
 * further repeats become instances of a shape of their own, each with its material.
 */
#ifndef FORMATS_GLTF_MESHES_H
#define FORMATS_GLTF_MESHES_H

#include "formats/gltf/elements.h"
#include "formats/gltf/materials.h"

/* A shape of the scene, and the material that replaces its own or NO_INDEX, as in a node. */
struct gltf_part {
    uint32_t shape, material;
};

struct gltf_mesh {
    const json_t *json;  /* NULL until it has been built */
    struct range parts;  /* within gltf_meshes.parts; empty if it has nothing to show */
    size_t target_count; /* of morph targets */
};

/* Starts zeroed but for `file` and `materials`. */
struct gltf_meshes {
    struct gltf_file *file;
    struct gltf_materials *materials;
    ARRAY(struct gltf_mesh) built; /* by number */
    ARRAY(struct gltf_part) parts;

    /* The JSON of each distinct list of primitives, and the first mesh that has it. */
    struct name_table mesh_keys;
    index_array first_meshes;

    /* The geometry of each distinct primitive, and the shape of its own that it may have. */
    struct name_table primitive_keys;
    ARRAY(struct lone_primitive) lone_primitives;
    uint64_t repeated_values;

    struct gltf_selector selector;
};

void gltf_meshes_free(struct gltf_meshes *meshes);

/* The mesh whose number `reference` holds. */
bool gltf_load_mesh(struct gltf_meshes *meshes, const json_t *reference, struct gltf_mesh *mesh);

#endif
