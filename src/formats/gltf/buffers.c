#include "formats/gltf/buffers.h"

#include "formats/gltf/deferred.h"
#include "formats/gltf/meshopt.h"

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { FIRST_READ_BYTES = 4 << 10 };

bool gltf_read_source(struct gltf_file *file, struct source *source, uint64_t most,
                      struct buffer *out)
{
    assert(out->count == 0);
    /* One byte more than the size shows that the end has been reached. */
    const uint64_t size = source_size(source);
    for (uint64_t step = size == UNKNOWN_SIZE ? FIRST_READ_BYTES : size + 1;; step = out->count) {
        const size_t wanted = (size_t)MIN(MIN(step, most - out->count), SIZE_MAX / 2);
        if (!gltf_check_alloc(file, ARRAY_RESERVE(out, wanted + 1)))
            return false;
        const size_t got = source_read(source, out->items + out->count, wanted);
        out->count += got;
        if (got < wanted || out->count == most)
            break;
    }
    file->bytes_read += out->count;
    return !source_error(source) || gltf_fail(file, "%s", source_error(source)->cause);
}

/* Takes the character at `*at`, which may be written as %XX. */
static unsigned char take_unescaped(const char **at)
{
    const char *text = *at;
    const bool is_escape =
        text[0] == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]);
    *at += is_escape ? 3 : 1;
    return is_escape ? (unsigned char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16)
                     : (unsigned char)text[0];
}

/* `out` has room for the result. Both alphabets of RFC 4648 are read, and blanks are skipped. */
static bool decode_base64(struct buffer *out, const char *text)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t values[256] = {['-'] = 63, ['_'] = 64}; /* each digit's value plus one */
    for (uint8_t i = 0; i < 64; i++)
        values[(unsigned char)digits[i]] = (uint8_t)(i + 1);
    uint32_t bits = 0;
    for (uint32_t bit_count = 0; *text;) {
        const unsigned char digit = take_unescaped(&text);
        if (digit == '=' || digit <= ' ')
            continue;
        if (values[digit] == 0)
            return false;
        bits = (bits & 0xFF) << 6 | (values[digit] - 1U);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            out->items[out->count++] = (char)(bits >> bit_count & 0xFF);
        }
    }
    return true;
}

static bool read_data_uri(struct gltf_file *file, const char *uri, struct buffer *out)
{
    const char *comma = strchr(uri, ',');
    if (!comma)
        return gltf_fail(file, "a data URI has no comma");
    const char *text = comma + 1;
    const size_t room = strlen(text) + 1;
    if (!gltf_check_alloc(file, ARRAY_RESERVE(out, room)))
        return false;
    if (span_contains((struct span){uri, (size_t)(comma - uri)}, ";base64"))
        return decode_base64(out, text) || gltf_fail(file, "a data URI is not valid base64");
    while (*text)
        out->items[out->count++] = (char)take_unescaped(&text);
    return true;
}

bool gltf_read_uri(struct gltf_file *file, const char *uri, uint64_t most,
                   enum sidecar_search scope, struct buffer *out)
{
    assert(out->count == 0);
    if (span_starts_with(span_of(uri), "data:")) {
        const bool is_read = read_data_uri(file, uri, out);
        out->count = (size_t)MIN(out->count, most);
        return is_read;
    }
    struct sidecar sidecar;
    if (!reader_open_sidecar(file->ctx, &sidecar, span_of(uri), scope, DECODE_NOTHING,
                             file->ctx->error))
        return false;
    const bool is_read = gltf_read_source(file, sidecar.source, most, out);
    source_close(sidecar.source);
    return is_read;
}

static bool load_buffer(struct gltf_file *file, const json_t *json, size_t index)
{
    struct gltf_data *buffer = &file->buffers.items[index];
    const char *uri = gltf_text(json, "uri");
    if (!uri[0]) {
        buffer->bytes = index == 0 ? file->binary_chunk : (struct span){0};
        return buffer->bytes.start || gltf_fail(file, "buffer %zu has no data", index);
    }
    buffer->storage.count = 0;
    if (!gltf_read_uri(file, uri, gltf_size(json, "byteLength", GLTF_BAD_SIZE), SIDECAR_EXACT_PATH,
                       &buffer->storage))
        return false;
    buffer->bytes = (struct span){buffer->storage.items, buffer->storage.count};
    return true;
}

/* The part of a buffer that a view, or its compression extension, describes. */
static bool find_range(struct gltf_file *file, const json_t *range, size_t view, struct span *bytes)
{
    size_t index = 0;
    const json_t *json = gltf_follow(file, "buffers", json_object_get(range, "buffer"), &index);
    if (!json || !gltf_check_alloc(file, ARRAY_PAD(&file->buffers, index + 1, 0)) ||
        (!file->buffers.items[index].bytes.start && !load_buffer(file, json, index)))
        return false;
    const struct span buffer = file->buffers.items[index].bytes;
    const uint64_t offset = gltf_size(range, "byteOffset", 0);
    const uint64_t length = gltf_size(range, "byteLength", GLTF_BAD_SIZE);
    if (offset + length <= buffer.length) {
        *bytes = (struct span){buffer.start + offset, (size_t)length};
        return true;
    }
    if (buffer.length < gltf_size(json, "byteLength", 0))
        return gltf_fail(file, "buffer %zu is cut short: it has %zu of %" PRIu64 " bytes", index,
                         buffer.length, gltf_size(json, "byteLength", 0));
    return gltf_fail(file, "buffer view %zu reaches outside buffer %zu", view, index);
}

/* A compressed view may also name plain data, in a buffer that only then has a URI. */
static bool has_fallback(const struct gltf_file *file, const json_t *view)
{
    const uint64_t index = gltf_size(view, "buffer", GLTF_BAD_SIZE);
    const json_t *buffers = json_object_get(file->json, "buffers");
    return index < json_array_size(buffers) &&
           gltf_text(json_array_get(buffers, (size_t)index), "uri")[0];
}

static bool load_view(struct gltf_file *file, const json_t *json, size_t index)
{
    struct gltf_data *view = &file->views.items[index];
    const json_t *compression = gltf_extension(json, "EXT_meshopt_compression");
    if (!compression || (!gltf_has_meshopt() && has_fallback(file, json)))
        return find_range(file, json, index, &view->bytes);
    struct span packed = {0};
    if (!find_range(file, compression, index, &packed) || !gltf_fetch(file, packed) ||
        !gltf_decode_meshopt(file, compression, packed, &view->storage))
        return false;
    view->bytes = (struct span){view->storage.items, view->storage.count};
    return true;
}

bool gltf_load_view(struct gltf_file *file, const json_t *owner, struct gltf_view *view)
{
    size_t index = 0;
    const json_t *json =
        gltf_follow(file, "bufferViews", json_object_get(owner, "bufferView"), &index);
    if (!json || !gltf_check_alloc(file, ARRAY_PAD(&file->views, index + 1, 0)) ||
        (!file->views.items[index].bytes.start && !load_view(file, json, index)))
        return false;
    *view =
        (struct gltf_view){file->views.items[index].bytes, gltf_size(json, "byteStride", 0), index};
    return true;
}
