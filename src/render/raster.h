/*
 * raster.h - triangles into a band of the visibility buffer.
 *
 * Samples are at the centres, and the top-left rule gives each sample on a shared edge to one
 * triangle. A sample keeps a key: its depth above its primitive's number, so that the least key
 * wins whatever the order of drawing.
 */
#ifndef RENDER_RASTER_H
#define RENDER_RASTER_H

#include "ttymesh/base/common.h"
#include "ttymesh/math/vector.h"

#include <string.h>

enum { SUBSAMPLE_BITS = 8, SUBSAMPLES = 1 << SUBSAMPLE_BITS };

typedef uint64_t sample_key;
#define NO_KEY UINT64_MAX

/* `depth` must be +0 or more: the bits of such floats are ordered as their values are. */
static inline sample_key key_of(float depth, uint32_t payload)
{
    uint32_t bits;
    memcpy(&bits, &depth, sizeof bits);
    return (sample_key)bits << 32 | payload;
}

static inline float key_depth(sample_key key)
{
    const uint32_t bits = (uint32_t)(key >> 32);
    float depth;
    memcpy(&depth, &bits, sizeof depth);
    return depth;
}

/* In subsamples right of and below the top left corner. */
struct raster_vertex {
    int32_t x, y;
    float depth;
};

/* Vectors may reach this far beyond a band's keys and its floor, and leave them as they were. */
enum { BAND_SPARE_KEYS = 8 };

/* Rows `top` to `bottom`, inclusive, of a viewport. */
struct band {
    sample_key *keys;
    const sample_key *floor; /* if given, only keys above these are drawn */
    int32_t width, height;   /* of the viewport */
    int32_t top, bottom;

    /* If given, nothing is drawn. Above the floor, clockwise triangles add 1 and others -1. */
    int32_t *crossings;
};

static inline void band_take(const struct band *band, ptrdiff_t index, sample_key key,
                             bool is_clockwise)
{
    if (band->floor && key <= band->floor[index])
        return;
    if (band->crossings)
        band->crossings[index] += is_clockwise ? 1 : -1;
    else
        band->keys[index] = LESSER(key, band->keys[index]);
}

/* The winding on screen that is left out. */
enum winding { WINDING_ANTICLOCKWISE = -1, WINDING_NEITHER, WINDING_CLOCKWISE };

/* Draws one triangle, whose corners must lie within the viewport. The kernel has one of these. */
typedef void raster_filler(const struct band *band, const struct raster_vertex corners[static 3],
                           uint32_t primitive, enum winding culled);

/* The same from clip coordinates, which may lie anywhere. */
void raster_clipped(raster_filler *fill, const struct band *band,
                    const struct vec4 corners[static 3], uint32_t primitive, enum winding culled);

#endif
