/*
 * vertex.h - one vertex on its way from the model to the window.
 *
 *     object --M--> world --V--> eye --P--> clip --divide--> normalized --viewport--> window
 *
 * Clipping (clip.h) comes between the two halves, because it works on whole triangles and lines.
 */
#ifndef PIPELINE_VERTEX_H
#define PIPELINE_VERTEX_H

#include "math/matrix.h"

#include <stdint.h>

/* M, V and P. matrices.h builds them. */
struct mvp_matrices {
    struct mat4 model, view, projection;
};

/* A vertex in each space up to clip coordinates. */
struct vertex {
    struct vec4 object, world, eye, clip;
    uint32_t outcode; /* a bit for each enum clip_plane that it is outside of */
};

/* The part of the window that the picture fills. x and y are those of its top left corner. */
struct viewport {
    double x, y, width, height;
};

struct vertex vertex_transform(const struct mvp_matrices *transforms, struct vec3 position);

/* Gives normalized device coordinates, in which all that is visible lies between -1 and 1. */
struct vec3 perspective_divide(struct vec4 clip);

/* Gives window coordinates: x to the right, y downward, and depth from 0 (near) to 1 (far). */
struct vec3 viewport_transform(struct viewport viewport, struct vec3 normalized);

#endif
