/*
 * band.h - a few rows of the visibility buffer, which one thread rasterizes into.
 *
 * This is pipeline/framebuffer.h for part of a picture: each sample holds the depth and the id of
 * the nearest primitive so far.
 */
#ifndef RENDER_VISIBILITY_BAND_H
#define RENDER_VISIBILITY_BAND_H

#include "pipeline/framebuffer.h"

/* Vector code may load and store this many entries past the end of a band, unchanged. */
enum { BAND_PADDING = 8 };

/* The arrays start at row `top`, and have `width` entries for each row. */
struct band {
    depth_id *depth_ids;
    const depth_id *peel_depths; /* optional: only what lies behind these is drawn */
    int32_t width, height;       /* of the whole viewport */
    int32_t top, bottom;         /* inclusive */

    /* Optional, for sections: in place of drawing, clockwise triangles add 1 and others -1. */
    int32_t *stencil;
};

/* The depth test. */
static inline void band_write(const struct band *band, ptrdiff_t index, depth_id sample,
                              bool is_clockwise)
{
    if (band->peel_depths && sample <= band->peel_depths[index])
        return;
    if (band->stencil)
        band->stencil[index] += is_clockwise ? 1 : -1;
    else
        band->depth_ids[index] = MIN(sample, band->depth_ids[index]);
}

#endif
