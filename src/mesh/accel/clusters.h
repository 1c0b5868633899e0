/*
 * clusters.h - bounding boxes around every 16 triangles, so that drawing can cull them together.
 *
 * Each triangle has a slot, and cluster c holds slots 16c to 16c + 15. Slots follow the mesh's own
 * order if that keeps neighbours together, and Morton order otherwise. Triangles are only reordered
 * within their object, so an object's range of triangles is also its range of slots.
 */
#ifndef MESH_ACCEL_CLUSTERS_H
#define MESH_ACCEL_CLUSTERS_H

#include "mesh/mesh.h"

enum { CLUSTER_TRIANGLES = 16, BLOCK_CLUSTERS = 16, REGION_CLUSTERS = 256 };

/* The boxes of 16 clusters, laid out for vector code, and slightly enlarged to cover rounding. */
struct cluster_block {
    float center[3][BLOCK_CLUSTERS];
    float half_extent[3][BLOCK_CLUSTERS];
};

struct cluster_table {
    struct cluster_block *blocks;
    struct cluster_block *regions; /* likewise, one box per REGION_CLUSTERS clusters */
    const uint32_t *vertices;      /* three vertex numbers per slot */
    uint32_t *triangles; /* the triangle in each slot, or NULL if that is the slot's number */
};

/* The mesh must be finished, and must outlive the table. Fails only without memory. */
bool clusters_build(struct cluster_table *table, const struct mesh *mesh, struct pool *pool);

/* Updates the boxes after the mesh's vertices have moved. The triangles keep their slots. */
void clusters_refit(struct cluster_table *table, const struct mesh *mesh, struct pool *pool);
void clusters_free(struct cluster_table *table);

static inline uint32_t clusters_triangle(const struct cluster_table *table, size_t slot)
{
    return table->triangles ? table->triangles[slot] : (uint32_t)slot;
}

#endif
