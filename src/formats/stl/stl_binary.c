/*
 * Binary STL: an 80-byte header, a count, and 50 bytes a triangle. Most repeats of a vertex are
 * near each other, so they are merged block by block, in parallel and in cache; one pass over
 * what is left finds the rest.
 */
#include "formats/stl/stl.h"

#include "formats/colors.h"
#include "formats/mesh_reader.h"
#include "io/binary.h"
#include "io/blocks.h"
#include "mesh/weld.h"

#include <inttypes.h>

enum {
    HEADER_BYTES = 80,
    PREAMBLE_BYTES = 84,
    RECORD_BYTES = 50,
    NORMAL_BYTES = 12,
    ATTRIBUTE_AT = 48,
    BLOCK_RECORDS = 6144,
    BLOCKS = 8,
};

struct block {
    char records[BLOCK_RECORDS * RECORD_BYTES];
    size_t count;
    uint64_t offset;
    struct vec3f rows[3 * BLOCK_RECORDS];
    uint32_t corners[3 * BLOCK_RECORDS];
    size_t row_count; /* 0 if memory ran out */
    struct box bounds;
    file_location first_not_finite;
    bool has_attributes;
    size_t first_row, first_corner; /* in the mesh */
};

struct stl_file {
    const struct read_context *ctx;
    struct block *blocks;
    uint64_t done, wanted;
    bool has_more;
    bool is_materialise; /* the header has Materialise Magics' "COLOR=" */
    struct rgba part_color;
};

static struct vec3f corner_of(const char *record, size_t corner)
{
    const char *at = record + NORMAL_BYTES + 12 * corner;
    return (struct vec3f){binary_float(at, ORDER_LITTLE_ENDIAN),
                          binary_float(at + 4, ORDER_LITTLE_ENDIAN),
                          binary_float(at + 8, ORDER_LITTLE_ENDIAN)};
}

/* The format has no signature, but other data seldom reads as nine numbers of sane size. */
static bool is_plausible(const char *record)
{
    bool any = false;
    for (size_t i = 0; i < 9; i++) {
        const float size = fabsf(binary_float(record + NORMAL_BYTES + 4 * i, ORDER_LITTLE_ENDIAN));
        if (size != 0 && !(size > 1e-25F && size < 1e12F))
            return false;
        any |= size != 0;
    }
    return any;
}

bool stl_binary_probe(const struct file_head *head)
{
    if (head->bytes.length < PREAMBLE_BYTES + RECORD_BYTES)
        return false;
    const uint64_t declared = binary_u32(head->bytes.start + HEADER_BYTES, ORDER_LITTLE_ENDIAN);
    if (head->file_size == PREAMBLE_BYTES + declared * RECORD_BYTES)
        return true;
    const size_t present = MIN((head->bytes.length - PREAMBLE_BYTES) / RECORD_BYTES, 32);
    const size_t tested = declared > 0 ? MIN(present, (size_t)declared) : present;
    size_t plausible = 0;
    for (size_t i = 0; i < tested; i++)
        plausible += is_plausible(head->bytes.start + PREAMBLE_BYTES + i * RECORD_BYTES);
    return !head->is_text && plausible * 4 > tested * 3;
}

static bool read_block(void *context, size_t slot)
{
    struct stl_file *file = context;
    if (!file->has_more)
        return false;
    struct source *source = file->ctx->source;
    struct block *block = &file->blocks[slot];
    const size_t asked = (size_t)MIN(file->wanted - file->done, BLOCK_RECORDS) * RECORD_BYTES;
    block->offset = source_offset(source);
    const size_t got = source_read(source, block->records, asked);
    block->count = got / RECORD_BYTES;
    file->done += block->count;
    file->has_more = got == asked && file->done < file->wanted;
    return block->count > 0;
}

static void weld_block(void *context, size_t slot)
{
    struct block *block = &((struct stl_file *)context)->blocks[slot];
    uint16_t attributes = 0;
    for (size_t i = 0; i < block->count; i++) {
        const char *record = block->records + i * RECORD_BYTES;
        for (size_t corner = 0; corner < 3; corner++)
            block->rows[3 * i + corner] = corner_of(record, corner);
        attributes |= binary_u16(record + ATTRIBUTE_AT, ORDER_LITTLE_ENDIAN);
    }
    block->has_attributes = attributes != 0;

    vec3f_array rows = {block->rows, 3 * block->count, COUNT_OF(block->rows)};
    block->row_count = weld_and_compact(block->corners, &rows) ? rows.count : 0;
    struct box bounds = box_empty();
    bool all_finite = true;
    for (size_t i = 0; i < block->row_count; i++) {
        block->rows[i] =
            position_to_stored(vec3_from_float(block->rows[i]), (struct vec3){0}, &bounds);
        all_finite &= !isnan(block->rows[i].x);
    }
    block->bounds = bounds;
    block->first_not_finite = NO_LOCATION;
    for (size_t i = all_finite ? 0 : 3 * block->count; i-- > 0;) {
        if (isnan(block->rows[block->corners[i]].x))
            block->first_not_finite = block->offset + i / 3 * RECORD_BYTES;
    }
}

static void copy_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct stl_file *file = context;
    const struct block *block = &file->blocks[job];
    struct mesh *mesh = file->ctx->mesh;
    memcpy(mesh->positions.items + block->first_row, block->rows,
           block->row_count * sizeof *block->rows);
    uint32_t *corners = mesh->corners.items + block->first_corner;
    const uint32_t first_row = (uint32_t)block->first_row;
    for (size_t i = 0; i < 3 * block->count; i++)
        corners[i] = block->corners[i] + first_row;
}

