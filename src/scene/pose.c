#include "scene/pose.h"

#include <assert.h>

/* An instance that reaches beyond this is left out, since squares of its lengths overflow. */
static const double MAX_COORDINATE = 1e100;

enum { MAX_EXACT_VERTICES_ANIMATED = 100000, MAX_EXACT_VERTICES_STATIC = 30000000 };

static struct transform track_at(const struct scene *scene, const struct track *track, double time)
{
    assert(track->keyframe_count > 0);
    const struct keyframe *key = &scene->keyframes.items[track->first_keyframe];
    const double local_time = time_wrap(time, key[track->keyframe_count - 1].time);
    if (track->keyframe_count == 1 || !(local_time > key->time))
        return key->transform;
    /* A binary search for the last keyframe that is not after the time, short of the final one. */
    for (size_t count = track->keyframe_count - 1; count > 1; count -= count / 2)
        key += key[count / 2].time <= local_time ? count / 2 : 0;

    double fraction = fmin((local_time - key[0].time) / (key[1].time - key[0].time), 1);
    if (track->is_eased)
        fraction = fraction * fraction * (3 - 2 * fraction);
    struct transform mixed = key->transform;
    for (size_t i = 0; i < TRANSFORM_MAX_VALUES; i++)
        mixed.values[i] += (key[1].transform.values[i] - mixed.values[i]) * fraction;
    return mixed;
}

static struct instance pose_node(const struct scene *scene, const struct node *node,
                                 const struct instance *parent, double time)
{
    struct instance instance = {
        .model_matrix = parent->model_matrix,
        .material = node->material,
        .color = color_is_set(node->color) ? node->color : parent->color,
    };
    if (node->matrix != NO_INDEX)
        instance.model_matrix =
            mat4_multiply(instance.model_matrix, scene->matrices.items[node->matrix]);
    for (uint32_t track = node->last_track; track != NO_INDEX;
         track = scene->tracks.items[track].previous) {
        const struct transform transform = track_at(scene, &scene->tracks.items[track], time);
        instance.model_matrix = mat4_multiply(instance.model_matrix, transform_matrix(&transform));
    }
    if (node->shape != NO_INDEX)
        instance.shape = scene->shapes.items[node->shape];
    return instance;
}

/* Replaces what pose_node found, for a node with a local transform. */
static void place_animated(struct instance *instance, const struct pose *pose, size_t node)
{
    const struct animated_node *animated = &pose->animator.nodes.items[node];
    instance->model_matrix =
        mat4_multiply(pose->instances.items[animated->root].model_matrix, animated->matrix);
    instance->shape = animated->shape;
}

double pose_duration(const struct pose *pose, const struct scene *scene)
{
    return fmax(scene->duration,
                animation_duration(&scene->animation, pose->plays_clip ? pose->clip : NO_INDEX));
}

/* Whether each axis goes along an axis, so that a box stays a box. */
static bool is_axis_aligned(const struct mat4 *m)
{
    for (size_t row = 0; row < 3; row++) {
        if ((m->at[row][0] != 0) + (m->at[row][1] != 0) + (m->at[row][2] != 0) > 1)
            return false;
    }
    return true;
}

/* In the mesh's coordinates. */
static const struct box *fitted_bounds(const struct instance *instance)
{
    const struct mesh *mesh = &instance->shape->mesh;
    return instance->omits_outliers ? &mesh->outliers.inlier_bounds : &mesh->bounds;
}

static struct box exact_fitted_bounds(const struct instance *instance)
{
    const struct mesh *mesh = &instance->shape->mesh;
    if (is_axis_aligned(&instance->model_matrix))
        return box_transform(fitted_bounds(instance), &instance->model_matrix);
    struct box bounds = box_empty();
    for (size_t i = 0; i < mesh->positions.count; i++) {
        if (instance_fits_vertex(instance, i))
            box_include(&bounds,
                        mat4_transform_point(&instance->model_matrix, mesh_position(mesh, i)));
    }
    return bounds;
}

struct box instance_exact_bounds(const struct instance *instance)
{
    assert(instance->shape);
    if (!instance->has_loose_bounds && !instance->omits_outliers)
        return instance->bounds;
    struct instance whole = *instance;
    whole.omits_outliers = false;
    return exact_fitted_bounds(&whole);
}

bool instance_has_hidden_objects(const struct instance *instance)
{
    return instance->hidden_objects != NULL;
}

bool instance_hides_object(const struct instance *instance, uint32_t object)
{
    return instance->hidden_objects &&
           instance->hidden_objects[hidden_object_slot(&instance->shape->mesh, object)];
}

static void include_submesh(struct box *bounds, const struct instance *instance, size_t submesh)
{
    const struct mesh *mesh = &instance->shape->mesh;
    static const size_t corners[ELEMENT_KINDS] = {3, 2, 1};
    const uint32_t *indices[ELEMENT_KINDS] = {mesh_triangles(mesh), mesh->lines.items,
                                              mesh->points.items};
    for (enum element kind = 0; kind < ELEMENT_KINDS; kind++) {
        const struct range elements =
            mesh_submesh_elements(mesh, kind, (struct range){submesh, submesh + 1});
        for (size_t i = elements.first * corners[kind]; i < elements.end * corners[kind]; i++) {
            if (instance_fits_vertex(instance, indices[kind][i]))
                box_include(bounds, mesh_position(mesh, indices[kind][i]));
        }
    }
}

