/* mesh_stats.h - how big a mesh is, whether it is sound, and where it is not. */
#ifndef MESH_ANALYSIS_MESH_STATS_H
#define MESH_ANALYSIS_MESH_STATS_H

#include "mesh/analysis/edges.h"

enum defect_kind {
    DEFECT_HOLE,
    DEFECT_NONMANIFOLD,
    DEFECT_FLIPPED,
    DEFECT_DEGENERATE,
    DEFECT_KINDS
};

/* A connected stretch of faulty edges, or one faulty face. */
struct defect {
    enum defect_kind kind;
    struct box bounds;          /* in the file's coordinates */
    struct vec3 view_direction; /* a direction; may be zero */
};

enum { MAX_DEFECTS_PER_KIND = 1000 };

/* Which way a triangle faces, if the piece that it belongs to is watertight. */
enum facing { FACING_UNKNOWN, FACING_OUTWARD, FACING_INWARD };

/* Soundness is judged after merging equal positions. */
struct mesh_stats {
    size_t edges; /* by the file's own vertex numbers */
    size_t holes; /* connected stretches of boundary edges */
    size_t boundary_edges;
    size_t nonmanifold_edges;
    size_t flipped_faces;    /* wound against most of the surface that they are joined to */
    size_t degenerate_faces; /* without area */
    size_t components;       /* pieces of surface; touching at one vertex joins them */
    bool watertight;
    double area;
    double volume; /* of the watertight pieces; negative if they are inside out */
    ARRAY(struct defect) defects;
    uint8_t *facings; /* an enum side for each triangle; NULL if all are open */
};

bool mesh_stats_compute(struct mesh_stats *stats, const struct mesh *mesh,
                        const struct edge_table *edges, struct pool *pool);
void mesh_stats_free(struct mesh_stats *stats);

/* The area of the mesh's triangles after an affine transform. */
double mesh_transformed_area(const struct mesh *mesh, const struct mat4 *transform);

#endif
