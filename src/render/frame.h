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

#include "kernel.h"
#include "light.h"
#include "raster.h"
#include "ttymesh/render/render.h"

#include <stdatomic.h>

/* In the plane of depths, where nothing was drawn. */
#define NO_DEPTH 1e9F

/* Consecutive visible runs of one placed shape. */
struct item {
    const struct shape *shape;
    const struct placement *placement;
    struct range runs;
    struct range triangles, points;
    size_t first_primitive; /* its triangles are numbered from here, then its points */
    struct mat4 to_clip;    /* from rows of `positions` */
    struct projector projector;
    const struct prism_block *prisms; /* NULL where there are none to use */
    struct vec3f normal_rows[3];      /* carry normals to the eye, or for that style to the world */
    bool is_mirrored;
    bool points_are_vertices;
    struct property property; /* to colour by */
};

/* A cluster that may show in a band. */
struct candidate {
    uint32_t item, cluster;
    float nearest;
    uint16_t left, right, top, bottom;
};

enum { PAGE_CANDIDATES = 50 };

/* A bin is a chain of these, so that all of one thread's bins grow within one block of memory. */
struct bin_page {
    uint32_t count;
    uint32_t earlier; /* or NO_INDEX */
    struct candidate candidates[PAGE_CANDIDATES];
};

typedef ARRAY(struct candidate) candidate_array;
typedef ARRAY(sample_key) key_array;

/* A key for each sample, which any thread may lower. */
struct layer {
    ARRAY(_Atomic sample_key) keys;
    bool is_used;
};

/* One thread's own buffers, each in cache lines of its own. */
struct scratch {
    ARRAY(struct bin_page) pages;
    index_array bins;                          /* by band: the latest page, or NO_INDEX */
    ARRAY(const struct bin_page *) band_pages; /* from all threads' bins */
    candidate_array sorted;
    key_array keys, floor;
    ARRAY(struct linear_color) light;
    ARRAY(int32_t) crossings;
    float_array sums;
    struct shader *shader;
    char padding[CACHE_LINE];
};

/* Part of an item's elements: one job for a thread. */
struct share {
    const struct item *item;
    struct range elements;
};

struct frame {
    struct pool *pool;
    const struct kernel *kernel;
    struct shot shot;
    const struct look *look;
    struct canvas *canvas;
    int32_t width, height;
    int32_t band_rows;

    struct mat4 to_clip; /* from the world */
    struct mat4 to_world;
    struct depth_unit unit;
    struct vec4 kept; /* times (x, y, depth, 1), not negative where a section keeps a point */
    double nearest, farthest; /* the scene's distances from the eye */
    struct lighting lighting;
    struct rgba plain_color, line_color; /* where the file gives none */

    ARRAY(struct item) items;
    ARRAY(struct share) shares;
    struct layer points; /* the payload is a primitive's number */
    struct layer ink;    /* the payload is a colour and a mark */
    float_array depths;  /* with a margin of NO_DEPTH all around */
    size_t depth_stride, depth_origin;
    index_array primitives; /* only for picking */
    struct scratch scratch[POOL_MAX_WORKERS];

    _Atomic enum render_result result;
};

/* Each pass sets `result` if it fails. */
void items_gather(struct frame *frame);
void points_splat(struct frame *frame);
void bins_fill(struct frame *frame);
void bands_draw(struct frame *frame);
void drawing_ink(struct frame *frame);
void section_ink(struct frame *frame);
void overlays_ink(struct frame *frame);
void finish_picture(struct frame *frame);

/* How many samples the taps of finish_picture may reach, across and down. */
struct rect finish_reach(const struct frame *frame);

/* Notes a failure to allocate, and returns `allocated`. */
bool frame_allocated(struct frame *frame, bool allocated);

/* For the start of a job: whether the picture is still wanted. */
bool frame_goes_on(struct frame *frame, size_t worker);

