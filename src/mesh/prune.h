/* prune.h - dropping the elements that cannot be drawn. */
#ifndef MESH_PRUNE_H
#define MESH_PRUNE_H

#include "mesh/mesh.h"

/* Removes faces, lines and points with a missing or non-finite vertex from all of the tables. */
void mesh_prune(struct mesh *mesh);

#endif
