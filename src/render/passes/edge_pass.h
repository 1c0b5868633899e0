/* edge_pass.h - draws the model's lines: edges of faces, silhouettes, defects and line elements. */
#ifndef RENDER_PASSES_EDGE_PASS_H
#define RENDER_PASSES_EDGE_PASS_H

#include "render/passes/line_raster.h"

bool edges_draw(const struct line_target *target, const struct draw_list *list, struct jobs *jobs);

#endif
