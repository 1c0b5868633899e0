#include "scene/hidden_set.h"

#include <assert.h>

void hidden_set_clear(struct hidden_set *set)
{
    for (size_t i = 0; i < set->objects.count; i++)
        memory_free(set->objects.items[i]);
    ARRAY_FREE(&set->objects);
    ARRAY_FREE(&set->nodes);
}

bool hidden_set_hide_node(struct hidden_set *set, const struct scene *scene, uint32_t node)
{
    assert(node < scene->nodes.count);
    if (!ARRAY_PAD(&set->nodes, scene->nodes.count, 0))
        return false;
    set->nodes.items[node] = true;
    return true;
}

void hidden_set_show_node(struct hidden_set *set, const struct scene *scene, uint32_t node)
{
    assert(set->nodes.count == 0 || set->nodes.count == scene->nodes.count);
    if (set->nodes.count == 0)
        return;
    const struct range subtree = scene_subtree(scene, node);
    for (size_t i = subtree.first; i < subtree.end; i++)
        set->nodes.items[i] = false;
    for (; node != NO_INDEX; node = scene->nodes.items[node].parent)
        set->nodes.items[node] = false;
}

bool hidden_set_isolate_node(struct hidden_set *set, const struct scene *scene, uint32_t node)
{
    hidden_set_clear(set);
    if (!ARRAY_PAD(&set->nodes, scene->nodes.count, true))
        return false;
    hidden_set_show_node(set, scene, node);
    return true;
}

static uint32_t shape_of(const struct scene *scene, uint32_t node)
{
    assert(node < scene->nodes.count && scene->nodes.items[node].shape != NO_INDEX);
    return scene->nodes.items[node].shape;
}

static bool put_object(struct hidden_set *set, const struct scene *scene, uint32_t shape,
                       uint32_t object, bool is_hidden)
{
    const struct mesh *mesh = &scene->shapes.items[shape]->mesh;
    if (!hidden_set_objects(set, shape)) {
        if (!is_hidden)
            return true;
        if (!ARRAY_PAD(&set->objects, scene->shapes.count, 0))
            return false;
        set->objects.items[shape] =
            memory_alloc_zeroed(hidden_object_slot(mesh, NO_INDEX) + 1, sizeof(bool));
        if (!set->objects.items[shape])
            return false;
    }
    set->objects.items[shape][hidden_object_slot(mesh, object)] = is_hidden;
    return true;
}

bool hidden_set_has_object(const struct hidden_set *set, const struct scene *scene, uint32_t node,
                           uint32_t object)
{
    const uint32_t shape = shape_of(scene, node);
    const bool *flags = hidden_set_objects(set, shape);
    return flags && flags[hidden_object_slot(&scene->shapes.items[shape]->mesh, object)];
}

bool hidden_set_put_object(struct hidden_set *set, const struct scene *scene, uint32_t node,
                           uint32_t object, bool is_hidden)
{
    return put_object(set, scene, shape_of(scene, node), object, is_hidden);
}

bool hidden_set_isolate_object(struct hidden_set *set, const struct scene *scene, uint32_t node,
                               uint32_t object)
{
    const uint32_t shape = shape_of(scene, node);
    const size_t count = scene->shapes.items[shape]->mesh.object_names.strings.count;
    bool is_done = put_object(set, scene, shape, NO_INDEX, object != NO_INDEX);
    for (uint32_t other = 0; is_done && other < count; other++)
        is_done = put_object(set, scene, shape, other, other != object);
    return is_done;
}

static bool carry_objects(struct hidden_set *set, const bool *flags, uint32_t shape,
                          const struct scene *from, const struct scene *to)
{
    const struct name_table *old_names = &from->shapes.items[shape]->mesh.object_names;
    const struct name_table *new_names = &to->shapes.items[shape]->mesh.object_names;
    for (size_t i = 0; flags && i < old_names->strings.count; i++) {
        const uint32_t object = name_table_find(new_names, span_of(old_names->strings.items[i]));
        if (object != NO_INDEX && !put_object(set, to, shape, object, flags[i]))
            return false;
    }
    return true;
}

bool hidden_set_carry_over(struct hidden_set *set, const struct scene *from, const struct scene *to)
{
    struct hidden_set old = *set;
    *set = (struct hidden_set){0};
    bool is_done = true;
    for (uint32_t i = 0; is_done && i < MIN(old.nodes.count, to->nodes.count); i++) {
        if (old.nodes.items[i] && strcmp(scene_node_name(from, i), scene_node_name(to, i)) == 0)
            is_done = hidden_set_hide_node(set, to, i);
    }
    for (uint32_t i = 0; is_done && i < MIN(old.objects.count, to->shapes.count); i++)
        is_done = carry_objects(set, old.objects.items[i], i, from, to);
    hidden_set_clear(&old);
    return is_done;
}
