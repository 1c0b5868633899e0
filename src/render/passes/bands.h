/*
 * bands.h - draws the triangles and points, a band of rows to a job.
 *
 * A band is rasterized, which leaves the nearest primitive at each sample, and then shaded. Where
 * what was found is transparent, both steps are repeated for the next layer behind it, and the
 * colors are blended from front to back. That is depth peeling (Everitt, 2001). A section plane
 * acts as the peel depth of the first layer.
 */
#ifndef RENDER_PASSES_BANDS_H
#define RENDER_PASSES_BANDS_H

#include "render/targets.h"
#include "render/visibility/bins.h"

/* One thread's working memory. The arrays have an entry for each sample of a band. */
struct band_scratch {
    struct band_clusters clusters;
    ARRAY(depth_id) depth_ids, peel_depths;
    ARRAY(struct linear_color) blended; /* the layers so far, premultiplied */
    ARRAY(int32_t) stencil;
    struct shader *shader;
    char padding[CACHE_LINE]; /* against false sharing */
};

void band_scratch_free(struct band_scratch *scratch);

/*
 * Clears and then fills the colors, tags, depths and primitive ids of the targets. It reads their
 * points. `scratch` has an entry for each worker.
 */
bool bands_draw(struct frame_targets *targets, struct band_scratch *scratch,
                const struct bins *bins, const struct frame *frame, const struct draw_list *list,
                struct jobs *jobs);

#endif
