#include "formats/gltf/geometry_key.h"

#include <inttypes.h>

static const json_t *item_at(const struct gltf_file *file, const char *list, uint64_t index)
{
    return index < gltf_count(file, list)
               ? json_array_get(json_object_get(file->json, list), (size_t)index)
               : NULL;
}

/* Rows that lie plainly in a buffer are known by their place, and others by their accessor. */
static void add_accessor(struct buffer *key, const struct gltf_file *file, const json_t *owner,
                         const char *name)
{
    const uint64_t index = gltf_size(owner, name, UINT64_MAX);
    const json_t *accessor = item_at(file, "accessors", index);
    const json_t *view =
        item_at(file, "bufferViews", gltf_size(accessor, "bufferView", UINT64_MAX));
    buffer_printf(key, " %zu:%s=", strlen(name), name);
    if (!view || json_object_get(view, "extensions") || json_object_get(accessor, "sparse")) {
        buffer_printf(key, "#%" PRIu64, index);
        return;
    }
    const uint64_t numbers[] = {
        gltf_size(view, "buffer", UINT64_MAX),
        gltf_size(view, "byteOffset", 0) + gltf_size(accessor, "byteOffset", 0),
        gltf_size(view, "byteStride", 0),
        gltf_size(accessor, "count", UINT64_MAX),
        gltf_size(accessor, "componentType", 0),
        json_is_true(json_object_get(accessor, "normalized")),
    };
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        buffer_printf(key, "%" PRIu64 ",", numbers[i]);
    buffer_printf(key, "%.6s", gltf_text(accessor, "type"));
}

static void add_attributes(struct buffer *key, const struct gltf_file *file, json_t *attributes)
{
    buffer_add_char(key, ';');
    for (void *at = json_object_iter(attributes); at; at = json_object_iter_next(attributes, at))
        add_accessor(key, file, attributes, json_object_iter_key(at));
}

void gltf_add_geometry_key(struct buffer *key, const struct gltf_file *file,
                           const json_t *primitive)
{
    buffer_printf(key, "%" PRIu64, gltf_size(primitive, "mode", UINT64_MAX));
    add_accessor(key, file, primitive, "indices");
    add_attributes(key, file, json_object_get(primitive, "attributes"));
    const json_t *targets = json_object_get(primitive, "targets");
    for (size_t i = 0; i < json_array_size(targets); i++)
        add_attributes(key, file, json_array_get(targets, i));
}
