/* tree.h - a glTF file's nodes, with their instances, skins and cameras, as nodes of the scene. */
#ifndef FORMATS_GLTF_TREE_H
#define FORMATS_GLTF_TREE_H

#include "formats/gltf/meshes.h"

enum { GLTF_MAX_NODES = 1000000, GLTF_MAX_DEPTH = 1000 };

/* What has become of one of the file's nodes. Each number may be NO_INDEX. */
struct gltf_node {
    uint32_t parent;     /* in the file */
    uint32_t scene_node; /* the first, if it has several parents */
    uint32_t local;      /* its transform, in the scene's animation set */
    uint32_t camera;     /* in the scene */
    bool is_open;        /* its descendants are being added */
};

/* Starts zeroed but for `file` and `meshes`. */
struct gltf_tree {
    struct gltf_file *file;
    struct gltf_meshes *meshes;
    ARRAY(struct gltf_node) nodes;
    index_array skin_needs; /* for each skin, how many joints its meshes refer to; 0 if unused */
    uint32_t root;          /* in the scene */
    size_t first_skin;      /* likewise */
    bool has_shape;
};

void gltf_tree_free(struct gltf_tree *tree);

/* Adds the file's default scene. Without one, it adds every node, and without nodes every mesh. */
bool gltf_read_tree(struct gltf_tree *tree);

#endif
