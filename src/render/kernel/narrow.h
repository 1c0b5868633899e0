/*
 * narrow.h - shrinks the places of small clusters to the samples that their prisms may cover.
 *
 * Take a side of a prism and its slab along the surface. One blend of their two directions is at
 * right angles to the line of sight, so it bounds a strip on the screen. A cluster can only cover
 * samples that lie in all three of its strips.
 */
#ifndef RENDER_KERNEL_NARROW_H
#define RENDER_KERNEL_NARROW_H

#include "loops.h"

enum { MOST_ROWS_NARROWED = 4 };

/* Where the centres of the boxes appear, in normalized coordinates. */
struct sighting {
    floats x, y;
    floats error_x, error_y; /* by which rounding and snapping can move a corner against those */
    floats unit;             /* of the slabs, divided by w */
    floats growth;           /* the share by which that is more at the nearest corner */
};

struct slab {
    floats x, y, ahead; /* its direction, for a step across the screen or along the line of sight */
    floats middle, half;
};

/* In each row, the columns within `half` of `middle`. NaN, for a level strip, bounds nothing. */
struct strip {
    floats middle, half, per_row;
};

static inline floats signed_byte(const uint32_t *from, size_t byte)
{
    return ints_to_floats((ints)(words_load(from) << (24 - 8 * byte)) >> 24);
}

static inline struct slab slab_at(const struct projector *projector,
                                  const struct prism_block *prisms, size_t at, size_t number,
                                  const struct sighting *centre)
{
    floats direction[3];
    floats seen[3];
    for (size_t axis = 0; axis < 3; axis++)
        direction[axis] = signed_byte(prisms->slabs[number] + at, axis);
    for (size_t i = 0; i < 3; i++) {
        const float *step = projector->steps[i];
        seen[i] = step[X] * direction[X] + step[Y] * direction[Y] + step[Z] * direction[Z];
    }
    const ints half = (ints)(words_load(prisms->halves + at) >> 8 * number & UINT8_MAX);
    return (struct slab){seen[X], seen[Y],
                         seen[Z] +
                             (seen[X] * centre->x + seen[Y] * centre->y) * projector->convergence,
                         signed_byte(prisms->slabs[number] + at, 3),
                         ints_to_floats(half) + centre->growth * (2 * PRISM_LONGEST)};
}

/* `top` is the row that it starts in. */
static inline struct strip strip_of(const struct projector *projector, struct slab side,
                                    struct slab surface, const struct sighting *centre, floats top)
{
    const floats per_x = surface.ahead * side.x - side.ahead * surface.x;
    const floats per_y = surface.ahead * side.y - side.ahead * surface.y;
    const floats middle =
        (surface.ahead * side.middle - side.ahead * surface.middle) * centre->unit;
    const floats half =
        (floats_abs(surface.ahead) * side.half + floats_abs(side.ahead) * surface.half) *
            centre->unit +
        floats_abs(per_x) * centre->error_x + floats_abs(per_y) * centre->error_y;

    const float half_width = projector->width / 2;
    const float row_height = 2 / projector->height;
    const floats to_columns = half_width / per_x;
    const floats up = (1 - (top + 0.5F) * row_height) - centre->y;
    return (struct strip){(middle - per_y * up) * to_columns +
                              (centre->x * half_width + (half_width - 0.5F)),
                          half * floats_abs(to_columns), per_y * row_height * to_columns};
}

/* Inclusive, and empty where `right` is less than `left`. */
struct places {
    ints left, right, top, bottom;
};

static inline struct places covered_by(struct strip strips[static PRISM_SIDES], struct places box,
                                       ints chosen)
{
    struct places hit = {box.right + 1, box.left - 1, box.bottom + 1, box.top - 1};
    const floats left = ints_to_floats(box.left);
    const floats right = ints_to_floats(box.right);
    for (ints row = box.top; ints_mask(chosen &= row <= box.bottom); row += 1) {
        floats low = left;
        floats high = right;
        for (size_t i = 0; i < PRISM_SIDES; i++) {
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

/* Narrows the places of the `chosen`, and returns which of them are left with no sample. */
static inline ints narrow(const struct projector *projector, const struct prism_block *prisms,
                          size_t at, const struct sighting *centre, ints chosen,
                          struct cluster_places *places)
{
    const struct places box = {ints_load(places->left + at), ints_load(places->right + at),
                               ints_load(places->top + at), ints_load(places->bottom + at)};
    chosen &= box.bottom - box.top < MOST_ROWS_NARROWED;
    if (!ints_mask(chosen))
        return chosen;
    const struct slab surface = slab_at(projector, prisms, at, 0, centre);
    struct strip strips[PRISM_SIDES];
#pragma GCC unroll 3
    for (size_t i = 0; i < PRISM_SIDES; i++)
        strips[i] = strip_of(projector, slab_at(projector, prisms, at, 1 + i, centre), surface,
                             centre, ints_to_floats(box.top));
    const struct places hit = covered_by(strips, box, chosen);
    ints_store(places->left + at, ints_choose(chosen, hit.left, box.left));
    ints_store(places->right + at, ints_choose(chosen, hit.right, box.right));
    ints_store(places->top + at, ints_choose(chosen, hit.top, box.top));
    ints_store(places->bottom + at, ints_choose(chosen, hit.bottom, box.bottom));
    return chosen & (hit.bottom < hit.top);
}

#endif
