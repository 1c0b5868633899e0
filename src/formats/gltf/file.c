#include "formats/gltf/file.h"

#include <assert.h>

enum { FREE_VALUES = 1 << 24, VALUES_PER_BYTE = 32 };

void gltf_file_free(struct gltf_file *file)
{
    for (size_t i = 0; i < file->buffers.count; i++)
        buffer_free(&file->buffers.items[i].storage);
    for (size_t i = 0; i < file->views.count; i++)
        buffer_free(&file->views.items[i].storage);
    for (size_t i = 0; i < file->accessors.count; i++)
        memory_free(file->accessors.items[i].storage);
    ARRAY_FREE(&file->buffers);
    ARRAY_FREE(&file->views);
    ARRAY_FREE(&file->accessors);
    ARRAY_FREE(&file->fetched_blocks);
    buffer_free(&file->contents);
    json_decref(file->json);
    file->json = NULL;
}

bool gltf_fail(const struct gltf_file *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)error_vset(file->ctx->error, NO_LOCATION, format, arguments);
    va_end(arguments);
    return false;
}

bool gltf_check_alloc(struct gltf_file *file, bool succeeded)
{
    if (succeeded)
        return true;
    file->is_exhausted = true;
    (void)error_no_memory(file->ctx->error);
    return false;
}

bool gltf_charge(struct gltf_file *file, uint64_t values)
{
    file->values_made += values;
    if (file->values_made <= FREE_VALUES + VALUES_PER_BYTE * file->bytes_read)
        return true;
    file->is_exhausted = true;
    return gltf_fail(file, "the data expands beyond the limit of %d values, plus %d for each byte",
                     FREE_VALUES, VALUES_PER_BYTE);
}

bool gltf_tolerate(const struct gltf_file *file, enum warning_kind kind, const char *consequence)
{
    if (file->is_exhausted)
        return false;
    warnings_add(file->ctx->warnings, kind, NO_LOCATION, "%s; %s", file->ctx->error->cause,
                 consequence);
    *file->ctx->error = (struct error){0};
    return true;
}

size_t gltf_count(const struct gltf_file *file, const char *list)
{
    return json_array_size(json_object_get(file->json, list));
}

static uint64_t size_of(const json_t *value)
{
    const double number = json_is_number(value) ? json_number_value(value) : -1;
    return number >= 0 && number < (double)GLTF_BAD_SIZE && number == floor(number)
               ? (uint64_t)number
               : GLTF_BAD_SIZE;
}

const json_t *gltf_follow(const struct gltf_file *file, const char *list, const json_t *reference,
                          size_t *index)
{
    assert(index);
    const size_t count = gltf_count(file, list);
    *index = (size_t)MIN(size_of(reference), count);
    const json_t *item = json_array_get(json_object_get(file->json, list), *index);
    if (json_is_object(item))
        return item;
    if (item)
        (void)gltf_fail(file, "item %zu of '%s' is not an object", *index, list);
    else if (json_is_number(reference))
        (void)gltf_fail(file, "index %.10g is out of range for '%s', which has %zu",
                        json_number_value(reference), list, count);
    else
        (void)gltf_fail(file, "an index into '%s' is missing or not a number", list);
    return NULL;
}

const json_t *gltf_extension(const json_t *object, const char *name)
{
    return json_object_get(json_object_get(object, "extensions"), name);
}

uint64_t gltf_size(const json_t *object, const char *key, uint64_t fallback)
{
    const json_t *value = json_object_get(object, key);
    return value ? size_of(value) : fallback;
}

double gltf_number(const json_t *object, const char *key, double fallback)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : fallback;
}

const char *gltf_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool gltf_numbers(const json_t *object, const char *key, double *out, size_t count)
{
    const json_t *list = json_object_get(object, key);
    if (!list)
        return true;
    if (json_array_size(list) != count)
        return false;
    for (size_t i = 0; i < count; i++) {
        if (!json_is_number(json_array_get(list, i)))
            return false;
    }
    for (size_t i = 0; i < count; i++)
        out[i] = json_number_value(json_array_get(list, i));
    return true;
}

void gltf_name(char name[static GLTF_NAME_SIZE], const json_t *object, const char *kind,
               size_t index)
{
    const char *given = gltf_text(object, "name");
    if (given[0])
        text_format(name, GLTF_NAME_SIZE, "%.*s", GLTF_NAME_SIZE - 1, given);
    else
        text_format(name, GLTF_NAME_SIZE, "%s-%zu", kind, index);
}
