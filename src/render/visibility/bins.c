#include "render/visibility/bins.h"

#include <assert.h>

enum {
    CLUSTERS_PER_JOB = 8192,
    REGION_BLOCKS = REGION_CLUSTERS / BLOCK_CLUSTERS,
    BLOCKS_AHEAD = 6, /* to prefetch */
    DEPTH_BUCKETS = 16,
};

struct bin_work {
    struct bins *bins;
    const struct frame *frame;
    const struct draw_list *list;
    struct jobs *jobs;
};

static struct range clusters_of(const struct frame *frame, const struct draw_item *item)
{
    return frame->options->renderer == RENDERER_FAST && frame_rasterizes_triangles(frame)
               ? draw_item_clusters(item)
               : (struct range){0, 0};
}

static bool add_to_bin(struct worker_bins *own, int32_t band, struct binned_cluster binned)
{
    uint32_t *last = &own->last_pages.items[band];
    if (*last == NO_INDEX || own->pages.items[*last].count == BIN_PAGE_CLUSTERS) {
        if (!ARRAY_EXTEND(&own->pages, 1))
            return false;
        ARRAY_LAST(&own->pages)->count = 0;
        ARRAY_LAST(&own->pages)->previous = *last;
        *last = (uint32_t)own->pages.count - 1;
    }
    struct bin_page *page = &own->pages.items[*last];
    page->clusters[page->count++] = binned;
    return true;
}

/* Bins those of a block's clusters that have a bit in `wanted` and may cover a sample. */
static bool bin_block(struct worker_bins *own, const struct bin_work *work,
                      const struct draw_item *item, size_t block, uint32_t wanted)
{
    const struct frame *frame = work->frame;
    const int32_t band_shift = __builtin_ctz((uint32_t)frame->band_rows);
    struct cluster_rects rects;
    const uint32_t visible =
        frame->kernels->cull_clusters(&item->clip_transform, &item->shape->clusters.blocks[block],
                                      item->kdops ? &item->kdops[block] : NULL, &rects);
    for (uint32_t rest = visible & wanted; rest; rest &= rest - 1) {
        const size_t lane = (size_t)__builtin_ctz(rest);
        const struct binned_cluster binned = {(uint32_t)(item - work->list->items.items),
                                              (uint32_t)(block * BLOCK_CLUSTERS + lane),
                                              rects.min_depth[lane],
                                              (uint16_t)rects.left[lane],
                                              (uint16_t)rects.right[lane],
                                              (uint16_t)rects.top[lane],
                                              (uint16_t)rects.bottom[lane]};
        for (int32_t band = binned.top >> band_shift; band <= binned.bottom >> band_shift; band++) {
            if (!add_to_bin(own, band, binned))
                return false;
        }
    }
    return true;
}

/* The processor's own prefetcher stops at the end of each page of memory. */
static inline __attribute__((always_inline)) void prefetch_block(const struct draw_item *item,
                                                                 size_t block)
{
    for (size_t at = 0; at < sizeof(struct cluster_block); at += CACHE_LINE)
        __builtin_prefetch((const char *)&item->shape->clusters.blocks[block] + at);
    for (size_t at = 0; item->kdops && at < sizeof(struct kdop_block); at += CACHE_LINE)
        __builtin_prefetch((const char *)&item->kdops[block] + at);
}

