/*
 * postprocess.h - the last pass: ambient occlusion, the dark outline, contour tags and the lines.
 *
 * All but the lines are worked out from the depths around each sample. Their radii are fractions of
 * the viewport, so that a picture looks alike at any resolution.
 */
#ifndef RENDER_PASSES_POSTPROCESS_H
#define RENDER_PASSES_POSTPROCESS_H

#include "render/jobs.h"
#include "render/targets.h"

/* How far around the depth buffer the pass may read. */
struct margin postprocess_margin(const struct frame *frame);

/* Changes the colors and tags in place. `scratch` may hold anything. */
bool postprocess_apply(const struct color_buffer *colors, float_array *scratch,
                       const struct depth_buffer *depths, const struct atomic_buffer *lines,
                       const struct frame *frame, struct jobs *jobs);

#endif
