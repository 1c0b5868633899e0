#include "scene/scene.h"

#include <assert.h>

void scene_free(struct scene *scene)
{
    for (size_t i = 0; i < scene->shapes.count; i++)
        shape_destroy(scene->shapes.items[i]);
    ARRAY_FREE(&scene->shapes);
    ARRAY_FREE(&scene->nodes);
    ARRAY_FREE(&scene->matrices);
    ARRAY_FREE(&scene->tracks);
    ARRAY_FREE(&scene->keyframes);
    ARRAY_FREE(&scene->camera_path);
    ARRAY_FREE(&scene->cameras);
    animation_set_free(&scene->animation);
    name_table_free(&scene->names);
    *scene = (struct scene){0};
}

uint32_t scene_add_node(struct scene *scene, uint32_t parent, struct span name)
{
    assert(parent == NO_INDEX || parent < scene->nodes.count);
    const struct node node = {
        .name = name.length > 0 ? name_table_add(&scene->names, name) : NO_INDEX,
        .parent = parent,
        .shape = NO_INDEX,
        .matrix = NO_INDEX,
        .last_track = NO_INDEX,
        .local = NO_INDEX,
        .skin = NO_INDEX,
        .camera = NO_INDEX,
        .material = NO_INDEX,
    };
    if ((name.length > 0 && node.name == NO_INDEX) || !ARRAY_PUSH(&scene->nodes, node))
        return NO_INDEX;
    return (uint32_t)(scene->nodes.count - 1);
}

bool scene_set_matrix(struct scene *scene, uint32_t node, const struct mat4 *matrix)
{
    assert(node < scene->nodes.count && matrix);
    if (!ARRAY_PUSH(&scene->matrices, *matrix))
        return false;
    scene->nodes.items[node].matrix = (uint32_t)(scene->matrices.count - 1);
    return true;
}

uint32_t scene_add_shape(struct scene *scene, struct shape *shape)
{
    assert(shape);
    if (ARRAY_PUSH(&scene->shapes, shape))
        return (uint32_t)(scene->shapes.count - 1);
    shape_destroy(shape);
    return NO_INDEX;
}

uint32_t scene_find_node(const struct scene *scene, const char *name)
{
    const uint32_t number = name_table_find(&scene->names, span_of(name));
    for (uint32_t node = 0; number != NO_INDEX && node < scene->nodes.count; node++) {
        if (scene->nodes.items[node].name == number)
            return node;
    }
    return NO_INDEX;
}

const char *scene_node_name(const struct scene *scene, size_t node)
{
    assert(node < scene->nodes.count);
    const uint32_t name = scene->nodes.items[node].name;
    return name == NO_INDEX ? "" : scene->names.strings.items[name];
}

struct range scene_subtree(const struct scene *scene, size_t node)
{
    assert(node < scene->nodes.count);
    size_t end = node + 1;
    while (end < scene->nodes.count && scene->nodes.items[end].parent != NO_INDEX &&
           scene->nodes.items[end].parent >= node)
        end++;
    return (struct range){node, end};
}

/* Whether the node, or any of its ancestors, has a skin, a channel or several keyframes. */
static bool moves(const struct scene *scene, uint32_t node)
{
    for (; node != NO_INDEX; node = scene->nodes.items[node].parent) {
        const uint32_t local = scene->nodes.items[node].local;
        if (scene->nodes.items[node].skin != NO_INDEX ||
            (local != NO_INDEX && scene->animation.locals.items[local].is_animated))
            return true;
        for (uint32_t track = scene->nodes.items[node].last_track; track != NO_INDEX;
             track = scene->tracks.items[track].previous) {
            if (scene->tracks.items[track].keyframe_count > 1)
                return true;
        }
    }
    return false;
}

static bool holds_shape(const struct scene *scene, struct range nodes)
{
    while (nodes.first < nodes.end && scene->nodes.items[nodes.first].shape == NO_INDEX)
        nodes.first++;
    return nodes.first < nodes.end;
}

uint32_t scene_main_node(const struct scene *scene)
{
    uint32_t best = NO_INDEX;
    size_t best_score = 0;
    for (uint32_t i = 0; i < scene->nodes.count; i++) {
        if (scene->nodes.items[i].name == NO_INDEX || !holds_shape(scene, scene_subtree(scene, i)))
            continue;
        const size_t score =
            scene_subtree(scene, i).end - i + (moves(scene, i) ? scene->nodes.count : 0);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}
