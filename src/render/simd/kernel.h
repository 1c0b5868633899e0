/*
 * kernel.h - the loops that run on vectors.
 *
 * kernel/ is compiled once for any processor and, on x86, again for AVX2 and for AVX-512. None
 * fuses or reorders arithmetic, so all give the same bits.
 */
#ifndef RENDER_SIMD_KERNEL_H
#define RENDER_SIMD_KERNEL_H

#include "mesh/accel/kdop.h"
#include "render/render.h"
#include "render/shading/interpolants.h"
#include "render/shading/light.h"
#include "render/visibility/clip_transform.h"
#include "render/visibility/raster.h"

enum { MAX_LANES = 16, LIGHT_QUEUE_SAMPLES = 4 * MAX_LANES };

/* The samples that each cluster of a block may cover, inclusive, and its least depth. */
struct cluster_rects {
    int32_t left[BLOCK_CLUSTERS], right[BLOCK_CLUSTERS];
    int32_t top[BLOCK_CLUSTERS], bottom[BLOCK_CLUSTERS];
    float min_depth[BLOCK_CLUSTERS];
};

/* A cluster's triangles, by corner and then by triangle. */
struct triangle_batch {
    _Alignas(4 * MAX_LANES) int32_t x[3][CLUSTER_TRIANGLES], y[3][CLUSTER_TRIANGLES];
    float depth[3][CLUSTER_TRIANGLES];
    int32_t left[CLUSTER_TRIANGLES], right[CLUSTER_TRIANGLES]; /* in samples, inclusive */
    int32_t top[CLUSTER_TRIANGLES], bottom[CLUSTER_TRIANGLES];
    uint32_t unclipped;      /* a bit for each that is inside the volume and may cover a sample */
    uint32_t needs_clipping; /* and for each that has a corner outside the volume */
};

/* Which of a cluster's triangles to draw, a bit for each, and how. */
struct triangle_selection {
    uint32_t mask;
    uint32_t reversed; /* in a count of crossings, these are wound the other way first */
    enum winding culled;
};

/* Opaque samples that wait to be lit together. All lanes hold numbers, even beyond `count`. */
struct light_queue {
    size_t count;
    float normals[3][LIGHT_QUEUE_SAMPLES]; /* of any length */
    float albedos[3][LIGHT_QUEUE_SAMPLES];
    struct rgba *colors[LIGHT_QUEUE_SAMPLES]; /* where each goes */
};

/* Two samples on opposite sides of the one in question. */
struct tap_pair {
    ptrdiff_t offset;
    float scale; /* how much a dip counts that is one sample's height deep */
    float bias;
    float weight;
};

/* The change of depth across one sample's height, on a slope of 45 degrees, at a given depth. */
struct depth_unit {
    float constant, per_depth;
};

/* Returns a bit for each cluster that may cover a sample. `prisms` may be NULL. */
typedef uint32_t cull_clusters_fn(const struct clip_transform *transform,
                                  const struct cluster_block *block, const struct kdop_block *kdops,
                                  struct cluster_rects *rects);

/* `vertices` has three numbers for each triangle of a full cluster. */
typedef void project_triangles_fn(const struct clip_transform *transform,
                                  const struct vec3f *positions, const uint32_t *vertices,
                                  struct range rows, struct triangle_batch *batch);

/* Draws the small ones among the chosen, which must be whole. Returns a bit for each other one. */
typedef uint32_t raster_small_fn(const struct band *band, const struct triangle_batch *batch,
                                 uint32_t first_primitive, struct triangle_selection selection);

/* Colours the samples of `run`, one row high, which all show one opaque facet. */
typedef void light_span_fn(struct rgba *colors, struct rect span,
                           const struct interpolants *interpolants, const struct lighting *lighting,
                           struct linear_color albedo, const struct specular_params *params);

typedef void light_queue_fn(const struct light_queue *queue, const struct lighting *lighting,
                            const struct specular_params *params);

/* Sums how far each depth lies in a dip. Reads and writes up to a multiple of MAX_LANES. */
typedef void ssao_row_fn(float *sums, const float *depths, size_t count,
                         const struct tap_pair *pairs, size_t pair_count, struct depth_unit unit);

struct simd_kernels {
    cull_clusters_fn *cull_clusters;
    project_triangles_fn *project_triangles;
    raster_small_fn *raster_small;
    raster_large_fn *raster_large;
    light_span_fn *light_span;
    light_queue_fn *light_queue;
    ssao_row_fn *ssao_row;
};

const struct simd_kernels *simd_kernels_for(enum instruction_set instructions);

#endif
