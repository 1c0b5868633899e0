/*
 * gltf.h - glTF 2.0, as text or as GLB.
 *
 * Version 1.0, and files that need Draco, are passed on to Assimp. In a build without Jansson all
 * files are, and this folder's other files are left out.
 */
#ifndef FORMATS_GLTF_GLTF_H
#define FORMATS_GLTF_GLTF_H

#include "formats/reader.h"

#ifdef HAVE_JANSSON
#define GLTF_NEEDS_ASSIMP false
#else
#define GLTF_NEEDS_ASSIMP true
#endif

bool glb_probe(const struct file_head *head);
bool gltf_probe(const struct file_head *head);
bool gltf_read(const struct read_context *ctx);

#endif
