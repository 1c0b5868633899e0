/*
 * frame.h - the state that the passes of one picture share. render.c runs them in this order.
 *
 *     items      the pose becomes a list of things to draw
 *     points     are splatted into a layer of their own
 *     bins       clusters of triangles are placed on screen and sorted into bands of rows
 *     bands      each band is rasterized, then shaded once for each visible sample
 *     drawing    edges and lines are inked where the surfaces do not hide them
 *     section    so is the rim of a cut
 *     overlays   and so are the grid, the box, the axes and the pins
 *     finish     ambient occlusion, outlines and the ink are applied
 */
#ifndef RENDER_FRAME_H
#define RENDER_FRAME_H

#include "render/render.h"
#include "render/shading/light.h"
#include "render/simd/kernel.h"
#include "render/visibility/raster.h"

#include <stdatomic.h>

/* In the plane of depths, where nothing was drawn. */
#define NO_DEPTH 1e9F

/* What the numbers in an item's range of points refer to. */
enum point_source {
    POINTS_FROM_ELEMENTS, /* the mesh's point elements */
    POINTS_FROM_VERTICES, /* its vertices */
    POINTS_FROM_CORNERS,  /* the corners of its triangles, three each */
};

/* Consecutive visible runs of one placed shape. */
struct draw_item {
    const struct shape *shape;
    const struct instance *instance;
    struct range submeshes;
    struct range triangles, points;
    size_t first_primitive; /* its triangles are numbered from here, then its points */
    struct mat4 mvp;        /* from rows of `positions` */
    struct clip_transform clip_transform;
    const struct kdop_block *kdops; /* NULL where there are none to use */
    struct vec3f normal_matrix[3];  /* carry normals to the eye, or for that style to the world */
    bool is_mirrored;
    enum point_source point_source;
    struct property property; /* to colour by */
};

/* A cluster that may show in a band. */
struct binned_cluster {
    uint32_t item, cluster;
    float min_depth;
    uint16_t left, right, top, bottom;
};

enum { BIN_PAGE_CLUSTERS = 50 };

/* A bin is a chain of these, so that all of one thread's bins grow within one block of memory. */
struct bin_page {
    uint32_t count;
    uint32_t previous; /* or NO_INDEX */
    struct binned_cluster clusters[BIN_PAGE_CLUSTERS];
};

typedef ARRAY(struct binned_cluster) binned_cluster_array;
typedef ARRAY(depth_id) depth_id_array;

/* A key for each sample, which any thread may lower. */
struct layer {
    ARRAY(_Atomic depth_id) keys;
    bool is_used;
};

/* One thread's own buffers, each in cache lines of its own. */
struct scratch {
    ARRAY(struct bin_page) pages;
    index_array bins;                          /* by band: the latest page, or NO_INDEX */
    ARRAY(const struct bin_page *) band_pages; /* from all threads' bins */
    binned_cluster_array sorted;
    depth_id_array depth_ids, peel_depths;
    ARRAY(struct linear_color) blended;
    ARRAY(int32_t) crossings;
    float_array occlusion;
    struct shader *shader;
    char padding[CACHE_LINE];
};

/* Part of an item's elements: one job for a thread. */
struct work_range {
    const struct draw_item *item;
    struct range elements;
};

struct frame {
    struct pool *pool;
    const struct simd_kernels *kernels;
    struct render_params params;
    const struct render_options *options;
    const struct style_desc *style;
    struct canvas *canvas;
    int32_t width, height;
    int32_t band_rows;

    struct mat4 view_projection; /* from the world */
    struct mat4 inverse_view_projection;
    struct depth_unit depth_unit;
    struct vec4
        section_plane; /* times (x, y, depth, 1), not negative where a section keeps a point */
    double nearest_distance, farthest_distance; /* the scene's distances from the eye */
    struct lighting lighting;
    struct rgba surface_color, line_color; /* where the file gives none */

    ARRAY(struct draw_item) items;
    ARRAY(struct work_range) work_ranges;
    struct layer points; /* the payload is a primitive's number */
    struct layer lines;  /* the payload is a colour and a mark */
    float_array depths;  /* with a margin of NO_DEPTH all around */
    size_t depth_stride, depth_origin;
    index_array primitives; /* only for picking */
    struct scratch scratch[POOL_MAX_WORKERS];

    _Atomic enum render_result result;
};

/* Each pass sets `result` if it fails. */
void draw_list_build(struct frame *frame);
void points_splat(struct frame *frame);
void bins_fill(struct frame *frame);
void bands_draw(struct frame *frame);
void edges_draw(struct frame *frame);
void section_draw_outline(struct frame *frame);
void overlays_draw(struct frame *frame);
void postprocess_apply(struct frame *frame);

/* How many samples the taps of postprocess_apply may reach, across and down. */
struct rect postprocess_margin(const struct frame *frame);

/* Notes a failure to allocate, and returns `allocated`. */
bool frame_allocated(struct frame *frame, bool allocated);

