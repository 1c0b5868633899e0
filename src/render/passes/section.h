/* section.h - the section plane: what it cuts away, and how the cut is drawn. */
#ifndef RENDER_PASSES_SECTION_H
#define RENDER_PASSES_SECTION_H

#include "render/passes/line_raster.h"

/* The plane's depth at a sample: 0 where it cuts nothing away, NO_DEPTH_ID where it cuts all. */
depth_id section_peel_depth(const struct frame *frame, int32_t x, int32_t y);

/* The color of solid material that has been cut, hatched as in a technical drawing. */
struct rgba section_hatching(const struct frame *frame, int32_t x, int32_t y);

/* Draws the lines along which the plane crosses triangles. */
bool section_draw_cut_line(const struct line_target *target, const struct draw_list *list,
                           struct jobs *jobs);

#endif
