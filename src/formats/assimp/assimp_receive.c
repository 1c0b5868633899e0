#include "formats/assimp/assimp_receive.h"

#include "formats/assimp/assimp_protocol.h"
#include "formats/textures.h"

#include <assert.h>

struct receiver {
    const struct read_context *ctx;
    const struct file_server *server;
    struct texture_cache cache;
    index_array textures;  /* for each texture sent, its number in the mesh */
    index_array materials; /* the same for materials */
    index_array corners;
};

static struct rgba color_of(const uint8_t bytes[static 4])
{
    return (struct rgba){bytes[0], bytes[1], bytes[2], bytes[3]};
}

static uint32_t remap_index(const index_array *numbers, uint32_t number)
{
    return number < numbers->count ? numbers->items[number] : NO_INDEX;
}

/* Moves the first `size` bytes of `payload` to `out`, which is unchanged if there are fewer. */
static void take(struct span *payload, void *out, size_t size)
{
    const size_t count = MIN(size, payload->length);
    if (count == size)
        memcpy(out, payload->start, size);
    *payload = (struct span){payload->start + count, payload->length - count};
}

static bool add_material(struct receiver *receiver, struct span payload)
{
    struct mesh *mesh = receiver->ctx->mesh;
    struct material_record sent = {.texture = NO_INDEX, .cutoff = -1};
    take(&payload, &sent, sizeof sent);
    /* The mesh needs distinct names, but Assimp's materials may share a name or have none. */
    char name[160];
    text_format(name, sizeof name, "%.*s", SPAN_ARGS(payload));
    if (name[0] == '\0' || name_table_find(&mesh->material_names, span_of(name)) != NO_INDEX)
        text_format(name, sizeof name, "%.*s#%zu", SPAN_ARGS(payload), receiver->materials.count);
    const uint32_t number = mesh_add_material(mesh, span_of(name));
    if (number == NO_INDEX)
        return false;

    struct material *material = &mesh->materials.items[number];
    material->has_color = color_is_set(color_of(sent.diffuse));
    if (material->has_color)
        material->diffuse = color_of(sent.diffuse);
    if (color_is_set(color_of(sent.specular)))
        material->specular = color_of(sent.specular);
    if (sent.shininess >= 1)
        material->shininess = MIN(sent.shininess, 1000);
    material->emission = color_of(sent.emission);
    material->maps[MAP_COLOR].texture = remap_index(&receiver->textures, sent.texture);
    if (sent.clamped)
        material->maps[MAP_COLOR].sampler = (struct texture_sampler){WRAP_CLAMP, WRAP_CLAMP, false};
    material->is_cutout = sent.cutoff >= 0;
    material->cutoff = sent.cutoff;
    return ARRAY_PUSH(&receiver->materials, number);
}

static bool add_object(const struct receiver *receiver, struct span payload)
{
    struct mesh *mesh = receiver->ctx->mesh;
    struct submesh submesh = mesh_next_submesh(mesh);
    uint32_t material = NO_INDEX;
    take(&payload, &material, sizeof material);
    submesh.material = remap_index(&receiver->materials, material);
    submesh.object = payload.length > 0 ? name_table_add(&mesh->object_names, payload) : NO_INDEX;
    return (payload.length == 0 || submesh.object != NO_INDEX) && mesh_add_submesh(mesh, submesh);
}

static bool add_vertex(const struct receiver *receiver, struct span payload)
{
    struct mesh *mesh = receiver->ctx->mesh;
    struct vertex_record sent = {0};
    take(&payload, &sent, sizeof sent);
    const size_t row = mesh->positions.count;
    const struct vec3f normal = {sent.normal[0], sent.normal[1], sent.normal[2]};
    return (vec3f_dot(normal, normal) == 0 ||
            (ARRAY_PAD(&mesh->normals, row, 0) && ARRAY_PUSH(&mesh->normals, normal))) &&
           (mesh->textures.count == 0 ||
            (ARRAY_PAD(&mesh->uvs, row, 0) &&
             ARRAY_PUSH(&mesh->uvs, (struct vec2f){sent.uv[0], sent.uv[1]}))) &&
           (!color_is_set(color_of(sent.color)) ||
            mesh_set_color(&mesh->vertex_colors, row, color_of(sent.color))) &&
           reader_add_vertex(receiver->ctx,
                             (struct vec3){sent.position[0], sent.position[1], sent.position[2]},
                             NO_LOCATION);
}

