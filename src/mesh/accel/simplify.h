/* simplify.h - mesh simplification by vertex clustering, through meshoptimizer. */
#ifndef MESH_ACCEL_SIMPLIFY_H
#define MESH_ACCEL_SIMPLIFY_H

#include "mesh/mesh.h"

/*
 * Fills `corners` with at most `max_triangles` triangles that approximate the mesh and use its own
 * vertices. Fails if meshoptimizer is not built in, memory runs out or no triangle is left.
 */
bool mesh_simplify(index_array *corners, const struct mesh *mesh, size_t max_triangles);

#endif
