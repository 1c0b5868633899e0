#include "formats/gltf/meshes.h"

#include "formats/gltf/accessors.h"
#include "formats/gltf/geometry_key.h"
#include "formats/gltf/vertices.h"
#include "mesh/build.h"
#include "mesh/prune.h"

#include <inttypes.h>
#include <stdlib.h>

/* The indices that may be copied for primitives that the file has had before. */
enum { MAX_REPEATED_VALUES = 1 << 20 };

struct lone_primitive {
    bool is_built;
    uint32_t shape; /* NO_INDEX if it has nothing to show */
};

typedef ARRAY(const json_t *) primitive_list;

void gltf_meshes_free(struct gltf_meshes *meshes)
{
    ARRAY_FREE(&meshes->built);
    ARRAY_FREE(&meshes->parts);
    name_table_free(&meshes->mesh_keys);
    ARRAY_FREE(&meshes->first_meshes);
    name_table_free(&meshes->primitive_keys);
    ARRAY_FREE(&meshes->lone_primitives);
    gltf_selector_free(&meshes->selector);
}

static const json_t *position_of(const json_t *primitive)
{
    return json_object_get(json_object_get(primitive, "attributes"), "POSITION");
}

static bool have_equal_member(const json_t *a, const json_t *b, const char *key)
{
    const json_t *of_a = json_object_get(a, key);
    const json_t *of_b = json_object_get(b, key);
    return of_a == of_b || json_equal(of_a, of_b);
}

/* Sets `*number` to the material's in the mesh, or to NO_INDEX for the default. */
static bool add_material(struct gltf_file *file, struct mesh *mesh,
                         const struct gltf_material *material, uint32_t *number)
{
    *number = material->name ? mesh_add_material(mesh, span_of(material->name)) : NO_INDEX;
    if (*number != NO_INDEX)
        mesh->materials.items[*number] = material->material;
    return gltf_check_alloc(file, *number != NO_INDEX || !material->name);
}

/* Merges `needed` into `sets`, unless the two want different coordinates in the same table. */
static bool merge_uv_sets(uint32_t sets[static 2], const uint32_t needed[static 2])
{
    for (size_t i = 0; i < 2; i++) {
        if (sets[i] != needed[i] && sets[i] != NO_INDEX && needed[i] != NO_INDEX)
            return false;
    }
    for (size_t i = 0; i < 2; i++)
        sets[i] = MIN(sets[i], needed[i]);
    return true;
}

/* Adds primitive `*next`, and those after it that can share its vertices, and steps past them. */
static bool add_primitives(struct gltf_meshes *meshes, struct shape *shape,
                           const primitive_list *list, size_t *next)
{
    struct gltf_file *file = meshes->file;
    struct mesh *mesh = &shape->mesh;
    const json_t *first = list->items[*next];
    struct gltf_accessor positions;
    if (!gltf_locate_accessor(file, position_of(first), 3, 3, &positions))
        return false;
    const struct gltf_element_marks marks = gltf_mark_elements(mesh);
    uint32_t uv_sets[2] = {NO_INDEX, NO_INDEX};
    for (; *next < list->count; ++*next) {
        const json_t *primitive = list->items[*next];
        struct gltf_material material;
        if (!gltf_material_of(meshes->materials, primitive, &material))
            return false;
        if (!have_equal_member(first, primitive, "attributes") ||
            !have_equal_member(first, primitive, "targets") ||
            !merge_uv_sets(uv_sets, material.uv_sets))
            break;
        struct submesh submesh = mesh_next_submesh(mesh);
        if (!add_material(file, mesh, &material, &submesh.material) ||
            !gltf_check_alloc(file, mesh_add_submesh(mesh, submesh)) ||
            !gltf_add_elements(file, mesh, primitive, positions.count))
            return false;
    }
    struct gltf_selection selection = {.available = positions.count};
    return gltf_select_rows(file, mesh, marks, &meshes->selector, &selection) &&
           (selection.count == 0 || gltf_add_vertices(file, shape, first, uv_sets, &selection));
}

static uint64_t fault_count(const struct gltf_file *file)
{
    const struct warning *kinds = file->ctx->warnings->kinds;
    return kinds[WARNING_BAD_VERTEX].count + kinds[WARNING_BAD_INDEX].count;
}

/* Sets `*number` to a new shape of the scene, or to NO_INDEX if the list has nothing to show. */
static bool build_shape(struct gltf_meshes *meshes, const primitive_list *list, uint32_t *number)
{
    struct gltf_file *file = meshes->file;
    struct scene *scene = file->ctx->scene;
    struct shape *shape = shape_create();
    *number = shape ? scene_add_shape(scene, shape) : NO_INDEX;
    if (*number == NO_INDEX)
        return gltf_check_alloc(file, false);
    const uint64_t faults = fault_count(file);
    for (size_t next = 0; next < list->count;) {
        if (!add_primitives(meshes, shape, list, &next))
            return false;
    }
    struct mesh *mesh = &shape->mesh;
    if (fault_count(file) > faults)
        mesh_prune(mesh);
    const bool has_only_points = mesh->corners.count + mesh->lines.count == 0;
    if (has_only_points && mesh->points.count == 0) {
        shape_destroy(scene->shapes.items[--scene->shapes.count]);
        *number = NO_INDEX;
        return true;
    }
    /* If each vertex is one point, the mesh is a cloud, which needs no indices. */
    if (has_only_points && mesh->points.count == mesh->positions.count &&
        mesh->submeshes.count == 1)
        ARRAY_FREE(&mesh->points);
    return mesh_finish(mesh, MESH_KNOWN_VALID, file->ctx->options->pool, file->ctx->error);
}

