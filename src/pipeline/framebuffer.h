/*
 * framebuffer.h - the depth buffer, and the depth test.
 *
 * A sample holds no color, only the depth and the id of the nearest primitive so far. Each sample
 * is shaded once, after all triangles have been drawn. This is known as a visibility buffer.
 */
#ifndef PIPELINE_FRAMEBUFFER_H
#define PIPELINE_FRAMEBUFFER_H

#include "base/common.h"

#include <string.h>

/*
 * A depth in the upper 32 bits and an id in the lower 32. The smaller of two is the nearer, and at
 * equal depths the lower id wins, so the picture does not depend on the order of drawing.
 */
typedef uint64_t depth_id;

/* What a cleared sample holds: it is farther than anything. */
#define NO_DEPTH_ID UINT64_MAX

/* `depth` must be +0 or more, since only non-negative floats sort like their bit patterns. */
static inline depth_id depth_id_pack(float depth, uint32_t id)
{
    uint32_t bits;
    memcpy(&bits, &depth, sizeof bits);
    return (depth_id)bits << 32 | id;
}

static inline float depth_id_depth(depth_id packed)
{
    const uint32_t bits = (uint32_t)(packed >> 32);
    float depth;
    memcpy(&depth, &bits, sizeof depth);
    return depth;
}

/* Each array has width times height entries, top row first. The caller owns them. */
struct framebuffer {
    int32_t width, height;
    depth_id *depth_ids;

    /* Optional, for transparency and sections: only what lies behind these is drawn. */
    const depth_id *peel_depths;

    /* Optional, for sections: in place of drawing, back faces add 1 here and front faces -1. */
    int32_t *stencil;
};

/* What one triangle contributes to one sample. */
struct fragment {
    int32_t x, y;
    float depth;
    uint32_t id;
    bool is_front_facing;
};

/* Stores the fragment if it is nearer than what its sample holds. */
void depth_test(const struct framebuffer *framebuffer, struct fragment fragment);

#endif
