#include "math/box.h"

#include <assert.h>

struct vec3 box_corner(const struct box *box, size_t corner)
{
    assert(corner < BOX_CORNERS);
    return (struct vec3){corner & 1 ? box->max.x : box->min.x, corner & 2 ? box->max.y : box->min.y,
                         corner & 4 ? box->max.z : box->min.z};
}

void box_merge(struct box *box, const struct box *other)
{
    if (box_is_empty(other))
        return;
    box_include(box, other->min);
    box_include(box, other->max);
}

struct box box_transform(const struct box *box, const struct mat4 *transform)
{
    struct box result = box_empty();
    if (box_is_empty(box))
        return result;
    for (size_t corner = 0; corner < BOX_CORNERS; corner++)
        box_include(&result, mat4_transform_point(transform, box_corner(box, corner)));
    return result;
}
