#include "scene/shape.h"

#include "mesh/analysis/spacing.h"
#include "mesh/build.h"

struct shape *shape_create(void)
{
    struct shape *shape = memory_alloc_zeroed(1, sizeof *shape);
    if (shape && !mesh_begin(&shape->mesh)) {
        memory_free(shape);
        return NULL;
    }
    return shape;
}

void shape_destroy(struct shape *shape)
{
    while (shape) {
        struct shape *coarser = shape->next_lod;
        mesh_stats_free(&shape->stats);
        edges_free(&shape->edges);
        twins_free(&shape->twins);
        normals_free(&shape->normals);
        memory_free(shape->kdops);
        clusters_free(&shape->clusters);
        deformation_free(&shape->deformation);
        mesh_free(&shape->mesh);
        memory_free(shape);
        shape = coarser;
    }
}

void shape_note_moved_vertices(struct shape *shape)
{
    mesh_stats_free(&shape->stats);
    edges_free(&shape->edges);
    twins_free(&shape->twins);
    normals_free(&shape->normals);
    shape->has_normals = shape->has_edges = shape->has_stats = false;
    shape->has_twins = shape->has_spacing = false;
    shape->has_stale_clusters = shape->has_clusters;
}

bool shape_need_clusters(struct shape *shape, struct pool *pool)
{
    if (shape->has_stale_clusters) {
        clusters_refit(&shape->clusters, &shape->mesh, pool);
        shape->has_stale_clusters = false;
    }
    if (!shape->has_clusters)
        shape->has_clusters = clusters_build(&shape->clusters, &shape->mesh, pool);
    return shape->has_clusters;
}

bool shape_need_normals(struct shape *shape, struct pool *pool)
{
    if (!shape->has_normals)
        shape->has_normals = normals_build(&shape->normals, &shape->mesh, pool);
    return shape->has_normals;
}

bool shape_need_twins(struct shape *shape, struct pool *pool)
{
    if (!shape->has_twins && shape_need_clusters(shape, pool))
        shape->has_twins = twins_find(&shape->twins, &shape->mesh, &shape->clusters);
    return shape->has_twins;
}

bool shape_need_edges(struct shape *shape, struct pool *pool)
{
    if (!shape->has_edges)
        shape->has_edges = edges_build(&shape->edges, &shape->mesh, pool);
    return shape->has_edges;
}

bool shape_need_stats(struct shape *shape, struct pool *pool)
{
    if (!shape->has_stats && shape_need_edges(shape, pool))
        shape->has_stats = mesh_stats_compute(&shape->stats, &shape->mesh, &shape->edges, pool);
    return shape->has_stats;
}

void shape_need_spacing(struct shape *shape)
{
    if (!shape->has_spacing)
        shape->point_spacing = mesh_point_spacing(&shape->mesh);
    shape->has_spacing = true;
}
