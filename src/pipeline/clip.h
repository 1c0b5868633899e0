/*
 * clip.h - clipping in homogeneous coordinates, before the perspective divide.
 *
 * After the divide, a point behind the eye would look like one in front. Before it, the six planes
 * of any view volume are just x, y, z = -w and w. Both renderers clip with these functions, which
 * keep no state, so any thread may call them.
 */
#ifndef PIPELINE_CLIP_H
#define PIPELINE_CLIP_H

#include "math/vector.h"

#include <stdint.h>

enum clip_plane {
    CLIP_LEFT,
    CLIP_RIGHT,
    CLIP_BOTTOM,
    CLIP_TOP,
    CLIP_NEAR,
    CLIP_FAR,
    CLIP_PLANE_COUNT
};

/*
 * Six planes add one vertex each to a triangle; the rest is spare, since rounding can make a sliver
 * non-convex.
 */
enum { CLIP_MAX_VERTICES = 16 };

/* The Cohen-Sutherland outcode: a bit for each plane that p is outside of. NaN is outside. */
static inline uint32_t clip_outcode(struct vec4 p)
{
    return (uint32_t)(!(p.x >= -p.w) << CLIP_LEFT | !(p.x <= p.w) << CLIP_RIGHT |
                      !(p.y >= -p.w) << CLIP_BOTTOM | !(p.y <= p.w) << CLIP_TOP |
                      !(p.z >= -p.w) << CLIP_NEAR | !(p.z <= p.w) << CLIP_FAR);
}

/* A quicker test for an outcode of 0, except that it is false on the planes themselves. */
static inline bool clip_is_strictly_inside(struct vec4 p)
{
    return fabs(p.x) < p.w && fabs(p.y) < p.w && fabs(p.z) < p.w;
}

const char *clip_plane_name(enum clip_plane plane);

/* Shortens a segment to its visible part (Cohen-Sutherland). False if there is none. */
bool clip_line(struct vec4 ends[static 2]);

/*
 * Writes the visible part of a triangle as a polygon of the same winding (Sutherland and Hodgman,
 * 1974). Returns its vertex count: 0 if nothing is visible or a coordinate is not finite.
 * The arrays must not overlap.
 */
size_t clip_triangle(struct vec4 out[static CLIP_MAX_VERTICES], const struct vec4 in[static 3]);

#endif
