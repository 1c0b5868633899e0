#include "formats/threemf/shapes.h"

#include "formats/mesh_reader.h"
#include "formats/threemf/appearance.h"

#include <assert.h>
#include <inttypes.h>

struct shape_builder {
    const struct read_context *ctx;
    const struct object *object;
    struct material_cache cache;
    uint32_t *new_numbers; /* in the mesh, for each of the object's vertices; or NO_INDEX */
    bool has_gradients;    /* so vertices have colors, and are copied where those differ */

    /* Neighbors mostly look alike. */
    struct property_use last_use;
    struct appearance appearance;
};

bool role_is_shown(enum role role, const struct read_context *ctx)
{
    if (role == ROLE_NEGATIVE)
        warnings_add(ctx->warnings, WARNING_IGNORED_PROPERTY, NO_LOCATION,
                     "the project has a negative volume; its parts are shown and measured without "
                     "it being cut out");
    return role == ROLE_SOLID;
}

static bool same_color(struct rgba a, struct rgba b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

/* A vertex that is not finite has had its warning. */
static bool are_usable(const struct shape_builder *builder, const uint32_t *vertices, size_t count)
{
    const struct object *object = builder->object;
    for (size_t i = 0; i < count; i++) {
        if (vertices[i] >= object->vertices.count) {
            warnings_add(builder->ctx->warnings, WARNING_BAD_INDEX, NO_LOCATION,
                         "an index in object %" PRIu32 " is missing or out of range for %zu "
                         "vertices; its triangle or beam is left out",
                         object->id, object->vertices.count);
            return false;
        }
        if (!position_is_usable(object->vertices.items[vertices[i]]))
            return false;
    }
    return true;
}

/* The mesh's vertex for one of the object's; NO_INDEX without memory. */
static uint32_t use_vertex(struct shape_builder *builder, uint32_t vertex, struct rgba color,
                           bool needs_color)
{
    struct mesh *mesh = builder->cache.mesh;
    uint32_t *number = &builder->new_numbers[vertex];
    if (*number != NO_INDEX && (!builder->has_gradients || !needs_color ||
                                same_color(mesh->vertex_colors.items[*number], color)))
        return *number;
    if (!mesh_add_vertex(mesh, builder->object->vertices.items[vertex]) ||
        (builder->has_gradients && !ARRAY_PUSH(&mesh->vertex_colors, color)))
        return NO_INDEX;
    *number = (uint32_t)(mesh->positions.count - 1);
    return *number;
}

static bool use_property(struct shape_builder *builder, const struct property_use *use)
{
    if (memcmp(use, &builder->last_use, sizeof *use) == 0)
        return true;
    builder->last_use = *use;
    if (!appearance_find(&builder->appearance, &builder->cache, builder->object->part, use))
        return false;
    struct submesh submesh = mesh_next_submesh(builder->cache.mesh);
    submesh.material = builder->appearance.material;
    return mesh_add_submesh(builder->cache.mesh, submesh);
}

static bool add_uvs(struct mesh *mesh, const struct vec2f uvs[static 3])
{
    if (!ARRAY_PAD(&mesh->corner_uvs, mesh->corners.count, 0xFF))
        return false;
    for (size_t i = 0; i < 3; i++) {
        if (!ARRAY_PUSH(&mesh->corner_uvs, (uint32_t)mesh->uvs.count) ||
            !ARRAY_PUSH(&mesh->uvs, uvs[i]))
            return false;
    }
    return true;
}

static bool add_triangle(struct shape_builder *builder, size_t triangle)
{
    const struct object *object = builder->object;
    const uint32_t *corners = object->corners.items + 3 * triangle;
    if (!are_usable(builder, corners, 3))
        return true;
    if (!use_property(builder, triangle < object->triangle_properties.count
                                   ? &object->triangle_properties.items[triangle]
                                   : &object->property))
        return false;

    /* A face's own color hides those of its vertices. */
    const struct rgba *colors = builder->appearance.colors;
    const bool has_face_color = color_is_set(colors[0]) && same_color(colors[0], colors[1]) &&
                                same_color(colors[0], colors[2]);
    uint32_t vertices[3];
    for (size_t i = 0; i < 3; i++) {
        vertices[i] = use_vertex(builder, corners[i], colors[i], !has_face_color);
        if (vertices[i] == NO_INDEX)
            return false;
    }
    struct mesh *mesh = builder->cache.mesh;
    return (!has_face_color ||
            mesh_set_color(&mesh->face_colors, mesh_face_count(mesh), colors[0])) &&
           (!builder->appearance.has_uvs || add_uvs(mesh, builder->appearance.uvs)) &&
           mesh_add_face(mesh, vertices, 3);
}

static bool add_beam(struct shape_builder *builder, const struct beam *beam)
{
    if (!are_usable(builder, beam->vertices, 2))
        return true;
    if (!use_property(builder, &beam->property))
        return false;
    struct mesh *mesh = builder->cache.mesh;
    const struct rgba color = builder->appearance.colors[0];
    const uint32_t from = use_vertex(builder, beam->vertices[0], color, !color_is_set(color));
    const uint32_t to = use_vertex(builder, beam->vertices[1], color, !color_is_set(color));
    return from != NO_INDEX && to != NO_INDEX &&
           (!color_is_set(color) ||
            mesh_set_color(&mesh->line_colors, mesh->lines.count / 2, color)) &&
           mesh_add_line(mesh, from, to);
}

static bool may_have_gradients(const struct document *document, const struct object *object)
{
    for (size_t i = 0; i < object->triangle_properties.count; i++) {
        const struct property_use *use = &object->triangle_properties.items[i];
        if (use->indices[0] == use->indices[1] && use->indices[0] == use->indices[2])
            continue;
        const struct property_group *group =
            document_find_group(document, object->part, use->group_id);
        if (group && (group->kind == GROUP_COLORS || group->kind == GROUP_LAYERS))
            return true;
    }
    return false;
}

/* The finalizer of SplitMix64. */
static uint64_t hash_edge(uint32_t from, uint32_t to)
{
    uint64_t hash = (uint64_t)from << 32 | to;
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9U;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EBU;
    return hash ^ hash >> 31;
}

/* Whether each edge is run along as often one way as the other, so that their hashes cancel. */
static bool is_closed_by_indices(const struct mesh *mesh)
{
    uint64_t sum = 0;
    for (size_t corner = 0; corner < mesh->corners.count; corner++) {
        const uint32_t from = mesh->corners.items[corner];
        const uint32_t to = mesh->corners.items[corner % 3 == 2 ? corner - 2 : corner + 1];
        sum += hash_edge(from, to) - hash_edge(to, from);
    }
    return sum == 0;
}

static bool fill_mesh(struct shape_builder *builder, struct range triangles)
{
    const struct object *object = builder->object;
    builder->last_use = (struct property_use){.group_id = NO_INDEX};
    builder->appearance = (struct appearance){.material = NO_INDEX};
    bool added = true;
    for (size_t i = triangles.first; added && i < triangles.end; i++)
        added = add_triangle(builder, i);
    for (size_t i = 0; added && i < object->beams.count; i++)
        added = add_beam(builder, &object->beams.items[i]);
    id_map_free(&builder->cache.materials);

    /* The next volume starts afresh. */
    for (size_t i = 3 * triangles.first; i < 3 * triangles.end; i++) {
        if (object->corners.items[i] < object->vertices.count)
            builder->new_numbers[object->corners.items[i]] = NO_INDEX;
    }
    return reader_check_alloc(builder->ctx, added);
}

static bool make_shape(struct shape_builder *builder, struct volume *volume)
{
    const struct read_context *ctx = builder->ctx;
    struct shape *shape = shape_create();
    if (!shape)
        return error_no_memory(ctx->error);
    struct mesh *mesh = builder->cache.mesh = &shape->mesh;
    const bool filled = fill_mesh(builder, volume->triangles);
    if (!filled || mesh->positions.count == 0) {
        shape_destroy(shape);
        return filled;
    }
    /* In 3MF only indices join triangles. But some writers repeat every vertex, as STL does. */
    mesh->has_own_topology = is_closed_by_indices(mesh);
    volume->shape = scene_add_shape(ctx->scene, shape);
    return reader_check_alloc(ctx, volume->shape != NO_INDEX) &&
           mesh_finish(mesh, MESH_KNOWN_VALID, ctx->options->pool, ctx->error);
}

static bool volumes_cover_mesh(const struct object *object)
{
    size_t end = 0;
    for (size_t i = 0; i < object->volumes.count; i++) {
        const struct range triangles = object->volumes.items[i].triangles;
        if (triangles.first != end || triangles.end < end)
            return false;
        end = triangles.end;
    }
    return 3 * (uint64_t)end == object->corners.count && object->beams.count == 0;
}

static bool settle_volumes(struct object *object, const struct read_context *ctx)
{
    if (object->volumes.count > 0 && volumes_cover_mesh(object))
        return true;
    if (object->volumes.count > 0)
        warnings_add(ctx->warnings, WARNING_COUNT_MISMATCH, NO_LOCATION,
                     "the slicer's volumes do not match the triangles of object %" PRIu32
                     "; modifiers may be shown as parts",
                     object->id);
    object->volumes.count = 0;
    return ARRAY_PUSH(&object->volumes,
                      (struct volume){{0, object->corners.count / 3}, .name = NO_INDEX});
}

static void warn_of_contents(const struct object *object, const struct read_context *ctx)
{
    if (object->beams.count > 0)
        warnings_add(ctx->warnings, WARNING_CURVES, NO_LOCATION,
                     "the file has a beam lattice; it is shown as lines, unclipped, and adds "
                     "nothing to the area or the volume");
    else if (object->corners.count + object->components.count == 0)
        warnings_add(ctx->warnings, WARNING_BAD_ELEMENT, NO_LOCATION,
                     "object %" PRIu32 " has no triangles; it is left out", object->id);
}

bool shapes_make(struct object *object, struct texture_baker *baker)
{
    assert(object && baker->document);
    if (object->has_shapes)
        return true;
    const struct read_context *ctx = baker->document->package.ctx;
    warn_of_contents(object, ctx);
    uint32_t *new_numbers = settle_volumes(object, ctx)
                                ? memory_alloc(object->vertices.count, sizeof *new_numbers)
                                : NULL;
    if (!new_numbers)
        return error_no_memory(ctx->error);
    memset(new_numbers, 0xFF, object->vertices.count * sizeof *new_numbers);
    struct shape_builder builder = {
        .ctx = ctx,
        .object = object,
        .cache.baker = baker,
        .new_numbers = new_numbers,
        .has_gradients = may_have_gradients(baker->document, object),
    };
    bool made = true;
    size_t kept = 0;
    for (size_t i = 0; made && i < object->volumes.count; i++) {
        struct volume volume = object->volumes.items[i];
        volume.shape = NO_INDEX;
        made = !role_is_shown(volume.role, ctx) || make_shape(&builder, &volume);
        if (volume.shape != NO_INDEX)
            object->volumes.items[kept++] = volume;
    }
    object->volumes.count = kept;
    object->has_shapes = true;
    memory_free(new_numbers);
    object_free_mesh(object);
    return made;
}
