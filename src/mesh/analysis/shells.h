/*
 * shells.h - which closed shells of a mesh are wound against their nesting.
 *
 * A shell is a surface whose faces are joined across manifold edges. One that lies in no other
 * should face outward, a cavity in it inward, a body in that cavity outward, and so on. Shells that
 * overlap only in part are not nested.
 */
#ifndef MESH_ANALYSIS_SHELLS_H
#define MESH_ANALYSIS_SHELLS_H

#include "mesh/mesh.h"

/* In `shell.object`: its faces do not all belong to one object. */
#define SHELL_MANY_OBJECTS (NO_INDEX - 1)

struct shell {
    struct box bounds; /* of its stored positions, which are relative to the mesh's origin */
    double area;
    double volume; /* negative if most of its faces are wound inward */
    uint32_t object;
    uint32_t first_triangle, triangle_count; /* in `shell_set.triangles` */
    bool is_closed;

    /* The results: */
    bool is_inverted;         /* never, if that would be true of all the closed shells */
    bool is_in_inverted_body; /* the outermost shell around it, or else it itself, faces inward */
};

struct shell_set {
    ARRAY(struct shell) shells; /* at least one */

    /* These are not needed for a single shell. */
    uint32_t *triangles; /* the triangles of each shell in turn */
    bool *is_flipped;    /* for each triangle of the mesh: it is wound against most of its shell */
};

/* Sets the results in each shell. Fails only without memory. */
bool shells_find_inverted(struct shell_set *set, const struct mesh *mesh);

#endif
