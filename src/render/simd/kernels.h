/*
 * kernels.h - the renderer's inner loops, which work on vectors.
 *
 * The other files in this folder are compiled once for any processor and, on x86, again for AVX2
 * and for AVX-512. No variant fuses or reorders arithmetic, so all give the same bits.
 */
#ifndef RENDER_SIMD_KERNELS_H
#define RENDER_SIMD_KERNELS_H

#include "mesh/accel/kdop.h"
#include "pipeline/rasterize.h"
#include "render/render.h"
#include "render/shading/interpolants.h"
#include "render/shading/light.h"
#include "render/visibility/band.h"
#include "render/visibility/clip_transform.h"

enum { MAX_LANES = 16, LIGHT_QUEUE_SAMPLES = 4 * MAX_LANES };

/* The samples that each cluster of a block may cover, inclusive, and its least depth. */
struct cluster_rects {
    int32_t left[BLOCK_CLUSTERS], right[BLOCK_CLUSTERS];
    int32_t top[BLOCK_CLUSTERS], bottom[BLOCK_CLUSTERS];
    float min_depth[BLOCK_CLUSTERS];
};

/* x and y are in subpixel steps from the top left corner of the viewport. */
struct raster_vertex {
    int32_t x, y;
    float depth;
};

/* A cluster's triangles on the screen: raster vertices by corner and then by triangle. */
struct triangle_batch {
    _Alignas(4 * MAX_LANES) int32_t x[3][CLUSTER_TRIANGLES], y[3][CLUSTER_TRIANGLES];
    float depth[3][CLUSTER_TRIANGLES];
    int32_t left[CLUSTER_TRIANGLES], right[CLUSTER_TRIANGLES]; /* bounds, in samples, inclusive */
    int32_t top[CLUSTER_TRIANGLES], bottom[CLUSTER_TRIANGLES];
    uint32_t unclipped;      /* a bit for each that is inside the volume and may cover a sample */
    uint32_t needs_clipping; /* and for each that has a corner outside the volume */
};

/* As seen on the screen. The values are the signs of a triangle's area. */
enum winding { WINDING_COUNTERCLOCKWISE = -1, WINDING_NEITHER, WINDING_CLOCKWISE };

/* Which of a cluster's triangles to draw, a bit for each, and how. */
struct triangle_selection {
    uint32_t mask;
    uint32_t reversed; /* those that count as wound the other way in band.stencil */
    enum winding culled;
};

/* A bit for each of the `count` numbers from `first` on that is in `range`, as one must be. */
static inline uint32_t lanes_within(struct range range, size_t first, size_t count)
{
    const size_t skipped = range.first > first ? range.first - first : 0;
    return (1U << MIN(range.end - first, count)) - (1U << skipped);
}

/* Opaque samples that wait to be lit together. Entries beyond `count` must be initialized too. */
struct light_queue {
    size_t count;
    float normals[3][LIGHT_QUEUE_SAMPLES]; /* of any length */
    float albedos[3][LIGHT_QUEUE_SAMPLES];
    struct rgba *colors[LIGHT_QUEUE_SAMPLES]; /* where each goes */
};

/* For ambient occlusion: the two samples at plus and minus `offset` from the one being shaded. */
struct tap_pair {
    ptrdiff_t offset;
    float scale; /* occlusion per depth unit by which the sample lies behind its two taps */
    float bias;  /* taken off that, so that shallow dips count for nothing */
    float weight;
};

/*
 * A depth unit is the change in window depth over a world distance of one sample's height. At
 * window depth d it is constant + per_depth * d.
 */
struct depth_unit {
    float constant, per_depth;
};

/* Returns a bit for each cluster that may cover a sample. `kdops` may be NULL. */
typedef uint32_t cull_clusters_fn(const struct clip_transform *transform,
                                  const struct cluster_block *block, const struct kdop_block *kdops,
                                  struct cluster_rects *rects);

/* Projects a full cluster, with three `vertices` a triangle, for drawing into `rows`. */
typedef void project_triangles_fn(const struct clip_transform *transform,
                                  const struct vec3f *positions, const uint32_t *vertices,
                                  struct range rows, struct triangle_batch *batch);

/* Draws the selected triangles, which must be unclipped. Returns a mask of those too large. */
typedef uint32_t raster_small_fn(const struct band *band, const struct triangle_batch *batch,
                                 uint32_t first_primitive, struct triangle_selection selection);

/* Draws one triangle of any size, whose corners must lie within the viewport. */
typedef void raster_large_fn(const struct band *band, const struct raster_vertex corners[static 3],
                             uint32_t primitive, enum winding culled);

/* Lights `span`, which is one row high and shows one opaque triangle of one color. */
typedef void light_span_fn(struct rgba *colors, struct rect span,
                           const struct interpolants *interpolants, const struct lighting *lighting,
                           struct linear_color albedo, const struct specular_params *specular);

typedef void light_queue_fn(const struct light_queue *queue, const struct lighting *lighting,
                            const struct specular_params *specular);

/* Sums the occlusion of `count` samples. It reads and writes up to a multiple of MAX_LANES. */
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

/* The widest variant that `instructions`, the processor and the build all allow. */
const struct simd_kernels *simd_kernels_for(enum instruction_set instructions);

#endif
