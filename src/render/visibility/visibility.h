/* visibility.h - finds the nearest triangle at each sample of a band. */
#ifndef RENDER_VISIBILITY_VISIBILITY_H
#define RENDER_VISIBILITY_VISIBILITY_H

#include "render/visibility/bins.h"

/* Rasterizes the clusters into `band->depth_ids`, skipping those that are hidden already. */
void visibility_rasterize(const struct band *band, const binned_cluster_array *clusters,
                          const struct frame *frame, const struct draw_list *list);

/*
 * Counts in `band->stencil` the closed surfaces that the ray through each sample crosses behind
 * its peel depth: 1 on leaving a solid and -1 on entering one.
 */
void visibility_count_crossings(const struct band *band, const binned_cluster_array *clusters,
                                const struct frame *frame, const struct draw_list *list);

#endif
