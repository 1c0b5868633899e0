/*
 * kdop.h - bounds that fit a cluster more closely than its box does.
 *
 * A box on the screen is several times the size of the triangles in it. A prism is where four
 * slabs meet: one lies along the surface, and three follow the edges of the first triangle, as the
 * outline of a cluster in a regular mesh does. They save time and never change a picture.
 */
#ifndef MESH_ACCEL_KDOP_H
#define MESH_ACCEL_KDOP_H

#include "mesh/accel/clusters.h"

enum { KDOP_SIDES = 3, KDOP_SLABS = 1 + KDOP_SIDES, KDOP_MAX_COMPONENT = 127 };

/*
 * With p measured from the centre of the cluster's box, in units of the sum of its three reaches,
 * a slab holds the points where |direction . p - middle| <= half. Rounding is allowed for.
 */
struct kdop_block {
    uint32_t slabs[KDOP_SLABS][BLOCK_CLUSTERS]; /* signed bytes: x, y, z, middle, lowest first */
    uint32_t half_widths[BLOCK_CLUSTERS];       /* a byte for each slab */
};

/* One for each block of `clusters`, to be freed by the caller. NULL without memory. */
struct kdop_block *kdops_build(const struct cluster_table *clusters, const struct mesh *mesh);

#endif
