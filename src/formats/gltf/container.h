/* container.h - reads a .gltf or .glb file, and parses its JSON. */
#ifndef FORMATS_GLTF_CONTAINER_H
#define FORMATS_GLTF_CONTAINER_H

#include "formats/gltf/file.h"

/* Sets the file's `contents`, `binary_chunk` and `json`. */
bool gltf_read_container(struct gltf_file *file);

#endif
