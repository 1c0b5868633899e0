/* reference.h - --renderer=reference: every triangle, in order, through pipeline/pipeline.h. */
#ifndef RENDER_REFERENCE_H
#define RENDER_REFERENCE_H

#include "render/jobs.h"

/*
 * Does what visibility_rasterize does or, if the band has a stencil, visibility_count_crossings.
 * The band must be the whole viewport, and the caller must be the thread that called render().
 */
void reference_draw(const struct band *band, const struct frame *frame,
                    const struct draw_list *list, struct jobs *jobs);

#endif
