#include "kernel.h"

#include "lanes.h"
#include "raster.h"

#ifndef KERNEL_NAME
#define KERNEL_NAME kernel_plain
#endif

enum { X, Y, Z, W };

static inline floats transform(const float row[static 4], const floats point[static 3])
{
    return (row[X] * point[X] + row[Y] * point[Y]) + (row[Z] * point[Z] + row[W]);
}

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

/* Which boxes lie wholly outside one of the six planes; for those that reach behind the eye. */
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

static inline uint32_t locate_lanes(const struct projector *restrict projector,
                                    const struct cluster_block *block, size_t at,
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
    struct interval ndc[3];
    for (size_t row = X; row <= Z; row++) {
        const floats middle =
            floats_choose(ahead, transform(projector->to_clip[row], centre) * per_w, zero);
        const floats spread =
            floats_choose(ahead, variation(projector, row, middle, reach) * per_least_w, zero + 4);
        ndc[row] = (struct interval){middle - spread, middle + spread};
    }
    ints seen = (ndc[Z].low <= 1) & (ndc[Z].high >= -1);
    seen &= samples_between(places->left + at, places->right + at, ndc[X].low, ndc[X].high,
                            projector->width);
    seen &= samples_between(places->top + at, places->bottom + at, -ndc[Y].high, -ndc[Y].low,
                            projector->height);
    floats_store(places->nearest + at, floats_clamp(ndc[Z].low * 0.5F + 0.5F, 0, 1));
    if (ints_mask(~ahead))
        seen &= ahead | ~are_outside(projector, centre, reach);
    return ints_mask(seen);
}

static uint32_t locate(const struct projector *projector, const struct cluster_block *block,
                       struct cluster_places *places)
{
    uint32_t seen = 0;
    for (size_t at = 0; at < BLOCK_CLUSTERS; at += LANES)
        seen |= locate_lanes(projector, block, at, places) << at;
    return seen;
}

/* One corner of each of several triangles. Outside the volume, only `inside` means anything. */
struct corners {
    floats x, y; /* in subsamples, ready to be truncated */
    floats depth;
    ints inside;
};

/* Every third of `vertices`, transposed. The table's padding lets each be read as four floats. */
static inline void gather_corners(floats point[static 3], const struct vec3f *positions,
                                  const uint32_t *vertices)
{
    floats rows[4];
    for (size_t i = 0; i < 4; i++)
        rows[i] = floats_load_halves(&positions[vertices[3 * i]],
                                     &positions[vertices[3 * (i + LANES - 4)]]);
    const floats xy_first = FLOATS_PICK(rows[0], rows[1], 0, 1, 0, 1);
    const floats xy_second = FLOATS_PICK(rows[2], rows[3], 0, 1, 0, 1);
    const floats z_first = FLOATS_PICK(rows[0], rows[1], 2, 2, 2, 2);
    const floats z_second = FLOATS_PICK(rows[2], rows[3], 2, 2, 2, 2);
    point[X] = FLOATS_PICK(xy_first, xy_second, 0, 2, 0, 2);
    point[Y] = FLOATS_PICK(xy_first, xy_second, 1, 3, 1, 3);
    point[Z] = FLOATS_PICK(z_first, z_second, 0, 2, 0, 2);
}

static inline struct corners project_corners(const struct projector *projector,
                                             const struct vec3f *positions,
                                             const uint32_t *vertices)
{
    floats point[3];
    gather_corners(point, positions, vertices);
    const floats x = transform(projector->to_clip[X], point);
    const floats y = transform(projector->to_clip[Y], point);
    const floats z = transform(projector->to_clip[Z], point);
    const floats w = transform(projector->to_clip[W], point);
    const floats scale = 1 / w;
    const float half_width = projector->width * (SUBSAMPLES * 0.5F);
    const float half_height = projector->height * (SUBSAMPLES * 0.5F);
    return (struct corners){
        .x = floats_clamp(x * scale, -1, 1) * half_width + (half_width + 0.5F),
        .y = floats_clamp(-(y * scale), -1, 1) * half_height + (half_height + 0.5F),
        .depth = floats_clamp(z * scale * 0.5F + 0.5F, 0, 1),
        .inside = (floats_abs(x) <= w) & (floats_abs(y) <= w) & (floats_abs(z) <= w),
    };
}

