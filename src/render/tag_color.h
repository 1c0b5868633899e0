/* tag_color.h - the colors of things that have none of their own: lines, guides, cuts, defects. */
#ifndef RENDER_TAG_COLOR_H
#define RENDER_TAG_COLOR_H

#include "image/canvas.h"

/* An opaque color that suits `background`. TAG_NONE gives the color of a plain surface. */
struct rgba tag_color(enum sample_tag tag, struct rgba background);

#endif
