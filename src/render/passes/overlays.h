/* overlays.h - the ground grid, the bounding box, the axis gizmo and the picked points. */
#ifndef RENDER_PASSES_OVERLAYS_H
#define RENDER_PASSES_OVERLAYS_H

#include "render/passes/line_raster.h"

/* Lines go to `target`, and labels to the canvas of `colors`. */
bool overlays_draw(const struct line_target *target, const struct color_buffer *colors,
                   struct jobs *jobs);

#endif
