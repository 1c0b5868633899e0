/*
 * bins.c - finds where each cluster of triangles falls, and lists it for those bands.
 *
 * In a large scan most clusters fall between samples or off the screen, and end here.
 */
#include "render/frame.h"

enum {
    CLUSTERS_PER_JOB = 8192,
    REGION_BLOCKS = REGION_CLUSTERS / BLOCK_CLUSTERS,
    BLOCKS_AHEAD = 6
};

static struct range clusters_of(const struct frame *frame, const struct draw_item *item)
{
    return frame_rasterizes_triangles(frame) ? draw_item_clusters(item) : (struct range){0, 0};
}

static bool add_to_bin(struct scratch *scratch, uint32_t *bin, struct binned_cluster binned)
{
    if (*bin == NO_INDEX || scratch->pages.items[*bin].count == BIN_PAGE_CLUSTERS) {
        if (!ARRAY_EXTEND(&scratch->pages, 1))
            return false;
        ARRAY_LAST(&scratch->pages)->count = 0;
        ARRAY_LAST(&scratch->pages)->previous = *bin;
        *bin = (uint32_t)scratch->pages.count - 1;
    }
    struct bin_page *page = &scratch->pages.items[*bin];
    page->clusters[page->count++] = binned;
    return true;
}

static bool bin_block(struct scratch *scratch, const struct frame *frame,
                      const struct draw_item *item, size_t block, uint32_t wanted)
{
    const int32_t band_shift = __builtin_ctz((uint32_t)frame->band_rows);
    struct cluster_rects rects;
    const uint32_t seen =
        frame->kernels->cull_clusters(&item->clip_transform, &item->shape->clusters.blocks[block],
                                      item->kdops ? &item->kdops[block] : NULL, &rects);
    for (uint32_t left = seen & wanted; left; left &= left - 1) {
        const size_t lane = (size_t)__builtin_ctz(left);
        const struct binned_cluster binned = {(uint32_t)(item - frame->items.items),
                                              (uint32_t)(block * BLOCK_CLUSTERS + lane),
                                              rects.min_depth[lane],
                                              (uint16_t)rects.left[lane],
                                              (uint16_t)rects.right[lane],
                                              (uint16_t)rects.top[lane],
                                              (uint16_t)rects.bottom[lane]};
        for (int32_t band = binned.top >> band_shift; band <= binned.bottom >> band_shift; band++) {
            if (!add_to_bin(scratch, &scratch->bins.items[band], binned))
                return false;
        }
    }
    return true;
}

/* The processor's own reading ahead stops at the end of each page. */
static inline __attribute__((always_inline)) void prefetch_block(const struct draw_item *item,
                                                                 size_t block)
{
    for (size_t at = 0; at < sizeof(struct cluster_block); at += CACHE_LINE)
        __builtin_prefetch((const char *)&item->shape->clusters.blocks[block] + at);
    for (size_t at = 0; item->kdops && at < sizeof(struct kdop_block); at += CACHE_LINE)
        __builtin_prefetch((const char *)&item->kdops[block] + at);
}

static void bin_clusters(struct frame *frame, struct work_range work, size_t worker)
{
    const struct draw_item *item = work.item;
    const size_t first = work.elements.first / BLOCK_CLUSTERS;
    const size_t end = divide_round_up(work.elements.end, BLOCK_CLUSTERS);
    uint32_t seen_regions = UINT32_MAX;
    for (size_t block = first; block < end; block++) {
        const size_t region = block / REGION_BLOCKS;
        const bool has_new_regions =
            block == first || block % (REGION_BLOCKS * BLOCK_CLUSTERS) == 0;
        /* A small shape that is out of sight has been left out already. */
        if (has_new_regions && end - first > REGION_BLOCKS)
            seen_regions = frame->kernels->cull_clusters(
                &item->clip_transform, &item->shape->clusters.regions[region / BLOCK_CLUSTERS],
                NULL, &(struct cluster_rects){0});
        if (!(seen_regions >> region % BLOCK_CLUSTERS & 1))
            continue;
        if (block + BLOCKS_AHEAD < end)
            prefetch_block(item, block + BLOCKS_AHEAD);
        const uint32_t wanted = bits_within(work.elements, block * BLOCK_CLUSTERS, BLOCK_CLUSTERS);
        if (!frame_allocated(frame, bin_block(&frame->scratch[worker], frame, item, block, wanted)))
            return;
    }
}

void bins_fill(struct frame *frame)
{
    for (size_t worker = 0; worker < pool_workers(frame->pool); worker++) {
        struct scratch *scratch = &frame->scratch[worker];
        scratch->pages.count = scratch->bins.count = 0;
        if (!frame_allocated(frame, ARRAY_PAD(&scratch->bins, frame_band_count(frame), 0xFF)))
            return;
    }
    if (frame->options->renderer == RENDERER_FAST)
        frame_run_shares(frame, clusters_of, CLUSTERS_PER_JOB, bin_clusters);
}