struct box instance_visible_bounds(const struct instance *instance)
{
    assert(instance->shape);
    const struct mesh *mesh = &instance->shape->mesh;
    if (!instance->hidden_objects || mesh->is_cloud)
        return *fitted_bounds(instance);
    struct box bounds = box_empty();
    for (size_t i = 0; i < mesh->submeshes.count; i++) {
        if (!instance_hides_object(instance, mesh->submeshes.items[i].object))
            include_submesh(&bounds, instance, i);
    }
    return bounds;
}

/* Exact bounds visit every vertex of every instance, and in an animation do so for every frame. */
static bool can_afford_exact_bounds(const struct scene *scene, double duration)
{
    uint64_t vertices = 0;
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const uint32_t shape = scene->nodes.items[i].shape;
        vertices += shape == NO_INDEX ? 0 : scene->shapes.items[shape]->mesh.positions.count;
    }
    const uint64_t most = duration > 0 ? MAX_EXACT_VERTICES_ANIMATED : MAX_EXACT_VERTICES_STATIC;
    return vertices <= most || (scene->nodes.count == 1 && duration == 0);
}

static bool is_unmoved(const struct instance *instance, const struct instance *before)
{
    bool is_same =
        instance->shape == before->shape && instance->omits_outliers == before->omits_outliers;
    for (size_t i = 0; i < 16; i++)
        is_same &= instance->model_matrix.at[i / 4][i % 4] == before->model_matrix.at[i / 4][i % 4];
    return is_same;
}

static void find_bounds(struct instance *instance, bool exactly)
{
    const struct box whole = box_transform(&instance->shape->mesh.bounds, &instance->model_matrix);
    instance->bounds = instance->omits_outliers
                           ? box_transform(fitted_bounds(instance), &instance->model_matrix)
                           : whole;
    instance->has_loose_bounds = !is_axis_aligned(&instance->model_matrix);
    if (!(mat4_is_finite(&instance->model_matrix) && vec3_length(whole.min) < MAX_COORDINATE &&
          vec3_length(whole.max) < MAX_COORDINATE)) {
        instance->shape = NULL;
    } else if (exactly && instance->has_loose_bounds) {
        instance->bounds = exact_fitted_bounds(instance);
        instance->has_loose_bounds = false;
    }
}

bool pose_update(struct pose *pose, const struct scene *scene, const struct mat4 *model,
                 double time)
{
    pose->first_instances.count = 0;
    if (!animator_update(&pose->animator, scene, pose->plays_clip ? pose->clip : NO_INDEX, time) ||
        !ARRAY_PAD(&pose->instances, scene->nodes.count, 0) ||
        !ARRAY_PAD(&pose->first_instances, scene->shapes.count, 0xFF))
        return false;
    pose->instances.count = scene->nodes.count;
    const bool exactly = can_afford_exact_bounds(scene, pose_duration(pose, scene));
    const struct instance world = {.model_matrix = *model};
    pose->bounds = box_empty();
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const struct node *node = &scene->nodes.items[i];
        struct instance *instance = &pose->instances.items[i];
        const struct instance before = *instance;
        const struct instance *parent =
            node->parent == NO_INDEX ? &world : &pose->instances.items[node->parent];
        *instance = pose_node(scene, node, parent, time);
        if (node->local != NO_INDEX)
            place_animated(instance, pose, i);
        const bool is_deformed_anew =
            node->local != NO_INDEX && pose->animator.nodes.items[i].has_moved_vertices;
        instance->hidden = parent->hidden || hidden_set_has_node(&pose->hidden, i);
        instance->hidden_objects = hidden_set_objects(&pose->hidden, node->shape);
        instance->omits_outliers =
            instance->shape && instance->shape->mesh.outliers.roles && !pose->fits_outliers;
        if (instance->shape && !is_deformed_anew && is_unmoved(instance, &before)) {
            instance->bounds = before.bounds;
            instance->has_loose_bounds = before.has_loose_bounds;
        } else if (instance->shape) {
            find_bounds(instance, exactly);
        }
        if (!instance->shape)
            continue;
        box_merge(&pose->bounds, &instance->bounds);
        if (pose->first_instances.items[node->shape] == NO_INDEX)
            pose->first_instances.items[node->shape] = (uint32_t)i;
    }
    if (box_is_empty(&pose->bounds))
        box_include(&pose->bounds, (struct vec3){0});
    return true;
}

void pose_free(struct pose *pose)
{
    ARRAY_FREE(&pose->instances);
    ARRAY_FREE(&pose->first_instances);
    animator_free(&pose->animator);
    hidden_set_clear(&pose->hidden);
}

struct box pose_bounds(const struct pose *pose, struct range nodes, const struct mat4 *from_world)
{
    assert(nodes.first <= nodes.end && nodes.end <= pose->instances.count);
    struct box bounds = box_empty();
    for (size_t i = nodes.first; i < nodes.end; i++) {
        const struct instance *instance = &pose->instances.items[i];
        if (!instance->shape)
            continue;
        const struct mat4 transform = mat4_multiply(*from_world, instance->model_matrix);
        const struct box own = box_transform(fitted_bounds(instance), &transform);
        box_merge(&bounds, &own);
    }
    return bounds;
}
