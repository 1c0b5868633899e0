/* project.c - the vertex stage for a cluster: transform, perspective divide, viewport, snap. */
#include "render/simd/variant.h"

/* One corner of each of several triangles. Outside the volume, only `inside` means anything. */
struct corners {
    floats x, y; /* in subpixel steps, ready to be truncated */
    floats depth;
    ints inside;
};

/*
 * Loads the position of every third of `vertices`, and transposes them into vectors of x, y and z.
 * Each is read as four floats, for which the table of positions is padded.
 */
static inline void gather_corners(floats point[static 3], const struct vec3f *positions,
                                  const uint32_t *vertices)
{
    floats rows[4];
    for (size_t i = 0; i < 4; i++) {
        const float *from[LANES / 4];
        for (size_t four = 0; four < LANES / 4; four++)
            from[four] = &positions[vertices[3 * (i + 4 * four)]].x;
        rows[i] = floats_load_fours(from);
    }
    const floats xy_first = FLOATS_PICK(rows[0], rows[1], 0, 1, 0, 1);
    const floats xy_second = FLOATS_PICK(rows[2], rows[3], 0, 1, 0, 1);
    const floats z_first = FLOATS_PICK(rows[0], rows[1], 2, 2, 2, 2);
    const floats z_second = FLOATS_PICK(rows[2], rows[3], 2, 2, 2, 2);
    point[X] = FLOATS_PICK(xy_first, xy_second, 0, 2, 0, 2);
    point[Y] = FLOATS_PICK(xy_first, xy_second, 1, 3, 1, 3);
    point[Z] = FLOATS_PICK(z_first, z_second, 0, 2, 0, 2);
}

static inline struct corners project_corners(const struct clip_transform *transform,
                                             const struct vec3f *positions,
                                             const uint32_t *vertices)
{
    floats point[3];
    gather_corners(point, positions, vertices);
    const floats x = transform_row(transform->mvp[X], point);
    const floats y = transform_row(transform->mvp[Y], point);
    const floats z = transform_row(transform->mvp[Z], point);
    const floats w = transform_row(transform->mvp[W], point);
    const floats scale = 1 / w;
    const float half_width = transform->width * (SUBPIXEL_STEPS * 0.5F);
    const float half_height = transform->height * (SUBPIXEL_STEPS * 0.5F);
    return (struct corners){
        .x = floats_clamp(x * scale, -1, 1) * half_width + (half_width + 0.5F),
        .y = floats_clamp(-(y * scale), -1, 1) * half_height + (half_height + 0.5F),
        .depth = floats_clamp(z * scale * 0.5F + 0.5F, 0, 1),
        .inside = (floats_abs(x) <= w) & (floats_abs(y) <= w) & (floats_abs(z) <= w),
    };
}

/* Stores the range of samples that a, b and c span, and returns where it overlaps `wanted`. */
static inline ints samples_spanned(int32_t *firsts, int32_t *lasts, floats a, floats b, floats c,
                                   struct range wanted)
{
    const ints first =
        (floats_truncate(floats_min(floats_min(a, b), c)) + (SUBPIXEL_STEPS / 2 - 1)) >>
        SUBPIXEL_BITS;
    const ints end =
        (floats_truncate(floats_max(floats_max(a, b), c)) + SUBPIXEL_STEPS / 2) >> SUBPIXEL_BITS;
    ints_store(firsts, first);
    ints_store(lasts, end - 1);
    return (first < end) & (first < (int32_t)wanted.end) & (end > (int32_t)wanted.first);
}

void VARIANT(project_triangles)(const struct clip_transform *restrict transform,
                                const struct vec3f *positions, const uint32_t *vertices,
                                struct range rows, struct triangle_batch *restrict batch)
{
    uint32_t masks = 0;
    for (size_t at = 0; at < CLUSTER_TRIANGLES; at += LANES) {
        struct corners c[3];
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++) {
            c[i] = project_corners(transform, positions, vertices + 3 * at + i);
            ints_store(batch->x[i] + at, floats_truncate(c[i].x));
            ints_store(batch->y[i] + at, floats_truncate(c[i].y));
            floats_store(batch->depth[i] + at, c[i].depth);
        }
        const ints inside = c[0].inside & c[1].inside & c[2].inside;
        const ints covers =
            samples_spanned(batch->left + at, batch->right + at, c[0].x, c[1].x, c[2].x,
                            (struct range){0, INT32_MAX}) &
            samples_spanned(batch->top + at, batch->bottom + at, c[0].y, c[1].y, c[2].y, rows);
        masks |= (ints_mask(inside & covers) | ints_mask(~inside) << CLUSTER_TRIANGLES) << at;
    }
    batch->unclipped = masks & ((1U << CLUSTER_TRIANGLES) - 1);
    batch->needs_clipping = masks >> CLUSTER_TRIANGLES;
}