/* For the start of a job: whether the picture is still wanted. */
bool frame_should_continue(struct frame *frame, size_t worker);

/* Runs `job` for batches of at most `batch` of the elements that `choose` names in each item. */
typedef struct range element_chooser(const struct frame *frame, const struct draw_item *item);
typedef void share_job(struct frame *frame, struct work_range work, size_t worker);
void frame_run_shares(struct frame *frame, element_chooser *choose, size_t batch, share_job *job);

/* The same for jobs that draw into `layer`, which is left alone if there are none. */
void frame_run_in_layer(struct frame *frame, struct layer *layer, element_chooser *choose,
                        size_t batch, share_job *job);

static inline const struct draw_item *frame_item_of(const struct frame *frame, uint32_t primitive)
{
    const struct draw_item *item = frame->items.items;
    for (size_t count = frame->items.count; count > 1; count -= count / 2)
        item += item[count / 2].first_primitive <= primitive ? count / 2 : 0;
    return item;
}

/* Empties a layer on its first use in a picture. */
bool frame_use_layer(struct frame *frame, struct layer *layer);

static inline depth_id atomic_buffer_load(const struct layer *layer, size_t index)
{
    return atomic_load_explicit(&layer->keys.items[index], memory_order_relaxed);
}

static inline void atomic_buffer_min(struct layer *layer, size_t index, depth_id key)
{
    depth_id seen = atomic_buffer_load(layer, index);
    while (key < seen &&
           !atomic_compare_exchange_weak_explicit(&layer->keys.items[index], &seen, key,
                                                  memory_order_relaxed, memory_order_relaxed)) {
    }
}

/* A bit for each of the `count` numbers from `first` on that lies within `range`. They overlap. */
static inline uint32_t bits_within(struct range range, size_t first, size_t count)
{
    const size_t skipped = range.first > first ? range.first - first : 0;
    return (1U << MIN(range.end - first, count)) - (1U << skipped);
}

static inline struct range draw_item_clusters(const struct draw_item *item)
{
    if (item->triangles.first == item->triangles.end)
        return (struct range){0, 0};
    return (struct range){item->triangles.first / CLUSTER_TRIANGLES,
                          divide_round_up(item->triangles.end, CLUSTER_TRIANGLES)};
}

static inline size_t frame_index(const struct frame *frame, int32_t x, int32_t y)
{
    return (size_t)y * (size_t)frame->width + (size_t)x;
}

static inline size_t frame_band_count(const struct frame *frame)
{
    return divide_round_up((size_t)frame->height, (size_t)frame->band_rows);
}

static inline float *frame_depth_row(const struct frame *frame, int32_t y)
{
    return frame->depths.items + frame->depth_origin +
           (ptrdiff_t)y * (ptrdiff_t)frame->depth_stride;
}

static inline struct rgba *frame_color_row(const struct frame *frame, int32_t y)
{
    return image_row(&frame->canvas->image, (size_t)frame->params.viewport.y + (size_t)y) +
           frame->params.viewport.x;
}

static inline uint8_t *frame_tag_row(const struct frame *frame, int32_t y)
{
    return canvas_tag_row(frame->canvas, (size_t)frame->params.viewport.y + (size_t)y) +
           frame->params.viewport.x;
}

static inline float frame_depth_unit_at(const struct frame *frame, float depth)
{
    return frame->depth_unit.constant + frame->depth_unit.per_depth * depth;
}

/* From clip coordinates to samples right of and below the top left corner, and depth. */
static inline struct vec3 frame_window(const struct frame *frame, struct vec4 clip)
{
    const double scale = 0.5 / clip.w;
    return (struct vec3){(clip.x * scale + 0.5) * frame->width,
                         (0.5 - clip.y * scale) * frame->height, clip.z * scale + 0.5};
}

static inline bool section_keeps(const struct frame *frame, struct vec3 window)
{
    return !frame->options->section.on || vec4_dot(frame->section_plane, vec4_point(window)) >= 0;
}

static inline bool frame_is_line_art(const struct frame *frame)
{
    return frame->style->fill != STYLE_FILL_SHADED;
}

static inline bool frame_rasterizes_triangles(const struct frame *frame)
{
    return frame->style->fill == STYLE_FILL_SHADED || frame->style->fill == STYLE_FILL_DEPTH_ONLY;
}

static inline bool frame_has_smooth_normals(const struct frame *frame)
{
    return frame->style->normals == STYLE_NORMALS_SMOOTH ||
           frame->style->normals == STYLE_NORMALS_WORLD;
}

/* Whether any of the polygons' edges may be drawn. */
static inline bool frame_shows_edges(const struct frame *frame)
{
    return frame->options->edges || frame->style->edges != STYLE_EDGES_NONE;
}

/* 0 at the nearest of the scene and 1 at the farthest. */
float frame_linear_depth(const struct frame *frame, float depth);

#endif
