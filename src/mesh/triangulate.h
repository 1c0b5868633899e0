/* triangulate.h - the triangle tables of a mesh with polygons. */
#ifndef MESH_TRIANGULATE_H
#define MESH_TRIANGULATE_H

#include "mesh/mesh.h"

/* Fills `triangle_vertices` and, if any table goes by corner, `triangle_corners`. */
bool mesh_triangulate(struct mesh *mesh, struct pool *pool);

#endif
