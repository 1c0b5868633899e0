/* projector.h - a mesh's way to clip coordinates, in the floats that the kernel works in. */
#ifndef RENDER_PROJECTOR_H
#define RENDER_PROJECTOR_H

#include "ttymesh/base/canvas.h"
#include "ttymesh/math/matrix.h"
#include "ttymesh/mesh/mesh.h"

struct projector {
    float to_clip[4][4];
    float slack[4]; /* the most by which rounding can move each clip coordinate */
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
struct projector projector_for(const struct mat4 *to_clip, const struct mesh *mesh,
                               struct rect viewport);

/* Adds the steps. Fails if the mesh is so distorted that prisms could not be trusted. */
bool projector_add_steps(struct projector *projector);

/* One clip coordinate, rounded as the kernels round it. */
static inline float projector_row(const struct projector *projector, size_t row, struct vec3f p)
{
    const float *m = projector->to_clip[row];
    return (m[0] * p.x + m[1] * p.y) + (m[2] * p.z + m[3]);
}

static inline struct vec4 projector_apply(const struct projector *projector, struct vec3f p)
{
    return (struct vec4){projector_row(projector, 0, p), projector_row(projector, 1, p),
                         projector_row(projector, 2, p), projector_row(projector, 3, p)};
}

#endif
