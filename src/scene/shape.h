/*
 * shape.h - a finished mesh with all that is derived from it, each part made when first needed.
 *
 * The shape_need functions belong to the thread that owns the pool, and fail only without
 * memory. Once one has succeeded, any thread may read its table.
 */
#ifndef SCENE_SHAPE_H
#define SCENE_SHAPE_H

#include "mesh/accel/kdop.h"
#include "mesh/analysis/mesh_stats.h"

#include <stdatomic.h>

struct shape {
    struct mesh mesh;
    struct cluster_table clusters;
    struct normal_table normals;
    struct edge_table edges;
    struct mesh_stats stats;
    double point_spacing;
    atomic_bool has_clusters;
    bool has_normals, has_edges, has_stats, has_spacing;

    bool *hidden_objects; /* by object number; NULL until one is hidden */

    /* levels.h adds these from its own thread. */
    struct kdop_block *_Atomic kdops;
    struct shape *_Atomic next_lod; /* a simpler stand-in for use in motion */
    double lod_error; /* of such a stand-in from the true surface, in the file's units */
};

/* A shape with an empty mesh, ready for build.h; or NULL. */
struct shape *shape_create(void);
void shape_destroy(struct shape *shape);

bool shape_need_clusters(struct shape *shape, struct pool *pool);
bool shape_need_normals(struct shape *shape, struct pool *pool);
bool shape_need_edges(struct shape *shape, struct pool *pool);
bool shape_need_stats(struct shape *shape, struct pool *pool);
void shape_need_spacing(struct shape *shape);

/* `object` may be NO_INDEX, for the elements that come before any name. */
bool shape_is_hidden(const struct shape *shape, uint32_t object);
bool shape_set_hidden(struct shape *shape, uint32_t object, bool hidden);
void shape_show_all(struct shape *shape);

/* Of the objects that are not hidden; empty if all are. */
struct box shape_visible_bounds(const struct shape *shape);

#endif
