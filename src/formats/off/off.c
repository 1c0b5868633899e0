#include "formats/off/off.h"

#include "formats/colors.h"
#include "formats/mesh_reader.h"
#include "formats/off/off_layout.h"
#include "io/binary.h"

#include <inttypes.h>

enum { MAX_DIMENSIONS = 8, MAX_VERTEX_VALUES = MAX_DIMENSIONS + 1 + 3 + 4 + 2 };

struct variant {
    bool has_uvs, has_colors, has_normals, is_homogeneous, has_dimension;
};

struct off_file {
    const struct read_context *ctx;
    struct variant variant;
    bool is_binary;
    bool ended;
    bool expects_more; /* whether more records follow the one being read */
    bool has_tested_layout;
    bool vertices_share_lines;
    struct scanner line;
    struct buffer line_copy;
    size_t dimensions;
    uint64_t vertex_count, face_count;
    struct color_scale vertex_scale;
    bool faces_use_bytes;
    index_array corners;
};

static bool take_prefix(struct scanner *line, const char *prefix)
{
    const bool present = span_equals((struct span){line->at, strlen(prefix)}, prefix);
    line->at += present ? strlen(prefix) : 0;
    return present;
}

/* ModelNet's files have the first count glued to the keyword. */
static bool take_keyword(struct scanner *line, struct variant *variant)
{
    struct scanner ahead = *line;
    struct variant found = {.has_uvs = take_prefix(&ahead, "ST")};
    found.has_colors = take_prefix(&ahead, "C");
    found.has_normals = *ahead.at == 'N' && take_prefix(&ahead, "N");
    found.has_colors |= take_prefix(&ahead, "C");
    found.is_homogeneous = take_prefix(&ahead, "4");
    found.has_dimension =
        *ahead.at == 'n' && strncmp(ahead.at, "noff", 4) != 0 && take_prefix(&ahead, "n");
    found.has_normals |= take_prefix(&ahead, "N");
    if (!take_prefix(&ahead, "OFF") || !(is_digit(*ahead.at) || scan_at_word_end(&ahead)))
        return false;
    *line = ahead;
    *variant = found;
    return true;
}

bool off_probe(const struct file_head *head)
{
    struct scanner line = {0};
    struct variant variant;
    return file_head_next_line(head, &line) && take_keyword(&line, &variant) &&
           (head->is_text || scan_keyword(&line, "BINARY"));
}

static file_location current_location(const struct off_file *file)
{
    return file->is_binary ? source_offset(file->ctx->source)
                           : source_line_number(file->ctx->source);
}

static bool next_binary(struct off_file *file, double *value, bool is_integer)
{
    const struct span bytes = source_peek(file->ctx->source, 4);
    file->ended = bytes.length < 4;
    if (file->ended)
        return false;
    *value = is_integer ? (double)(int32_t)binary_u32(bytes.start, ORDER_BIG_ENDIAN)
                        : (double)binary_float(bytes.start, ORDER_BIG_ENDIAN);
    source_skip(file->ctx->source, 4);
    return true;
}

/* Reads a required number, from this line or a later one. Sets `ended` if the file stops first. */
static bool next_number(struct off_file *file, double *value, bool is_integer)
{
    if (file->is_binary)
        return next_binary(file, value, is_integer);
    if (!scan_has_more(&file->line) && !reader_next_line(file->ctx, &file->line))
        file->ended = true;
    else if (scan_number(&file->line, value) &&
             !(file->expects_more && reader_at_unterminated_end(file->ctx, &file->line)))
        return true;
    else
        file->ended = !source_line_was_ended(file->ctx->source);
    const struct span word = scan_word(&file->line);
    return error_set(file->ctx->error, current_location(file), "a number was expected, not '%.*s'",
                     SPAN_ARGS(word));
}

static bool next_count(struct off_file *file, uint64_t *count)
{
    double value = 0;
    if (!next_number(file, &value, true))
        return false;
    if (!(value >= 0 && value <= MESH_MAX_ROWS) || value != floor(value))
        return error_set(file->ctx->error, current_location(file), "%g is not a possible count",
                         value);
    *count = (uint64_t)value;
    return true;
}

/* Reads up to `max_count` optional numbers from the current line. */
static size_t optional_numbers(struct off_file *file, double *values, size_t max_count)
{
    size_t count = 0;
    if (file->is_binary) {
        while (count < max_count && next_binary(file, &values[count], false))
            count++;
        return count;
    }
    count = scan_numbers(&file->line, values, max_count);
    reader_warn_if_comma(file->ctx->warnings, &file->line, current_location(file));
    return count;
}