/*
 * The number of the value's text in `keys`, to which it is added if new. NO_INDEX without memory.
 */
static uint32_t add_key(struct name_table *keys, const json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_SORT_KEYS | JSON_ENCODE_ANY);
    const uint32_t key = text ? name_table_add(keys, span_of(text)) : NO_INDEX;
    free(text);
    return key;
}

/* The number of the primitive in `primitive_keys`. NO_INDEX without memory. */
static uint32_t add_primitive_key(struct gltf_meshes *meshes, const json_t *primitive,
                                  const struct gltf_material *material)
{
    struct buffer text = {0};
    buffer_printf(&text, "%d %" PRIu32 " %" PRIu32 " ", material->name != NULL,
                  material->uv_sets[0], material->uv_sets[1]);
    gltf_add_geometry_key(&text, meshes->file, primitive);
    const struct span key = span_of(buffer_text(&text));
    const uint32_t number = text.failed ? NO_INDEX : name_table_add(&meshes->primitive_keys, key);
    buffer_free(&text);
    return number;
}

static bool note_part(struct gltf_meshes *meshes, struct gltf_part part)
{
    return part.shape == NO_INDEX ||
           gltf_check_alloc(meshes->file, ARRAY_PUSH(&meshes->parts, part));
}

/* Adds the primitive to `merged`, or else notes its own shape as a part of the current mesh. */
static bool place_primitive(struct gltf_meshes *meshes, const json_t *primitive,
                            primitive_list *merged)
{
    struct gltf_file *file = meshes->file;
    struct gltf_material material;
    if (!gltf_material_of(meshes->materials, primitive, &material))
        return false;
    const uint32_t key = add_primitive_key(meshes, primitive, &material);
    const bool is_repeat = key < meshes->lone_primitives.count;
    if (key == NO_INDEX || !ARRAY_PAD(&meshes->lone_primitives, (size_t)key + 1, 0))
        return gltf_check_alloc(file, false);
    if (is_repeat) {
        const json_t *indices = json_object_get(primitive, "indices");
        struct gltf_accessor counted;
        if (!gltf_locate_accessor(file, indices ? indices : position_of(primitive), 1, 3, &counted))
            return false;
        meshes->repeated_values += counted.count;
    }
    if (!is_repeat || meshes->repeated_values <= MAX_REPEATED_VALUES)
        return gltf_check_alloc(file, ARRAY_PUSH(merged, primitive));

    struct lone_primitive *lone = &meshes->lone_primitives.items[key];
    if (!lone->is_built && !build_shape(meshes, &(primitive_list){&primitive, 1, 1}, &lone->shape))
        return false;
    lone->is_built = true;
    if (lone->shape == NO_INDEX)
        return true;
    struct mesh *mesh = &file->ctx->scene->shapes.items[lone->shape]->mesh;
    struct gltf_part part = {.shape = lone->shape};
    if (!add_material(file, mesh, &material, &part.material))
        return false;
    if (part.material == mesh->submeshes.items[0].material)
        part.material = NO_INDEX;
    return note_part(meshes, part);
}

static bool build_mesh(struct gltf_meshes *meshes, const json_t *primitives, struct gltf_mesh *mesh)
{
    primitive_list merged = {0};
    bool is_built = true;
    mesh->parts.first = meshes->parts.count;
    for (size_t i = 0; is_built && i < json_array_size(primitives); i++) {
        const json_t *primitive = json_array_get(primitives, i);
        const size_t targets = json_array_size(json_object_get(primitive, "targets"));
        mesh->target_count = MAX(mesh->target_count, targets);
        if (position_of(primitive))
            is_built = place_primitive(meshes, primitive, &merged);
        else
            warnings_add(meshes->file->ctx->warnings, WARNING_BAD_ELEMENT, NO_LOCATION,
                         "a primitive has no POSITION; it is left out");
    }
    uint32_t shape = NO_INDEX;
    is_built = is_built && build_shape(meshes, &merged, &shape) &&
               note_part(meshes, (struct gltf_part){shape, NO_INDEX});
    mesh->parts.end = meshes->parts.count;
    ARRAY_FREE(&merged);
    return is_built;
}

bool gltf_load_mesh(struct gltf_meshes *meshes, const json_t *reference, struct gltf_mesh *mesh)
{
    struct gltf_file *file = meshes->file;
    size_t index = 0;
    const json_t *json = gltf_follow(file, "meshes", reference, &index);
    if (!json || !gltf_check_alloc(file, ARRAY_PAD(&meshes->built, index + 1, 0)))
        return false;
    struct gltf_mesh *built = &meshes->built.items[index];
    if (!built->json) {
        const json_t *primitives = json_object_get(json, "primitives");
        if (!json_is_array(primitives))
            return gltf_fail(file, "mesh %zu has no list of primitives", index);
        const uint32_t key = add_key(&meshes->mesh_keys, primitives);
        if (key < meshes->first_meshes.count)
            *built = meshes->built.items[meshes->first_meshes.items[key]];
        else if (key == NO_INDEX || !ARRAY_PUSH(&meshes->first_meshes, (uint32_t)index))
            return gltf_check_alloc(file, false);
        else if (!build_mesh(meshes, primitives, built))
            return false;
        built->json = json;
    }
    *mesh = *built;
    return true;
}
