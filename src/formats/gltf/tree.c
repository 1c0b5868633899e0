#include "formats/gltf/tree.h"

#include "formats/gltf/node_properties.h"

/* What a node, or each of its instances, draws. */
struct contents {
    struct gltf_mesh mesh;
    struct range weights;
    uint32_t skin; /* in the file, or NO_INDEX */
};

void gltf_tree_free(struct gltf_tree *tree)
{
    ARRAY_FREE(&tree->nodes);
    ARRAY_FREE(&tree->skin_needs);
}

static struct scene *scene_of(const struct gltf_tree *tree)
{
    return tree->file->ctx->scene;
}

static bool check_room(const struct gltf_tree *tree, size_t nodes)
{
    return scene_of(tree)->nodes.count - tree->root - 1 + nodes <= GLTF_MAX_NODES ||
           gltf_fail(tree->file, "the scene has more than %d nodes and instances", GLTF_MAX_NODES);
}

/* These return the number of what they add, or NO_INDEX. */
static uint32_t add_local(const struct gltf_tree *tree, const struct local_transform *local)
{
    struct animation_set *set = &scene_of(tree)->animation;
    return gltf_check_alloc(tree->file, ARRAY_PUSH(&set->locals, *local))
               ? (uint32_t)(set->locals.count - 1)
               : NO_INDEX;
}

static uint32_t add_node(const struct gltf_tree *tree, uint32_t parent, const char *name,
                         uint32_t local)
{
    if (local == NO_INDEX || !check_room(tree, 1))
        return NO_INDEX;
    const uint32_t node = scene_add_node(scene_of(tree), parent, span_of(name));
    if (gltf_check_alloc(tree->file, node != NO_INDEX))
        scene_of(tree)->nodes.items[node].local = local;
    return node;
}

/* A deformed instance has vertices of its own, so they count against the file's limit. */
static bool set_shape(struct gltf_tree *tree, uint32_t node, struct gltf_part part,
                      const struct contents *contents)
{
    struct scene *scene = scene_of(tree);
    const struct shape *shape = scene->shapes.items[part.shape];
    const struct deformation *deformation = &shape->deformation;
    scene->nodes.items[node].shape = part.shape;
    scene->nodes.items[node].material = part.material;
    tree->has_shape = true;
    const bool is_skinned = contents->skin != NO_INDEX && deformation->joint_count > 0;
    if (is_skinned) {
        uint32_t *needs = &tree->skin_needs.items[contents->skin];
        *needs = MAX(*needs, (uint32_t)deformation->joint_count);
        scene->nodes.items[node].skin = (uint32_t)(tree->first_skin + contents->skin);
    }
    if (!is_skinned && deformation->targets.count == 0)
        return true;
    uint64_t values = shape->mesh.positions.count + deformation->joint_count;
    for (size_t i = 0; i < deformation->targets.count; i++)
        values += 1 + deformation->targets.items[i].count / 16;
    return gltf_charge(tree->file, values);
}

/* The first of the mesh's parts goes to `node`, and each further one to a child of its own. */
static bool add_contents(struct gltf_tree *tree, uint32_t node, const struct contents *contents)
{
    const struct range parts = contents->mesh.parts;
    struct local_transform identity = local_transform_identity();
    identity.weights = contents->weights;
    const uint32_t local = parts.end - parts.first > 1 ? add_local(tree, &identity) : NO_INDEX;
    for (size_t i = parts.first; i < parts.end; i++) {
        const uint32_t holder = i == parts.first ? node : add_node(tree, node, "", local);
        if (holder == NO_INDEX || !set_shape(tree, holder, tree->meshes->parts.items[i], contents))
            return false;
    }
    return true;
}

static bool add_instances(struct gltf_tree *tree, uint32_t node, const json_t *attributes,
                          const struct contents *contents)
{
    struct gltf_instances instances;
    if (!gltf_load_instances(tree->file, attributes, &instances) ||
        !check_room(tree, instances.count))
        return false;
    for (size_t i = 0; i < instances.count; i++) {
        struct local_transform local;
        if (!gltf_read_instance(tree->file, &instances, i, &local))
            return false;
        local.weights = contents->weights;
        const uint32_t instance = add_node(tree, node, "", add_local(tree, &local));
        if (instance == NO_INDEX || !add_contents(tree, instance, contents))
            return false;
    }
    return true;
}

/* Reads the node's transform, weights and camera, which all of its occurrences share. */
static bool read_properties(struct gltf_tree *tree, const json_t *json, size_t index,
                            const struct gltf_mesh *mesh)
{
    struct gltf_node *node = &tree->nodes.items[index];
    struct local_transform local;
    if (!gltf_read_transform(tree->file, json, index, &local) ||
        !gltf_add_weights(tree->file, json, mesh, &local.weights) ||
        !gltf_add_camera(tree->file, json, index, &node->camera))
        return false;
    node->local = add_local(tree, &local);
    return node->local != NO_INDEX;
}

