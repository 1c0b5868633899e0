#include "formats/gltf/meshopt.h"

#ifdef HAVE_MESHOPTIMIZER

#include <meshoptimizer.h>

/*
 * The library asserts on a stride or a count that its format rules out, so they are checked here.
 */
struct strides {
    size_t least, most, step;
};

static const struct mode {
    const char *name;
    int (*decode)(void *out, size_t count, size_t stride, const unsigned char *bytes, size_t size);
    struct strides strides;
    size_t count_step;
} modes[] = {
    {"ATTRIBUTES", meshopt_decodeVertexBuffer, {4, 256, 4}, 1},
    {"TRIANGLES", meshopt_decodeIndexBuffer, {2, 4, 2}, 3},
    {"INDICES", meshopt_decodeIndexSequence, {2, 4, 2}, 1},
};

static const struct filter {
    const char *name;
    void (*apply)(void *rows, size_t count, size_t stride);
    struct strides strides;
} filters[] = {
    {"", NULL, {2, 256, 2}},
    {"NONE", NULL, {2, 256, 2}},
    {"OCTAHEDRAL", meshopt_decodeFilterOct, {4, 8, 4}},
    {"QUATERNION", meshopt_decodeFilterQuat, {8, 8, 8}},
    {"EXPONENTIAL", meshopt_decodeFilterExp, {4, 256, 4}},
};

static bool allows(struct strides strides, uint64_t stride)
{
    return stride >= strides.least && stride <= strides.most && stride % strides.step == 0;
}

bool gltf_has_meshopt(void)
{
    return true;
}

bool gltf_decode_meshopt(struct gltf_file *file, const json_t *extension, struct span packed,
                         struct buffer *out)
{
    size_t m = 0;
    while (m < COUNT_OF(modes) && strcmp(modes[m].name, gltf_text(extension, "mode")) != 0)
        m++;
    size_t f = 0;
    while (f < COUNT_OF(filters) && strcmp(filters[f].name, gltf_text(extension, "filter")) != 0)
        f++;
    const uint64_t stride = gltf_size(extension, "byteStride", 0);
    const uint64_t count = gltf_size(extension, "count", 0);
    if (m == COUNT_OF(modes) || f == COUNT_OF(filters) || !allows(modes[m].strides, stride) ||
        !allows(filters[f].strides, stride) || count == 0 || count > MESH_MAX_ROWS ||
        count % modes[m].count_step != 0)
        return gltf_fail(file, "EXT_meshopt_compression has a bad mode, filter, stride or count");
    const uint64_t size = count * stride;
    if (!gltf_charge(file, size / 16 + packed.length / 16) ||
        !gltf_check_alloc(file, size < SIZE_MAX / 2 && ARRAY_RESIZE(out, (size_t)size)))
        return false;
    if (modes[m].decode(out->items, (size_t)count, (size_t)stride,
                        (const unsigned char *)packed.start, packed.length) != 0)
        return gltf_fail(file, "data in EXT_meshopt_compression is damaged");
    if (filters[f].apply)
        filters[f].apply(out->items, (size_t)count, (size_t)stride);
    return true;
}

#else

bool gltf_has_meshopt(void)
{
    return false;
}

bool gltf_decode_meshopt(struct gltf_file *file, const json_t *extension, struct span packed,
                         struct buffer *out)
{
    (void)extension;
    (void)packed;
    (void)out;
    return gltf_fail(file, "reading EXT_meshopt_compression needs meshoptimizer, and this ttymesh "
                           "was built without it");
}

#endif
