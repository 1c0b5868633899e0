/*
 * deferred.h - the binary chunk of a plain GLB file, read only where and when it is needed.
 *
 * The chunk has its place in the file's `contents` from the start, so pointers into it can be
 * formed and checked. Its bytes are there only after gltf_fetch. Large tables can bypass that place
 * and go straight to a mesh, and pages that are never written cost no memory.
 */
#ifndef FORMATS_GLTF_DEFERRED_H
#define FORMATS_GLTF_DEFERRED_H

#include "formats/gltf/file.h"

/* Extends `contents`, which holds the start of the plain file, to the whole file's size. */
bool gltf_defer_rest(struct gltf_file *file);

/* `bytes` may be any data of the file. Only what is deferred needs work. */
bool gltf_fetch(struct gltf_file *file, struct span bytes);

/* Like gltf_fetch, but deferred bytes go to `room` instead, and `bytes` is then moved there. */
bool gltf_fetch_into(struct gltf_file *file, struct span *bytes, void *room);

#endif
