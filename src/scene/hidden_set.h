/*
 * hidden_set.h - which of a scene's nodes, and which objects within its meshes, the user has
 * hidden.
 *
 * It belongs to one view of the scene, and the scene itself never changes. An object is hidden in
 * every instance of its mesh. Functions that return a bool for success fail only without memory.
 * Wherever an `object` is given, NO_INDEX stands for the elements that come before any name.
 */
#ifndef SCENE_HIDDEN_SET_H
#define SCENE_HIDDEN_SET_H

#include "scene/scene.h"

/* In a zeroed set, nothing is hidden. */
struct hidden_set {
    ARRAY(bool) nodes;     /* by node; a hidden node hides its descendants too */
    ARRAY(bool *) objects; /* by shape, then by hidden_object_slot; NULL until one is hidden */
};

static inline size_t hidden_object_slot(const struct mesh *mesh, uint32_t object)
{
    return MIN(object, mesh->object_names.strings.count);
}

/* Shows everything, and frees the set's memory. */
void hidden_set_clear(struct hidden_set *set);

/* Whether the node itself is marked, whatever its ancestors are. */
static inline bool hidden_set_has_node(const struct hidden_set *set, size_t node)
{
    return node < set->nodes.count && set->nodes.items[node];
}

/* The flags of a shape's objects, or NULL. `shape` may be NO_INDEX. */
static inline const bool *hidden_set_objects(const struct hidden_set *set, uint32_t shape)
{
    return shape < set->objects.count ? set->objects.items[shape] : NULL;
}

bool hidden_set_hide_node(struct hidden_set *set, const struct scene *scene, uint32_t node);

/* Shows a node with all its descendants, and its ancestors, without which it would not appear. */
void hidden_set_show_node(struct hidden_set *set, const struct scene *scene, uint32_t node);

/* Shows that node, with all its objects, and hides the rest. */
bool hidden_set_isolate_node(struct hidden_set *set, const struct scene *scene, uint32_t node);

/* These three are about the mesh of `node`, which must have one. */
bool hidden_set_has_object(const struct hidden_set *set, const struct scene *scene, uint32_t node,
                           uint32_t object);
bool hidden_set_put_object(struct hidden_set *set, const struct scene *scene, uint32_t node,
                           uint32_t object, bool is_hidden);
bool hidden_set_isolate_object(struct hidden_set *set, const struct scene *scene, uint32_t node,
                               uint32_t object);

/* Converts the set for another version of the scene, keeping what has the same place and name. */
bool hidden_set_carry_over(struct hidden_set *set, const struct scene *from,
                           const struct scene *to);

#endif
