/* simplify.h - the one call into meshoptimizer, made safe. */
#ifndef MESH_ACCEL_SIMPLIFY_H
#define MESH_ACCEL_SIMPLIFY_H

#include "mesh/mesh.h"

#include <stdatomic.h>

/*
 * Fills `corners` with at most `wanted` triangles over the mesh's own vertices. Fails without
 * the library or the memory, and soon after `cancelled` is set.
 */
bool mesh_simplify(index_array *corners, const struct mesh *mesh, size_t wanted,
                   const atomic_bool *cancelled);

#endif
