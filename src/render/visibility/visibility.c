#include "render/visibility/visibility.h"

enum {
    DEPTH_BUCKETS = 16,
    MAX_OCCLUSION_TEST_SAMPLES = 2048, /* samples in a cluster's box */
    BURST = 16,                        /* clusters whose data is fetched together */
};

struct bucket_scale {
    float nearest, per_depth;
};

static size_t bucket_of(const struct binned_cluster *binned, struct bucket_scale scale)
{
    const int32_t bucket = (int32_t)((binned->min_depth - scale.nearest) * scale.per_depth);
    return (size_t)CLAMP(bucket, 0, DEPTH_BUCKETS - 1);
}

static bool list_pages(struct scratch *scratch, const struct frame *frame, size_t band)
{
    scratch->band_pages.count = 0;
    for (size_t worker = 0; worker < pool_workers(frame->pool); worker++) {
        const struct bin_page *pages = frame->scratch[worker].pages.items;
        for (uint32_t page = frame->scratch[worker].bins.items[band]; page != NO_INDEX;
             page = pages[page].previous) {
            if (!ARRAY_PUSH(&scratch->band_pages, &pages[page]))
                return false;
        }
    }
    return true;
}

/* From a few of the candidates; the buckets at the ends take whatever lies beyond those. */
static struct bucket_scale scale_for(const struct bin_page *const *pages, size_t count)
{
    float nearest = 1;
    float farthest = 0;
    for (size_t page = 0; page < count; page++) {
        for (size_t i = 0; i < pages[page]->count; i += count) {
            nearest = MIN(nearest, pages[page]->clusters[i].min_depth);
            farthest = MAX(farthest, pages[page]->clusters[i].min_depth);
        }
    }
    return (struct bucket_scale){nearest, DEPTH_BUCKETS / (farthest - nearest + 1e-8F)};
}

bool visibility_sort(struct scratch *scratch, const struct frame *frame, size_t band)
{
    if (!list_pages(scratch, frame, band))
        return false;
    const struct bin_page *const *pages = scratch->band_pages.items;
    const size_t count = scratch->band_pages.count;
    const struct bucket_scale scale = scale_for(pages, count);
    size_t starts[DEPTH_BUCKETS + 1] = {0};
    for (size_t page = 0; page < count; page++) {
        for (size_t i = 0; i < pages[page]->count; i++)
            starts[bucket_of(&pages[page]->clusters[i], scale) + 1]++;
    }
    for (size_t bucket = 0; bucket < DEPTH_BUCKETS; bucket++)
        starts[bucket + 1] += starts[bucket];
    if (!ARRAY_RESIZE(&scratch->sorted, starts[DEPTH_BUCKETS]))
        return false;
    for (size_t page = count; page-- > 0;) {
        for (size_t i = 0; i < pages[page]->count; i++) {
            const struct binned_cluster *binned = &pages[page]->clusters[i];
            scratch->sorted.items[starts[bucket_of(binned, scale)]++] = *binned;
        }
    }
    return true;
}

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

static enum winding culled_winding(const struct frame *frame, const struct draw_item *item)
{
    if (frame->options->cull == CULL_NONE)
        return WINDING_NEITHER;
    return (frame->options->cull == CULL_BACK) != item->is_mirrored ? WINDING_CLOCKWISE
                                                                    : WINDING_COUNTERCLOCKWISE;
}

static inline size_t corner_index(size_t corner, uint32_t turned)
{
    return turned & 1 ? 2 - corner : corner;
}

static const uint32_t *vertices_of(const struct frame *frame, const struct binned_cluster *binned)
{
    return frame->items.items[binned->item].shape->clusters.vertices +
           (size_t)binned->cluster * 3 * CLUSTER_TRIANGLES;
}

