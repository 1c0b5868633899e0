#include "ttymesh/mesh/shape.h"

#include "ttymesh/mesh/build.h"

struct shape *shape_create(void)
{
    struct shape *shape = memory_zeroed(1, sizeof *shape);
    if (shape && !mesh_begin(&shape->mesh)) {
        memory_free(shape);
        return NULL;
    }
    return shape;
}

void shape_destroy(struct shape *shape)
{
    while (shape) {
        struct shape *coarser = shape->coarser;
        measures_free(&shape->measures);
        edges_free(&shape->edges);
        normals_free(&shape->normals);
        clusters_free(&shape->clusters);
        mesh_free(&shape->mesh);
        memory_free(shape->hidden_objects);
        memory_free(shape);
        shape = coarser;
    }
}

bool shape_need_clusters(struct shape *shape, struct pool *pool)
{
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

bool shape_need_edges(struct shape *shape, struct pool *pool)
{
    if (!shape->has_edges)
        shape->has_edges = edges_build(&shape->edges, &shape->mesh, pool);
    return shape->has_edges;
}

bool shape_need_measures(struct shape *shape, struct pool *pool)
{
    if (!shape->has_measures && shape_need_edges(shape, pool))
        shape->has_measures = measure_mesh(&shape->measures, &shape->mesh, &shape->edges, pool);
    return shape->has_measures;
}

void shape_need_spacing(struct shape *shape)
{
    if (!shape->has_spacing)
        shape->spacing = measure_spacing(&shape->mesh);
    shape->has_spacing = true;
}

/* The unnamed object has the entry after the last named one. */
static size_t entry_of(const struct shape *shape, uint32_t object)
{
    return LESSER(object, shape->mesh.object_names.list.count);
}

bool shape_is_hidden(const struct shape *shape, uint32_t object)
{
    return shape->hidden_objects && shape->hidden_objects[entry_of(shape, object)];
}

void shape_show_all(struct shape *shape)
{
    memory_free(shape->hidden_objects);
    shape->hidden_objects = NULL;
}

bool shape_set_hidden(struct shape *shape, uint32_t object, bool hidden)
{
    if (!shape->hidden_objects && hidden)
        shape->hidden_objects = memory_zeroed(entry_of(shape, NO_INDEX) + 1, sizeof(bool));
    if (shape->hidden_objects)
        shape->hidden_objects[entry_of(shape, object)] = hidden;
    return shape_is_hidden(shape, object) == hidden;
}
