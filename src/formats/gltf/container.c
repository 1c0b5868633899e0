#include "formats/gltf/container.h"

#include "formats/gltf/buffers.h"
#include "formats/gltf/deferred.h"
#include "io/binary.h"

#include <inttypes.h>

enum { GLB_HEADER_BYTES = 12, CHUNK_HEADER_BYTES = 8 };

/*
 * Jansson does not check all of its allocations, so it must not meet our limit. It uses malloc, and
 * this upper bound on its needs is checked beforehand.
 */
static uint64_t json_memory_bound(struct span text)
{
    static const uint8_t words[256] = {['{'] = 40, ['['] = 28, [','] = 14, [':'] = 12};
    uint64_t sum = 0;
    for (size_t i = 0; i < text.length; i++)
        sum += words[(unsigned char)text.start[i]];
    return 8 * sum + 3 * (uint64_t)text.length;
}

static json_t *parse(struct span text, json_error_t *problem)
{
    /* Some writers pad with NULs, so whatever follows the object is ignored. */
    return json_loadb(text.start, text.length,
                      JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK, problem);
}

/* Names in a legacy encoding are read as Latin-1, as in our other formats. False without memory. */
static bool parse_as_latin1(json_t **json, struct span text, json_error_t *problem)
{
    char *copy = span_copy(text);
    struct buffer utf8 = {.failed = !copy};
    for (const char *at = copy; at && *at;)
        buffer_add_utf8(&utf8, utf8_decode(&at));
    const bool has_memory = !utf8.failed;
    if (has_memory)
        *json = parse(span_of(buffer_text(&utf8)), problem);
    buffer_free(&utf8);
    memory_free(copy);
    return has_memory;
}

static bool read_json(struct gltf_file *file, struct span text, bool has_lines)
{
    const size_t available = memory_limit() - MIN(memory_in_use(), memory_limit());
    if (!gltf_check_alloc(file, json_memory_bound(text) <= available))
        return false;
    json_error_t problem;
    file->json = parse(text, &problem);
    if (!file->json && json_error_code(&problem) == json_error_invalid_utf8 &&
        !gltf_check_alloc(file, parse_as_latin1(&file->json, text, &problem)))
        return false;
    if (file->json)
        return json_is_object(file->json) || gltf_fail(file, "the JSON is not an object");
    const file_location line =
        has_lines && problem.line > 0 ? (file_location)problem.line : NO_LOCATION;
    if (json_error_code(&problem) == json_error_premature_end_of_input)
        return error_set(file->ctx->error, line, "the JSON is cut short");
    return error_set(file->ctx->error, line, "the JSON is not valid: %s", problem.text);
}

static uint32_t word_at(struct span bytes, size_t offset)
{
    return binary_u32(bytes.start + offset, ORDER_LITTLE_ENDIAN);
}

static bool read_glb(struct gltf_file *file, struct span bytes)
{
    if (bytes.length < GLB_HEADER_BYTES || word_at(bytes, 8) > bytes.length)
        return gltf_fail(file, "the file is cut short: its header promises more bytes");
    const uint32_t version = word_at(bytes, 4);
    if (version == 1)
        return true;
    if (version != 2)
        return gltf_fail(file, "GLB version %" PRIu32 " is not supported", version);

    struct span json = {0};
    for (size_t at = GLB_HEADER_BYTES;
         !file->binary_chunk.start && at + CHUNK_HEADER_BYTES <= bytes.length;) {
        const struct span chunk = {bytes.start + at + CHUNK_HEADER_BYTES, word_at(bytes, at)};
        if (json.start && at >= word_at(bytes, 8))
            break;
        if (chunk.length > bytes.length - at - CHUNK_HEADER_BYTES)
            return error_set(file->ctx->error, at, "a chunk reaches past the end of the file");
        if (!json.start && memcmp(bytes.start + at + 4, "JSON", 4) == 0)
            json = chunk;
        else if (memcmp(bytes.start + at + 4, "BIN", 4) == 0)
            file->binary_chunk = chunk;
        at += CHUNK_HEADER_BYTES + chunk.length;
    }
    return json.start ? read_json(file, json, false)
                      : gltf_fail(file, "the file has no JSON chunk");
}

/* Where the binary data starts, if this is a plain GLB file with the usual two chunks. Else 0. */
static size_t deferrable_start(const struct read_context *ctx)
{
    enum { HEADERS_BYTES = GLB_HEADER_BYTES + CHUNK_HEADER_BYTES };
    if (source_plain_descriptor(ctx->source) < 0 || strcmp(ctx->path, "-") == 0)
        return 0;
    struct span head = source_peek(ctx->source, HEADERS_BYTES);
    if (head.length < HEADERS_BYTES || memcmp(head.start, "glTF\2\0\0", 8) != 0)
        return 0;
    const uint64_t start =
        (uint64_t)word_at(head, GLB_HEADER_BYTES) + HEADERS_BYTES + CHUNK_HEADER_BYTES;
    if (start > MIN(source_size(ctx->source), SIZE_MAX / 2))
        return 0;
    head = source_peek(ctx->source, (size_t)start);
    return head.length >= start && memcmp(head.start + start - 4, "BIN", 4) == 0 ? (size_t)start
                                                                                 : 0;
}

bool gltf_read_container(struct gltf_file *file)
{
    const size_t start = deferrable_start(file->ctx);
    if (!gltf_read_source(file, file->ctx->source, start > 0 ? start : UINT64_MAX,
                          &file->contents) ||
        (start > 0 && !gltf_defer_rest(file)))
        return false;
    const struct span bytes = {file->contents.items, file->contents.count};
    if (bytes.length >= 4 && memcmp(bytes.start, "glTF", 4) == 0)
        return read_glb(file, bytes);
    return read_json(file, bytes, true);
}
