#include "render/visibility/visibility.h"

#include "pipeline/clip.h"

#include <assert.h>

enum {
    MAX_OCCLUSION_TEST_SAMPLES = 2048, /* a larger cluster is drawn without the test */
    BURST = 16,                        /* clusters whose data is fetched together */
};

/* Whether every sample that the cluster may cover already holds something nearer. */
static bool is_occluded(const struct band *band, const struct binned_cluster *binned)
{
    const int32_t top = MAX(binned->top, band->top);
    const int32_t bottom = MIN(binned->bottom, band->bottom);
    if ((bottom - top + 1) * (binned->right - binned->left + 1) > MAX_OCCLUSION_TEST_SAMPLES)
        return false;
    const depth_id nearest = depth_id_pack(binned->min_depth, 0);
    for (int32_t y = top; y <= bottom; y++) {
        const depth_id *row = band->depth_ids + (ptrdiff_t)(y - band->top) * band->width;
        for (int32_t x = binned->left; x <= binned->right; x++) {
            if (row[x] >= nearest)
                return false;
        }
    }
    return true;
}

static enum winding culled_winding(const struct draw_item *item, enum cull_mode cull)
{
    if (cull == CULL_NONE)
        return WINDING_NEITHER;
    return (cull == CULL_BACK) != item->is_mirrored ? WINDING_CLOCKWISE : WINDING_COUNTERCLOCKWISE;
}

static const uint32_t *vertices_of(const struct draw_item *item, size_t cluster)
{
    return item->shape->clusters.vertices + cluster * 3 * CLUSTER_TRIANGLES;
}

/* The kernel reads a whole cluster, so one that is not full is padded with its first vertex. */
static inline void project_cluster(struct triangle_batch *batch, const struct band *band,
                                   const struct frame *frame, const struct draw_item *item,
                                   size_t cluster)
{
    const size_t slot = cluster * CLUSTER_TRIANGLES;
    const uint32_t *vertices = vertices_of(item, cluster);
    uint32_t padded[3 * CLUSTER_TRIANGLES];
    if (slot + CLUSTER_TRIANGLES > item->triangles.end) {
        for (size_t i = 0; i < COUNT_OF(padded); i++)
            padded[i] = vertices[i < 3 * (item->triangles.end - slot) ? i : 0];
        vertices = padded;
    }
    frame->kernels->project_triangles(
        &item->clip_transform, item->shape->mesh.positions.items, vertices,
        (struct range){(size_t)band->top, (size_t)band->bottom + 1}, batch);
}

/* This must round exactly as simd/project.c does, or cracks would open beside clipped triangles. */
static int32_t snap(float ndc, int32_t samples)
{
    const float half = (float)samples * (SUBPIXEL_STEPS * 0.5F);
    return (int32_t)(CLAMP(ndc, -1.0F, 1.0F) * half + (half + 0.5F));
}

/* Clips a triangle, and draws what is left of it as a fan. */
static void draw_clipped(const struct band *band, raster_large_fn *raster_large,
                         const struct vec4 corners[static 3], uint32_t primitive,
                         enum winding culled)
{
    struct vec4 polygon[CLIP_MAX_VERTICES];
    struct raster_vertex fan[3];
    const size_t count = clip_triangle(polygon, corners);
    for (size_t i = 0; i < count; i++) {
        const float scale = 1 / (float)polygon[i].w;
        const float depth = (float)polygon[i].z * scale * 0.5F + 0.5F;
        fan[MIN(i, 2)] = (struct raster_vertex){snap((float)polygon[i].x * scale, band->width),
                                                snap(-((float)polygon[i].y * scale), band->height),
                                                CLAMP(depth, 0.0F, 1.0F)};
        if (i >= 2) {
            raster_large(band, fan, primitive, culled);
            fan[1] = fan[2];
        }
    }
}

/* The low bit of `reversed` says whether to wind the triangle the other way. */
static inline size_t corner_index(size_t corner, uint32_t reversed)
{
    return reversed & 1 ? 2 - corner : corner;
}

/* Draws each selected triangle of a projected cluster as a small, a large or a clipped one. */
static inline void draw_cluster(const struct band *band, const struct frame *frame,
                                const struct draw_item *item, size_t cluster,
                                const struct triangle_batch *batch,
                                struct triangle_selection selection)
{
    const struct vec3f *positions = item->shape->mesh.positions.items;
    const uint32_t *vertices = vertices_of(item, cluster);
    const size_t slot = cluster * CLUSTER_TRIANGLES;

