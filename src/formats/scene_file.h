/* scene_file.h - our own text format for scenes, described in docs/scenes.md. */
#ifndef FORMATS_SCENE_FILE_H
#define FORMATS_SCENE_FILE_H

#include "formats/reader.h"

enum {
    SCENE_FILE_VERSION = 1,
    SCENE_MAX_NODES = 250000,
    SCENE_MAX_DEPTH = 64,
    SCENE_MAX_TRANSFORMS = 64, /* of one node */
    SCENE_MAX_MESHES = 4096,
};

/* Reads a mesh that the scene names. Returns NULL with the reading's error set. */
typedef struct shape *mesh_loader(const struct read_context *ctx, struct span name);

bool scene_file_probe(const struct file_head *head);

/* Adds the file's nodes under `root`, which is the scene's last node. */
bool scene_file_read(const struct read_context *ctx, struct scene *scene, uint32_t root,
                     mesh_loader *load_member);

#endif