static void skip_rest_of_line(struct off_file *file)
{
    file->line.at = "\n";
}

static bool read_header(struct off_file *file)
{
    (void)reader_next_line(file->ctx, &file->line);
    if (take_keyword(&file->line, &file->variant) && scan_keyword(&file->line, "BINARY")) {
        file->is_binary = true;
        source_end_text(file->ctx->source);
    }
    uint64_t dimensions = 3;
    if ((file->variant.has_dimension && !next_count(file, &dimensions)) ||
        !next_count(file, &file->vertex_count) || !next_count(file, &file->face_count))
        return file->ended && error_set(file->ctx->error, current_location(file),
                                        "the file is cut short in its header");
    if (dimensions < 2 || dimensions > MAX_DIMENSIONS)
        return error_set(file->ctx->error, current_location(file),
                         "cannot show %" PRIu64 " dimensions", dimensions);
    file->dimensions = (size_t)dimensions;
    double edge_count = 0;
    (void)optional_numbers(file, &edge_count, 1);
    /* The first vertex may follow on the same line. */
    struct scanner ahead = file->line;
    double position[MAX_DIMENSIONS];
    if (scan_numbers(&ahead, position, file->dimensions) < file->dimensions)
        skip_rest_of_line(file);
    return true;
}

/* After the position come the normal, the colour and the texture coordinate, in that order. */
static bool add_vertex_attributes(struct off_file *file, const double *values, size_t count)
{
    struct mesh *mesh = file->ctx->mesh;
    const size_t row = mesh->positions.count - 1;
    if (file->variant.has_normals && count >= 3) {
        const struct vec3 normal = {values[0], values[1], values[2]};
        if (!ARRAY_PAD(&mesh->normals, row, 0) ||
            !ARRAY_PUSH(&mesh->normals,
                        position_is_usable(normal) ? vec3_to_float(normal) : (struct vec3f){0}))
            return false;
        values += 3;
        count -= 3;
    }
    count -= file->variant.has_uvs ? MIN(count, 2) : 0;
    return count < 3 ||
           color_scale_set(&file->vertex_scale, &mesh->vertex_colors, row, values, MIN(count, 4));
}

/*
 * Called once, for the first vertex whose line has more than it needs, after its position has been
 * read. A vertex has `stride` numbers, of which `declared` come after the position.
 */
static bool test_layout(struct off_file *file, size_t stride, size_t declared)
{
    file->has_tested_layout = true;
    size_t length = 0;
    while (!is_line_end(file->line.at[length]))
        length++;
    buffer_add(&file->line_copy, file->line.at, length);
    for (size_t i = 0; i < SOURCE_PADDING; i++)
        buffer_add_char(&file->line_copy, '\n');
    if (file->line_copy.failed)
        return error_no_memory(file->ctx->error);
    file->line.at = file->line_copy.items;

    uint64_t on_this_line = 0;
    for (struct scanner words = file->line; scan_word(&words).length > 0;)
        on_this_line++;
    const uint64_t later_vertices = file->vertex_count - file->ctx->mesh->positions.count - 1;
    const uint64_t numbers = declared + later_vertices * stride;
    file->vertices_share_lines =
        on_this_line <= numbers &&
        off_vertices_share_lines(file->ctx->source,
                                 (struct off_remainder){numbers - on_this_line, later_vertices,
                                                        file->face_count, file->vertex_count});
    return true;
}

/* Reads what follows a vertex's position, and sets `count` to the number of values. */
static bool read_attributes(struct off_file *file, size_t required, double *values, size_t *count)
{
    const struct variant *variant = &file->variant;
    const size_t declared =
        3U * variant->has_normals + 4U * variant->has_colors + 2U * variant->has_uvs;
    const size_t stride = required + declared;
    if (!file->is_binary && !file->has_tested_layout && file->expects_more) {
        /* Nearly always the line ends where it should, and need not be scanned twice. */
        const struct scanner start = file->line;
        *count = optional_numbers(file, values, declared);
        if (!scan_has_more(&file->line))
            return true;
        file->line = start;
        if (!test_layout(file, stride, declared))
            return false;
    }
    if (file->vertices_share_lines) {
        for (*count = 0; *count < declared; ++*count) {
            if (!next_number(file, &values[*count], false))
                return false;
        }
        return true;
    }
    *count = optional_numbers(file, values, file->is_binary ? declared : 3 + 4 + 2);
    if (declared == 0)
        *count = 0;
    skip_rest_of_line(file);
    return true;
}

