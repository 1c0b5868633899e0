/* locate.c - which samples the boxes of clusters may cover. */
#include "narrow.h"

/* Of a box's least w to that of its centre. Nearer the eye, its place on screen is very loose. */
static const float DISTANT = 0.9F;
struct interval {
    floats low, high;
};

/* The most by which row - ratio * (the row of w) varies within a box, from its centre. */
static inline floats variation(const struct projector *projector, size_t row, floats ratio,
                               const floats reach[static 3])
{
    floats sum = projector->slack[row] + floats_abs(ratio) * projector->slack[W];
    for (size_t axis = 0; axis < 3; axis++)
        sum += floats_abs(projector->to_clip[row][axis] - ratio * projector->to_clip[W][axis]) *
               reach[axis];
    return sum;
}

/* Which boxes lie wholly outside one of the six planes. */
static ints are_outside(const struct projector *projector, const floats centre[static 3],
                        const floats reach[static 3])
{
    const floats w = transform(projector->to_clip[W], centre);
    const floats one = 1 - (floats){0};
    ints outside = {0};
    for (size_t row = X; row <= Z; row++) {
        const floats along = transform(projector->to_clip[row], centre);
        outside |= along - w > variation(projector, row, one, reach);
        outside |= -along - w > variation(projector, row, -one, reach);
    }
    return outside;
}

/* The samples whose centres lie between two normalized coordinates, allowing for snapping. */
static inline ints samples_between(int32_t *first, int32_t *last, floats low, floats high,
                                   float samples)
{
    const float half = samples / 2;
    const float snapping = 2.0F / SUBSAMPLES;

    const ints from =
        floats_truncate(floats_clamp(low * half + (half + 0.5F - snapping), 0, samples));
    const ints to =
        floats_truncate(floats_clamp(high * half + (half + 0.5F + snapping), 0, samples)) - 1;
    ints_store(first, from);
    ints_store(last, to);
    return from <= to;
}

/* How far a corner can be from where it should be, relative to a centre that is at `middle`. */
static inline floats error_at(const struct projector *projector, size_t row, floats middle,
                              floats per_least_w, float samples)
{
    const floats slack = projector->slack[row] + floats_abs(middle) * projector->slack[W];
    const float half_a_subsample = 1 / (samples * SUBSAMPLES);
    const float later_rounding = 2e-6F;
    return 2 * slack * per_least_w + (half_a_subsample + later_rounding);
}

static inline uint32_t locate_lanes(const struct projector *restrict projector,
                                    const struct cluster_block *block,
                                    const struct prism_block *prisms, size_t at,
                                    struct cluster_places *restrict places)
{
    floats centre[3];
    floats reach[3];
    for (size_t axis = 0; axis < 3; axis++) {
        centre[axis] = floats_load(block->centre[axis] + at);
        reach[axis] = floats_load(block->reach[axis] + at);
    }
    const floats w = transform(projector->to_clip[W], centre);
    const floats least_w = w - variation(projector, W, (floats){0}, reach);
    const ints ahead = least_w > 0;
    const floats per_w = 1 / w;
    const floats per_least_w = 1 / least_w;

    /* A box that reaches behind the eye may appear anywhere. */
    const floats zero = {0};
    floats middle[3];
    struct interval ndc[3];
    for (size_t row = X; row <= Z; row++) {
        middle[row] =
            floats_choose(ahead, transform(projector->to_clip[row], centre) * per_w, zero);
        const floats spread = floats_choose(
            ahead, variation(projector, row, middle[row], reach) * per_least_w, zero + 4);
        ndc[row] = (struct interval){middle[row] - spread, middle[row] + spread};
    }
    ints seen = (ndc[Z].low <= 1) & (ndc[Z].high >= -1);
    seen &= samples_between(places->left + at, places->right + at, ndc[X].low, ndc[X].high,
                            projector->width);
    seen &= samples_between(places->top + at, places->bottom + at, -ndc[Y].high, -ndc[Y].low,
                            projector->height);
    floats_store(places->nearest + at, floats_clamp(ndc[Z].low * 0.5F + 0.5F, 0, 1));
    const ints is_distant = least_w > DISTANT * floats_abs(w);
    if (ints_mask(seen & ~is_distant))
        seen &= is_distant | ~are_outside(projector, centre, reach);
    if (prisms) {
        const struct sighting sighting = {
            middle[X],
            middle[Y],
            error_at(projector, X, middle[X], per_least_w, projector->width),
            error_at(projector, Y, middle[Y], per_least_w, projector->height),
            (reach[X] + reach[Y] + reach[Z]) * projector->step_scale * per_w,
            w * per_least_w - 1};
        seen &= ~narrow(projector, prisms, at, &sighting, seen & ahead, places);
    }
    return ints_mask(seen);
}

uint32_t VARIANT(locate)(const struct projector *projector, const struct cluster_block *block,
                         const struct prism_block *prisms, struct cluster_places *places)
{
    uint32_t seen = 0;
    for (size_t at = 0; at < BLOCK_CLUSTERS; at += LANES)
        seen |= locate_lanes(projector, block, prisms, at, places) << at;
    return seen;
}
