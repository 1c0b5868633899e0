#include "raster.h"

#include "ttymesh/render/clip.h"

/* Below this many columns, testing every sample beats dividing to find a row's ends. */
enum { FEWEST_COLUMNS_TO_DIVIDE = 12 };

/* Twice the area that a sample spans with an edge: not negative on the inner side. */
struct edge_function {
    int64_t value, per_column, per_row;
};

struct depth_plane {
    double value, per_column, per_row;
    float least;
};

/* For a clockwise triangle, with y down, starting at the sample at (x, y). */
static struct edge_function edge_from(struct raster_vertex from, struct raster_vertex to, int32_t x,
                                      int32_t y)
{
    const int64_t dx = to.x - from.x;
    const int64_t dy = to.y - from.y;
    const bool is_top_or_left = (dy < 0) | ((dy == 0) & (dx > 0));
    return (struct edge_function){dx * (y - from.y) - dy * (x - from.x) - !is_top_or_left,
                                  -dy * SUBSAMPLES, dx * SUBSAMPLES};
}

static struct depth_plane plane_of(const struct raster_vertex v[static 3], int64_t area, int32_t x,
                                   int32_t y)
{
    const double scale = 1 / (double)area;
    const double rise1 = (double)v[1].depth - (double)v[0].depth;
    const double rise2 = (double)v[2].depth - (double)v[0].depth;
    const double per_x = (rise1 * (v[2].y - v[0].y) - rise2 * (v[1].y - v[0].y)) * scale;
    const double per_y = (rise2 * (v[1].x - v[0].x) - rise1 * (v[2].x - v[0].x)) * scale;
    const float least = LESSER(v[0].depth, v[1].depth);
    return (struct depth_plane){(double)v[0].depth + per_x * (x - v[0].x) + per_y * (y - v[0].y),
                                per_x * SUBSAMPLES, per_y * SUBSAMPLES, LESSER(least, v[2].depth)};
}

struct columns {
    int64_t first, last;
};

static struct columns inside_by_dividing(const struct edge_function edges[static 3], int32_t count)
{
    struct columns inside = {0, count - 1};
    for (const struct edge_function *edge = edges; edge < edges + 3; edge++) {
        if (edge->value < 0 && edge->per_column <= 0)
            return (struct columns){0, -1};
        if (edge->value < 0) {
            const int64_t first = (edge->per_column - 1 - edge->value) / edge->per_column;
            inside.first = GREATER(inside.first, first);
        } else if (edge->per_column < 0) {
            const int64_t last = edge->value / -edge->per_column;
            inside.last = LESSER(inside.last, last);
        }
    }
    return inside;
}

static struct columns inside_by_testing(const struct edge_function edges[static 3], int32_t count)
{
    uint32_t inside = 0;
    for (int32_t i = 0; i < count; i++) {
        const int64_t signs = (edges[0].value + i * edges[0].per_column) |
                              (edges[1].value + i * edges[1].per_column) |
                              (edges[2].value + i * edges[2].per_column);
        inside |= (uint32_t)(signs >= 0) << i;
    }
    return inside ? (struct columns){__builtin_ctz(inside), 31 - __builtin_clz(inside)}
                  : (struct columns){0, -1};
}

static inline sample_key key_in(const struct depth_plane *plane, int64_t column, uint32_t primitive)
{
    const float depth = (float)(plane->value + (double)column * plane->per_column);
    return key_of(GREATER(depth, plane->least), primitive);
}

static void fill_row(const struct band *band, ptrdiff_t start, struct columns inside,
                     const struct depth_plane *plane, uint32_t primitive)
{
    sample_key *keys = band->keys + start;
    const sample_key *floor = band->floor ? band->floor + start : NULL;
    for (int64_t i = inside.first; i <= inside.last; i++) {
        const sample_key key = key_in(plane, i, primitive);
        if (!floor || key > floor[i])
            keys[i] = LESSER(key, keys[i]);
    }
}

