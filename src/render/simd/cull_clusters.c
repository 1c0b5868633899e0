/* cull_clusters.c - finds the samples that each cluster's box may cover, a cluster to a lane. */
#include "render/simd/cull_kdop.h"

/*
 * A box is distant if its least w is more than this fraction of the w at its center. The bounds on
 * the screen of a nearer one are very loose, so it is tested against the six planes as well.
 */
static const float DISTANT = 0.9F;

struct interval {
    floats low, high;
};

/* How far (clip coordinate `row`) - ratio * w can differ within a box from that at its center. */
static inline floats variation(const struct clip_transform *transform, size_t row, floats ratio,
                               const floats half_extent[static 3])
{
    floats sum = transform->max_error[row] + floats_abs(ratio) * transform->max_error[W];
    for (size_t axis = 0; axis < 3; axis++)
        sum += floats_abs(transform->mvp[row][axis] - ratio * transform->mvp[W][axis]) *
               half_extent[axis];
    return sum;
}

/* Which boxes lie wholly outside one of the six planes. */
static ints are_outside(const struct clip_transform *transform, const floats center[static 3],
                        const floats half_extent[static 3])
{
    const floats w = transform_row(transform->mvp[W], center);
    const floats one = 1 - (floats){0};
    ints outside = {0};
    for (size_t row = X; row <= Z; row++) {
        const floats along = transform_row(transform->mvp[row], center);
        outside |= along - w > variation(transform, row, one, half_extent);
        outside |= -along - w > variation(transform, row, -one, half_extent);
    }
    return outside;
}

/* The samples whose centers lie between two normalized coordinates, allowing for snapping. */
static inline ints samples_between(int32_t *first, int32_t *last, floats low, floats high,
                                   float samples)
{
    const float half = samples / 2;
    const float snapping = 2.0F / SUBPIXEL_STEPS;

    const ints from =
        floats_truncate(floats_clamp(low * half + (half + 0.5F - snapping), 0, samples));
    const ints to =
        floats_truncate(floats_clamp(high * half + (half + 0.5F + snapping), 0, samples)) - 1;
    ints_store(first, from);
    ints_store(last, to);
    return from <= to;
}

/* How far rounding and snapping can move a corner, relative to a center that is at `middle`. */
static inline floats error_at(const struct clip_transform *transform, size_t row, floats middle,
                              floats per_min_w, float samples)
{
    const floats rounding =
        transform->max_error[row] + floats_abs(middle) * transform->max_error[W];
    const float half_a_subpixel = 1 / (samples * SUBPIXEL_STEPS);
    const float later_rounding = 2e-6F;
    return 2 * rounding * per_min_w + (half_a_subpixel + later_rounding);
}

static inline uint32_t cull_lanes(const struct clip_transform *restrict transform,
                                  const struct cluster_block *block, const struct kdop_block *kdops,
                                  size_t at, struct cluster_rects *restrict rects)
{
    floats center[3];
    floats half_extent[3];
    for (size_t axis = 0; axis < 3; axis++) {
        center[axis] = floats_load(block->center[axis] + at);
        half_extent[axis] = floats_load(block->half_extent[axis] + at);
    }
    const floats w = transform_row(transform->mvp[W], center);
    const floats min_w = w - variation(transform, W, (floats){0}, half_extent);
    const ints ahead = min_w > 0;
    const floats per_w = 1 / w;
    const floats per_min_w = 1 / min_w;

    /* A box that reaches behind the eye may appear anywhere. */
    const floats zero = {0};
    floats middle[3];
    struct interval ndc[3];
    for (size_t row = X; row <= Z; row++) {
        middle[row] =
            floats_choose(ahead, transform_row(transform->mvp[row], center) * per_w, zero);
        const floats spread = floats_choose(
            ahead, variation(transform, row, middle[row], half_extent) * per_min_w, zero + 4);
        ndc[row] = (struct interval){middle[row] - spread, middle[row] + spread};
    }
    ints visible = (ndc[Z].low <= 1) & (ndc[Z].high >= -1);
    visible &= samples_between(rects->left + at, rects->right + at, ndc[X].low, ndc[X].high,
                               transform->width);
    visible &= samples_between(rects->top + at, rects->bottom + at, -ndc[Y].high, -ndc[Y].low,
                               transform->height);
    floats_store(rects->min_depth + at, floats_clamp(ndc[Z].low * 0.5F + 0.5F, 0, 1));
    const ints is_distant = min_w > DISTANT * floats_abs(w);
    if (ints_mask(visible & ~is_distant))
        visible &= is_distant | ~are_outside(transform, center, half_extent);
    if (kdops) {
        const struct projected_center projected = {
            middle[X],
            middle[Y],
            error_at(transform, X, middle[X], per_min_w, transform->width),
            error_at(transform, Y, middle[Y], per_min_w, transform->height),
            (half_extent[X] + half_extent[Y] + half_extent[Z]) * transform->basis_scale * per_w,
            w * per_min_w - 1};
        visible &= ~cull_kdops(transform, kdops, at, &projected, visible & ahead, rects);
    }
    return ints_mask(visible);
}

uint32_t VARIANT(cull_clusters)(const struct clip_transform *transform,
                                const struct cluster_block *block, const struct kdop_block *kdops,
                                struct cluster_rects *rects)
{
    uint32_t visible = 0;
    for (size_t at = 0; at < BLOCK_CLUSTERS; at += LANES)
        visible |= cull_lanes(transform, block, kdops, at, rects) << at;
    return visible;
}
