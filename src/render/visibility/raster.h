/*
 * raster.h - triangles into a band of the visibility buffer.
 *
 * Samples are at the centres, and the top-left rule gives each sample on a shared edge to one
 * triangle. A sample keeps a key: its depth above its primitive's number, so that the least key
 * wins whatever the order of drawing.
 */
#ifndef RENDER_VISIBILITY_RASTER_H
#define RENDER_VISIBILITY_RASTER_H

#include "pipeline/rasterize.h"

/* In subsamples right of and below the top left corner. */
struct raster_vertex {
    int32_t x, y;
    float depth;
};

/* Vectors may reach this far beyond a band's keys and its floor, and leave them as they were. */
enum { BAND_PADDING = 8 };

/* Rows `top` to `bottom`, inclusive, of a viewport. */
struct band {
    depth_id *depth_ids;
    const depth_id *peel_depths; /* if given, only keys above these are drawn */
    int32_t width, height;       /* of the viewport */
    int32_t top, bottom;

    /* If given, nothing is drawn. Above the floor, clockwise triangles add 1 and others -1. */
    int32_t *crossings;
};

static inline void band_write(const struct band *band, ptrdiff_t index, depth_id key,
                              bool is_clockwise)
{
    if (band->peel_depths && key <= band->peel_depths[index])
        return;
    if (band->crossings)
        band->crossings[index] += is_clockwise ? 1 : -1;
    else
        band->depth_ids[index] = MIN(key, band->depth_ids[index]);
}

/* The winding on screen that is left out. */
enum winding { WINDING_COUNTERCLOCKWISE = -1, WINDING_NEITHER, WINDING_CLOCKWISE };

/* Draws one triangle, whose corners must lie within the viewport. The kernel has one of these. */
typedef void raster_large_fn(const struct band *band, const struct raster_vertex corners[static 3],
                             uint32_t primitive, enum winding culled);

/* The same from clip coordinates, which may lie anywhere. */
void raster_clipped(raster_large_fn *raster_large, const struct band *band,
                    const struct vec4 corners[static 3], uint32_t primitive, enum winding culled);

#endif
