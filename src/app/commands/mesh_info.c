#include "app/commands/mesh_info.h"

#include <assert.h>

/* A rotation with a uniform scale only multiplies the area. Any other matrix needs every face. */
static double area_of(const struct shape *shape, const struct mat4 *model_matrix)
{
    const double scale =
        vec3_dot(vec4_xyz(mat4_row(model_matrix, 0)), vec4_xyz(mat4_row(model_matrix, 0)));
    for (size_t i = 0; i < 9; i++) {
        const double product = vec3_dot(vec4_xyz(mat4_row(model_matrix, i / 3)),
                                        vec4_xyz(mat4_row(model_matrix, i % 3)));
        if (fabs(product - (i / 3 == i % 3 ? scale : 0)) > 1e-12 * scale)
            return mesh_transformed_area(&shape->mesh, model_matrix);
    }
    return shape->stats.area * scale;
}

static void add_instance(struct mesh_info *info, const struct instance *instance)
{
    const struct mesh *mesh = &instance->shape->mesh;
    const struct mesh_stats *stats = &instance->shape->stats;
    info->vertices += mesh->positions.count;
    info->faces += mesh_face_count(mesh);
    info->triangles += mesh_triangle_count(mesh);
    info->lines += mesh_element_count(mesh, ELEMENT_LINE);
    info->points += mesh_element_count(mesh, ELEMENT_POINT);
    info->edges += stats->edges;
    info->holes += stats->holes;
    info->boundary_edges += stats->boundary_edges;
    info->nonmanifold_edges += stats->nonmanifold_edges;
    info->flipped_faces += stats->flipped_faces;
    info->degenerate_faces += stats->degenerate_faces;
    info->inverted_shells += stats->inverted_shells;
    info->components += stats->components;
    info->watertight &= stats->watertight || mesh_face_count(mesh) == 0;
    info->is_inside_out |= stats->watertight && stats->volume < 0;
    info->area += area_of(instance->shape, &instance->model_matrix);
    info->volume += fabs(stats->volume * mat4_det3(&instance->model_matrix));
    const struct box bounds = instance_exact_bounds(instance);
    box_merge(&info->bounds, &bounds);
}

static bool add_names(struct name_table *all, const struct name_table *more)
{
    for (size_t i = 0; i < more->strings.count; i++) {
        if (name_table_add(all, span_of(more->strings.items[i])) == NO_INDEX)
            return false;
    }
    return true;
}

bool mesh_info_gather(struct mesh_info *info, const struct view_state *state, struct pool *pool)
{
    assert(state->model);
    const struct scene *scene = &state->model->scene;
    *info = (struct mesh_info){.bounds = box_empty(), .watertight = true};
    for (size_t i = 0; i < state->pose.instances.count; i++) {
        const struct instance *instance = &state->pose.instances.items[i];
        if (instance->shape && !shape_need_stats(instance->shape, pool))
            return false;
        if (instance->shape)
            add_instance(info, instance);
    }
    info->watertight &= info->faces > 0;
    bool has_names = scene->nodes.count == 1 || add_names(&info->objects, &scene->names);
    for (size_t i = 0; has_names && i < scene->shapes.count; i++) {
        const struct mesh *mesh = &scene->shapes.items[i]->mesh;
        has_names = add_names(&info->objects, &mesh->object_names) &&
                    add_names(&info->materials, &mesh->material_names) &&
                    add_names(&info->properties, &mesh->scalar_names);
    }
    for (size_t i = 0; has_names && i < scene->animation.clips.count; i++)
        has_names = name_table_add(&info->animations,
                                   span_of(scene->animation.clips.items[i].name)) != NO_INDEX;
    return has_names;
}

void mesh_info_free(struct mesh_info *info)
{
    name_table_free(&info->objects);
    name_table_free(&info->materials);
    name_table_free(&info->properties);
    name_table_free(&info->animations);
}
