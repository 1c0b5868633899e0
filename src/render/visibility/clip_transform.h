/*
 * clip_transform.h - a model-view-projection matrix in floats, as the vector kernels use it.
 *
 * It comes with bounds on its rounding errors, so that culling never drops a visible triangle.
 */
#ifndef RENDER_VISIBILITY_CLIP_TRANSFORM_H
#define RENDER_VISIBILITY_CLIP_TRANSFORM_H

#include "image/canvas.h"
#include "math/matrix.h"
#include "mesh/mesh.h"

struct clip_transform {
    float mvp[4][4];
    float max_error[4];  /* the most by which rounding can move each clip coordinate */
    float width, height; /* of the viewport */

    /*
     * For culling by k-DOPs: three directions in the mesh's space. A step along the first changes
     * only clip x, and one along the second only clip y, each by `basis_scale`. The third changes
     * neither: it is the line of sight.
     */
    float screen_basis[3][3];
    float basis_scale;
    float convergence; /* 1 in perspective, where the third changes w by as much; else 0 */
};

/* `mvp` takes the mesh's stored positions to clip coordinates. The screen basis is left out. */
struct clip_transform clip_transform_for(const struct mat4 *mvp, const struct mesh *mesh,
                                         struct rect viewport);

/* Adds the screen basis. Fails if the mesh is so distorted that its k-DOPs could not be trusted. */
bool clip_transform_add_screen_basis(struct clip_transform *transform);

/* One clip coordinate, rounded as the kernels round it. */
static inline float clip_transform_row(const struct clip_transform *transform, size_t row,
                                       struct vec3f p)
{
    const float *m = transform->mvp[row];
    return (m[0] * p.x + m[1] * p.y) + (m[2] * p.z + m[3]);
}

static inline struct vec4 clip_transform_apply(const struct clip_transform *transform,
                                               struct vec3f p)
{
    return (struct vec4){clip_transform_row(transform, 0, p), clip_transform_row(transform, 1, p),
                         clip_transform_row(transform, 2, p), clip_transform_row(transform, 3, p)};
}

#endif
