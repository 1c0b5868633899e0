#include "scene/animator.h"

#include <assert.h>

static double *target_of(struct animator *animator, const struct channel *channel)
{
    struct local_transform *local = &animator->locals.items[channel->local];
    switch (channel->path) {
    case PATH_TRANSLATION:
        return local->translation;
    case PATH_ROTATION:
        return local->rotation;
    case PATH_SCALE:
        return local->scale;
    default:
        return animator->weights.items + local->weights.first;
    }
}

static void play(struct animator *animator, const struct animation_set *set,
                 const struct clip *clip, double time)
{
    /* The duration was a float, so a time that rounds to it means the end, not the next start. */
    const double wrapped =
        (double)(float)time == clip->duration ? clip->duration : time_wrap(time, clip->duration);
    for (size_t i = clip->channels.first; i < clip->channels.end; i++) {
        const struct channel *channel = &set->channels.items[i];
        channel_sample(channel, set->keys.items, wrapped, target_of(animator, channel));
    }
}

static bool sample(struct animator *animator, const struct animation_set *set, uint32_t clip,
                   double time)
{
    if (!ARRAY_RESIZE(&animator->locals, set->locals.count) ||
        !ARRAY_RESIZE(&animator->weights, set->weights.count))
        return false;
    for (size_t i = 0; i < set->locals.count; i++)
        animator->locals.items[i] = set->locals.items[i];
    for (size_t i = 0; i < set->weights.count; i++)
        animator->weights.items[i] = set->weights.items[i];
    for (size_t i = 0; i < set->clips.count; i++) {
        if (animation_plays_clip(set, clip, i))
            play(animator, set, &set->clips.items[i], time);
    }
    return true;
}

static bool place_nodes(struct animator *animator, const struct scene *scene)
{
    const size_t count = scene->nodes.count;
    if (!ARRAY_RESIZE(&animator->nodes, count) ||
        !ARRAY_RESIZE(&animator->joint_matrices, scene->animation.joints.count > 0 ? count : 0))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const struct node *node = &scene->nodes.items[i];
        struct animated_node *placed = &animator->nodes.items[i];
        *placed = (struct animated_node){
            .root = i,
            .matrix = mat4_identity(),
            .shape = node->shape == NO_INDEX ? NULL : scene->shapes.items[node->shape]};
        if (node->local != NO_INDEX) {
            assert(node->parent < i);
            const struct animated_node *parent = &animator->nodes.items[node->parent];
            placed->root = parent->root;
            placed->matrix = mat4_multiply(
                parent->matrix, local_transform_matrix(&animator->locals.items[node->local]));
        }
        if (animator->joint_matrices.count > 0)
            animator->joint_matrices.items[i] = placed->matrix;
    }
    return true;
}

/*
 * Joints alone decide where a skin is, so the node's own matrix is replaced. The new one leads to
 * the first joint. That keeps the coordinates small, and lets a camera follow the figure.
 */
static bool build_palette(struct animator *animator, const struct animation_set *set, uint32_t skin,
                          struct animated_node *placed)
{
    const size_t count = placed->shape->deformation.joint_count;
    const struct range range = set->skins.items[skin];
    assert(count > 0 && count <= range.end - range.first);
    if (!ARRAY_RESIZE(&animator->palette, count + 1))
        return false;
    const struct joint *joints = set->joints.items + range.first;
    const struct mat4 *matrices = animator->joint_matrices.items + placed->root;
    const struct vec3 anchor =
        mat4_transform_point(&matrices[joints[0].node_offset], (struct vec3){0});
    const struct mat4 from_stored = mat4_translation(placed->shape->mesh.origin);
    const struct mat4 from_root = mat4_translation(vec3_scale(anchor, -1));
    for (size_t i = 0; i <= count; i++) {
        const struct mat4 matrix =
            i < count ? mat4_multiply(matrices[joints[i].node_offset], joints[i].inverse_bind)
                      : placed->matrix;
        animator->palette.items[i] = mat4_multiply(from_root, mat4_multiply(matrix, from_stored));
    }
    placed->matrix = mat4_translation(anchor);
    return true;
}

static bool deform(struct animator *animator, const struct scene *scene, size_t index)
{
    const struct node *node = &scene->nodes.items[index];
    struct animated_node *placed = &animator->nodes.items[index];
    const struct shape *rest = placed->shape;
    if (index < animator->deformed.count && animator->deformed.items[index].rest != rest)
        deformed_shape_free(&animator->deformed.items[index]);
    if (!rest || node->local == NO_INDEX)
        return true;

    struct deformation_input input = {0};
    bool is_morphed = false;
    for (size_t i = 0; i < rest->deformation.targets.count; i++) {
        input.weights = animator->weights.items + animator->locals.items[node->local].weights.first;
        is_morphed |= input.weights[i] != 0;
    }
    if (node->skin != NO_INDEX) {
        if (!build_palette(animator, &scene->animation, node->skin, placed))
            return false;
        input.palette = animator->palette.items;
    } else if (!is_morphed) {
        return true;
    }
    if (!ARRAY_PAD(&animator->deformed, index + 1, 0))
        return false;
    struct deformed_shape *deformed = &animator->deformed.items[index];
    if (!deformed_shape_update(deformed, rest, input))
        return false;
    placed->shape = deformed->is_usable ? deformed->shape : NULL;
    placed->has_moved_vertices = deformed->has_changed;
    return true;
}

static void keep_deformed(struct animator *animator, size_t count)
{
    while (animator->deformed.count > count)
        deformed_shape_free(&animator->deformed.items[--animator->deformed.count]);
}

bool animator_update(struct animator *animator, const struct scene *scene, uint32_t clip,
                     double time)
{
    if (scene->animation.locals.count == 0) {
        animator_free(animator);
        return true;
    }
    keep_deformed(animator, scene->nodes.count);
    bool is_done = sample(animator, &scene->animation, clip, time) && place_nodes(animator, scene);
    for (size_t i = 0; is_done && i < scene->nodes.count; i++)
        is_done = deform(animator, scene, i);
    return is_done;
}

void animator_free(struct animator *animator)
{
    keep_deformed(animator, 0);
    ARRAY_FREE(&animator->nodes);
    ARRAY_FREE(&animator->locals);
    ARRAY_FREE(&animator->weights);
    ARRAY_FREE(&animator->joint_matrices);
    ARRAY_FREE(&animator->palette);
    ARRAY_FREE(&animator->deformed);
}
