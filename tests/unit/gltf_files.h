/* gltf_files.h - what the tests of glTF share. */
#ifndef TESTS_GLTF_FILES_H
#define TESTS_GLTF_FILES_H

#include "../support/glb_writer.h"
#include "pictures.h"

/* A mesh of the triangles in accessor 0. */
#define PLAIN_MESH "'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}]"

/* Adds the corners (0, 0, 0), (1, 0, 0) and (0, 1, 0). */
void add_triangle(struct glb_writer *writer);

/* These finish the writer. The refusal is valid until the next call. */
void open_glb(struct rig *rig, const char *options, struct glb_writer *writer, const char *members);
const char *refusal_of_glb(struct glb_writer *writer, const char *members);

/* The first warning of that kind, or "". */
const char *warning_of(const struct rig *rig, enum warning_kind kind);

/* The exact bounds of all that the rig's pose holds. */
void assert_bounds(const struct rig *rig, struct vec3 min, struct vec3 max);

#endif
