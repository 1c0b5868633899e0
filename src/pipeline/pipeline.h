/*
 * pipeline.h - the viewing pipeline as the textbooks have it. Start reading at pipeline.c.
 *
 * This folder is plain scalar code, with no threads and no allocation. --renderer=reference draws
 * with it, --trace prints its stages, and the fast renderer is tested against it.
 * docs/pipeline.md follows one triangle through it with real numbers.
 */
#ifndef PIPELINE_PIPELINE_H
#define PIPELINE_PIPELINE_H

#include "pipeline/rasterize.h"
#include "pipeline/vertex.h"

/* All that holds for the triangles of one object. */
struct pipeline {
    struct mvp_matrices transforms;
    struct face_culling culling;
    struct framebuffer framebuffer;
};

/* `positions` are in object coordinates. Each sample at which the triangle is nearest gets `id`. */
void pipeline_draw_triangle(const struct pipeline *pipeline, const struct vec3 positions[static 3],
                            uint32_t id);

#endif
