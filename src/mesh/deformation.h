/*
 * deformation.h - morph targets and skinning weights, and the moving of a mesh's vertices by them.
 */
#ifndef MESH_DEFORMATION_H
#define MESH_DEFORMATION_H

#include "mesh/mesh.h"

struct influence {
    uint32_t joint;
    float weight;
};

/* What a morph target adds to one vertex at a weight of 1. */
struct morph_delta {
    uint32_t vertex;
    struct vec3f position, normal;
};

/* It lists only the vertices that it changes. */
typedef ARRAY(struct morph_delta) morph_target;

/* A zeroed one leaves its mesh as it is. The mesh's normals, if any, must be by vertex. */
struct deformation {
    ARRAY(morph_target) targets;

    /* Those of vertex v end at influence_ends[v]. Vertices past the end of that table have none. */
    ARRAY(struct influence) influences;
    index_array influence_ends;
    size_t joint_count; /* one more than the highest joint that is used */
};

void deformation_free(struct deformation *deformation);

/*
 * Sets the influences of `vertex`, which must come after any that has had this call. The weights
 * must be positive and finite, and are scaled to a sum of 1. Fails without memory.
 */
bool deformation_add_influences(struct deformation *deformation, size_t vertex,
                                const struct influence *influences, size_t count);

/* One moment's weights and joints. */
struct deformation_input {
    const double *weights; /* one for each morph target */

    /*
     * NULL to leave out the skinning. Otherwise a matrix for each joint, and then one more for
     * vertices without influences. They act on the mesh's stored positions.
     */
    const struct mat4 *palette;
};

/*
 * Writes the positions, normals, origin and bounds of `rest`, morphed and then skinned, to `out`,
 * whose tables must have the same sizes. Returns false, leaving `out` unfit for use, if that takes
 * a vertex beyond the range of a coordinate.
 */
bool deformation_apply(const struct deformation *deformation, struct deformation_input input,
                       const struct mesh *rest, struct mesh *out);

#endif
