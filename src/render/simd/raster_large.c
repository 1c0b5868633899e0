/* raster_large.c - rasterizes one triangle of any size, a row at a time. */
#include "render/simd/variant.h"

typedef wide_words depth_ids;

/* Twice the signed area of the triangle of an edge and a sample: not negative on the inner side. */
struct edge_function {
    int64_t value, per_column, per_row;
};

struct depth_plane {
    double value, per_column, per_row;
    float min_depth;
};

/* For a clockwise triangle, with y down, starting at the sample at (x, y). */
static struct edge_function edge_from(struct raster_vertex from, struct raster_vertex to, int32_t x,
                                      int32_t y)
{
    const int64_t dx = to.x - from.x;
    const int64_t dy = to.y - from.y;
    const bool is_top_or_left = (dy < 0) | ((dy == 0) & (dx > 0));
    return (struct edge_function){dx * (y - from.y) - dy * (x - from.x) - !is_top_or_left,
                                  -dy * SUBPIXEL_STEPS, dx * SUBPIXEL_STEPS};
}

static struct depth_plane plane_of(const struct raster_vertex v[static 3], int64_t area, int32_t x,
                                   int32_t y)
{
    const double scale = 1 / (double)area;
    const double rise1 = (double)v[1].depth - (double)v[0].depth;
    const double rise2 = (double)v[2].depth - (double)v[0].depth;
    const double per_x = (rise1 * (v[2].y - v[0].y) - rise2 * (v[1].y - v[0].y)) * scale;
    const double per_y = (rise2 * (v[1].x - v[0].x) - rise1 * (v[2].x - v[0].x)) * scale;
    const float least = MIN(v[0].depth, v[1].depth);
    return (struct depth_plane){(double)v[0].depth + per_x * (x - v[0].x) + per_y * (y - v[0].y),
                                per_x * SUBPIXEL_STEPS, per_y * SUBPIXEL_STEPS,
                                MIN(least, v[2].depth)};
}

/* For each row, the first and the last column inside, as fractions. */
struct spans {
    double first[WIDE_LANES], last[WIDE_LANES];
};

/*
 * Solves for the column where each edge function is zero. That is exact: doubles hold these
 * integers, and a quotient of them that is not a whole number never rounds to one.
 */
static inline struct spans spans_of(const struct edge_function edges[static 3], int32_t first_row,
                                    int32_t columns)
{
    struct spans spans;
    for (int32_t i = 0; i < WIDE_LANES; i++) {
        spans.first[i] = 0;
        spans.last[i] = columns - 1;
    }
    for (const struct edge_function *edge = edges; edge < edges + 3; edge++) {
        const double value = (double)(edge->value + first_row * edge->per_row);
        const double per_row = (double)edge->per_row;
        /* A horizontal edge is treated as a left edge that crosses far away, on either side. */
        const double per_column = edge->per_column == 0 ? 1e-9 : (double)edge->per_column;
#pragma GCC unroll 1
        for (int32_t i = 0; i < WIDE_LANES; i++) {
            const double crossing = -(value + i * per_row) / per_column;
            const double first = per_column > 0 ? crossing : 0;
            const double last = per_column > 0 ? columns : crossing;
            spans.first[i] = MAX(spans.first[i], first);
            spans.last[i] = MIN(spans.last[i], last);
        }
    }
    return spans;
}