static bool load_contents(struct gltf_tree *tree, const json_t *json, struct contents *contents)
{
    const json_t *mesh = json_object_get(json, "mesh");
    const json_t *skin = json_object_get(json, "skin");
    size_t index = 0;
    if ((mesh && !gltf_load_mesh(tree->meshes, mesh, &contents->mesh)) ||
        (skin && !gltf_follow(tree->file, "skins", skin, &index)))
        return false;
    contents->skin = skin ? (uint32_t)index : NO_INDEX;
    return true;
}

/* Adds one node without its children, and returns its number in the scene or NO_INDEX. */
static uint32_t add_file_node(struct gltf_tree *tree, uint32_t parent, const json_t *json,
                              size_t index, bool is_shown)
{
    struct gltf_node *node = &tree->nodes.items[index];
    struct contents contents = {.skin = NO_INDEX};
    if ((is_shown && !load_contents(tree, json, &contents)) ||
        (node->local == NO_INDEX && !read_properties(tree, json, index, &contents.mesh)))
        return NO_INDEX;
    contents.weights = scene_of(tree)->animation.locals.items[node->local].weights;

    /* A node that draws needs a name, so that a camera can follow it. */
    char name[GLTF_NAME_SIZE] = "";
    if (gltf_text(json, "name")[0])
        gltf_name(name, json, "node", index);
    else if (contents.mesh.json)
        gltf_name(name, contents.mesh.json, "node", index);
    const uint32_t number = add_node(tree, parent, name, node->local);
    if (number == NO_INDEX)
        return NO_INDEX;
    scene_of(tree)->nodes.items[number].camera = is_shown ? node->camera : NO_INDEX;
    node->scene_node = MIN(node->scene_node, number);
    const json_t *instances =
        json_object_get(gltf_extension(json, "EXT_mesh_gpu_instancing"), "attributes");
    const bool is_added = instances && contents.mesh.json
                              ? add_instances(tree, number, instances, &contents)
                              : add_contents(tree, number, &contents);
    return is_added ? number : NO_INDEX;
}

static bool fail_cycle(const struct gltf_tree *tree, size_t index)
{
    return gltf_fail(tree->file, "node %zu is its own ancestor, which is a cycle", index);
}

/* NOLINTNEXTLINE(misc-no-recursion): to GLTF_MAX_DEPTH at most */
static bool add_subtree(struct gltf_tree *tree, uint32_t parent, size_t index, size_t depth,
                        bool is_shown)
{
    const json_t *json = json_array_get(json_object_get(tree->file->json, "nodes"), index);
    if (tree->nodes.items[index].is_open)
        return fail_cycle(tree, index);
    if (depth == GLTF_MAX_DEPTH)
        return gltf_fail(tree->file, "nodes are nested more than %d deep", GLTF_MAX_DEPTH);
    const uint32_t number = add_file_node(tree, parent, json, index, is_shown);
    if (number == NO_INDEX)
        return false;
    tree->nodes.items[index].is_open = true;
    const json_t *children = json_object_get(json, "children");
    for (size_t i = 0, child = 0; i < json_array_size(children); i++) {
        if (!gltf_follow(tree->file, "nodes", json_array_get(children, i), &child) ||
            !add_subtree(tree, number, child, depth + 1, is_shown))
            return false;
    }
    tree->nodes.items[index].is_open = false;
    return true;
}

static bool list_nodes(struct gltf_tree *tree)
{
    const json_t *nodes = json_object_get(tree->file->json, "nodes");
    const size_t count = json_array_size(nodes);
    if (!gltf_check_alloc(tree->file, ARRAY_RESIZE(&tree->nodes, count)))
        return false;
    for (size_t i = 0; i < count; i++)
        tree->nodes.items[i] = (struct gltf_node){NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX, false};
    for (size_t i = 0; i < count; i++) {
        const json_t *children = json_object_get(json_array_get(nodes, i), "children");
        for (size_t j = 0, child = 0; j < json_array_size(children); j++) {
            if (!gltf_follow(tree->file, "nodes", json_array_get(children, j), &child))
                return false;
            tree->nodes.items[child].parent = (uint32_t)i;
        }
    }
    return true;
}

/* Adds the whole tree that holds node `index`, unless the node is in the scene already. */
static bool add_tree_around(struct gltf_tree *tree, size_t index, bool is_shown)
{
    if (tree->nodes.items[index].scene_node != NO_INDEX)
        return true;
    for (size_t steps = 0; tree->nodes.items[index].parent != NO_INDEX; steps++) {
        if (steps == tree->nodes.count)
            return fail_cycle(tree, index);
        index = tree->nodes.items[index].parent;
    }
    return add_subtree(tree, tree->root, index, 0, is_shown);
}

