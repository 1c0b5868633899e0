#include "formats/ply/ply_record.h"

struct cursor {
    struct ply_record *record;
    const struct ply_header *header;
    const struct read_context *ctx;
    struct span bytes; /* peeked at; the first `used` are still to be skipped */
    size_t used;
};

static enum ply_outcome next_text(struct cursor *cursor, double *value)
{
    struct scanner *line = &cursor->record->line;
    const struct read_context *ctx = cursor->ctx;
    if (!scan_has_more(line) && !reader_next_line(ctx, line))
        return PLY_ENDED;
    if (scan_number(line, value))
        return PLY_READ;
    if (!source_line_was_ended(ctx->source))
        return PLY_ENDED;
    const struct span word = scan_word(line);
    (void)error_set(ctx->error, source_line_number(ctx->source),
                    "a number was expected, not '%.*s'", SPAN_ARGS(word));
    return PLY_FAILED;
}

static inline enum ply_outcome next_value(struct cursor *cursor, enum ply_type type, double *value)
{
    if (!cursor->header->is_binary)
        return next_text(cursor, value);
    const size_t size = ply_type_size(type);
    if (cursor->bytes.length - cursor->used < size) {
        source_skip(cursor->ctx->source, cursor->used);
        cursor->bytes = source_peek(cursor->ctx->source, size);
        cursor->used = 0;
        if (cursor->bytes.length < size)
            return PLY_ENDED;
    }
    *value = ply_decode(cursor->bytes.start + cursor->used, type, cursor->header->order);
    cursor->used += size;
    return PLY_READ;
}

static enum ply_outcome read_list(struct cursor *cursor, const struct ply_element *element,
                                  const struct ply_property *property)
{
    struct ply_record *record = cursor->record;
    /* Some writers declare a list for vertices and then leave it out. */
    if (!cursor->header->is_binary && property->role != ROLE_CORNER_UVS &&
        !isnan(record->values[ROLE_X]) && !scan_has_more(&record->line))
        return PLY_READ;
    double count = 0;
    enum ply_outcome outcome = next_value(cursor, property->count_type, &count);
    if (outcome == PLY_READ && (!(count >= 0 && count <= MESH_MAX_ROWS) || count != floor(count))) {
        (void)error_set(cursor->ctx->error, record->location,
                        "%g is not a possible length for a list", count);
        return PLY_FAILED;
    }
    /* Strips and polylines may be of any length. Lists that nothing uses are not kept. */
    const bool is_polygon = element->kind == PLY_FACE && property->role != ROLE_NONE;
    const bool keeps_indices =
        property->role == ROLE_INDICES && element->kind != PLY_VERTEX && element->kind != PLY_OTHER;
    const bool keeps_uvs = is_polygon && property->role == ROLE_CORNER_UVS;
    if (outcome == PLY_READ && is_polygon &&
        count > (keeps_uvs ? 2.0 : 1.0) * MESH_MAX_POLYGON_CORNERS) {
        (void)reader_fail_too_many_corners(cursor->ctx->error, record->location);
        return PLY_FAILED;
    }
    for (size_t i = 0; outcome == PLY_READ && i < (size_t)count; i++) {
        double value = 0;
        outcome = next_value(cursor, property->type, &value);
        const bool kept = (!keeps_indices || ARRAY_PUSH(&record->indices, value)) &&
                          (!keeps_uvs || ARRAY_PUSH(&record->corner_uvs, value));
        if (!reader_check_alloc(cursor->ctx, kept))
            return PLY_FAILED;
    }
    return outcome;
}

/*
 * Records may wrap or share a line, but one that starts on a line of its own and ends in the
 * middle of a later one has run into its neighbour.
 */
static enum ply_outcome end_text_record(const struct cursor *cursor, bool began_line)
{
    struct ply_record *record = cursor->record;
    const struct read_context *ctx = cursor->ctx;
    reader_warn_if_comma(ctx->warnings, &record->line, record->location);
    if (!began_line && record->first_shared_line == 0)
        record->first_shared_line = record->location;
    if (began_line && source_line_number(ctx->source) != record->location &&
        scan_has_more(&record->line)) {
        (void)error_set(ctx->error, record->location,
                        "the numbers on this line do not match the header");
        return PLY_FAILED;
    }
    return PLY_READ;
}

enum ply_outcome ply_record_read(struct ply_record *record, const struct ply_element *element,
                                 const struct ply_header *header, const struct read_context *ctx)
{
    const bool begins_line = !header->is_binary && !scan_has_more(&record->line);
    const bool ended = begins_line && !reader_next_line(ctx, &record->line);
    record->location =
        header->is_binary ? source_offset(ctx->source) : source_line_number(ctx->source);
    record->indices.count = record->corner_uvs.count = 0;
    record->values[ROLE_X] = NAN;

    struct cursor cursor = {record, header, ctx, {"", 0}, 0};
    enum ply_outcome outcome = ended ? PLY_ENDED : PLY_READ;
    for (size_t i = 0; outcome == PLY_READ && i < element->properties.count; i++) {
        const struct ply_property *property = &element->properties.items[i];
        outcome = property->is_list
                      ? read_list(&cursor, element, property)
                      : next_value(&cursor, property->type, &record->values[property->role]);
    }
    source_skip(ctx->source, cursor.used);
    return outcome == PLY_READ && !header->is_binary ? end_text_record(&cursor, begins_line)
                                                     : outcome;
}

void ply_record_free(struct ply_record *record)
{
    ARRAY_FREE(&record->indices);
    ARRAY_FREE(&record->corner_uvs);
}