static bool read_vertex(struct off_file *file)
{
    const struct variant *variant = &file->variant;
    double values[MAX_VERTEX_VALUES] = {0};
    const size_t required = file->dimensions + variant->is_homogeneous;
    for (size_t i = 0; i < required; i++) {
        if (i > 0 && !file->is_binary && !file->vertices_share_lines &&
            !scan_has_more(&file->line) && source_line_was_ended(file->ctx->source))
            return error_set(file->ctx->error, current_location(file), "a vertex needs %zu numbers",
                             required);
        if (!next_number(file, &values[i], false))
            return false;
    }
    struct vec3 position = {values[0], values[1], file->dimensions > 2 ? values[2] : 0};
    if (variant->is_homogeneous)
        position = vec3_scale(position, 1 / values[file->dimensions]);

    size_t count = 0;
    return read_attributes(file, required, values, &count) &&
           reader_add_vertex(file->ctx, position, current_location(file)) &&
           reader_check_alloc(file->ctx, count == 0 || add_vertex_attributes(file, values, count));
}

/* Integers run to 255 and decimals to 1. A single number indexes a palette, and is ignored. */
static struct rgba read_face_color(struct off_file *file)
{
    uint64_t max_count = 4;
    if (file->is_binary && !next_count(file, &max_count))
        return (struct rgba){0};
    const bool has_point =
        !file->is_binary && memchr(file->line.at, '.', strcspn(file->line.at, "\r\n#"));
    double channels[4] = {0};
    const size_t count = optional_numbers(file, channels, (size_t)MIN(max_count, 4));
    skip_rest_of_line(file);
    if (count < 3)
        return (struct rgba){0};
    const double full = color_guess_full_scale(channels);
    file->faces_use_bytes |= full > 1 || channels[3] > 1;
    return color_from_channels(channels, count,
                               file->faces_use_bytes && !has_point ? UINT8_MAX : full);
}

static bool read_face(struct off_file *file)
{
    const struct read_context *ctx = file->ctx;
    uint64_t count = 0;
    if (!next_count(file, &count))
        return false;
    const file_location first_line = current_location(file);
    if (count > MESH_MAX_POLYGON_CORNERS)
        return reader_fail_too_many_corners(ctx->error, current_location(file));
    for (file->corners.count = 0; file->corners.count < count;) {
        double index = 0;
        if (!next_number(file, &index, true) ||
            !reader_check_alloc(
                ctx, ARRAY_PUSH(&file->corners, reader_check_index(ctx, index, file->vertex_count,
                                                                   current_location(file)))))
            return false;
    }
    /* A face may wrap, but one that ends in the middle of a later line has run into the next. */
    if (!file->is_binary && current_location(file) != first_line && scan_has_more(&file->line))
        return error_set(ctx->error, first_line, "this face has fewer corners than it counts");
    const struct rgba color = read_face_color(file);
    return reader_add_element(ctx, &file->corners, color, current_location(file));
}

static bool read_body(struct off_file *file)
{
    const struct read_context *ctx = file->ctx;
    uint64_t vertices = 0;
    uint64_t faces = 0;
    for (; vertices < file->vertex_count; vertices++) {
        file->expects_more = vertices + 1 < file->vertex_count;
        if (!read_vertex(file))
            break;
    }
    for (; vertices == file->vertex_count && faces < file->face_count; faces++) {
        file->expects_more = faces + 1 < file->face_count;
        if (!read_face(file))
            break;
    }
    if (vertices == file->vertex_count && faces == file->face_count) {
        if (!file->is_binary && reader_next_line(ctx, &file->line))
            warnings_add(ctx->warnings, WARNING_COUNT_MISMATCH, current_location(file),
                         "there is more data than the header counts; it is ignored");
        return true;
    }
    if (!file->ended)
        return false;
    const bool in_vertices = vertices < file->vertex_count;
    (void)error_set(
        ctx->error, current_location(file),
        "the file is cut short after %" PRIu64 " of %" PRIu64 " %s", in_vertices ? vertices : faces,
        in_vertices ? file->vertex_count : file->face_count, in_vertices ? "vertices" : "faces");
    warnings_add(ctx->warnings, WARNING_TRUNCATED, current_location(file), "%s", ctx->error->cause);
    return faces > 0 || file->face_count == 0;
}

static bool fill_mesh(const struct read_context *ctx)
{
    struct off_file file = {.ctx = ctx};
    const bool ok = read_header(&file) && read_body(&file);
    ARRAY_FREE(&file.corners);
    buffer_free(&file.line_copy);
    return ok;
}

bool off_read(const struct read_context *ctx)
{
    return reader_read_single_mesh(ctx, fill_mesh);
}