static bool add_bare_mesh(struct gltf_tree *tree, size_t index)
{
    struct contents contents = {.skin = NO_INDEX};
    struct local_transform local = local_transform_identity();
    json_t *reference = json_real((double)index);
    const bool is_loaded = gltf_check_alloc(tree->file, reference != NULL) &&
                           gltf_load_mesh(tree->meshes, reference, &contents.mesh);
    json_decref(reference);
    if (!is_loaded || !gltf_add_weights(tree->file, NULL, &contents.mesh, &contents.weights))
        return false;
    local.weights = contents.weights;
    char name[GLTF_NAME_SIZE];
    gltf_name(name, contents.mesh.json, "mesh", index);
    const uint32_t node = add_node(tree, tree->root, name, add_local(tree, &local));
    return node != NO_INDEX && add_contents(tree, node, &contents);
}

static bool add_scene(struct gltf_tree *tree)
{
    struct gltf_file *file = tree->file;
    const json_t *scene = json_array_get(json_object_get(file->json, "scenes"), 0);
    const json_t *reference = json_object_get(file->json, "scene");
    size_t index = 0;
    if (scene && reference) {
        scene = gltf_follow(file, "scenes", reference, &index);
        if (!scene)
            return false;
    }
    const json_t *roots = json_object_get(scene, "nodes");
    for (size_t i = 0; i < json_array_size(roots); i++) {
        if (!gltf_follow(file, "nodes", json_array_get(roots, i), &index) ||
            !add_subtree(tree, tree->root, index, 0, true))
            return false;
    }
    for (size_t i = 0; !scene && i < tree->nodes.count; i++) {
        if (!add_tree_around(tree, i, true))
            return false;
    }
    for (size_t i = 0; tree->nodes.count == 0 && i < gltf_count(file, "meshes"); i++) {
        if (!add_bare_mesh(tree, i))
            return false;
    }
    return true;
}

/* Joints outside the scene are added, without their meshes, since they still shape the skin. */
static bool add_skin(struct gltf_tree *tree, size_t index)
{
    struct gltf_file *file = tree->file;
    struct animation_set *set = &scene_of(tree)->animation;
    const json_t *json = json_array_get(json_object_get(file->json, "skins"), index);
    const json_t *joints = json_object_get(json, "joints");
    const size_t count = tree->skin_needs.items[index];
    if (count > json_array_size(joints))
        return gltf_fail(file, "a vertex uses joint %zu, but skin %zu has only %zu", count - 1,
                         index, json_array_size(joints));
    set->skins.items[tree->first_skin + index] =
        (struct range){set->joints.count, set->joints.count + count};
    for (size_t i = 0, node = 0; i < count; i++) {
        struct joint joint;
        if (!gltf_follow(file, "nodes", json_array_get(joints, i), &node) ||
            !add_tree_around(tree, node, false) ||
            !gltf_read_inverse_bind(file, json, i, &joint.inverse_bind))
            return false;
        joint.node_offset = tree->nodes.items[node].scene_node - tree->root;
        if (!gltf_check_alloc(file, ARRAY_PUSH(&set->joints, joint)))
            return false;
    }
    return true;
}

static bool fail_empty(const struct gltf_file *file)
{
    static const enum warning_kind causes[] = {WARNING_BAD_VERTEX, WARNING_BAD_INDEX,
                                               WARNING_BAD_ELEMENT};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        const char *cause = file->ctx->warnings->kinds[causes[i]].first.cause;
        if (cause[0])
            return gltf_fail(file, "%.*s, and nothing is left to show", (int)strcspn(cause, ";"),
                             cause);
    }
    return gltf_fail(file, "the file's scene has no mesh to show");
}

bool gltf_read_tree(struct gltf_tree *tree)
{
    struct gltf_file *file = tree->file;
    struct animation_set *set = &scene_of(tree)->animation;
    const size_t skins = gltf_count(file, "skins");
    color_tables_init();
    tree->root = reader_add_root(file->ctx);
    tree->first_skin = set->skins.count;
    if (tree->root == NO_INDEX || !list_nodes(tree) ||
        !gltf_check_alloc(file, ARRAY_PAD(&tree->skin_needs, skins, 0) &&
                                    ARRAY_PAD(&set->skins, tree->first_skin + skins, 0)) ||
        !add_scene(tree))
        return false;
    for (size_t i = 0; i < skins; i++) {
        if (!add_skin(tree, i))
            return false;
    }
    return tree->has_shape || fail_empty(file);
}
