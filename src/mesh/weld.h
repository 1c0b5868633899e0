/*
 * weld.h - finding and merging vertices at exactly the same position.
 *
 * There is no tolerance, but -0 equals 0. These functions fail only without memory.
 */
#ifndef MESH_WELD_H
#define MESH_WELD_H

#include "mesh/mesh.h"

/* Sets first_equal[i] to the lowest number of a position equal to position i. */
bool weld_positions(uint32_t *first_equal, const struct vec3f *positions, size_t count);

/* Removes duplicates from `positions`, keeping their order. Position i becomes new_rows[i]. */
bool weld_and_compact(uint32_t *new_rows, vec3f_array *positions);

/* Merges equal vertices of an unfinished mesh that has only positions and faces. */
bool weld_mesh(struct mesh *mesh, struct pool *pool);

#endif
