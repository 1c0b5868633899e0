/* The viewer's end of relay.h. */
#include "ttymesh/formats/relay.h"

#include "helper.h"
#include "textures.h"

struct receiver {
    const struct reading *reading;
    struct texture_cache cache;
    index_array textures;  /* the mesh's number for each one sent */
    index_array materials; /* likewise */
    index_array corners;
};

static struct rgba color_of(const uint8_t bytes[static 4])
{
    return (struct rgba){bytes[0], bytes[1], bytes[2], bytes[3]};
}

static uint32_t translated(const index_array *numbers, uint32_t number)
{
    return number < numbers->count ? numbers->items[number] : NO_INDEX;
}

/* Moves the start of `payload` into `out`, which stays as it is if there is too little. */
static void take(struct span *payload, void *out, size_t size)
{
    const size_t count = LESSER(size, payload->length);
    if (count == size)
        memcpy(out, payload->start, size);
    *payload = (struct span){payload->start + count, payload->length - count};
}

static bool add_material(struct receiver *receiver, struct span payload)
{
    struct mesh *mesh = receiver->reading->mesh;
    struct relay_material sent = {.texture = NO_INDEX, .cutoff = -1};
    take(&payload, &sent, sizeof sent);
    /* Here two materials may share a name, or have none. */
    char name[160];
    text_format(name, sizeof name, "%.*s", SPAN_ARGS(payload));
    if (name[0] == '\0' || names_find(&mesh->material_names, span_of(name)) != NO_INDEX)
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
        material->shininess = LESSER(sent.shininess, 1000);
    material->emission = color_of(sent.emission);
    material->texture = translated(&receiver->textures, sent.texture);
    material->uv_clamped = sent.clamped != 0;
    material->is_cutout = sent.cutoff >= 0;
    material->cutoff = sent.cutoff;
    return ARRAY_PUSH(&receiver->materials, number);
}

static bool add_object(const struct receiver *receiver, struct span payload)
{
    struct mesh *mesh = receiver->reading->mesh;
    struct run run = mesh_next_run(mesh);
    uint32_t material = NO_INDEX;
    take(&payload, &material, sizeof material);
    run.material = translated(&receiver->materials, material);
    run.object = payload.length > 0 ? names_add(&mesh->object_names, payload) : NO_INDEX;
    return (payload.length == 0 || run.object != NO_INDEX) && mesh_add_run(mesh, run);
}

static bool add_vertex(const struct receiver *receiver, struct span payload)
{
    struct mesh *mesh = receiver->reading->mesh;
    struct relay_vertex sent = {0};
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
           reading_add_vertex(receiver->reading,
                              (struct vec3){sent.position[0], sent.position[1], sent.position[2]},
                              NO_PLACE);
}

static bool add_element(struct receiver *receiver, struct span payload)
{
    const struct reading *reading = receiver->reading;
    struct mesh *mesh = reading->mesh;
    index_array *corners = &receiver->corners;
    if (!reading_allocated(reading, ARRAY_RESIZE(corners, payload.length / sizeof(uint32_t))))
        return false;
    for (size_t i = 0; i < corners->count; i++) {
        uint32_t index = 0;
        take(&payload, &index, sizeof index);
        corners->items[i] = reading_check_index(reading, index, mesh->positions.count, NO_PLACE);
    }
    return reading_add_element(reading, corners, (struct rgba){0}, NO_PLACE);
}

static bool add_companion(const struct reading *reading, struct span payload)
{
    char *path = span_copy(payload);
    const bool noted = path && reading_note_companion(reading, path);
    memory_free(path);
    return noted;
}

static bool add_record(struct receiver *receiver, uint32_t tag, struct span payload)
{
    const struct reading *reading = receiver->reading;
    switch (tag) {
    case RELAY_TEXTURE_FILE:
        return reading_allocated(
            reading, ARRAY_PUSH(&receiver->textures,
                                textures_load(&receiver->cache, reading, payload, NO_PLACE)));
    case RELAY_TEXTURE_DATA:
        return reading_allocated(
            reading,
            ARRAY_PUSH(&receiver->textures,
                       textures_decode(reading, payload, span_of("(embedded)"), NO_PLACE)));
    case RELAY_MATERIAL:
        return reading_allocated(reading, add_material(receiver, payload));
    case RELAY_OBJECT:
        return reading_allocated(reading, add_object(receiver, payload));
    case RELAY_VERTEX:
        return reading_allocated(reading, add_vertex(receiver, payload));
    case RELAY_ELEMENT:
        return add_element(receiver, payload);
    case RELAY_COMPANION:
        return reading_allocated(reading, add_companion(reading, payload));
    case RELAY_FAILURE:
        return error_set(reading->error, NO_PLACE, "%.*s", (int)LESSER(payload.length, 300),
                         payload.start);
    default:
        return error_set(reading->error, NO_PLACE, "the helper program sent something unknown");
    }
}

static enum relay_outcome receive_all(struct receiver *receiver)
{
    struct source *source = receiver->reading->source;
    for (;;) {
        struct relay_header header;
        struct span bytes = source_peek(source, sizeof header);
        if (bytes.length < sizeof header)
            return RELAY_BROKE_OFF;
        take(&bytes, &header, sizeof header);
        source_skip(source, sizeof header);
        if (header.tag == RELAY_END)
            return RELAY_COMPLETE;
        bytes = source_peek(source, header.length);
        if (bytes.length < header.length)
            return RELAY_BROKE_OFF;
        if (!add_record(receiver, header.tag, (struct span){bytes.start, header.length}))
            return RELAY_REFUSED;
        source_skip(source, header.length);
    }
}

enum relay_outcome relay_read(const struct reading *reading)
{
    struct receiver receiver = {.reading = reading};
    const enum relay_outcome outcome = receive_all(&receiver);
    textures_free(&receiver.cache);
    ARRAY_FREE(&receiver.textures);
    ARRAY_FREE(&receiver.materials);
    ARRAY_FREE(&receiver.corners);
    return outcome;
}
