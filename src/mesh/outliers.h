/*
 * outliers.h - finding the vertices that should not decide how a mesh is framed.
 *
 * Those are unused vertices, and outliers: a small share of points or tiny faces far from the rest,
 * as most reconstructions have. A mast, a ground plane or a second building is not made of
 * outliers.
 */
#ifndef MESH_OUTLIERS_H
#define MESH_OUTLIERS_H

#include "mesh/mesh.h"

/*
 * Sets `mesh->outliers`. mesh_finish calls this without weights. A reader whose vertices differ in
 * importance, such as splats by their opacity, may call it again with a finite weight of 0 or more
 * for each. Without memory it returns false and changes nothing.
 */
bool mesh_find_outliers(struct mesh *mesh, const float *weights, struct pool *pool);

#endif
