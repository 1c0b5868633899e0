#include "visibility.h"

enum {
    DEPTH_BUCKETS = 16,
    LARGEST_WORTH_TESTING = 2048, /* samples in a cluster's box */
    BURST = 16,                   /* clusters whose data is fetched together */
};

struct bucket_scale {
    float nearest, per_depth;
};

static size_t bucket_of(const struct candidate *candidate, struct bucket_scale scale)
{
    const int32_t bucket = (int32_t)((candidate->nearest - scale.nearest) * scale.per_depth);
    return (size_t)CLAMP(bucket, 0, DEPTH_BUCKETS - 1);
}

static bool list_pages(struct scratch *scratch, const struct frame *frame, size_t band)
{
    scratch->band_pages.count = 0;
    for (size_t worker = 0; worker < pool_workers(frame->pool); worker++) {
        const struct bin_page *pages = frame->scratch[worker].pages.items;
        for (uint32_t page = frame->scratch[worker].bins.items[band]; page != NO_INDEX;
             page = pages[page].earlier) {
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
            nearest = LESSER(nearest, pages[page]->candidates[i].nearest);
            farthest = GREATER(farthest, pages[page]->candidates[i].nearest);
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
            starts[bucket_of(&pages[page]->candidates[i], scale) + 1]++;
    }
    for (size_t bucket = 0; bucket < DEPTH_BUCKETS; bucket++)
        starts[bucket + 1] += starts[bucket];
    if (!ARRAY_RESIZE(&scratch->sorted, starts[DEPTH_BUCKETS]))
        return false;
    for (size_t page = count; page-- > 0;) {
        for (size_t i = 0; i < pages[page]->count; i++) {
            const struct candidate *candidate = &pages[page]->candidates[i];
            scratch->sorted.items[starts[bucket_of(candidate, scale)]++] = *candidate;
        }
    }
    return true;
}

static bool is_hidden(const struct band *band, const struct candidate *candidate)
{
    const int32_t top = GREATER(candidate->top, band->top);
    const int32_t bottom = LESSER(candidate->bottom, band->bottom);
    if ((bottom - top + 1) * (candidate->right - candidate->left + 1) > LARGEST_WORTH_TESTING)
        return false;
    const sample_key nearest = key_of(candidate->nearest, 0);
    for (int32_t y = top; y <= bottom; y++) {
        const sample_key *row = band->keys + (ptrdiff_t)(y - band->top) * band->width;
        for (int32_t x = candidate->left; x <= candidate->right; x++) {
            if (row[x] >= nearest)
                return false;
        }
    }
    return true;
}

static enum winding culled_winding(const struct frame *frame, const struct item *item)
{
    if (frame->look->cull == CULL_NONE)
        return WINDING_NEITHER;
    return (frame->look->cull == CULL_BACK) != item->is_mirrored ? WINDING_CLOCKWISE
                                                                 : WINDING_ANTICLOCKWISE;
}

static inline size_t place_of(size_t corner, uint32_t turned)
{
    return turned & 1 ? 2 - corner : corner;
}

static const uint32_t *vertices_of(const struct frame *frame, const struct candidate *candidate)
{
    return frame->items.items[candidate->item].shape->clusters.vertices +
           (size_t)candidate->cluster * 3 * CLUSTER_TRIANGLES;
}

static inline void project_cluster(struct triangle_batch *batch, const struct frame *frame,
                                   const struct band *band, const struct candidate *candidate)
{
    const struct item *item = &frame->items.items[candidate->item];
    const size_t slot = (size_t)candidate->cluster * CLUSTER_TRIANGLES;
    const uint32_t *vertices = vertices_of(frame, candidate);
    uint32_t padded[3 * CLUSTER_TRIANGLES];
    if (slot + CLUSTER_TRIANGLES > item->triangles.end) {
        for (size_t i = 0; i < COUNT_OF(padded); i++)
            padded[i] = vertices[i < 3 * (item->triangles.end - slot) ? i : 0];
        vertices = padded;
    }
    frame->kernel->project(&item->projector, item->shape->mesh.positions.items, vertices,
                           (struct range){(size_t)band->top, (size_t)band->bottom + 1}, batch);
}

static inline void draw_cluster(const struct frame *frame, const struct band *band,
                                const struct candidate *candidate,
                                const struct triangle_batch *batch, struct choice choice)
{
    const struct item *item = &frame->items.items[candidate->item];
    const struct vec3f *positions = item->shape->mesh.positions.items;
    const uint32_t *vertices = vertices_of(frame, candidate);
    const size_t slot = (size_t)candidate->cluster * CLUSTER_TRIANGLES;

    const uint32_t own = choice.chosen & bits_within(item->triangles, slot, CLUSTER_TRIANGLES);
    const uint32_t primitive = (uint32_t)(item->first_primitive + slot - item->triangles.first);
    choice.chosen = batch->whole & own;
    const uint32_t large = choice.chosen ? frame->kernel->cover(band, batch, primitive, choice) : 0;
    for (uint32_t left = large; left; left &= left - 1) {
        const uint32_t i = (uint32_t)__builtin_ctz(left);
        struct raster_vertex corners[3];
        for (size_t corner = 0; corner < 3; corner++)
            corners[place_of(corner, choice.turned >> i)] = (struct raster_vertex){
                batch->x[corner][i], batch->y[corner][i], batch->depth[corner][i]};
        frame->kernel->fill(band, corners, primitive + i, choice.culled);
    }
    for (uint32_t left = batch->outside & own; left; left &= left - 1) {
        const uint32_t i = (uint32_t)__builtin_ctz(left);
        struct vec4 corners[3];
        for (size_t corner = 0; corner < 3; corner++)
            corners[place_of(corner, choice.turned >> i)] =
                projector_apply(&item->projector, positions[vertices[3 * (size_t)i + corner]]);
        raster_clipped(frame->kernel->fill, band, corners, primitive + i, choice.culled);
    }
}

void visibility_count(const struct frame *frame, const struct band *band,
                      const candidate_array *sorted)
{
    for (size_t i = 0; i < sorted->count; i++) {
        const struct item *item = &frame->items.items[sorted->items[i].item];
        const struct shape *shape = item->shape;
        const struct range slots =
            range_of_job(sorted->items[i].cluster, CLUSTER_TRIANGLES, item->triangles.end);
        struct choice choice = {0, 0, WINDING_NEITHER};
        for (size_t slot = slots.first; shape->measures.sides && slot < slots.end; slot++) {
            const enum side side = shape->measures.sides[clusters_triangle(&shape->clusters, slot)];
            choice.chosen |= (uint32_t)(side != SIDE_OPEN) << (slot - slots.first);
            choice.turned |= (uint32_t)((side == SIDE_INWARD) != item->is_mirrored)
                             << (slot - slots.first);
        }
        if (choice.chosen) {
            struct triangle_batch batch;
            project_cluster(&batch, frame, band, &sorted->items[i]);
            draw_cluster(frame, band, &sorted->items[i], &batch, choice);
        }
    }
}

/* GCC takes a function that only prefetches for one without effect, and drops the call. */
static inline __attribute__((always_inline)) void
prefetch_vertices(const struct frame *frame, const struct candidate *candidate)
{
    const char *start = (const char *)vertices_of(frame, candidate);
    for (size_t at = 0; at < sizeof(uint32_t[3 * CLUSTER_TRIANGLES]); at += CACHE_LINE)
        __builtin_prefetch(start + at);
}

static inline __attribute__((always_inline)) void
prefetch_positions(const struct frame *frame, const struct candidate *candidate)
{
    const struct item *item = &frame->items.items[candidate->item];
    const uint32_t *vertices = vertices_of(frame, candidate);
    if (((size_t)candidate->cluster + 1) * CLUSTER_TRIANGLES > item->triangles.end)
        return;
    for (size_t i = 0; i < (size_t)3 * CLUSTER_TRIANGLES; i += 2)
        __builtin_prefetch(&item->shape->mesh.positions.items[vertices[i]]);
}

/*
 * Sorting by depth scatters the reads over many pages, and even a prefetch waits until its page
 * has been looked up. In a burst of them, those waits overlap.
 */
void visibility_resolve(const struct frame *frame, const struct band *band,
                        const candidate_array *sorted)
{
    for (size_t next = 0; next < sorted->count;) {
        const struct candidate *burst[BURST];
        size_t count = 0;
        for (; next < sorted->count && count < BURST; next++) {
            burst[count] = &sorted->items[next];
            count += !is_hidden(band, burst[count]);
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
                         (struct choice){UINT32_MAX, 0, culled});
        }
    }
}
