/*
 * twins.h - finds faces that are written twice, once for each side, as in ShapeNet.
 *
 * Two such faces lie at the same depth, so the depth test cannot choose between them. The renderer
 * draws a face that has a twin only from its front.
 *
 * Twins have the same outline, walked in opposite directions. Only positions count, not vertex
 * numbers or the first corner. The sides may be divided differently: two faces may stand against
 * one, or against two with the other diagonal, and a flat region may be divided in any way.
 */
#ifndef MESH_ACCEL_TWINS_H
#define MESH_ACCEL_TWINS_H

#include "mesh/accel/clusters.h"

/* A bit for each slot of a cluster. */
struct twin_masks {
    uint16_t anywhere;  /* its triangle has a twin */
    uint16_t in_object; /* and that is in the same object, so the two are hidden together */
};

/* A zeroed table says that there are none. */
struct twin_table {
    struct twin_masks *clusters; /* NULL if there are no twins */
    size_t triangle_count;       /* of those that have a twin */
};

/*
 * The search is made only if a sample of the triangles, which has one from each of up to 1,024
 * submeshes, shows a sign of twins. So an ordinary mesh pays next to nothing, and a few twins
 * within a large submesh can be missed. Fails only without memory.
 */
bool twins_find(struct twin_table *table, const struct mesh *mesh,
                const struct cluster_table *clusters);
void twins_free(struct twin_table *table);

#endif
