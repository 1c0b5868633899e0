#include "scene/scene.h"

void scene_free(struct scene *scene)
{
    for (size_t i = 0; i < scene->shapes.count; i++)
        shape_destroy(scene->shapes.items[i]);
    ARRAY_FREE(&scene->shapes);
    ARRAY_FREE(&scene->nodes);
    ARRAY_FREE(&scene->tracks);
    ARRAY_FREE(&scene->keyframes);
    ARRAY_FREE(&scene->camera_path);
    name_table_free(&scene->names);
    *scene = (struct scene){0};
}

uint32_t scene_add_node(struct scene *scene, uint32_t parent, struct span name)
{
    const struct node node = {
        .name = name.length > 0 ? name_table_add(&scene->names, name) : NO_INDEX,
        .parent = parent,
        .shape = NO_INDEX,
        .last_track = NO_INDEX,
    };
    if ((name.length > 0 && node.name == NO_INDEX) || !ARRAY_PUSH(&scene->nodes, node))
        return NO_INDEX;
    return (uint32_t)(scene->nodes.count - 1);
}

uint32_t scene_add_shape(struct scene *scene, struct shape *shape)
{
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

void scene_show_all(struct scene *scene)
{
    for (size_t i = 0; i < scene->nodes.count; i++)
        scene->nodes.items[i].hidden = false;
    for (size_t i = 0; i < scene->shapes.count; i++)
        shape_show_all(scene->shapes.items[i]);
}

static bool copy_hidden_objects(struct shape *shape, const struct shape *earlier)
{
    const struct name_table *names = &earlier->mesh.object_names;
    for (uint32_t i = 0; earlier->hidden_objects && i < names->strings.count; i++) {
        const uint32_t same =
            name_table_find(&shape->mesh.object_names, span_of(names->strings.items[i]));
        if (same != NO_INDEX && !shape_set_hidden(shape, same, shape_is_hidden(earlier, i)))
            return false;
    }
    return true;
}

static const char *name_of(const struct scene *scene, size_t node)
{
    const uint32_t name = scene->nodes.items[node].name;
    return name == NO_INDEX ? "" : scene->names.strings.items[name];
}

bool scene_copy_hidden(struct scene *scene, const struct scene *earlier)
{
    for (size_t i = 0; i < MIN(scene->nodes.count, earlier->nodes.count); i++)
        scene->nodes.items[i].hidden =
            earlier->nodes.items[i].hidden && strcmp(name_of(scene, i), name_of(earlier, i)) == 0;
    for (size_t i = 0; i < MIN(scene->shapes.count, earlier->shapes.count); i++) {
        if (!copy_hidden_objects(scene->shapes.items[i], earlier->shapes.items[i]))
            return false;
    }
    return true;
}

struct range scene_subtree(const struct scene *scene, size_t node)
{
    size_t end = node + 1;
    while (end < scene->nodes.count && scene->nodes.items[end].parent != NO_INDEX &&
           scene->nodes.items[end].parent >= node)
        end++;
    return (struct range){node, end};
}
