#include "ttymesh/scene/pose.h"

/* A placement that reaches beyond this is left out, since squares of its lengths overflow. */
static const double FARTHEST = 1e100;

enum { MOST_VERTICES_EACH_FRAME = 100000, MOST_VERTICES_ONCE = 30000000 };

double time_in_loop(double time, double period)
{
    if (period <= 0)
        return 0;
    return time == period ? time : time - floor(time / period) * period;
}

static struct transform track_at(const struct scene *scene, const struct track *track, double time)
{
    const struct keyframe *key = &scene->keys.items[track->first_key];
    const double moment = time_in_loop(time, key[track->key_count - 1].time);
    if (track->key_count == 1 || !(moment > key->time))
        return key->transform;
    for (size_t count = track->key_count - 1; count > 1; count -= count / 2)
        key += key[count / 2].time <= moment ? count / 2 : 0;

    double share = fmin((moment - key[0].time) / (key[1].time - key[0].time), 1);
    if (track->eased)
        share = share * share * (3 - 2 * share);
    struct transform mixed = key->transform;
    for (size_t i = 0; i < TRANSFORM_MAX_VALUES; i++)
        mixed.values[i] += (key[1].transform.values[i] - mixed.values[i]) * share;
    return mixed;
}

static struct placement place_node(const struct scene *scene, const struct node *node,
                                   const struct placement *parent, double time)
{
    struct placement placement = {
        .to_world = parent->to_world,
        .color = color_is_set(node->color) ? node->color : parent->color,
        .hidden = node->hidden || parent->hidden,
    };
    for (uint32_t track = node->last_track; track != NO_INDEX;
         track = scene->tracks.items[track].earlier) {
        const struct transform transform = track_at(scene, &scene->tracks.items[track], time);
        placement.to_world = mat4_multiply(placement.to_world, transform_matrix(&transform));
    }
    if (node->shape != NO_INDEX)
        placement.shape = scene->shapes.items[node->shape];
    return placement;
}

/* Whether each axis goes along an axis, so that a box stays a box. */
static bool keeps_boxes(const struct mat4 *m)
{
    for (size_t row = 0; row < 3; row++) {
        if ((m->at[row][0] != 0) + (m->at[row][1] != 0) + (m->at[row][2] != 0) > 1)
            return false;
    }
    return true;
}

struct box placement_exact_bounds(const struct placement *placement)
{
    const struct mesh *mesh = &placement->shape->mesh;
    if (!placement->is_loose)
        return placement->bounds;
    struct box bounds = box_empty();
    for (size_t i = 0; i < mesh->positions.count; i++)
        box_include(&bounds, mat4_point(&placement->to_world, mesh_position(mesh, i)));
    return bounds;
}

static bool affords_exact_bounds(const struct scene *scene)
{
    uint64_t vertices = 0;
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const uint32_t shape = scene->nodes.items[i].shape;
        vertices += shape == NO_INDEX ? 0 : scene->shapes.items[shape]->mesh.positions.count;
    }
    const uint64_t most = scene->duration > 0 ? MOST_VERTICES_EACH_FRAME : MOST_VERTICES_ONCE;
    return vertices <= most || (scene->nodes.count == 1 && scene->duration == 0);
}

static bool is_unmoved(const struct placement *placement, const struct placement *before)
{
    bool is_same = placement->shape == before->shape;
    for (size_t i = 0; i < 16; i++)
        is_same &= placement->to_world.at[i / 4][i % 4] == before->to_world.at[i / 4][i % 4];
    return is_same;
}

static void find_bounds(struct placement *placement, bool exactly)
{
    placement->bounds = box_transform(&placement->shape->mesh.bounds, &placement->to_world);
    placement->is_loose = !keeps_boxes(&placement->to_world);
    if (!(mat4_is_finite(&placement->to_world) && vec3_length(placement->bounds.low) < FARTHEST &&
          vec3_length(placement->bounds.high) < FARTHEST)) {
        placement->shape = NULL;
    } else if (exactly) {
        placement->bounds = placement_exact_bounds(placement);
        placement->is_loose = false;
    }
}

bool pose_update(struct pose *pose, const struct scene *scene, const struct mat4 *model,
                 double time)
{
    if (!ARRAY_PAD(&pose->nodes, scene->nodes.count, 0))
        return false;
    pose->nodes.count = scene->nodes.count;
    const bool exactly = affords_exact_bounds(scene);
    const struct placement world = {.to_world = *model};
    pose->bounds = box_empty();
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const struct node *node = &scene->nodes.items[i];
        struct placement *placement = &pose->nodes.items[i];
        const struct placement before = *placement;
        *placement =
            place_node(scene, node,
                       node->parent == NO_INDEX ? &world : &pose->nodes.items[node->parent], time);
        if (placement->shape && is_unmoved(placement, &before)) {
            placement->bounds = before.bounds;
            placement->is_loose = before.is_loose;
        } else if (placement->shape) {
            find_bounds(placement, exactly);
        }
        if (placement->shape)
            box_merge(&pose->bounds, &placement->bounds);
    }
    if (box_is_empty(&pose->bounds))
        box_include(&pose->bounds, (struct vec3){0});
    return true;
}

void pose_free(struct pose *pose)
{
    ARRAY_FREE(&pose->nodes);
}

struct box pose_bounds(const struct pose *pose, struct range nodes, const struct mat4 *from_world)
{
    struct box bounds = box_empty();
    for (size_t i = nodes.first; i < nodes.end; i++) {
        const struct placement *placement = &pose->nodes.items[i];
        if (!placement->shape)
            continue;
        const struct mat4 transform = mat4_multiply(*from_world, placement->to_world);
        const struct box own = box_transform(&placement->shape->mesh.bounds, &transform);
        box_merge(&bounds, &own);
    }
    return bounds;
}
