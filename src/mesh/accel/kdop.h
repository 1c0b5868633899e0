/*
 * kdop.h - an oriented 8-DOP (discrete oriented polytope) around each cluster.
 *
 * On the screen, a cluster's box is several times the size of the triangles in it. An 8-DOP is the
 * intersection of four slabs, and is much tighter. One slab lies along the surface. The other three
 * follow the edges of the first triangle, as the outline of a cluster in a regular mesh does. The
 * k-DOPs only speed up culling; they never change a picture.
 */
#ifndef MESH_ACCEL_KDOP_H
#define MESH_ACCEL_KDOP_H

#include "mesh/accel/clusters.h"

enum { KDOP_SIDES = 3, KDOP_SLABS = 1 + KDOP_SIDES, KDOP_MAX_COMPONENT = 127 };

/*
 * A slab holds the points p where |direction . p - middle| <= half width. Here p is measured from
 * the centre of the cluster's box, in units of the sum of the box's three half extents. The widths
 * are slightly enlarged to cover rounding.
 */
struct kdop_block {
    uint32_t slabs[KDOP_SLABS][BLOCK_CLUSTERS]; /* signed bytes from the lowest: x, y, z, middle */
    uint32_t half_widths[BLOCK_CLUSTERS];       /* a byte for each slab */
};

/* One for each block of `clusters`, to be freed by the caller. NULL without memory. */
struct kdop_block *kdops_build(const struct cluster_table *clusters, const struct mesh *mesh);

#endif
