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

static bool add_to_bins(candidate_array *bins, struct candidate candidate, int32_t band_shift)
{
    for (int32_t band = candidate.top >> band_shift; band <= candidate.bottom >> band_shift;
         band++) {
        if (!ARRAY_PUSH(&bins[band], candidate))
            return false;
    }
    return true;
}

static void bin_clusters(struct frame *frame, struct share share, size_t worker)
{
    const struct item *item = share.item;
    const uint32_t item_number = (uint32_t)(item - frame->items.items);
    const int32_t band_shift = __builtin_ctz((uint32_t)frame->band_rows);
    for (size_t block = share.elements.first / BLOCK_CLUSTERS;
         block * BLOCK_CLUSTERS < share.elements.end; block++) {
        struct cluster_places places;
        uint32_t seen =
            frame->kernel->locate(&item->projector, &item->shape->clusters.blocks[block], &places);
        for (; seen; seen &= seen - 1) {
            const size_t lane = (size_t)__builtin_ctz(seen);
            const size_t cluster = block * BLOCK_CLUSTERS + lane;
            const struct candidate candidate = {item_number,
                                                (uint32_t)cluster,
                                                places.nearest[lane],
                                                (uint16_t)places.left[lane],
                                                (uint16_t)places.right[lane],
                                                (uint16_t)places.top[lane],
                                                (uint16_t)places.bottom[lane]};
            if (cluster >= share.elements.first && cluster < share.elements.end &&
                !frame_allocated(
                    frame, add_to_bins(frame->scratch[worker].bins.items, candidate, band_shift)))
                return;
        }
    }
}

void bins_fill(struct frame *frame)
{
    for (size_t worker = 0; worker < pool_workers(frame->pool); worker++) {
        struct scratch *scratch = &frame->scratch[worker];
        if (!frame_allocated(frame, ARRAY_PAD(&scratch->bins, frame_band_count(frame), 0)))
            return;
        for (size_t band = 0; band < scratch->bins.count; band++)
            scratch->bins.items[band].count = 0;
    }
    frame_run_shares(frame, clusters_of, CLUSTERS_PER_JOB, bin_clusters);
}
