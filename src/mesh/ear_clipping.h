/* ear_clipping.h - triangulation of a flat polygon by ear clipping (Meisters, 1975). */
#ifndef MESH_EAR_CLIPPING_H
#define MESH_EAR_CLIPPING_H

#include "base/common.h"

struct point2 {
    double x, y;
};

/* Twice the signed area of the triangle: positive if a, b, c run counterclockwise. */
static inline double orient2d(struct point2 a, struct point2 b, struct point2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/*
 * Writes `count` - 2 triangles, as three corner numbers each, for a counterclockwise outline. They
 * tile it exactly unless it crosses itself. It may touch itself, as where a bridge leads to a hole.
 * Time is close to linear. Fails only without memory.
 */
bool ear_clipping_triangulate(uint32_t *triangles, const struct point2 *outline, uint32_t count);

#endif
