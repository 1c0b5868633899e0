/* section.h - the section plane: what it removes, and how the cut is marked. */
#ifndef RENDER_PASSES_SECTION_H
#define RENDER_PASSES_SECTION_H

#include "render/frame.h"

/* Sets `frame->kept`, once the matrices are known. */
void section_set_plane(struct frame *frame);

/* The plane's key at a sample: 0 where it removes nothing, and NO_DEPTH_ID where it removes all. */
depth_id section_peel_depth(const struct frame *frame, int32_t x, int32_t y);

/* The colour of solid material that has been cut, hatched as on a drawing. */
struct rgba section_hatching(const struct frame *frame, int32_t x, int32_t y);

#endif
