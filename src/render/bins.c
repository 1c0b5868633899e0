/*
 * bins.c - finds where each cluster of triangles falls, and lists it for those bands.
 *
 * In a large scan most clusters fall between samples or off the screen, and end here.
 */
#include "frame.h"

enum { CLUSTERS_PER_JOB = 8192 };

static struct range clusters_of(const struct frame *frame, const struct item *item)
{
    const enum style style = frame->look->style;
    return style == STYLE_WIRE || style == STYLE_POINTS ? (struct range){0, 0}
                                                        : item_clusters(item);
}

static bool add_to_bin(struct scratch *scratch, uint32_t *bin, struct candidate candidate)
{
    if (*bin == NO_INDEX || scratch->pages.items[*bin].count == PAGE_CANDIDATES) {
        if (!ARRAY_EXTEND(&scratch->pages, 1))
            return false;
        ARRAY_LAST(&scratch->pages)->count = 0;
        ARRAY_LAST(&scratch->pages)->earlier = *bin;
        *bin = (uint32_t)scratch->pages.count - 1;
    }
    struct bin_page *page = &scratch->pages.items[*bin];
    page->candidates[page->count++] = candidate;
    return true;
}

static bool add_to_bins(struct scratch *scratch, const struct candidate *found, size_t count,
                        int32_t band_shift)
{
    for (const struct candidate *candidate = found; candidate < found + count; candidate++) {
        for (int32_t band = candidate->top >> band_shift; band <= candidate->bottom >> band_shift;
             band++) {
            if (!add_to_bin(scratch, &scratch->bins.items[band], *candidate))
                return false;
        }
    }
    return true;
}

static size_t find_candidates(struct candidate *found, const struct frame *frame,
                              const struct item *item, struct range clusters)
{
    const uint32_t item_number = (uint32_t)(item - frame->items.items);
    size_t count = 0;
    for (size_t first = clusters.first / BLOCK_CLUSTERS * BLOCK_CLUSTERS; first < clusters.end;
         first += BLOCK_CLUSTERS) {
        struct cluster_places places;
        uint32_t seen = frame->kernel->locate(
            &item->projector, &item->shape->clusters.blocks[first / BLOCK_CLUSTERS],
            item->prisms ? &item->prisms[first / BLOCK_CLUSTERS] : NULL, &places);
        seen &= bits_within(clusters, first, BLOCK_CLUSTERS);
        for (; seen; seen &= seen - 1) {
            const size_t lane = (size_t)__builtin_ctz(seen);
            found[count++] = (struct candidate){item_number,
                                                (uint32_t)(first + lane),
                                                places.nearest[lane],
                                                (uint16_t)places.left[lane],
                                                (uint16_t)places.right[lane],
                                                (uint16_t)places.top[lane],
                                                (uint16_t)places.bottom[lane]};
        }
    }
    return count;
}

static bool region_is_seen(const struct frame *frame, const struct item *item, size_t region)
{
    struct cluster_places unused;
    const struct cluster_block *block = &item->shape->clusters.regions[region / BLOCK_CLUSTERS];
    return frame->kernel->locate(&item->projector, block, NULL, &unused) >>
               region % BLOCK_CLUSTERS &
           1;
}

static void bin_clusters(struct frame *frame, struct share share, size_t worker)
{
    const int32_t band_shift = __builtin_ctz((uint32_t)frame->band_rows);
    for (size_t first = share.elements.first, end = 0; first < share.elements.end; first = end) {
        const size_t region = first / REGION_CLUSTERS;
        end = LESSER((region + 1) * REGION_CLUSTERS, share.elements.end);
        /* A small shape that is out of sight has been left out already. */
        if (end - first == REGION_CLUSTERS && !region_is_seen(frame, share.item, region))
            continue;
        struct candidate found[REGION_CLUSTERS];
        const size_t count = find_candidates(found, frame, share.item, (struct range){first, end});
        if (!frame_allocated(frame, add_to_bins(&frame->scratch[worker], found, count, band_shift)))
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
    frame_run_shares(frame, clusters_of, CLUSTERS_PER_JOB, bin_clusters);
}
