/* box.h - axis-aligned bounds. */
#ifndef TTYMESH_MATH_BOX_H
#define TTYMESH_MATH_BOX_H

#include "ttymesh/math/matrix.h"

struct box {
    struct vec3 low;
    struct vec3 high;
};

enum { BOX_CORNERS = 8 };

static inline struct box box_empty(void)
{
    return (struct box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool box_is_empty(const struct box *box)
{
    return !(box->low.x <= box->high.x);
}

static inline void box_include(struct box *box, struct vec3 point)
{
    box->low.x = point.x < box->low.x ? point.x : box->low.x;
    box->low.y = point.y < box->low.y ? point.y : box->low.y;
    box->low.z = point.z < box->low.z ? point.z : box->low.z;
    box->high.x = point.x > box->high.x ? point.x : box->high.x;
    box->high.y = point.y > box->high.y ? point.y : box->high.y;
    box->high.z = point.z > box->high.z ? point.z : box->high.z;
}

static inline struct vec3 box_size(const struct box *box)
{
    return vec3_sub(box->high, box->low);
}

static inline struct vec3 box_centre(const struct box *box)
{
    return vec3_mix(box->low, box->high, 0.5);
}

/* Half the diagonal. */
static inline double box_radius(const struct box *box)
{
    return vec3_length(box_size(box)) / 2;
}

/* Bits 0, 1 and 2 of `corner` choose the high side in x, y and z. */
struct vec3 box_corner(const struct box *box, size_t corner);

void box_merge(struct box *box, const struct box *other);

/* Bounds of the eight corners after an affine transform. */
struct box box_transform(const struct box *box, const struct mat4 *transform);

#endif
