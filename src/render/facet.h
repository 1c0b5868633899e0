/* facet.h - what varies across a triangle on the screen, at any of its samples. */
#ifndef RENDER_FACET_H
#define RENDER_FACET_H

#include "ttymesh/base/common.h"
#include "ttymesh/math/vector.h"

struct facet {
    /* Each corner's perspective-correct weight, up to a common factor: a x + b y + c. */
    int32_t origin_x, origin_y;
    struct vec3f weight_planes[3];
    struct vec3f normals[3];
};

static inline struct vec3f facet_raw_weights(const struct facet *facet, int32_t x, int32_t y)
{
    const struct vec3f at = {(float)(x - facet->origin_x), (float)(y - facet->origin_y), 1};
    return (struct vec3f){vec3f_dot(facet->weight_planes[0], at),
                          vec3f_dot(facet->weight_planes[1], at),
                          vec3f_dot(facet->weight_planes[2], at)};
}

/* Snapping can give a triangle a sample just outside it, which is then shaded as its edge. */
static inline struct vec3f facet_weights(const struct facet *facet, int32_t x, int32_t y)
{
    const struct vec3f raw = facet_raw_weights(facet, x, y);
    const struct vec3f kept = {GREATER(raw.x, 1e-20F), GREATER(raw.y, 1e-20F),
                               GREATER(raw.z, 1e-20F)};
    return vec3f_scale(kept, 1 / (kept.x + kept.y + kept.z));
}

/* Not of unit length. */
static inline struct vec3f facet_normal(const struct facet *facet, struct vec3f weights)
{
    const struct vec3f *n = facet->normals;
    return vec3f_step(vec3f_step(vec3f_scale(n[0], weights.x), n[1], weights.y), n[2], weights.z);
}

#endif
