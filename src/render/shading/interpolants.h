/* interpolants.h - perspective-correct barycentrics and normals at any sample of a triangle. */
#ifndef RENDER_SHADING_INTERPOLANTS_H
#define RENDER_SHADING_INTERPOLANTS_H

#include "base/common.h"
#include "math/vector.h"

struct interpolants {
    /* Up to a common factor, each barycentric is a x + b y + c, with x and y from this origin. */
    int32_t origin_x, origin_y;
    struct vec3f barycentric_planes[3];
    struct vec3f normals[3];
};

static inline struct vec3f barycentrics_unnormalized(const struct interpolants *interpolants,
                                                     int32_t x, int32_t y)
{
    const struct vec3f at = {(float)(x - interpolants->origin_x),
                             (float)(y - interpolants->origin_y), 1};
    return (struct vec3f){vec3f_dot(interpolants->barycentric_planes[0], at),
                          vec3f_dot(interpolants->barycentric_planes[1], at),
                          vec3f_dot(interpolants->barycentric_planes[2], at)};
}

/* Snapping can give a triangle a sample just outside it, which is then shaded as its edge. */
static inline struct vec3f barycentrics_at(const struct interpolants *interpolants, int32_t x,
                                           int32_t y)
{
    const struct vec3f raw = barycentrics_unnormalized(interpolants, x, y);
    const struct vec3f clamped = {MAX(raw.x, 1e-20F), MAX(raw.y, 1e-20F), MAX(raw.z, 1e-20F)};
    return vec3f_scale(clamped, 1 / (clamped.x + clamped.y + clamped.z));
}

/* Not of unit length. */
static inline struct vec3f interpolate_normal(const struct interpolants *interpolants,
                                              struct vec3f barycentrics)
{
    const struct vec3f *n = interpolants->normals;
    return vec3f_madd(vec3f_madd(vec3f_scale(n[0], barycentrics.x), n[1], barycentrics.y), n[2],
                      barycentrics.z);
}

#endif
