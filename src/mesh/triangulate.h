/* triangulate.h - splitting a mesh's polygons into triangles. mesh_finish calls it. */
#ifndef MESH_TRIANGULATE_H
#define MESH_TRIANGULATE_H

#include "mesh/mesh.h"

/*
 * Fills `triangle_vertices`, and also `triangle_corners` if normals or uvs are indexed by corner.
 * Fails only without memory.
 */
bool mesh_triangulate(struct mesh *mesh, struct pool *pool);

#endif