static bool add_element(struct receiver *receiver, struct span payload)
{
    const struct read_context *ctx = receiver->ctx;
    struct mesh *mesh = ctx->mesh;
    index_array *corners = &receiver->corners;
    if (!reader_check_alloc(ctx, ARRAY_RESIZE(corners, payload.length / sizeof(uint32_t))))
        return false;
    for (size_t i = 0; i < corners->count; i++) {
        uint32_t index = 0;
        take(&payload, &index, sizeof index);
        corners->items[i] = reader_check_index(ctx, index, mesh->positions.count, NO_LOCATION);
    }
    return reader_add_element(ctx, corners, (struct rgba){0}, NO_LOCATION);
}

static bool add_sidecar(const struct read_context *ctx, struct span payload)
{
    char *path = span_copy(payload);
    const bool noted = path && reader_note_sidecar(ctx, path);
    memory_free(path);
    return noted;
}

static bool add_record(struct receiver *receiver, uint32_t tag, struct span payload)
{
    const struct read_context *ctx = receiver->ctx;
    switch (tag) {
    case RECORD_TEXTURE_FILE:
        return reader_check_alloc(
            ctx, ARRAY_PUSH(&receiver->textures,
                            textures_load(&receiver->cache, ctx, payload, NO_LOCATION)));
    case RECORD_TEXTURE_DATA:
        return reader_check_alloc(
            ctx, ARRAY_PUSH(&receiver->textures,
                            textures_decode(ctx, payload, span_of("(embedded)"), NO_LOCATION)));
    case RECORD_MATERIAL:
        return reader_check_alloc(ctx, add_material(receiver, payload));
    case RECORD_OBJECT:
        return reader_check_alloc(ctx, add_object(receiver, payload));
    case RECORD_VERTEX:
        return reader_check_alloc(ctx, add_vertex(receiver, payload));
    case RECORD_ELEMENT:
        return add_element(receiver, payload);
    case RECORD_SIDECAR:
        return reader_check_alloc(ctx, add_sidecar(ctx, payload));
    case RECORD_FILE_REQUEST:
        return !receiver->server || assimp_serve_file(receiver->server, payload);
    case RECORD_UNUSED_TEXTURE:
        return reader_check_alloc(ctx, reader_note_unused_texture(ctx, payload));
    case RECORD_OUT_OF_MEMORY:
        return error_no_memory(ctx->error);
    case RECORD_FAILURE:
        return error_set(ctx->error, NO_LOCATION, "%.*s", (int)MIN(payload.length, 300),
                         payload.start);
    default:
        return error_set(ctx->error, NO_LOCATION, "ttymesh-assimp sent something unknown");
    }
}

static enum assimp_outcome receive_all(struct receiver *receiver)
{
    struct source *source = receiver->ctx->source;
    for (;;) {
        struct record_header header;
        struct span bytes = source_peek(source, sizeof header);
        if (bytes.length < sizeof header)
            return ASSIMP_TRUNCATED;
        take(&bytes, &header, sizeof header);
        source_skip(source, sizeof header);
        if (header.tag == RECORD_END)
            return ASSIMP_COMPLETE;
        bytes = source_peek(source, header.length);
        if (bytes.length < header.length)
            return ASSIMP_TRUNCATED;
        if (!add_record(receiver, header.tag, (struct span){bytes.start, header.length}))
            return ASSIMP_FAILED;
        source_skip(source, header.length);
    }
}

enum assimp_outcome assimp_receive(const struct read_context *ctx, const struct file_server *server)
{
    assert(ctx->source && ctx->mesh);
    struct receiver receiver = {.ctx = ctx, .server = server};
    const enum assimp_outcome outcome = receive_all(&receiver);
    textures_free(&receiver.cache);
    ARRAY_FREE(&receiver.textures);
    ARRAY_FREE(&receiver.materials);
    ARRAY_FREE(&receiver.corners);
    return outcome;
}
