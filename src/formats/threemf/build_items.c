#include "formats/threemf/build_items.h"

#include "formats/mesh_reader.h"
#include "formats/threemf/shapes.h"

#include <assert.h>
#include <inttypes.h>

/* An object whose components are being placed. */
struct level {
    const struct object *object;
    size_t next_component;
    uint32_t node;
    uint32_t name;
};

struct tree_walk {
    const struct read_context *ctx;
    struct document *document;
    struct texture_baker baker;
    struct level levels[1 + MAX_COMPONENT_DEPTH]; /* the first is the build */
    size_t depth;
    size_t placed;
    uint64_t elements; /* triangles and lines, in all instances */
};

static bool count_placement(struct tree_walk *walk)
{
    return ++walk->placed <= MAX_PLACED_OBJECTS ||
           error_set(walk->ctx->error, NO_LOCATION, "the components come to more than %d objects",
                     MAX_PLACED_OBJECTS);
}

static bool set_shape(struct tree_walk *walk, uint32_t node, uint32_t shape)
{
    struct scene *scene = walk->ctx->scene;
    const struct mesh *mesh = &scene->shapes.items[shape]->mesh;
    scene->nodes.items[node].shape = shape;
    walk->elements += mesh_triangle_count(mesh) + mesh_element_count(mesh, ELEMENT_LINE);
    return walk->elements <= UINT32_MAX ||
           error_set(walk->ctx->error, NO_LOCATION,
                     "the components come to more than %" PRIu32 " triangles", UINT32_MAX);
}

static bool add_volumes(struct tree_walk *walk, const struct object *object, uint32_t node)
{
    if (object->volumes.count == 1)
        return set_shape(walk, node, object->volumes.items[0].shape);
    for (size_t i = 0; i < object->volumes.count; i++) {
        const struct volume *volume = &object->volumes.items[i];
        const uint32_t child =
            scene_add_node(walk->ctx->scene, node, document_name(walk->document, volume->name));
        if (!reader_check_alloc(walk->ctx, child != NO_INDEX) || !count_placement(walk) ||
            !set_shape(walk, child, volume->shape))
            return false;
    }
    return true;
}

static bool check_nesting(const struct tree_walk *walk, const struct object *object)
{
    for (size_t i = 0; i < walk->depth; i++) {
        if (walk->levels[i].object == object)
            return error_set(walk->ctx->error, NO_LOCATION,
                             "the components form a cycle: object %" PRIu32 " contains itself",
                             object->id);
    }
    return walk->depth < COUNT_OF(walk->levels) ||
           error_set(walk->ctx->error, NO_LOCATION, "components are nested more than %d deep",
                     MAX_COMPONENT_DEPTH);
}

/* Slicers wrap each mesh in an object of its own. The two need only one name between them. */
static uint32_t add_node(const struct tree_walk *walk, const struct object *object, uint32_t name)
{
    const struct level *parent = &walk->levels[walk->depth - 1];
    const bool is_only_part = walk->depth > 1 && parent->object->components.count == 1;
    char numbered[32] = "";
    if (!is_only_part)
        text_format(numbered, sizeof numbered, "Object_%" PRIu32, object->id);
    const bool has_name = name != NO_INDEX && !(is_only_part && name == parent->name);
    return scene_add_node(walk->ctx->scene, parent->node,
                          has_name ? document_name(walk->document, name) : span_of(numbered));
}

static bool place(struct tree_walk *walk, const struct component *component)
{
    const struct read_context *ctx = walk->ctx;
    if (component->part == NO_INDEX || !role_is_shown(component->role, ctx))
        return true;
    struct object *object = document_find_object(walk->document, component->part, component->id);
    if (!object)
        warnings_add(ctx->warnings, WARNING_BAD_ELEMENT, NO_LOCATION,
                     "object %" PRIu32 " is used but not defined; it is left out", component->id);
    if (!object || !role_is_shown(object->role, ctx))
        return true;
    if (!check_nesting(walk, object) || !shapes_make(object, &walk->baker))
        return false;

    const uint32_t name = component->name != NO_INDEX ? component->name : object->name;
    const uint32_t node = add_node(walk, object, name);
    if (node == NO_INDEX || !scene_set_matrix(ctx->scene, node, &component->matrix))
        return error_no_memory(ctx->error);
    walk->levels[walk->depth++] = (struct level){object, 0, node, name};
    return add_volumes(walk, object, node);
}

static bool place_all(struct tree_walk *walk)
{
    while (walk->depth > 0) {
        struct level *level = &walk->levels[walk->depth - 1];
        if (level->next_component == level->object->components.count)
            walk->depth--;
        else if (!count_placement(walk) ||
                 !place(walk, &level->object->components.items[level->next_component++]))
            return false;
    }
    return true;
}

static bool place_meshes_instead(struct document *document)
{
    const struct read_context *ctx = document->package.ctx;
    for (size_t i = 0; i < document->objects.count; i++) {
        const struct object *object = &document->objects.items[i];
        const struct component item = {object->part, object->id, mat4_identity(), .name = NO_INDEX};
        if (object->vertices.count > 0 && !ARRAY_PUSH(&document->build.components, item))
            return error_no_memory(ctx->error);
    }
    warnings_add(ctx->warnings, WARNING_UNKNOWN_STATEMENT, NO_LOCATION,
                 "the file has no build items; its meshes are shown where they were modeled");
    return true;
}

static bool fail_empty(const struct document *document)
{
    const struct read_context *ctx = document->package.ctx;
    const struct zip *zip = &document->package.zip;
    for (size_t i = 0; i < zip->members.count; i++) {
        if (span_contains(span_of(zip->members.items[i].name), ".gcode"))
            return error_set(ctx->error, NO_LOCATION, "this 3MF file holds G-code, but no mesh");
    }
    (void)error_set(ctx->error, NO_LOCATION, "there is no part to show");
    reader_prepend_first_warning(ctx);
    return false;
}

bool build_items_add_to_scene(struct document *document)
{
    assert(document);
    const struct read_context *ctx = document->package.ctx;
    const uint32_t root = reader_add_root(ctx);
    if (root == NO_INDEX ||
        (document->build.components.count == 0 && !place_meshes_instead(document)))
        return false;
    struct tree_walk walk = {
        .ctx = ctx,
        .document = document,
        .baker.document = document,
        .levels = {{&document->build, 0, root, NO_INDEX}},
        .depth = 1,
    };
    const bool placed = place_all(&walk);
    texture_baker_free(&walk.baker);
    return placed && (walk.elements > 0 || fail_empty(document));
}