/* Whether a sample's centre lies between the least and the greatest of three coordinates. */
static inline ints spans_a_sample(floats a, floats b, floats c, struct range samples)
{
    const ints first =
        (floats_truncate(floats_min(floats_min(a, b), c)) + (SUBSAMPLES / 2 - 1)) >> SUBSAMPLE_BITS;
    const ints end =
        (floats_truncate(floats_max(floats_max(a, b), c)) + SUBSAMPLES / 2) >> SUBSAMPLE_BITS;
    return (first < end) & (first < (int32_t)samples.end) & (end > (int32_t)samples.first);
}

static void project(const struct projector *restrict projector, const struct vec3f *positions,
                    const uint32_t *vertices, struct range rows,
                    struct triangle_batch *restrict batch)
{
    uint32_t verdicts = 0;
    for (size_t at = 0; at < CLUSTER_TRIANGLES; at += LANES) {
        struct corners c[3];
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++) {
            c[i] = project_corners(projector, positions, vertices + 3 * at + i);
            ints_store(batch->x[i] + at, floats_truncate(c[i].x));
            ints_store(batch->y[i] + at, floats_truncate(c[i].y));
            floats_store(batch->depth[i] + at, c[i].depth);
        }
        const ints inside = c[0].inside & c[1].inside & c[2].inside;
        const ints covers = spans_a_sample(c[0].x, c[1].x, c[2].x, (struct range){0, INT32_MAX}) &
                            spans_a_sample(c[0].y, c[1].y, c[2].y, rows);
        verdicts |= (ints_mask(inside & covers) | ints_mask(~inside) << CLUSTER_TRIANGLES) << at;
    }
    batch->whole = verdicts & ((1U << CLUSTER_TRIANGLES) - 1);
    batch->outside = verdicts >> CLUSTER_TRIANGLES;
}

/* The compiler makes vectors of the lighting that single samples use, unless it unrolls first. */
static void light(struct rgba *colors, struct rect run, const struct facet *facet,
                  const struct lighting *lighting, struct linear_color albedo,
                  const struct gloss *gloss)
{
    for (int32_t at = 0; at < run.width; at += LANES) {
        int32_t steps[3][LANES];
#pragma GCC unroll 1
        for (int32_t i = 0; i < LANES; i++) {
            const struct vec3f normal =
                facet_normal(facet, facet_weights(facet, run.x + at + i, run.y));
            const struct linear_color lit = light_surface(lighting, normal, albedo, gloss);
            steps[0][i] = color_encode_step(lit.r);
            steps[1][i] = color_encode_step(lit.g);
            steps[2][i] = color_encode_step(lit.b);
        }
        for (int32_t i = 0; i < LESSER(LANES, run.width - at); i++)
            colors[at + i] =
                (struct rgba){color_encode_table[steps[0][i]], color_encode_table[steps[1][i]],
                              color_encode_table[steps[2][i]], UINT8_MAX};
    }
}

/* Depth is linear across a plane, so on one, however steep, a sample is the mean of each pair. */
static void occlude(float *sums, const float *depths, size_t count, const struct tap_pair *pairs,
                    size_t pair_count, struct depth_unit unit)
{
    for (size_t at = 0; at < count; at += LANES) {
        const floats depth = floats_load(depths + at);
        const floats per_unit = 0.5F / (unit.constant + unit.per_depth * depth);
        floats sum = {0};
        for (const struct tap_pair *pair = pairs; pair < pairs + pair_count; pair++) {
            const floats dip = (depth - floats_load(depths + at + pair->offset)) +
                               (depth - floats_load(depths + at - pair->offset));
            sum += floats_clamp(dip * per_unit * pair->scale - pair->bias, 0, 1) * pair->weight;
        }
        floats_store(sums + at, sum);
    }
}

const struct kernel KERNEL_NAME = {locate, project, light, occlude};
