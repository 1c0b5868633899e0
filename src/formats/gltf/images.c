#include "formats/gltf/images.h"

#include "formats/gltf/buffers.h"
#include "formats/gltf/deferred.h"
#include "formats/image/decode.h"
#include "formats/image/png.h"

struct image_request {
    const json_t *json;
    size_t index;
    bool has_alpha;
    struct gltf_data data;
    struct texture texture; /* it has no levels if the image could not be read */
    struct error problem;
};

void gltf_images_free(struct gltf_images *images)
{
    for (size_t i = 0; i < images->requests.count; i++) {
        buffer_free(&images->requests.items[i].data.storage);
        texture_free(&images->requests.items[i].texture);
    }
    ARRAY_FREE(&images->requests);
    ARRAY_FREE(&images->numbers);
}

bool gltf_request_image(struct gltf_images *images, struct gltf_file *file, const json_t *reference,
                        bool has_alpha, uint32_t *request)
{
    size_t index = 0;
    const json_t *json = gltf_follow(file, "images", reference, &index);
    if (!json || !gltf_check_alloc(file, ARRAY_PAD(&images->numbers, 2 * index + 2, 0xFF)))
        return false;
    uint32_t *number = &images->numbers.items[2 * index + has_alpha];
    if (*number == NO_INDEX) {
        const struct image_request added = {.json = json, .index = index, .has_alpha = has_alpha};
        if (!gltf_check_alloc(file, ARRAY_PUSH(&images->requests, added)))
            return false;
        *number = (uint32_t)(images->requests.count - 1);
    }
    *request = *number;
    return true;
}

static bool load_bytes_of(struct gltf_file *file, struct image_request *request)
{
    struct gltf_data *data = &request->data;
    const char *uri = gltf_text(request->json, "uri");
    if (uri[0]) {
        if (!gltf_read_uri(file, uri, IMAGE_MAX_FILE_BYTES, SIDECAR_SEARCH_NEARBY, &data->storage))
            return false;
        data->bytes = (struct span){data->storage.items, data->storage.count};
        return true;
    }
    struct gltf_view view;
    if (!gltf_load_view(file, request->json, &view) || !gltf_charge(file, view.bytes.length) ||
        !gltf_fetch(file, view.bytes))
        return false;
    data->bytes = view.bytes;
    return true;
}

/* The specification says to ignore any gamma or color profile in an image. */
static bool decode_as_srgb(struct image *image, struct span bytes, struct error *error)
{
    return image_is_png(bytes) ? image_decode_png_as_srgb(image, bytes, error)
                               : image_decode(image, bytes, error);
}

static void decode_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    struct image_request *request = &((struct gltf_images *)context)->requests.items[job];
    struct image *image = &request->texture.levels[0];
    bool is_decoded =
        request->data.bytes.start && decode_as_srgb(image, request->data.bytes, &request->problem);
    for (size_t i = 0; is_decoded && !request->has_alpha && i < image->pixels.count; i++)
        image->pixels.items[i].a = UINT8_MAX;
    if (is_decoded && !texture_build_mipmaps(&request->texture))
        is_decoded = error_no_memory(&request->problem);
    if (!is_decoded)
        texture_free(&request->texture);
    buffer_free(&request->data.storage);
}

static bool decode_all(struct gltf_images *images, struct gltf_file *file)
{
    for (size_t i = 0; i < images->requests.count; i++) {
        if (!load_bytes_of(file, &images->requests.items[i]) &&
            !gltf_tolerate(file, WARNING_TEXTURE, "that texture is not shown"))
            return false;
    }
    pool_run(file->ctx->options->pool, images->requests.count, decode_job, images);
    for (size_t i = 0; i < images->requests.count; i++) {
        const struct image_request *request = &images->requests.items[i];
        if (!request->problem.cause[0])
            continue;
        char name[GLTF_NAME_SIZE];
        gltf_name(name, request->json, "image", request->index);
        const struct span uri = span_of(gltf_text(request->json, "uri"));
        const struct span shown =
            uri.length > 0 && !span_starts_with(uri, "data:") ? uri : span_of(name);
        warnings_add(file->ctx->warnings, WARNING_TEXTURE, NO_LOCATION,
                     "texture '%.*s' is not shown: %s", SPAN_ARGS(shown), request->problem.cause);
    }
    return true;
}

/* False without memory. */
static bool attach_to_material(struct gltf_images *images, struct mesh *mesh,
                               struct material *material)
{
    for (enum map_kind kind = 0; kind < MAP_KINDS; kind++) {
        struct texture_map *map = &material->maps[kind];
        if (map->texture == NO_INDEX)
            continue;
        struct texture *texture = &images->requests.items[map->texture].texture;
        map->texture = texture->level_count > 0 ? (uint32_t)mesh->textures.count : NO_INDEX;
        if (map->texture != NO_INDEX && !ARRAY_PUSH(&mesh->textures, texture_share(texture)))
            return false;
        /* The factor alone, which is usually white, would make the whole surface glow. */
        if (map->texture == NO_INDEX && kind == MAP_EMISSION)
            material->emission = (struct rgba){0};
    }
    return true;
}

static bool note_all_uris(struct gltf_file *file, const char *list)
{
    const json_t *items = json_object_get(file->json, list);
    for (size_t i = 0; i < json_array_size(items); i++) {
        const struct span uri = span_of(gltf_text(json_array_get(items, i), "uri"));
        if (uri.length > 0 && !span_starts_with(uri, "data:") &&
            !reader_note_unused_texture(file->ctx, uri))
            return gltf_check_alloc(file, false);
    }
    return true;
}

bool gltf_note_sidecars(struct gltf_file *file)
{
    return note_all_uris(file, "images") && note_all_uris(file, "buffers");
}

bool gltf_attach_textures(struct gltf_images *images, struct gltf_file *file, size_t first_shape)
{
    if (!decode_all(images, file))
        return false;
    const struct scene *scene = file->ctx->scene;
    for (size_t shape = first_shape; shape < scene->shapes.count; shape++) {
        struct mesh *mesh = &scene->shapes.items[shape]->mesh;
        for (size_t i = 0; i < mesh->materials.count; i++) {
            if (!attach_to_material(images, mesh, &mesh->materials.items[i]))
                return gltf_check_alloc(file, false);
        }
    }
    return true;
}