    const uint32_t own = selection.mask & lanes_within(item->triangles, slot, CLUSTER_TRIANGLES);
    const uint32_t primitive = primitive_of_slot(item, slot);
    selection.mask = batch->unclipped & own;
    const uint32_t large =
        selection.mask ? frame->kernels->raster_small(band, batch, primitive, selection) : 0;
    for (uint32_t rest = large; rest; rest &= rest - 1) {
        const uint32_t i = (uint32_t)__builtin_ctz(rest);
        struct raster_vertex corners[3];
        for (size_t corner = 0; corner < 3; corner++)
            corners[corner_index(corner, selection.reversed >> i)] = (struct raster_vertex){
                batch->x[corner][i], batch->y[corner][i], batch->depth[corner][i]};
        frame->kernels->raster_large(band, corners, primitive + i, selection.culled);
    }
    for (uint32_t rest = batch->needs_clipping & own; rest; rest &= rest - 1) {
        const uint32_t i = (uint32_t)__builtin_ctz(rest);
        struct vec4 corners[3];
        for (size_t corner = 0; corner < 3; corner++)
            corners[corner_index(corner, selection.reversed >> i)] = clip_transform_apply(
                &item->clip_transform, positions[vertices[3 * (size_t)i + corner]]);
        draw_clipped(band, frame->kernels->raster_large, corners, primitive + i, selection.culled);
    }
}

/* GCC drops a call to a function that only prefetches, unless it is inlined. */
static inline __attribute__((always_inline)) void prefetch_vertices(const struct draw_item *item,
                                                                    size_t cluster)
{
    const char *start = (const char *)vertices_of(item, cluster);
    for (size_t at = 0; at < sizeof(uint32_t[3 * CLUSTER_TRIANGLES]); at += CACHE_LINE)
        __builtin_prefetch(start + at);
}

static inline __attribute__((always_inline)) void prefetch_positions(const struct draw_item *item,
                                                                     size_t cluster)
{
    const uint32_t *vertices = vertices_of(item, cluster);
    if ((cluster + 1) * CLUSTER_TRIANGLES > item->triangles.end)
        return;
    for (size_t i = 0; i < (size_t)3 * CLUSTER_TRIANGLES; i += 2)
        __builtin_prefetch(&item->shape->mesh.positions.items[vertices[i]]);
}

/*
 * Sorting by depth scatters the reads over many pages of memory, and even a prefetch waits until
 * its page has been looked up. Clusters go through each step in bursts, so that those waits
 * overlap.
 */
void visibility_rasterize(const struct band *band, const binned_cluster_array *clusters,
                          const struct frame *frame, const struct draw_list *list)
{
    assert(!band->stencil);

    const struct draw_item *items = list->items.items;
    for (size_t next = 0; next < clusters->count;) {
        const struct binned_cluster *burst[BURST];
        size_t count = 0;
        for (; next < clusters->count && count < BURST; next++) {
            burst[count] = &clusters->items[next];
            count += !is_occluded(band, burst[count]);
        }
        for (size_t i = 0; i < count; i++)
            prefetch_vertices(&items[burst[i]->item], burst[i]->cluster);
        for (size_t i = 0; i < count; i++)
            prefetch_positions(&items[burst[i]->item], burst[i]->cluster);
        struct triangle_batch batches[BURST];
        for (size_t i = 0; i < count; i++)
            project_cluster(&batches[i], band, frame, &items[burst[i]->item], burst[i]->cluster);
        for (size_t i = 0; i < count; i++) {
            const struct draw_item *item = &items[burst[i]->item];
            const uint32_t one_sided = draw_item_one_sided(item, burst[i]->cluster);
            draw_cluster(
                band, frame, item, burst[i]->cluster, &batches[i],
                (struct triangle_selection){~one_sided, 0, culled_winding(item, item->cull)});
            if (one_sided)
                draw_cluster(
                    band, frame, item, burst[i]->cluster, &batches[i],
                    (struct triangle_selection){one_sided, 0, culled_winding(item, CULL_BACK)});
        }
    }
}

/* Only closed surfaces are counted. An inside-out one has its winding reversed first. */
static struct triangle_selection select_closed(const struct draw_item *item, size_t cluster)
{
    const struct shape *shape = item->shape;
    const struct range slots = range_of_job(cluster, CLUSTER_TRIANGLES, item->triangles.end);
    struct triangle_selection selection = {0, 0, WINDING_NEITHER};
    for (size_t slot = slots.first; shape->stats.facings && slot < slots.end; slot++) {
        const enum facing facing = shape->stats.facings[clusters_triangle(&shape->clusters, slot)];
        selection.mask |= (uint32_t)(facing != FACING_UNKNOWN) << (slot - slots.first);
        selection.reversed |= (uint32_t)((facing == FACING_INWARD) != item->is_mirrored)
                              << (slot - slots.first);
    }
    return selection;
}

void visibility_count_crossings(const struct band *band, const binned_cluster_array *clusters,
                                const struct frame *frame, const struct draw_list *list)
{
    assert(band->stencil && band->peel_depths);

    for (size_t i = 0; i < clusters->count; i++) {
        const struct draw_item *item = &list->items.items[clusters->items[i].item];
        const size_t cluster = clusters->items[i].cluster;
        const struct triangle_selection selection = select_closed(item, cluster);
        if (selection.mask) {
            struct triangle_batch batch;
            project_cluster(&batch, band, frame, item, cluster);
            draw_cluster(band, frame, item, cluster, &batch, selection);
        }
    }
}
