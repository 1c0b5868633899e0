/*
 * cull_kdop.h - the second half of cull_clusters.c: tighter bounds, from the k-DOPs of clusters.
 *
 * A k-DOP (mesh/accel/kdop.h) has one slab along the surface and three at the sides. For each side,
 * one combination of its direction and the surface's is perpendicular to the line of sight, so it
 * bounds a strip on the screen. A cluster can cover only samples that lie in all three strips.
 */
#ifndef RENDER_SIMD_CULL_KDOP_H
#define RENDER_SIMD_CULL_KDOP_H

#include "render/simd/variant.h"

/* A cluster that spans more rows than this keeps the bounds of its box. */
enum { MAX_KDOP_ROWS = 4 };

/* Where the centers of the boxes appear, in normalized coordinates. */
struct projected_center {
    floats x, y;
    floats error_x, error_y; /* how far rounding and snapping can move a corner relative to those */
    floats unit;             /* the unit in which the slabs are measured, divided by w */
    floats growth;           /* the fraction by which that is larger at the nearest corner */
};

struct slab {
    floats x, y, ahead; /* its direction, dotted with each vector of the screen basis */
    floats middle, half;
};

/* In each row, the columns within `half` of `middle`. A horizontal strip gives NaN: no bound. */
struct strip {
    floats middle, half, per_row;
};

static inline floats signed_byte(const uint32_t *from, size_t byte)
{
    return ints_to_floats((ints)(words_load(from) << (24 - 8 * byte)) >> 24);
}

static inline struct slab slab_at(const struct clip_transform *transform,
                                  const struct kdop_block *kdops, size_t at, size_t number,
                                  const struct projected_center *center)
{
    floats direction[3];
    floats along[3];
    for (size_t axis = 0; axis < 3; axis++)
        direction[axis] = signed_byte(kdops->slabs[number] + at, axis);
    for (size_t i = 0; i < 3; i++) {
        const float *step = transform->screen_basis[i];
        along[i] = step[X] * direction[X] + step[Y] * direction[Y] + step[Z] * direction[Z];
    }
    const ints half = (ints)(words_load(kdops->half_widths + at) >> 8 * number & UINT8_MAX);
    return (struct slab){along[X], along[Y],
                         along[Z] +
                             (along[X] * center->x + along[Y] * center->y) * transform->convergence,
                         signed_byte(kdops->slabs[number] + at, 3),
                         ints_to_floats(half) + center->growth * (2 * KDOP_MAX_COMPONENT)};
}

/* The result describes row `top`. */
static inline struct strip strip_of(const struct clip_transform *transform, struct slab side,
                                    struct slab surface, const struct projected_center *center,
                                    floats top)
{
    const floats per_x = surface.ahead * side.x - side.ahead * surface.x;
    const floats per_y = surface.ahead * side.y - side.ahead * surface.y;
    const floats middle =
        (surface.ahead * side.middle - side.ahead * surface.middle) * center->unit;
    const floats half =
        (floats_abs(surface.ahead) * side.half + floats_abs(side.ahead) * surface.half) *
            center->unit +
        floats_abs(per_x) * center->error_x + floats_abs(per_y) * center->error_y;

    const float half_width = transform->width / 2;
    const float row_height = 2 / transform->height;
    const floats to_columns = half_width / per_x;
    const floats up = (1 - (top + 0.5F) * row_height) - center->y;
    return (struct strip){(middle - per_y * up) * to_columns +
                              (center->x * half_width + (half_width - 0.5F)),
                          half * floats_abs(to_columns), per_y * row_height * to_columns};
}

/* Inclusive, and empty where `right` is less than `left`. */
struct lane_rects {
    ints left, right, top, bottom;
};

/* The bounds of the samples within `box` that lie in all the strips. */
static inline struct lane_rects covered_by(struct strip strips[static KDOP_SIDES],
                                           struct lane_rects box, ints chosen)
{
    struct lane_rects hit = {box.right + 1, box.left - 1, box.bottom + 1, box.top - 1};
    const floats left = ints_to_floats(box.left);
    const floats right = ints_to_floats(box.right);
    for (ints row = box.top; ints_mask(chosen &= row <= box.bottom); row += 1) {
        floats low = left;
        floats high = right;
        for (size_t i = 0; i < KDOP_SIDES; i++) {
            low = floats_max(strips[i].middle - strips[i].half, low);
            high = floats_min(strips[i].middle + strips[i].half, high);
            strips[i].middle += strips[i].per_row;
        }
        const ints last = floats_truncate(floats_max(high, left));
        const ints covers = chosen & (low <= high) & (low <= ints_to_floats(last));
        const ints first = box.right - floats_truncate(right - floats_min(low, right));
        hit.left = ints_choose(covers, ints_min(hit.left, first), hit.left);
        hit.right = ints_choose(covers, ints_max(hit.right, last), hit.right);
        hit.top = ints_choose(covers, ints_min(hit.top, row), hit.top);
        hit.bottom = ints_choose(covers, row, hit.bottom);
    }
    return hit;
}

/* Shrinks the rectangles of the `chosen` lanes, and returns which of them cover no sample. */
static inline ints cull_kdops(const struct clip_transform *transform,
                              const struct kdop_block *kdops, size_t at,
                              const struct projected_center *center, ints chosen,
                              struct cluster_rects *rects)
{
    const struct lane_rects box = {ints_load(rects->left + at), ints_load(rects->right + at),
                                   ints_load(rects->top + at), ints_load(rects->bottom + at)};
    chosen &= box.bottom - box.top < MAX_KDOP_ROWS;
    if (!ints_mask(chosen))
        return chosen;
    const struct slab surface = slab_at(transform, kdops, at, 0, center);
    struct strip strips[KDOP_SIDES];
#pragma GCC unroll 3
    for (size_t i = 0; i < KDOP_SIDES; i++)
        strips[i] = strip_of(transform, slab_at(transform, kdops, at, 1 + i, center), surface,
                             center, ints_to_floats(box.top));
    const struct lane_rects hit = covered_by(strips, box, chosen);
    ints_store(rects->left + at, ints_choose(chosen, hit.left, box.left));
    ints_store(rects->right + at, ints_choose(chosen, hit.right, box.right));
    ints_store(rects->top + at, ints_choose(chosen, hit.top, box.top));
    ints_store(rects->bottom + at, ints_choose(chosen, hit.bottom, box.bottom));
    return chosen & (hit.bottom < hit.top);
}

#endif
