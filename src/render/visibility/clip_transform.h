/* clip_transform.h - a mesh's way to clip coordinates, in the floats that the kernel works in. */
#ifndef RENDER_VISIBILITY_CLIP_TRANSFORM_H
#define RENDER_VISIBILITY_CLIP_TRANSFORM_H

#include "image/canvas.h"
#include "math/matrix.h"
#include "mesh/mesh.h"

struct clip_transform {
    float mvp[4][4];
    float max_error[4]; /* the most by which rounding can move each clip coordinate */
    float width, height;

    /*
     * For prisms: the steps in the mesh that change only x, only y, and neither, in clip
     * coordinates. The first two change them by `step_scale`.
     */
    float steps[3][3];
    float step_scale;
    float convergence; /* 1 in perspective, where the third changes w by as much; else 0 */
};

/* `to_clip` is from rows of the mesh's `positions`. */
struct clip_transform clip_transform_for(const struct mat4 *mvp, const struct mesh *mesh,
                                         struct rect viewport);

/* Adds the steps. Fails if the mesh is so distorted that prisms could not be trusted. */
bool clip_transform_add_steps(struct clip_transform *transform);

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
