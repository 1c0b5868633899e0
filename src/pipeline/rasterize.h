/* rasterize.h - finds the samples that a triangle covers, with edge functions (Pineda, 1988). */
#ifndef PIPELINE_RASTERIZE_H
#define PIPELINE_RASTERIZE_H

#include "math/vector.h"
#include "pipeline/framebuffer.h"

/* Corners are snapped to 1/256 of a sample, so that coverage is decided in exact integers. */
enum { SUBPIXEL_BITS = 8, SUBPIXEL_STEPS = 1 << SUBPIXEL_BITS };

/* Which faces are left out. */
enum cull_mode { CULL_NONE, CULL_BACK, CULL_FRONT, CULL_MODE_COUNT };

/* glCullFace and glFrontFace. */
struct face_culling {
    enum cull_mode mode;
    bool front_is_clockwise; /* on the screen; usually not, but a mirroring transform makes it so */
};

/*
 * Gives the depth test a fragment for each sample whose center is inside the triangle. A center on
 * an edge that two triangles share goes to just one of them. The corners are in window
 * coordinates, and must have been clipped.
 */
void rasterize_triangle(const struct framebuffer *framebuffer, const struct vec3 corners[static 3],
                        uint32_t id, struct face_culling culling);

#endif