static inline void project_cluster(struct triangle_batch *batch, const struct frame *frame,
                                   const struct band *band, const struct binned_cluster *binned)
{
    const struct draw_item *item = &frame->items.items[binned->item];
    const size_t slot = (size_t)binned->cluster * CLUSTER_TRIANGLES;
    const uint32_t *vertices = vertices_of(frame, binned);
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

static inline void draw_cluster(const struct frame *frame, const struct band *band,
                                const struct binned_cluster *binned,
                                const struct triangle_batch *batch,
                                struct triangle_selection selection)
{
    const struct draw_item *item = &frame->items.items[binned->item];
    const struct vec3f *positions = item->shape->mesh.positions.items;
    const uint32_t *vertices = vertices_of(frame, binned);
    const size_t slot = (size_t)binned->cluster * CLUSTER_TRIANGLES;

    const uint32_t own = selection.mask & bits_within(item->triangles, slot, CLUSTER_TRIANGLES);
    const uint32_t primitive = (uint32_t)(item->first_primitive + slot - item->triangles.first);
    selection.mask = batch->unclipped & own;
    const uint32_t large =
        selection.mask ? frame->kernels->raster_small(band, batch, primitive, selection) : 0;
    for (uint32_t left = large; left; left &= left - 1) {
        const uint32_t i = (uint32_t)__builtin_ctz(left);
        struct raster_vertex corners[3];
        for (size_t corner = 0; corner < 3; corner++)
            corners[corner_index(corner, selection.reversed >> i)] = (struct raster_vertex){
                batch->x[corner][i], batch->y[corner][i], batch->depth[corner][i]};
        frame->kernels->raster_large(band, corners, primitive + i, selection.culled);
    }
    for (uint32_t left = batch->needs_clipping & own; left; left &= left - 1) {
        const uint32_t i = (uint32_t)__builtin_ctz(left);
        struct vec4 corners[3];
        for (size_t corner = 0; corner < 3; corner++)
            corners[corner_index(corner, selection.reversed >> i)] = clip_transform_apply(
                &item->clip_transform, positions[vertices[3 * (size_t)i + corner]]);
        raster_clipped(frame->kernels->raster_large, band, corners, primitive + i,
                       selection.culled);
    }
}

void visibility_count_crossings(const struct frame *frame, const struct band *band,
                                const binned_cluster_array *sorted)
{
    for (size_t i = 0; i < sorted->count; i++) {
        const struct draw_item *item = &frame->items.items[sorted->items[i].item];
        const struct shape *shape = item->shape;
        const struct range slots =
            range_of_job(sorted->items[i].cluster, CLUSTER_TRIANGLES, item->triangles.end);
        struct triangle_selection selection = {0, 0, WINDING_NEITHER};
        for (size_t slot = slots.first; shape->stats.facings && slot < slots.end; slot++) {
            const enum facing side =
                shape->stats.facings[clusters_triangle(&shape->clusters, slot)];
            selection.mask |= (uint32_t)(side != FACING_UNKNOWN) << (slot - slots.first);
            selection.reversed |= (uint32_t)((side == FACING_INWARD) != item->is_mirrored)
                                  << (slot - slots.first);
        }
        if (selection.mask) {
            struct triangle_batch batch;
            project_cluster(&batch, frame, band, &sorted->items[i]);
            draw_cluster(frame, band, &sorted->items[i], &batch, selection);
        }
    }
}

/* GCC takes a function that only prefetches for one without effect, and drops the call. */
static inline __attribute__((always_inline)) void
prefetch_vertices(const struct frame *frame, const struct binned_cluster *binned)
{
    const char *start = (const char *)vertices_of(frame, binned);
    for (size_t at = 0; at < sizeof(uint32_t[3 * CLUSTER_TRIANGLES]); at += CACHE_LINE)
        __builtin_prefetch(start + at);
}

static inline __attribute__((always_inline)) void
prefetch_positions(const struct frame *frame, const struct binned_cluster *binned)
{
    const struct draw_item *item = &frame->items.items[binned->item];
    const uint32_t *vertices = vertices_of(frame, binned);
    if (((size_t)binned->cluster + 1) * CLUSTER_TRIANGLES > item->triangles.end)
        return;
    for (size_t i = 0; i < (size_t)3 * CLUSTER_TRIANGLES; i += 2)
        __builtin_prefetch(&item->shape->mesh.positions.items[vertices[i]]);
}

/*
 * Sorting by depth scatters the reads over many pages, and even a prefetch waits until its page
 * has been looked up. In a burst of them, those waits overlap.
 */
void visibility_resolve(const struct frame *frame, const struct band *band,
                        const binned_cluster_array *sorted)
{
    for (size_t next = 0; next < sorted->count;) {
        const struct binned_cluster *burst[BURST];
        size_t count = 0;
        for (; next < sorted->count && count < BURST; next++) {
            burst[count] = &sorted->items[next];
            count += !is_occluded(band, burst[count]);
        }
        for (size_t i = 0; i < count; i++)
            prefetch_vertices(frame, burst[i]);
        for (size_t i = 0; i < count; i++)
            prefetch_positions(frame, burst[i]);
        struct triangle_batch batches[BURST];
        for (size_t i = 0; i < count; i++)
            project_cluster(&batches[i], frame, band, burst[i]);
        for (size_t i = 0; i < count; i++) {
            const enum winding culled = culled_winding(frame, &frame->items.items[burst[i]->item]);
            draw_cluster(frame, band, burst[i], &batches[i],
                         (struct triangle_selection){UINT32_MAX, 0, culled});
        }
    }
}
