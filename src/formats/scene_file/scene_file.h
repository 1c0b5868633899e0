/* scene_file.h - the reader of ttymesh's own text format for scenes; see docs/scenes.md. */
#ifndef FORMATS_SCENE_FILE_SCENE_FILE_H
#define FORMATS_SCENE_FILE_SCENE_FILE_H

#include "formats/reader.h"

enum {
    SCENE_FILE_VERSION = 1,
    SCENE_MAX_NODES = 250000,
    SCENE_MAX_DEPTH = 64,
    SCENE_MAX_TRANSFORMS = 64, /* of one node */
    SCENE_MAX_MESHES = 4096,
};

bool scene_file_probe(const struct file_head *head);
bool scene_file_read(const struct read_context *ctx);

#endif