static inline depth_ids depth_ids_load(const depth_id *from)
{
    depth_ids loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

/* Rounding could make a depth negative, so none is less than that of the nearest corner. */
static inline depth_ids depth_ids_at(const struct depth_plane *plane, doubles columns,
                                     uint32_t primitive)
{
    const short_floats depths = doubles_to_floats(plane->value + columns * plane->per_column);
    const short_floats least = plane->min_depth - (short_floats){0};
    const short_words is_deeper = (short_words)(depths > least);
    const short_words bits = (is_deeper & (short_words)depths) | (~is_deeper & (short_words)least);
    return words_widen(bits) << 32 | primitive;
}

/* What is the same for all rows of a triangle, except the plane's value. */
struct row_setup {
    struct depth_plane plane;
    uint32_t primitive;
    bool is_clockwise;
};

static inline void fill_row(const struct band *band, ptrdiff_t start, double first, double last,
                            const struct row_setup *setup)
{
    static const double lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    doubles lanes;
    memcpy(&lanes, lane_numbers, sizeof lanes);
    const int32_t end = (int32_t)last + 1;
    for (int32_t at = (int32_t)first; at < end; at += WIDE_LANES) {
        const doubles columns = lanes + (double)at;
        const depth_ids drawn = depth_ids_at(&setup->plane, columns, setup->primitive);
        depth_ids wins = (depth_ids)((columns >= first) & (columns <= last));
        if (band->stencil) {
            for (int32_t i = 0; i < WIDE_LANES; i++) {
                if (wins[i])
                    band_write(band, start + at + i, drawn[i], setup->is_clockwise);
            }
            continue;
        }
        if (band->peel_depths)
            wins &= (depth_ids)(drawn > depth_ids_load(band->peel_depths + start + at));
        depth_ids kept = depth_ids_load(band->depth_ids + start + at);
        wins &= (depth_ids)(drawn < kept);
        kept = (wins & drawn) | (~wins & kept);
        memcpy(band->depth_ids + start + at, &kept, sizeof kept);
    }
}

static int32_t first_sample(int32_t a, int32_t b, int32_t c)
{
    const int32_t least = MIN(a, b);
    return (MIN(least, c) + SUBPIXEL_STEPS / 2 - 1) >> SUBPIXEL_BITS;
}

static int32_t last_sample(int32_t a, int32_t b, int32_t c)
{
    const int32_t most = MAX(a, b);
    return ((MAX(most, c) + SUBPIXEL_STEPS / 2) >> SUBPIXEL_BITS) - 1;
}

void VARIANT(raster_large)(const struct band *shared_band,
                           const struct raster_vertex corners[static 3], uint32_t primitive,
                           enum winding culled)
{
    const struct band band = *shared_band;
    const int64_t area = (int64_t)(corners[1].x - corners[0].x) * (corners[2].y - corners[0].y) -
                         (int64_t)(corners[1].y - corners[0].y) * (corners[2].x - corners[0].x);
    if (area == 0 || area * culled > 0)
        return;
    const size_t second = area > 0 ? 1 : 2;
    const struct raster_vertex v[3] = {corners[0], corners[second], corners[3 - second]};
    const int32_t left = first_sample(v[0].x, v[1].x, v[2].x);
    const int32_t count = last_sample(v[0].x, v[1].x, v[2].x) - left + 1;
    const int32_t top = MAX(first_sample(v[0].y, v[1].y, v[2].y), band.top);
    const int32_t bottom = MIN(last_sample(v[0].y, v[1].y, v[2].y), band.bottom);

    const int32_t x = left * SUBPIXEL_STEPS + SUBPIXEL_STEPS / 2;
    const int32_t y = top * SUBPIXEL_STEPS + SUBPIXEL_STEPS / 2;
    const struct edge_function edges[3] = {edge_from(v[0], v[1], x, y), edge_from(v[1], v[2], x, y),
                                           edge_from(v[2], v[0], x, y)};
    struct row_setup setup = {plane_of(corners, area, x, y), primitive, area > 0};
    for (int32_t row = top; row <= bottom; row += WIDE_LANES) {
        const struct spans spans = spans_of(edges, row - top, count);
        for (int32_t i = 0; i < MIN(WIDE_LANES, bottom + 1 - row); i++) {
            if (spans.first[i] <= spans.last[i])
                fill_row(&band, (ptrdiff_t)(row + i - band.top) * band.width + left, spans.first[i],
                         spans.last[i], &setup);
            setup.plane.value += setup.plane.per_row;
        }
    }
}
