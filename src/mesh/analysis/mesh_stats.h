/* mesh_stats.h - a mesh's area, volume and topology, and where its defects are. */
#ifndef MESH_ANALYSIS_MESH_STATS_H
#define MESH_ANALYSIS_MESH_STATS_H

#include "mesh/analysis/edges.h"

enum defect_kind {
    DEFECT_HOLE,
    DEFECT_NONMANIFOLD,
    DEFECT_FLIPPED,
    DEFECT_DEGENERATE,
    DEFECT_INVERTED_SHELL,
    DEFECT_KINDS
};

/* A connected stretch of faulty edges, one faulty face, or one inverted shell. */
struct defect {
    enum defect_kind kind;
    struct box bounds;          /* in the file's coordinates */
    struct vec3 view_direction; /* from the defect towards a good viewpoint; may be zero */
};

/* Further defects are counted, but not listed. */
enum { MAX_DEFECTS_PER_KIND = 1000 };

/* Which way a triangle's front faces. It is known only in a watertight component. */
enum facing { FACING_UNKNOWN, FACING_OUTWARD, FACING_INWARD };

/* All but `edges` is judged after merging vertices at equal positions. */
struct mesh_stats {
    size_t edges; /* by the file's own vertex numbers */
    size_t holes; /* connected stretches of boundary edges */
    size_t boundary_edges;
    size_t nonmanifold_edges;
    size_t flipped_faces;    /* wound against most of the surface that they are joined to */
    size_t degenerate_faces; /* without area */
    size_t inverted_shells;  /* closed, but wound against their nesting; see shells.h */
    size_t components;       /* connected surfaces; sharing one vertex joins them */
    bool watertight;
    double area;
    double volume; /* of the watertight components; negative if inside out; NAN if shells are
                      inverted */
    ARRAY(struct defect) defects;
    uint8_t *facings; /* an enum facing for each triangle; NULL if no shell has a volume */
    bool *is_in_inverted_shell; /* for each face; NULL if there is no such shell */
};

/* `edges` must be the mesh's edge table. Fails only without memory. */
bool mesh_stats_compute(struct mesh_stats *stats, const struct mesh *mesh,
                        const struct edge_table *edges, struct pool *pool);
void mesh_stats_free(struct mesh_stats *stats);

/* The area of the mesh's triangles after an affine transform. */
double mesh_transformed_area(const struct mesh *mesh, const struct mat4 *transform);

#endif
