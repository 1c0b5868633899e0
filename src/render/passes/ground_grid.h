/* ground_grid.h - where the ground grid lies, and how far apart its lines are. */
#ifndef RENDER_PASSES_GROUND_GRID_H
#define RENDER_PASSES_GROUND_GRID_H

#include "math/box.h"

struct ground_grid {
    struct box bounds; /* flat; its sides are multiples of the spacing */
    size_t axis;       /* across which it is flat */
    double spacing;    /* 1, 2 or 5 times a power of ten */
};

/* The grid that `bounds` stands on, across whichever axis is closest to `up`. */
struct ground_grid ground_grid_under(const struct box *bounds, struct vec3 up);

#endif