/* The attribute word holds five bits for each channel. VisCAM puts blue lowest and sets bit 15 on a
 * coloured facet. Materialise puts red lowest and sets it on a facet of the part's colour. */
static struct rgba color_of(const struct stl_file *file, uint16_t attribute)
{
    const bool flagged = attribute >> 15;
    if (flagged == file->is_materialise)
        return file->part_color;
    const double fields[] = {attribute & 31, attribute >> 5 & 31, attribute >> 10 & 31};
    const double swapped[] = {fields[2], fields[1], fields[0]};
    return color_from_channels(file->is_materialise ? fields : swapped, 3, 31);
}

static bool place_block(const struct stl_file *file, struct block *block)
{
    struct mesh *mesh = file->ctx->mesh;
    block->first_row = mesh->positions.count;
    block->first_corner = mesh->corners.count;
    if (block->row_count == 0 || !ARRAY_EXTEND(&mesh->positions, block->row_count) ||
        !ARRAY_EXTEND(&mesh->corners, 3 * block->count))
        return false;
    box_merge(&mesh->bounds, &block->bounds);
    if (block->first_not_finite != NO_LOCATION)
        reader_warn_not_finite(file->ctx->warnings, block->first_not_finite);

    for (size_t i = 0; block->has_attributes && i < block->count; i++) {
        const struct rgba color =
            color_of(file, binary_u16(block->records + i * RECORD_BYTES + ATTRIBUTE_AT,
                                      ORDER_LITTLE_ENDIAN));
        if (color_is_set(color) &&
            !mesh_set_color(&mesh->face_colors, block->first_corner / 3 + i, color))
            return false;
    }
    return true;
}

/* Reads until `wanted` triangles are done or the file ends. */
static bool read_records(struct stl_file *file, uint64_t wanted, size_t block_count)
{
    file->wanted = wanted;
    for (file->has_more = true; file->has_more;) {
        const size_t filled =
            blocks_read_batch(file->ctx->source, file->ctx->options->pool,
                              (struct block_work){read_block, weld_block, file, block_count});
        for (size_t i = 0; i < filled; i++) {
            if (!place_block(file, &file->blocks[i]))
                return false;
        }
        pool_run(file->ctx->options->pool, filled, copy_job, file);
    }
    return true;
}

static bool read_body(struct stl_file *file, uint32_t declared, size_t block_count)
{
    const struct read_context *ctx = file->ctx;
    if (!read_records(file, declared, block_count))
        return false;
    const file_location end = source_offset(ctx->source);
    const struct span rest = source_peek(ctx->source, RECORD_BYTES);
    if (file->done < declared) {
        warnings_add(ctx->warnings, WARNING_TRUNCATED, end,
                     "the file is cut short after %" PRIu64 " of %" PRIu32 " triangles", file->done,
                     declared);
    } else if (rest.length >= RECORD_BYTES &&
               !span_contains((struct span){rest.start, RECORD_BYTES}, "    ") &&
               is_plausible(rest.start)) {
        if (!read_records(file, UINT64_MAX, block_count))
            return false;
        warnings_add(ctx->warnings, WARNING_COUNT_MISMATCH, HEADER_BYTES,
                     "the header's count is %" PRIu32 ", but %" PRIu64
                     " triangles follow; all are shown",
                     declared, file->done);
    } else if (rest.length > 0) {
        warnings_add(ctx->warnings, WARNING_COUNT_MISMATCH, end,
                     "extra bytes after the last triangle are ignored");
    }
    return true;
}

static void read_header(struct stl_file *file, const char *header)
{
    static const char marker[] = "COLOR=";
    for (size_t i = 0; i + strlen(marker) + 4 <= HEADER_BYTES && !file->is_materialise; i++) {
        const unsigned char *bytes = (const unsigned char *)header + i + strlen(marker);
        file->is_materialise = memcmp(header + i, marker, strlen(marker)) == 0;
        if (file->is_materialise)
            file->part_color = (struct rgba){bytes[0], bytes[1], bytes[2], 255};
    }
}

static bool fill_mesh(const struct read_context *ctx)
{
    const struct file_head head = {.bytes = source_peek(ctx->source, 4096),
                                   .file_size = source_size(ctx->source)};
    if (head.bytes.length < PREAMBLE_BYTES + RECORD_BYTES)
        return error_set(ctx->error, head.bytes.length, "the file is too short to hold a triangle");
    if (!stl_binary_probe(&head))
        return error_set(
            ctx->error, HEADER_BYTES,
            "not an STL file: the count does not match the size, and the data is not triangles");
    struct stl_file file = {.ctx = ctx};
    read_header(&file, head.bytes.start);
    const uint32_t declared = binary_u32(head.bytes.start + HEADER_BYTES, ORDER_LITTLE_ENDIAN);
    source_skip(ctx->source, PREAMBLE_BYTES);

    const size_t block_count = head.file_size < sizeof file.blocks->records ? 1 : BLOCKS;
    file.blocks = memory_alloc(block_count, sizeof *file.blocks);
    const bool ok = file.blocks && read_body(&file, declared, block_count);
    memory_free(file.blocks);
    if (ok && ctx->mesh->corners.count > MESH_MAX_ROWS)
        return error_set(ctx->error, NO_LOCATION, "more than %d corners", MESH_MAX_ROWS);
    return reader_check_alloc(ctx, ok && weld_mesh(ctx->mesh, ctx->options->pool));
}

bool stl_binary_read(const struct read_context *ctx)
{
    return reader_read_single_mesh(ctx, fill_mesh);
}
