/* animations.h - a glTF file's animations, as clips of the scene. */
#ifndef FORMATS_GLTF_ANIMATIONS_H
#define FORMATS_GLTF_ANIMATIONS_H

#include "formats/gltf/tree.h"

/* The tree must have been read. A bad channel is left out, with a warning. */
bool gltf_read_animations(const struct gltf_tree *tree);

#endif