static void count_row(const struct band *band, ptrdiff_t start, struct columns inside,
                      const struct depth_plane *plane, int32_t sign)
{
    for (int64_t i = inside.first; i <= inside.last; i++)
        band->crossings[start + i] += key_in(plane, i, 0) >= band->floor[start + i] ? sign : 0;
}

static int32_t first_sample(int32_t a, int32_t b, int32_t c)
{
    const int32_t least = LESSER(a, b);
    return (LESSER(least, c) + SUBSAMPLES / 2 - 1) >> SUBSAMPLE_BITS;
}

static int32_t last_sample(int32_t a, int32_t b, int32_t c)
{
    const int32_t most = GREATER(a, b);
    return ((GREATER(most, c) + SUBSAMPLES / 2) >> SUBSAMPLE_BITS) - 1;
}

void raster_triangle(const struct band *band, const struct raster_vertex corners[static 3],
                     uint32_t primitive, enum winding culled)
{
    const int64_t area = (int64_t)(corners[1].x - corners[0].x) * (corners[2].y - corners[0].y) -
                         (int64_t)(corners[1].y - corners[0].y) * (corners[2].x - corners[0].x);
    if (area == 0 || area * culled > 0)
        return;
    const size_t second = area > 0 ? 1 : 2;
    const struct raster_vertex v[3] = {corners[0], corners[second], corners[3 - second]};
    const int32_t left = first_sample(v[0].x, v[1].x, v[2].x);
    const int32_t count = last_sample(v[0].x, v[1].x, v[2].x) - left + 1;
    const int32_t top = GREATER(first_sample(v[0].y, v[1].y, v[2].y), band->top);
    const int32_t bottom = LESSER(last_sample(v[0].y, v[1].y, v[2].y), band->bottom);

    const int32_t x = left * SUBSAMPLES + SUBSAMPLES / 2;
    const int32_t y = top * SUBSAMPLES + SUBSAMPLES / 2;
    struct edge_function edges[3] = {edge_from(v[0], v[1], x, y), edge_from(v[1], v[2], x, y),
                                     edge_from(v[2], v[0], x, y)};
    struct depth_plane plane = plane_of(corners, area, x, y);
    for (int32_t row = top; row <= bottom; row++) {
        const struct columns inside = count < FEWEST_COLUMNS_TO_DIVIDE
                                          ? inside_by_testing(edges, count)
                                          : inside_by_dividing(edges, count);
        const ptrdiff_t start = (ptrdiff_t)(row - band->top) * band->width + left;
        if (band->crossings)
            count_row(band, start, inside, &plane, area > 0 ? 1 : -1);
        else
            fill_row(band, start, inside, &plane, primitive);
        for (size_t i = 0; i < 3; i++)
            edges[i].value += edges[i].per_row;
        plane.value += plane.per_row;
    }
}

/* The arithmetic is the kernel's to the bit, or clipped and whole neighbours would not meet. */
static int32_t snap(float ndc, int32_t samples)
{
    const float half = (float)samples * (SUBSAMPLES * 0.5F);
    return (int32_t)(CLAMP(ndc, -1.0F, 1.0F) * half + (half + 0.5F));
}

void raster_clipped(const struct band *band, const struct vec4 corners[static 3],
                    uint32_t primitive, enum winding culled)
{
    struct vec4 polygon[CLIP_MAX_VERTICES];
    struct raster_vertex fan[3];
    const size_t count = clip_triangle(polygon, corners);
    for (size_t i = 0; i < count; i++) {
        const float scale = 1 / (float)polygon[i].w;
        const float depth = (float)polygon[i].z * scale * 0.5F + 0.5F;
        fan[LESSER(i, 2)] = (struct raster_vertex){
            snap((float)polygon[i].x * scale, band->width),
            snap(-((float)polygon[i].y * scale), band->height), CLAMP(depth, 0.0F, 1.0F)};
        if (i >= 2) {
            raster_triangle(band, fan, primitive, culled);
            fan[1] = fan[2];
        }
    }
}
