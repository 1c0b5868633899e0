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
        normals_free(&shape->normals);
        memory_free(shape->kdops);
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

/* The unnamed object has the entry after the last named one. */
static size_t entry_of(const struct shape *shape, uint32_t object)
{
    return MIN(object, shape->mesh.object_names.strings.count);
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

static void include_submesh(struct box *bounds, const struct mesh *mesh, size_t run)
{
    const uint32_t *tables[ELEMENT_KINDS] = {mesh_triangles(mesh), mesh->lines.items,
                                             mesh->points.items};
    static const size_t corners[ELEMENT_KINDS] = {3, 2, 1};
    for (enum element kind = 0; kind < ELEMENT_KINDS; kind++) {
        const struct range extent = mesh_submesh_elements(mesh, kind, (struct range){run, run + 1});
        for (size_t i = extent.first * corners[kind]; i < extent.end * corners[kind]; i++)
            box_include(bounds, mesh_position(mesh, tables[kind][i]));
    }
}

struct box shape_visible_bounds(const struct shape *shape)
{
    const struct mesh *mesh = &shape->mesh;
    if (!shape->hidden_objects || mesh->is_cloud)
        return mesh->bounds;
    struct box bounds = box_empty();
    for (size_t run = 0; run < mesh->submeshes.count; run++) {
        if (!shape_is_hidden(shape, mesh->submeshes.items[run].object))
            include_submesh(&bounds, mesh, run);
    }
    return bounds;
}

bool shape_set_hidden(struct shape *shape, uint32_t object, bool hidden)
{
    if (!shape->hidden_objects && hidden)
        shape->hidden_objects = memory_alloc_zeroed(entry_of(shape, NO_INDEX) + 1, sizeof(bool));
    if (shape->hidden_objects)
        shape->hidden_objects[entry_of(shape, object)] = hidden;
    return shape_is_hidden(shape, object) == hidden;
}