/* Culls in two levels: first regions of REGION_CLUSTERS, then the clusters of visible regions. */
static void bin_clusters(const void *context, struct work_range range, size_t worker)
{
    const struct bin_work *work = context;
    const struct draw_item *item = range.item;
    const size_t first = range.elements.first / BLOCK_CLUSTERS;
    const size_t end = divide_round_up(range.elements.end, BLOCK_CLUSTERS);
    uint32_t visible_regions = UINT32_MAX;
    for (size_t block = first; block < end; block++) {
        const size_t region = block / REGION_BLOCKS;
        const bool has_new_regions =
            block == first || block % (REGION_BLOCKS * BLOCK_CLUSTERS) == 0;
        /* For a shape of one region, the draw list has made this test already. */
        if (has_new_regions && end - first > REGION_BLOCKS)
            visible_regions = work->frame->kernels->cull_clusters(
                &item->clip_transform, &item->shape->clusters.regions[region / BLOCK_CLUSTERS],
                NULL, &(struct cluster_rects){0});
        if (!(visible_regions >> region % BLOCK_CLUSTERS & 1))
            continue;
        if (block + BLOCKS_AHEAD < end)
            prefetch_block(item, block + BLOCKS_AHEAD);
        const uint32_t wanted =
            lanes_within(range.elements, block * BLOCK_CLUSTERS, BLOCK_CLUSTERS);
        if (!jobs_allocated(work->jobs,
                            bin_block(&work->bins->workers[worker], work, item, block, wanted)))
            return;
    }
}

bool bins_fill(struct bins *bins, const struct frame *frame, const struct draw_list *list,
               struct jobs *jobs)
{
    bins->worker_count = pool_workers(jobs->pool);
    for (size_t worker = 0; worker < bins->worker_count; worker++) {
        struct worker_bins *own = &bins->workers[worker];
        own->pages.count = own->last_pages.count = 0;
        if (!jobs_allocated(jobs, ARRAY_PAD(&own->last_pages, frame_band_count(frame), 0xFF)))
            return false;
    }
    if (jobs_split(jobs, frame, list, clusters_of, CLUSTERS_PER_JOB))
        jobs_run(jobs, bin_clusters, &(struct bin_work){bins, frame, list, jobs});
    return jobs_ok(jobs);
}

void bins_free(struct bins *bins)
{
    for (size_t worker = 0; worker < POOL_MAX_WORKERS; worker++) {
        ARRAY_FREE(&bins->workers[worker].pages);
        ARRAY_FREE(&bins->workers[worker].last_pages);
    }
}

struct bucket_scale {
    float nearest, per_depth;
};

static size_t bucket_of(const struct binned_cluster *binned, struct bucket_scale scale)
{
    const int32_t bucket = (int32_t)((binned->min_depth - scale.nearest) * scale.per_depth);
    return (size_t)CLAMP(bucket, 0, DEPTH_BUCKETS - 1);
}

static bool list_pages(struct band_clusters *out, const struct bins *bins, size_t band)
{
    out->pages.count = 0;
    for (size_t worker = 0; worker < bins->worker_count; worker++) {
        const struct bin_page *pages = bins->workers[worker].pages.items;
        for (uint32_t page = bins->workers[worker].last_pages.items[band]; page != NO_INDEX;
             page = pages[page].previous) {
            if (!ARRAY_PUSH(&out->pages, &pages[page]))
                return false;
        }
    }
    return true;
}

/* Judges by a sample of the clusters. The first and last buckets take any that lie beyond. */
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

/* A counting sort into a few buckets. The order affects only how soon clusters are found hidden. */
bool bins_gather(struct band_clusters *out, const struct bins *bins, size_t band)
{
    assert(band < bins->workers[0].last_pages.count);

    if (!list_pages(out, bins, band))
        return false;
    const struct bin_page *const *pages = out->pages.items;
    const size_t count = out->pages.count;
    const struct bucket_scale scale = scale_for(pages, count);
    size_t starts[DEPTH_BUCKETS + 1] = {0};
    for (size_t page = 0; page < count; page++) {
        for (size_t i = 0; i < pages[page]->count; i++)
            starts[bucket_of(&pages[page]->clusters[i], scale) + 1]++;
    }
    for (size_t bucket = 0; bucket < DEPTH_BUCKETS; bucket++)
        starts[bucket + 1] += starts[bucket];
    if (!ARRAY_RESIZE(&out->sorted, starts[DEPTH_BUCKETS]))
        return false;
    for (size_t page = count; page-- > 0;) {
        for (size_t i = 0; i < pages[page]->count; i++) {
            const struct binned_cluster *binned = &pages[page]->clusters[i];
            out->sorted.items[starts[bucket_of(binned, scale)]++] = *binned;
        }
    }
    return true;
}
