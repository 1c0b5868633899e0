/* box.h - axis-aligned bounding boxes. An empty box has `min` above `max`. */
#ifndef MATH_BOX_H
#define MATH_BOX_H

#include "math/matrix.h"

struct box {
    struct vec3 min;
    struct vec3 max;
};

enum { BOX_CORNERS = 8 };

static inline struct box box_empty(void)
{
    return (struct box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool box_is_empty(const struct box *box)
{
    return !(box->min.x <= box->max.x);
}

/* Grows the box to contain `point`. A coordinate that is NaN is ignored. */
static inline void box_include(struct box *box, struct vec3 point)
{
    box->min.x = point.x < box->min.x ? point.x : box->min.x;
    box->min.y = point.y < box->min.y ? point.y : box->min.y;
    box->min.z = point.z < box->min.z ? point.z : box->min.z;
    box->max.x = point.x > box->max.x ? point.x : box->max.x;
    box->max.y = point.y > box->max.y ? point.y : box->max.y;
    box->max.z = point.z > box->max.z ? point.z : box->max.z;
}

static inline struct vec3 box_size(const struct box *box)
{
    return vec3_sub(box->max, box->min);
}

static inline struct vec3 box_center(const struct box *box)
{
    return vec3_lerp(box->min, box->max, 0.5);
}

/* Half the diagonal. */
static inline double box_radius(const struct box *box)
{
    return vec3_length(box_size(box)) / 2;
}

/* Bits 0, 1 and 2 of `corner` choose `max` rather than `min` in x, y and z. */
struct vec3 box_corner(const struct box *box, size_t corner);

void box_merge(struct box *box, const struct box *other);

/* Bounds of the eight corners after an affine transform. */
struct box box_transform(const struct box *box, const struct mat4 *transform);

#endif
