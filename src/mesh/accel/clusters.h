/*
 * clusters.h - bounds around every few triangles, so that drawing can skip most of them.
 *
 * Cluster c holds the triangles in slots 16c to 16c + 15. Slots follow the mesh's own order
 * where that keeps neighbours together, and a space-filling curve where it does not. Either way
 * an object's triangles stay in the slots that have their numbers.
 */
#ifndef MESH_ACCEL_CLUSTERS_H
#define MESH_ACCEL_CLUSTERS_H

#include "mesh/mesh.h"

enum { CLUSTER_TRIANGLES = 16, BLOCK_CLUSTERS = 16, REGION_CLUSTERS = 256 };

/* Boxes by axis and then by cluster, for vector code. Rounding is allowed for. */
struct cluster_block {
    float center[3][BLOCK_CLUSTERS];
    float half_extent[3][BLOCK_CLUSTERS];
};

struct cluster_table {
    struct cluster_block *blocks;
    struct cluster_block *regions; /* the same for each REGION_CLUSTERS together */
    const uint32_t *vertices;      /* three a slot */
    uint32_t *triangles; /* the triangle in each slot, or NULL if that is the slot's number */
};

bool clusters_build(struct cluster_table *table, const struct mesh *mesh, struct pool *pool);
void clusters_free(struct cluster_table *table);

static inline uint32_t clusters_triangle(const struct cluster_table *table, size_t slot)
{
    return table->triangles ? table->triangles[slot] : (uint32_t)slot;
}

#endif
