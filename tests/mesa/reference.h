/* reference.h - OpenGL's own pipeline (Mesa, off screen), to compare pictures and speed with. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include "math/matrix.h"
#include "mesh/mesh.h"
#include "pipeline/matrices.h"

/* Loads the triangles into vertex buffers. One may be open at a time. */
bool mesa_open(const struct mesh *mesh, int32_t width, int32_t height);
void mesa_close(void);

/* Draws unlit, with Mesa's own gluLookAt, and glOrtho or glFrustum. */
void mesa_draw(struct vec3 eye, struct vec3 target, struct vec3 up, struct view_volume volume,
               bool is_parallel);

/* Bottom row first. */
void mesa_read_depths(float *depths);

#endif
