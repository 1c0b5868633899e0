/* edges.h - the edge table: each polygon edge once, with the faces that meet there. */
#ifndef MESH_ANALYSIS_EDGES_H
#define MESH_ANALYSIS_EDGES_H

#include "mesh/analysis/normals.h"

enum edge_flag {
    EDGE_BOUNDARY = 1,         /* one face */
    EDGE_NONMANIFOLD = 2,      /* three or more */
    EDGE_CREASE = 4,           /* two, at a sharp angle */
    EDGE_WINDING_CONFLICT = 8, /* two, which disagree about which side is out */
};

struct edge {
    uint32_t vertices[2];
    uint32_t faces[2]; /* the first two; the second is NO_INDEX at a boundary */
};

/*
 * Vertices at equal positions count as one, so a texture seam is not a boundary, unless the mesh
 * has its own topology. Edges are sorted by their lower vertex, which comes first.
 */
struct edge_table {
    size_t count;
    struct edge *edges;
    uint8_t *flags; /* bits of enum edge_flag, for each edge */
    packed_normal *face_normals;
    uint32_t *welded_vertex; /* for each vertex, the first one at the same position */
};

/* The mesh must be finished. Fails only without memory. */
bool edges_build(struct edge_table *table, const struct mesh *mesh, struct pool *pool);
void edges_free(struct edge_table *table);

/* Counts distinct edges by the file's own vertex numbers, with nothing merged. */
bool edges_count_unwelded(size_t *count, const struct edge_table *table, const struct mesh *mesh,
                          struct pool *pool);

#endif
