/*
 * shape.h - a finished mesh, and the tables derived from it, each built when first needed.
 *
 * A shape is shared by all its instances, and holds nothing about any view of it.
 *
 * The shape_need functions may be called only by the thread that owns the pool, and fail only when
 * memory runs out. Once one has succeeded, any thread may read its table.
 */
#ifndef SCENE_SHAPE_H
#define SCENE_SHAPE_H

#include "mesh/accel/kdop.h"
#include "mesh/accel/twins.h"
#include "mesh/analysis/mesh_stats.h"
#include "mesh/deformation.h"

#include <stdatomic.h>

struct shape {
    struct mesh mesh;
    struct deformation deformation;
    struct cluster_table clusters;
    struct normal_table normals;
    struct twin_table twins;
    struct edge_table edges;
    struct mesh_stats stats;
    double point_spacing;
    atomic_bool has_clusters;
    bool has_stale_clusters;
    bool has_normals, has_twins, has_edges, has_stats, has_spacing;

    /* The builder in lod.h adds these from its own thread, so they may appear at any time. */
    struct kdop_block *_Atomic kdops;
    struct shape *_Atomic next_lod; /* the next coarser level of detail, owned by this one */
    double lod_error; /* how far this level may be from the true surface, in the file's units */
};

/* A shape with an empty mesh, ready for mesh/build.h. NULL if memory runs out. */
struct shape *shape_create(void);

/* Destroys its levels of detail too. Accepts NULL. */
void shape_destroy(struct shape *shape);

/* Outdates the derived tables. Only for a shape that one pose owns: see deformed_shape.h. */
void shape_note_moved_vertices(struct shape *shape);

bool shape_need_clusters(struct shape *shape, struct pool *pool);
bool shape_need_normals(struct shape *shape, struct pool *pool);
bool shape_need_twins(struct shape *shape, struct pool *pool);
bool shape_need_edges(struct shape *shape, struct pool *pool);
bool shape_need_stats(struct shape *shape, struct pool *pool);
void shape_need_spacing(struct shape *shape);

#endif
