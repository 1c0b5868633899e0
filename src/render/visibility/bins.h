/*
 * bins.h - lists for each band of rows the clusters of triangles that may show in it.
 *
 * In a large scan most clusters fall between samples or off the screen, and go no further.
 */
#ifndef RENDER_VISIBILITY_BINS_H
#define RENDER_VISIBILITY_BINS_H

#include "render/jobs.h"

struct binned_cluster {
    uint32_t item;    /* in the draw list */
    uint32_t cluster; /* in that item's shape */
    float min_depth;
    uint16_t left, right, top, bottom; /* the samples that it may cover, inclusive */
};

typedef ARRAY(struct binned_cluster) binned_cluster_array;

enum { BIN_PAGE_CLUSTERS = 50 };

/* A bin is a linked list of these, so that all of one thread's bins grow within one array. */
struct bin_page {
    uint32_t count;
    uint32_t previous; /* or NO_INDEX */
    struct binned_cluster clusters[BIN_PAGE_CLUSTERS];
};

/* Each thread has a bin of its own for each band, so binning needs no locks. */
struct worker_bins {
    ARRAY(struct bin_page) pages;
    index_array last_pages;   /* by band; NO_INDEX for an empty bin */
    char padding[CACHE_LINE]; /* against false sharing */
};

/* Zeroed bins are empty. */
struct bins {
    size_t worker_count;
    struct worker_bins workers[POOL_MAX_WORKERS];
};

/* The bins stay empty for the reference renderer, and for styles that fill no triangles. */
bool bins_fill(struct bins *bins, const struct frame *frame, const struct draw_list *list,
               struct jobs *jobs);
void bins_free(struct bins *bins);

/* What all threads have binned for one band. */
struct band_clusters {
    ARRAY(const struct bin_page *) pages;
    binned_cluster_array sorted; /* roughly from front to back */
};

/* Any number of threads may gather at once, each into its own `out`. False without memory. */
bool bins_gather(struct band_clusters *out, const struct bins *bins, size_t band);

#endif
