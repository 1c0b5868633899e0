#include "formats/gltf/accessors.h"

#include "formats/gltf/buffers.h"
#include "formats/gltf/deferred.h"
#include "io/binary.h"

#include <assert.h>

/* The specification's limit is 252. This one only keeps products from overflowing. */
enum { MAX_STRIDE = 65536 };

/* 0 for an unknown type. */
static size_t component_size(uint64_t type)
{
    if (type == GLTF_INT8 || type == GLTF_UINT8)
        return 1;
    if (type == GLTF_INT16 || type == GLTF_UINT16)
        return 2;
    return type == GLTF_UINT32 || type == GLTF_FLOAT ? 4 : 0;
}

/* Nothing that we read can be a MAT2 or a MAT3, so those give 0 as an unknown type does. */
static size_t width_of(const char *type)
{
    static const char *const names[GLTF_MAX_WIDTH + 1] = {
        [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4"};
    for (size_t width = 1; width <= GLTF_MAX_WIDTH; width++) {
        if (names[width] && strcmp(names[width], type) == 0)
            return width;
    }
    return 0;
}

static size_t row_size(const struct gltf_accessor *accessor)
{
    return accessor->width * component_size(accessor->type);
}

/* Sets the `rows` and `stride` of an accessor from the view and offset that `owner` names. */
static bool locate_rows(struct gltf_file *file, const json_t *owner, size_t index,
                        struct gltf_accessor *accessor)
{
    struct gltf_view view;
    if (!gltf_load_view(file, owner, &view))
        return false;
    const uint64_t size = row_size(accessor);
    const uint64_t stride = view.stride > 0 ? view.stride : size;
    if (stride < size || stride > MAX_STRIDE)
        return gltf_fail(file, "the stride of buffer view %zu does not suit accessor %zu",
                         view.index, index);
    const uint64_t offset = gltf_size(owner, "byteOffset", 0);
    const uint64_t length = accessor->count > 0 ? (accessor->count - 1) * stride + size : 0;
    if (offset + length > view.bytes.length)
        return gltf_fail(file, "accessor %zu reaches outside buffer view %zu", index, view.index);
    accessor->rows = view.bytes.start + offset;
    accessor->stride = (size_t)stride;
    return true;
}

bool gltf_fetch_rows(struct gltf_file *file, struct gltf_accessor *accessor, void *room)
{
    if (!accessor->rows || accessor->count == 0)
        return true;
    struct span bytes = {accessor->rows,
                         (accessor->count - 1) * accessor->stride + row_size(accessor)};
    /* Only rows as long as their results can be converted in place. */
    const bool fits =
        room && component_size(accessor->type) == 4 && accessor->stride == row_size(accessor);
    const bool is_fetched = fits ? gltf_fetch_into(file, &bytes, room) : gltf_fetch(file, bytes);
    accessor->rows = bytes.start;
    return is_fetched;
}

/* Gives the accessor packed rows of its own: a copy of those it has, or else zeros. */
static bool make_storage(struct gltf_file *file, struct gltf_accessor *accessor)
{
    const size_t size = row_size(accessor);
    if (!gltf_charge(file, divide_round_up(size, 16) * (uint64_t)accessor->count) ||
        !gltf_fetch_rows(file, accessor, NULL))
        return false;
    accessor->storage = memory_alloc_zeroed(accessor->count + 1, size);
    if (!accessor->storage)
        return gltf_check_alloc(file, false);
    for (size_t row = 0; accessor->rows && row < accessor->count; row++)
        memcpy(accessor->storage + row * size, accessor->rows + row * accessor->stride, size);
    accessor->rows = accessor->storage;
    accessor->stride = size;
    return true;
}

static bool apply_sparse(struct gltf_file *file, const json_t *sparse, size_t index,
                         const struct gltf_accessor *accessor)
{
    const json_t *indices_json = json_object_get(sparse, "indices");
    const uint64_t count = gltf_size(sparse, "count", GLTF_BAD_SIZE);
    const uint64_t type = gltf_size(indices_json, "componentType", 0);
    if (count > accessor->count ||
        (type != GLTF_UINT8 && type != GLTF_UINT16 && type != GLTF_UINT32))
        return gltf_fail(file, "sparse accessor %zu has a bad count or type of index", index);
    struct gltf_accessor indices = {
        .count = (size_t)count, .width = 1, .type = (enum gltf_component)type};
    struct gltf_accessor values = {
        .count = (size_t)count, .width = accessor->width, .type = accessor->type};
    if (!locate_rows(file, indices_json, index, &indices) ||
        !locate_rows(file, json_object_get(sparse, "values"), index, &values) ||
        !gltf_fetch_rows(file, &indices, NULL) || !gltf_fetch_rows(file, &values, NULL))
        return false;
    assert(accessor->storage && values.rows);
    for (size_t i = 0; i < indices.count; i++) {
        uint32_t row = 0;
        gltf_read_indices(&indices, (struct range){i, i + 1}, &row);
        if (row >= accessor->count)
            return gltf_fail(file, "an index of sparse accessor %zu is out of range", index);
        memcpy(accessor->storage + row * accessor->stride, values.rows + i * values.stride,
               accessor->stride);
    }
    return true;
}

static bool load_accessor(struct gltf_file *file, const json_t *json, size_t index)
{
    const uint64_t type = gltf_size(json, "componentType", 0);
    const uint64_t count = gltf_size(json, "count", GLTF_BAD_SIZE);
    const size_t width = width_of(gltf_text(json, "type"));
    if (component_size(type) == 0 || width == 0)
        return gltf_fail(file, "accessor %zu has a bad type", index);
    if (count > MESH_MAX_ROWS)
        return gltf_fail(file, "the count of accessor %zu is not a whole number from 0 to %d",
                         index, MESH_MAX_ROWS);
    struct gltf_accessor accessor = {
        .count = (size_t)count,
        .width = width,
        .type = (enum gltf_component)type,
        .is_normalized = json_is_true(json_object_get(json, "normalized")),
    };
    const json_t *sparse = json_object_get(json, "sparse");
    const bool has_view = json_object_get(json, "bufferView") != NULL;
    if ((has_view && !locate_rows(file, json, index, &accessor)) ||
        ((sparse || !has_view) && !make_storage(file, &accessor)) ||
        (sparse && !apply_sparse(file, sparse, index, &accessor))) {
        memory_free(accessor.storage);
        return false;
    }
    file->accessors.items[index] = accessor;
    return true;
}

bool gltf_locate_accessor(struct gltf_file *file, const json_t *reference, size_t min_width,
                          size_t max_width, struct gltf_accessor *accessor)
{
    assert(min_width <= max_width && max_width <= GLTF_MAX_WIDTH);
    size_t index = 0;
    const json_t *json = gltf_follow(file, "accessors", reference, &index);
    if (!json || !gltf_check_alloc(file, ARRAY_PAD(&file->accessors, index + 1, 0)) ||
        (!file->accessors.items[index].rows && !load_accessor(file, json, index)))
        return false;
    const size_t width = file->accessors.items[index].width;
    if (width < min_width || width > max_width)
        return gltf_fail(file, "accessor %zu has the wrong type for its use", index);
    *accessor = file->accessors.items[index];
    return true;
}

bool gltf_load_accessor(struct gltf_file *file, const json_t *reference, size_t min_width,
                        size_t max_width, struct gltf_accessor *accessor)
{
    return gltf_locate_accessor(file, reference, min_width, max_width, accessor) &&
           gltf_fetch_rows(file, accessor, NULL);
}

static float read_integer(const char *bytes, enum gltf_component type, bool is_normalized)
{
    if (type == GLTF_UINT32)
        return (float)binary_u32(bytes, ORDER_LITTLE_ENDIAN) / (is_normalized ? 0x1p32F : 1);
    const bool is_byte = type == GLTF_INT8 || type == GLTF_UINT8;
    const int32_t range = is_byte ? 1 << 8 : 1 << 16;
    const int32_t most = type == GLTF_INT8 || type == GLTF_INT16 ? range / 2 - 1 : range - 1;
    int32_t value = is_byte ? (unsigned char)*bytes : binary_u16(bytes, ORDER_LITTLE_ENDIAN);
    value -= value > most ? range : 0;
    return is_normalized ? (float)MAX(value, -most) / (float)most : (float)value;
}

void gltf_read_row(const struct gltf_accessor *accessor, size_t row, float *out)
{
    const char *bytes = accessor->rows + row * accessor->stride;
    const size_t size = component_size(accessor->type);
    for (size_t i = 0; i < accessor->width; i++, bytes += size)
        out[i] = accessor->type == GLTF_FLOAT
                     ? binary_float(bytes, ORDER_LITTLE_ENDIAN)
                     : read_integer(bytes, accessor->type, accessor->is_normalized);
}

struct vec3f gltf_read_vec3(const struct gltf_accessor *accessor, size_t row)
{
    const char *bytes = accessor->rows + row * accessor->stride;
    if (accessor->type == GLTF_FLOAT)
        return (struct vec3f){binary_float(bytes, ORDER_LITTLE_ENDIAN),
                              binary_float(bytes + 4, ORDER_LITTLE_ENDIAN),
                              binary_float(bytes + 8, ORDER_LITTLE_ENDIAN)};
    float numbers[GLTF_MAX_WIDTH] = {0};
    gltf_read_row(accessor, row, numbers);
    return (struct vec3f){numbers[0], numbers[1], numbers[2]};
}

bool gltf_holds_indices(const struct gltf_accessor *accessor)
{
    return accessor->width == 1 && (accessor->type == GLTF_UINT8 || accessor->type == GLTF_UINT16 ||
                                    accessor->type == GLTF_UINT32);
}

void gltf_read_indices(const struct gltf_accessor *accessor, struct range rows, uint32_t *out)
{
    assert(gltf_holds_indices(accessor) && accessor->rows && rows.end <= accessor->count);
    const size_t stride = accessor->stride;
    const size_t count = rows.end - rows.first;
    const char *bytes = accessor->rows + rows.first * stride;
    if (accessor->type == GLTF_UINT32) {
        for (size_t i = 0; i < count; i++)
            out[i] = binary_u32(bytes + i * stride, ORDER_LITTLE_ENDIAN);
    } else if (accessor->type == GLTF_UINT16) {
        for (size_t i = 0; i < count; i++)
            out[i] = binary_u16(bytes + i * stride, ORDER_LITTLE_ENDIAN);
    } else {
        for (size_t i = 0; i < count; i++)
            out[i] = (unsigned char)bytes[i * stride];
    }
}
