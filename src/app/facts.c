#include "facts.h"

static double area_of(const struct shape *shape, const struct mat4 *to_world)
{
    const double scale = vec3_dot(vec4_xyz(mat4_row(to_world, 0)), vec4_xyz(mat4_row(to_world, 0)));
    for (size_t i = 0; i < 9; i++) {
        const double product =
            vec3_dot(vec4_xyz(mat4_row(to_world, i / 3)), vec4_xyz(mat4_row(to_world, i % 3)));
        if (fabs(product - (i / 3 == i % 3 ? scale : 0)) > 1e-12 * scale)
            return measure_area(&shape->mesh, to_world);
    }
    return shape->measures.area * scale;
}

static void add_placement(struct facts *facts, const struct placement *placement)
{
    const struct mesh *mesh = &placement->shape->mesh;
    const struct measures *measures = &placement->shape->measures;
    facts->vertices += mesh->positions.count;
    facts->faces += mesh_face_count(mesh);
    facts->triangles += mesh_triangle_count(mesh);
    facts->lines += mesh_element_count(mesh, ELEMENT_LINE);
    facts->points += mesh_element_count(mesh, ELEMENT_POINT);
    facts->edges += measures->edges;
    facts->holes += measures->holes;
    facts->boundary_edges += measures->boundary_edges;
    facts->nonmanifold_edges += measures->nonmanifold_edges;
    facts->flipped_faces += measures->flipped_faces;
    facts->degenerate_faces += measures->degenerate_faces;
    facts->components += measures->components;
    facts->watertight &= measures->watertight || mesh_face_count(mesh) == 0;
    facts->is_inside_out |= measures->watertight && measures->volume < 0;
    facts->area += area_of(placement->shape, &placement->to_world);
    facts->volume += fabs(measures->volume * mat4_volume_scale(&placement->to_world));
    const struct box bounds = placement_exact_bounds(placement);
    box_merge(&facts->bounds, &bounds);
}

static bool add_names(struct names *all, const struct names *more)
{
    for (size_t i = 0; i < more->list.count; i++) {
        if (names_add(all, span_of(more->list.items[i])) == NO_INDEX)
            return false;
    }
    return true;
}

bool facts_gather(struct facts *facts, const struct studio *studio, struct pool *pool)
{
    const struct scene *scene = &studio->model->scene;
    *facts = (struct facts){.bounds = box_empty(), .watertight = true};
    for (size_t i = 0; i < studio->pose.nodes.count; i++) {
        const struct placement *placement = &studio->pose.nodes.items[i];
        if (placement->shape && !shape_need_measures(placement->shape, pool))
            return false;
        if (placement->shape)
            add_placement(facts, placement);
    }
    facts->watertight &= facts->faces > 0;
    bool named = scene->nodes.count == 1 || add_names(&facts->objects, &scene->names);
    for (size_t i = 0; named && i < scene->shapes.count; i++) {
        const struct mesh *mesh = &scene->shapes.items[i]->mesh;
        named = add_names(&facts->objects, &mesh->object_names) &&
                add_names(&facts->materials, &mesh->material_names) &&
                add_names(&facts->properties, &mesh->scalar_names);
    }
    return named;
}

void facts_free(struct facts *facts)
{
    names_free(&facts->objects);
    names_free(&facts->materials);
    names_free(&facts->properties);
}
