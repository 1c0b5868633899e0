/*
 * raster_small.c - rasterizes the small triangles of a cluster side by side, one in each lane.
 *
 * All start at the top left sample of their own boxes and step together. The edge functions are
 * those of raster_large.c, which fit 32 bits here.
 */
#include "render/simd/variant.h"

enum {
    MAX_COLUMNS = 16, /* of the whole box, in whichever band, so that no product overflows */
    MAX_ROWS = 64,
    GROUPS = CLUSTER_TRIANGLES / LANES,
    COLUMNS_AT_ONCE = 64 / CLUSTER_TRIANGLES, /* so that their coverage bits fill one word */
};

struct edge_lanes {
    ints value; /* not negative where the sample is on the inner side */
    ints per_column, per_row;
    ints bias; /* which has been taken off the true value, for the top-left rule */
};

struct triangles {
    struct edge_lanes edges[3]; /* opposite each corner */
    floats min_depth;
    floats depth_gradients[3]; /* for each unit of the edge function of that corner */
    ints columns, rows;        /* none in a lane that is not drawn */
};

/* What is the same for all samples of each triangle. */
struct origins {
    int32_t index[CLUSTER_TRIANGLES]; /* in the band, of the top left sample of its box */
    uint32_t clockwise;               /* a bit for each */
};

struct point {
    ints x, y;
};

/* `flip` is all ones for a counterclockwise triangle. The points are relative to the sample. */
static inline struct edge_lanes edge_between(struct point from, struct point to, ints flip)
{
    const ints dx = ((to.x - from.x) ^ flip) - flip;
    const ints dy = ((to.y - from.y) ^ flip) - flip;
    const ints bias = 1 + ((dy < 0) | ((dy == 0) & (dx > 0)));
    return (struct edge_lanes){dy * from.x - dx * from.y - bias, -dy * SUBPIXEL_STEPS,
                               dx * SUBPIXEL_STEPS, bias};
}

/* Returns a bit for each lane that is too large. */
static inline uint32_t set_up(struct triangles *triangles, struct origins *origins,
                              const struct band *band, const struct triangle_batch *batch,
                              size_t at, struct triangle_selection selection)
{
    const ints left = ints_load(batch->left + at);
    const ints first_row = ints_load(batch->top + at);
    const ints columns = ints_load(batch->right + at) - left + 1;
    const ints last_row = ints_load(batch->bottom + at);
    const ints chosen = ints_from_mask(selection.mask >> at);
    const ints small = chosen & (columns <= MAX_COLUMNS) & (last_row - first_row < MAX_ROWS);
    const ints top = ints_max(first_row, band->top - (ints){0});

    struct point corners[3];
    floats depths[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i].x =
            (ints_load(batch->x[i] + at) - (left * SUBPIXEL_STEPS + SUBPIXEL_STEPS / 2)) & small;
        corners[i].y =
            (ints_load(batch->y[i] + at) - (top * SUBPIXEL_STEPS + SUBPIXEL_STEPS / 2)) & small;
        depths[i] = floats_load(batch->depth[i] + at);
    }
    const ints area = (corners[1].x - corners[0].x) * (corners[2].y - corners[0].y) -
                      (corners[1].y - corners[0].y) * (corners[2].x - corners[0].x);
    const ints flip = area < 0;
    const ints drawn = (area != 0) & ((flip | 1) != (int32_t)selection.culled);
    const floats per_area = 1 / floats_abs(ints_to_floats(area | (1 & ~drawn)));
    /* Measured from the nearest corner, depths round alike whichever corner comes first. */
    triangles->min_depth = floats_min(floats_min(depths[0], depths[1]), depths[2]);
    for (size_t i = 0; i < 3; i++) {
        triangles->edges[i] = edge_between(corners[(i + 1) % 3], corners[(i + 2) % 3], flip);
        triangles->depth_gradients[i] = (depths[i] - triangles->min_depth) * per_area;
    }
    triangles->columns = columns & drawn;
    triangles->rows = (ints_min(last_row, band->bottom - (ints){0}) - top + 1) & drawn;
    ints_store(origins->index + at, ((top - band->top) & small) * band->width + left);
    origins->clockwise |= ints_mask(~flip) << at;
    return ints_mask(chosen & ~small) << at;
}

/* Tests the next few columns of a row. Returns a bit for each sample inside, by column and lane. */
static inline uint64_t test_columns(float *depths, const struct triangles *triangles,
                                    ints values[static 3], ints wanted)
{
    const struct edge_lanes *edges = triangles->edges;
    uint64_t inside = 0;
#pragma GCC unroll 4
    for (size_t at = 0; at < COLUMNS_AT_ONCE * CLUSTER_TRIANGLES; at += CLUSTER_TRIANGLES) {
        inside |= (uint64_t)ints_mask(wanted & ~(values[0] | values[1] | values[2])) << at;
        floats depth_terms[3];
        for (size_t i = 0; i < 3; i++) {
            depth_terms[i] =
                ints_to_floats(values[i] + edges[i].bias) * triangles->depth_gradients[i];
            values[i] += edges[i].per_column;
        }
        floats_store(depths + at,
                     triangles->min_depth + (depth_terms[0] + depth_terms[1] + depth_terms[2]));
    }
    return inside;
}

static inline void write_samples(const struct band *band, const struct origins *origins,
                                 ptrdiff_t offset, uint64_t inside, const float *depths,
                                 uint32_t first_primitive)
{
    for (; inside; inside &= inside - 1) {
        const uint32_t bit = (uint32_t)__builtin_ctzll(inside);
        const uint32_t lane = bit % CLUSTER_TRIANGLES;
        band_write(band, origins->index[lane] + offset + bit / CLUSTER_TRIANGLES,
                   depth_id_pack(depths[bit], first_primitive + lane),
                   origins->clockwise >> lane & 1);
    }
}

uint32_t VARIANT(raster_small)(const struct band *shared_band, const struct triangle_batch *batch,
                               uint32_t first_primitive, struct triangle_selection selection)
{
    const struct band band = *shared_band;
    struct triangles groups[GROUPS];
    struct origins origins;
    origins.clockwise = 0;
    uint32_t large = 0;
    ints max_columns = {0};
    ints max_rows = {0};
    for (size_t i = 0; i < GROUPS; i++) {
        large |= set_up(&groups[i], &origins, &band, batch, i * LANES, selection);
        max_columns = ints_max(max_columns, groups[i].columns);
        max_rows = ints_max(max_rows, groups[i].rows);
    }
    origins.clockwise ^= selection.reversed;
    for (int32_t row = 0; ints_mask(max_rows > row); row++) {
        ints values[GROUPS][3];
        for (size_t i = 0; i < GROUPS; i++) {
            for (size_t e = 0; e < 3; e++) {
                values[i][e] = groups[i].edges[e].value;
                groups[i].edges[e].value += groups[i].edges[e].per_row;
            }
        }
        for (int32_t column = 0; ints_mask(max_columns > column); column += COLUMNS_AT_ONCE) {
            float depths[COLUMNS_AT_ONCE * CLUSTER_TRIANGLES];
            uint64_t inside = 0;
            for (size_t i = 0; i < GROUPS; i++)
                inside |=
                    test_columns(depths + i * LANES, &groups[i], values[i], groups[i].rows > row)
                    << i * LANES;
            write_samples(&band, &origins, (ptrdiff_t)row * band.width + column, inside, depths,
                          first_primitive);
        }
    }
    return large;
}