/* Runs `job` for batches of at most `batch` of the elements that `choose` names in each item. */
typedef struct range element_chooser(const struct frame *frame, const struct item *item);
typedef void share_job(struct frame *frame, struct share share, size_t worker);
void frame_run_shares(struct frame *frame, element_chooser *choose, size_t batch, share_job *job);

/* The same for jobs that draw into `layer`, which is left alone if there are none. */
void frame_run_in_layer(struct frame *frame, struct layer *layer, element_chooser *choose,
                        size_t batch, share_job *job);

static inline const struct item *frame_item_of(const struct frame *frame, uint32_t primitive)
{
    const struct item *item = frame->items.items;
    for (size_t count = frame->items.count; count > 1; count -= count / 2)
        item += item[count / 2].first_primitive <= primitive ? count / 2 : 0;
    return item;
}

/* Empties a layer on its first use in a picture. */
bool frame_use_layer(struct frame *frame, struct layer *layer);

static inline sample_key layer_at(const struct layer *layer, size_t index)
{
    return atomic_load_explicit(&layer->keys.items[index], memory_order_relaxed);
}

static inline void layer_lower(struct layer *layer, size_t index, sample_key key)
{
    sample_key seen = layer_at(layer, index);
    while (key < seen &&
           !atomic_compare_exchange_weak_explicit(&layer->keys.items[index], &seen, key,
                                                  memory_order_relaxed, memory_order_relaxed)) {
    }
}

/* A bit for each of the `count` numbers from `first` on that lies within `range`. They overlap. */
static inline uint32_t bits_within(struct range range, size_t first, size_t count)
{
    const size_t skipped = range.first > first ? range.first - first : 0;
    return (1U << LESSER(range.end - first, count)) - (1U << skipped);
}

static inline struct range item_clusters(const struct item *item)
{
    if (item->triangles.first == item->triangles.end)
        return (struct range){0, 0};
    return (struct range){item->triangles.first / CLUSTER_TRIANGLES,
                          divide_up(item->triangles.end, CLUSTER_TRIANGLES)};
}

static inline size_t frame_index(const struct frame *frame, int32_t x, int32_t y)
{
    return (size_t)y * (size_t)frame->width + (size_t)x;
}

static inline size_t frame_band_count(const struct frame *frame)
{
    return divide_up((size_t)frame->height, (size_t)frame->band_rows);
}

static inline float *frame_depth_row(const struct frame *frame, int32_t y)
{
    return frame->depths.items + frame->depth_origin +
           (ptrdiff_t)y * (ptrdiff_t)frame->depth_stride;
}

static inline struct rgba *frame_color_row(const struct frame *frame, int32_t y)
{
    return image_row(&frame->canvas->image, (size_t)frame->shot.viewport.y + (size_t)y) +
           frame->shot.viewport.x;
}

static inline uint8_t *frame_mark_row(const struct frame *frame, int32_t y)
{
    return canvas_mark_row(frame->canvas, (size_t)frame->shot.viewport.y + (size_t)y) +
           frame->shot.viewport.x;
}

static inline float frame_unit_at(const struct frame *frame, float depth)
{
    return frame->unit.constant + frame->unit.per_depth * depth;
}

/* From clip coordinates to samples right of and below the top left corner, and depth. */
static inline struct vec3 frame_window(const struct frame *frame, struct vec4 clip)
{
    const double scale = 0.5 / clip.w;
    return (struct vec3){(clip.x * scale + 0.5) * frame->width,
                         (0.5 - clip.y * scale) * frame->height, clip.z * scale + 0.5};
}

static inline bool frame_keeps(const struct frame *frame, struct vec3 window)
{
    return !frame->look->section.on || vec4_dot(frame->kept, vec4_point(window)) >= 0;
}

/* 0 at the nearest of the scene and 1 at the farthest. */
float frame_remoteness(const struct frame *frame, float depth);

#endif
