/*
 * points.h - draws points as discs, each at one depth, into a buffer of their own.
 *
 * Bands start from that buffer, so points and triangles hide each other and are shaded together.
 */
#ifndef RENDER_PASSES_POINTS_H
#define RENDER_PASSES_POINTS_H

#include "render/jobs.h"
#include "render/targets.h"

bool points_splat(struct atomic_buffer *points, const struct frame *frame,
                  const struct draw_list *list, struct jobs *jobs);

#endif
