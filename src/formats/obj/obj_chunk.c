#include "formats/obj/obj_chunk.h"

#include "io/digits.h"

#include <assert.h>

static const char harmless_keywords[] =
    "vp vw vc mg lod bevel c_interp d_interp usemap maplib shadow_obj trace_obj ctech stech call "
    "csh scmp t cstype deg bmat step parm trim hole scrv sp end con curv2";

static bool is_plain_end(const char *at)
{
    return is_line_end(*at) || (*at == ' ' && is_line_end(at[1]));
}

/* "v x y z" with single blanks and plain numbers: nearly half of a large file. */
static const char *parse_plain_vertex(struct obj_chunk *chunk, const char *at)
{
    double xyz[3];
    for (size_t i = 0; i < 3; i++) {
        if (*at != ' ' || (at = read_plain_decimal(at + 1, &xyz[i])) == NULL)
            return NULL;
    }
    return is_plain_end(at) && ARRAY_PUSH(&chunk->positions, (struct vec3){xyz[0], xyz[1], xyz[2]})
               ? at
               : NULL;
}

static bool note_highest(struct obj_chunk *chunk, enum obj_table table, uint32_t index)
{
    if (index <= chunk->highest[table])
        return true;
    chunk->highest[table] = index;
    return ARRAY_PUSH(&chunk->peaks[table], (struct obj_index_peak){index - 1, chunk->line});
}

/* "f a b c" in the same plain form: the other half. */
static const char *parse_plain_triangle(struct obj_chunk *chunk, const char *at)
{
    uint32_t indices[3];
    for (size_t i = 0; i < 3; i++) {
        if (*at != ' ' || (at = read_plain_integer(at + 1, &indices[i])) == NULL || indices[i] == 0)
            return NULL;
    }
    index_array *corners = &chunk->columns[OBJ_POSITION];
    obj_peak_array *peaks = &chunk->peaks[OBJ_POSITION];
    if (!is_plain_end(at) || chunk->face_sizes.count > 0 || !ARRAY_RESERVE(corners, 3) ||
        !ARRAY_RESERVE(peaks, 1))
        return NULL;
    uint32_t highest = chunk->highest[OBJ_POSITION];
    for (size_t i = 0; i < 3; i++) {
        corners->items[corners->count + i] = indices[i] - 1;
        highest = MAX(highest, indices[i]);
    }
    corners->count += 3;
    chunk->face_count++;
    /* As note_highest, but without a branch that would be taken at random. */
    peaks->items[peaks->count] = (struct obj_index_peak){highest - 1, chunk->line};
    peaks->count += highest > chunk->highest[OBJ_POSITION];
    chunk->highest[OBJ_POSITION] = highest;
    return at;
}

static bool is_unterminated_last_line(const struct obj_chunk *chunk, const struct scanner *scanner)
{
    const char *end = scanner->at;
    while (!is_line_end(*end))
        end++;
    return end == chunk->text.items + chunk->text.count;
}

/* A bad vertex still takes its row, or every later index would be off by one. */
static bool parse_vertex(struct obj_chunk *chunk, struct scanner *scanner)
{
    double numbers[7];
    const size_t count = scan_numbers(scanner, numbers, COUNT_OF(numbers));
    struct vec3 position = {NAN, NAN, NAN};
    if (count >= 3)
        position = (struct vec3){numbers[0], numbers[1], numbers[2]};
    if (count < 3 && is_unterminated_last_line(chunk, scanner))
        warnings_add(&chunk->warnings, WARNING_TRUNCATED, chunk->line,
                     "the file is cut short inside a vertex");
    if (count < 3)
        warnings_add(&chunk->warnings, WARNING_BAD_VERTEX, chunk->line,
                     "a vertex needs three numbers; it is left out, with any face that uses it");
    else if (!position_is_usable(position))
        reader_warn_not_finite(&chunk->warnings, chunk->line);

    if (count >= 6) {
        struct obj_color color = {(uint32_t)chunk->positions.count, (uint32_t)count - 3, {0}};
        for (size_t i = 3; i < count; i++)
            color.channels[i - 3] = (float)CLAMP(numbers[i], 0, UINT16_MAX);
        if (!ARRAY_PUSH(&chunk->colors, color))
            return false;
    }
    return ARRAY_PUSH(&chunk->positions, position);
}

static bool parse_attribute(struct obj_chunk *chunk, struct scanner *scanner, enum obj_table table)
{
    double numbers[3] = {0};
    const size_t count = scan_numbers(scanner, numbers, COUNT_OF(numbers));
    struct vec3 value = {numbers[0], numbers[1], numbers[2]};
    if (count < (table == OBJ_UV ? 1 : 3) || !position_is_usable(value)) {
        warnings_add(&chunk->warnings, WARNING_BAD_ATTRIBUTE, chunk->line,
                     "a %s is not made of finite numbers; it is ignored",
                     table == OBJ_UV ? "texture coordinate" : "normal");
        value = (struct vec3){0};
    }
    if (table == OBJ_UV)
        return ARRAY_PUSH(&chunk->uvs, (struct vec2f){(float)value.x, (float)value.y});
    return ARRAY_PUSH(&chunk->normals, vec3_to_float(value));
}

/* The indices of one corner as written. */
struct corner {
    int64_t indices[OBJ_TABLES];
    bool given[OBJ_TABLES];
};

static bool scan_corner(struct scanner *scanner, struct corner *corner)
{
    *corner = (struct corner){0};
    for (size_t table = 0; table < OBJ_TABLES; table++) {
        uint32_t plain = 0;
        const char *end = read_plain_integer(scanner->at, &plain);
        corner->indices[table] = plain;
        const bool is_plain = end && !is_digit(*end);
        if (is_plain)
            scanner->at = end;
        corner->given[table] = is_plain || scan_integer(scanner, &corner->indices[table]);
        if (*scanner->at != '/')
            break;
        scanner->at++;
    }
    /* Indices that went through an array of floats come out as "3.0". */
    if (*scanner->at == '.')
        scanner->at += 1 + strspn(scanner->at + 1, "0");
    return corner->given[OBJ_POSITION] && (*scanner->at == ' ' || scan_at_word_end(scanner));
}

static bool add_index(struct obj_chunk *chunk, size_t column, int64_t index)
{
    const enum obj_table table = column < OBJ_TABLES ? (enum obj_table)column : OBJ_POSITION;
    index_array *indices = &chunk->columns[column];
    if (index > 0) {
        const uint32_t bounded = (uint32_t)MIN(index, NO_INDEX);
        return note_highest(chunk, table, bounded) && ARRAY_PUSH(indices, bounded - 1);
    }
    if (index < 0) {
        const size_t rows[] = {chunk->positions.count, chunk->uvs.count, chunk->normals.count};
        const int64_t row = MAX((int64_t)rows[table] + index, INT32_MIN);
        if (!ARRAY_PUSH(&chunk->relatives,
                        (struct obj_relative){(uint32_t)column, (uint32_t)indices->count,
                                              (int32_t)row, chunk->line}))
            return false;
    } else if (table == OBJ_POSITION) {
        chunk->zero_line = chunk->zero_line ? chunk->zero_line : chunk->line;
        warnings_add(&chunk->warnings, WARNING_BAD_INDEX, chunk->line,
                     "index 0 is out of range, as OBJ counts from 1; its face is left out");
    } else {
        warnings_add(&chunk->warnings, WARNING_BAD_ATTRIBUTE_INDEX, chunk->line,
                     "%s index 0 is out of range; it is ignored",
                     table == OBJ_UV ? "texture" : "normal");
    }
    return ARRAY_PUSH(indices, NO_INDEX);
}

static bool add_face_corner(struct obj_chunk *chunk, const struct corner *corner)
{
    const size_t entry = chunk->columns[OBJ_POSITION].count;
    for (size_t table = 0; table < OBJ_TABLES; table++) {
        if (corner->given[table] && (!ARRAY_PAD(&chunk->columns[table], entry, 0xFF) ||
                                     !add_index(chunk, table, corner->indices[table])))
            return false;
    }
    return true;
}

static bool end_face(struct obj_chunk *chunk, size_t size)
{
    if (size != 3 || chunk->face_sizes.count > 0) {
        while (chunk->face_sizes.count < chunk->face_count) {
            if (!ARRAY_PUSH(&chunk->face_sizes, 3))
                return false;
        }
        if (!ARRAY_PUSH(&chunk->face_sizes, (uint32_t)size))
            return false;
    }
    chunk->face_count++;
    return true;
}

static void warn_bad_element(struct obj_chunk *chunk, const struct scanner *scanner,
                             const char *fault)
{
    if (is_unterminated_last_line(chunk, scanner))
        warnings_add(&chunk->warnings, WARNING_TRUNCATED, chunk->line,
                     "the file is cut short inside a face");
    else
        warnings_add(&chunk->warnings, WARNING_BAD_ELEMENT, chunk->line, "%s; it is left out",
                     fault);
}

static bool parse_face(struct obj_chunk *chunk, struct scanner *scanner)
{
    const size_t first = chunk->columns[OBJ_POSITION].count;
    const size_t first_relative = chunk->relatives.count;
    size_t size = 0;
    const uint32_t zero_line = chunk->zero_line;
    bool is_well_formed = true;
    bool is_all_zeros = true;
    for (struct corner corner;
         scan_has_more(scanner) && (is_well_formed = scan_corner(scanner, &corner)); size++) {
        if (size == MESH_MAX_POLYGON_CORNERS) {
            chunk->failed = true;
            return reader_fail_too_many_corners(&chunk->error, chunk->line);
        }
        if (!add_face_corner(chunk, &corner))
            return false;
        is_all_zeros &= corner.indices[OBJ_POSITION] == 0;
    }
    /* "f 0 0 0" is a face that was never filled in, not a sign that indices start at 0. */
    if (is_all_zeros)
        chunk->zero_line = zero_line;
    if (is_well_formed && size >= 3)
        return end_face(chunk, size);

    warn_bad_element(chunk, scanner,
                     is_well_formed ? "a face has fewer than three corners"
                                    : "a face has a corner that is not an index");
    for (size_t table = 0; table < OBJ_TABLES; table++)
        chunk->columns[table].count = MIN(chunk->columns[table].count, first);
    chunk->relatives.count = first_relative;
    return true;
}

/* A polyline becomes its segments. */
static bool parse_line_or_points(struct obj_chunk *chunk, struct scanner *scanner, size_t column)
{
    struct corner previous = {0};
    for (struct corner corner; scan_has_more(scanner); previous = corner) {
        if (!scan_corner(scanner, &corner)) {
            warn_bad_element(chunk, scanner, "a line or point has something that is not an index");
            break;
        }
        if (column == OBJ_LINE_ENDS && !previous.given[OBJ_POSITION])
            continue;
        if ((column == OBJ_LINE_ENDS &&
             !add_index(chunk, column, previous.indices[OBJ_POSITION])) ||
            !add_index(chunk, column, corner.indices[OBJ_POSITION]))
            return false;
    }
    return true;
}

static bool parse_other(struct obj_chunk *chunk, struct scanner *scanner, struct span keyword)
{
    static const char *const keywords[] = {
        [OBJ_OBJECT] = "o",    [OBJ_GROUP] = "g",        [OBJ_MATERIAL] = "usemtl",
        [OBJ_SMOOTHING] = "s", [OBJ_LIBRARY] = "mtllib",
    };
    for (size_t kind = 0; kind < COUNT_OF(keywords); kind++) {
        if (!span_equals(keyword, keywords[kind]))
            continue;
        struct rest_of_line rest = {0};
        if (kind == OBJ_LIBRARY)
            rest.text = rest.with_comment = scan_file_name(scanner);
        else
            rest = scan_rest_and_comment(scanner);
        const struct obj_statement statement = {(enum obj_statement_kind)kind,
                                                rest,
                                                {(uint32_t)chunk->face_count,
                                                 (uint32_t)chunk->columns[OBJ_LINE_ENDS].count / 2,
                                                 (uint32_t)chunk->columns[OBJ_POINTS].count},
                                                chunk->line};
        return ARRAY_PUSH(&chunk->statements, statement);
    }
    if (span_is_one_of(keyword, "curv surf"))
        warnings_add(&chunk->warnings, WARNING_CURVES, chunk->line,
                     "free-form curves and surfaces are not drawn; export a polygon mesh");
    else if (!span_is_one_of(keyword, harmless_keywords))
        warnings_add(&chunk->warnings, WARNING_UNKNOWN_STATEMENT, chunk->line,
                     "unknown statement '%.*s'", SPAN_ARGS(keyword));
    while (scan_has_more(scanner))
        (void)scan_word(scanner);
    return true;
}

static bool parse_statement(struct obj_chunk *chunk, struct scanner *scanner)
{
    const struct span keyword = scan_word(scanner);
    if (keyword.length == 0)
        return true;
    const int letter = keyword.length <= 2 ? keyword.start[0] | 0x20 : 0;
    const int second = keyword.length == 2 ? keyword.start[1] | 0x20 : 0;
    if (letter == 'v' && second == 0)
        return parse_vertex(chunk, scanner);
    if (letter == 'v' && (second == 't' || second == 'n'))
        return parse_attribute(chunk, scanner, second == 't' ? OBJ_UV : OBJ_NORMAL);
    if (letter == 'f' && (second == 0 || second == 'o'))
        return parse_face(chunk, scanner);
    if ((letter == 'l' || letter == 'p') && second == 0)
        return parse_line_or_points(chunk, scanner, letter == 'l' ? OBJ_LINE_ENDS : OBJ_POINTS);
    return parse_other(chunk, scanner, keyword);
}

/* The general path, for any statement. Returns a position on the statement's last line. */
static const char *parse_any(struct obj_chunk *chunk, const char *at)
{
    struct scanner scanner = {.at = at, .continues_until = chunk->text.items + chunk->text.count};
    if (!parse_statement(chunk, &scanner) && !chunk->failed)
        chunk->failed = !error_no_memory(&chunk->error);
    reader_warn_if_comma(&chunk->warnings, &scanner, chunk->line);
    chunk->line += scanner.joined_lines;
    return scanner.at;
}

static void clear(struct obj_chunk *chunk)
{
    chunk->positions.count = chunk->colors.count = chunk->uvs.count = chunk->normals.count = 0;
    chunk->face_sizes.count = chunk->face_count = chunk->relatives.count = chunk->statements.count =
        0;
    for (size_t column = 0; column < OBJ_COLUMNS; column++)
        chunk->columns[column].count = 0;
    for (size_t table = 0; table < OBJ_TABLES; table++)
        chunk->peaks[table].count = chunk->highest[table] = 0;
    chunk->line = chunk->zero_line = 0;
}

void obj_chunk_parse(struct obj_chunk *chunk)
{
    assert(!chunk->failed);
    clear(chunk);
    const char *start = chunk->text.items ? chunk->text.items : "";
    const char *end = start + chunk->text.count;
    for (const char *at = start; at < end && !chunk->failed;) {
        chunk->line++;
        const char *rest = NULL;
        if (*at == 'f')
            rest = parse_plain_triangle(chunk, at + 1);
        else if (*at == 'v')
            rest = parse_plain_vertex(chunk, at + 1);
        at = rest ? rest : parse_any(chunk, at);
        if (*at != '\n') {
            while (!is_line_end(*at))
                at++;
            at += at[0] == '\r' && at[1] == '\n';
        }
        at++;
    }
}

void obj_chunk_free(struct obj_chunk *chunk)
{
    buffer_free(&chunk->text);
    ARRAY_FREE(&chunk->positions);
    ARRAY_FREE(&chunk->colors);
    ARRAY_FREE(&chunk->uvs);
    ARRAY_FREE(&chunk->normals);
    ARRAY_FREE(&chunk->face_sizes);
    ARRAY_FREE(&chunk->relatives);
    ARRAY_FREE(&chunk->statements);
    for (size_t column = 0; column < OBJ_COLUMNS; column++)
        ARRAY_FREE(&chunk->columns[column]);
    for (size_t table = 0; table < OBJ_TABLES; table++)
        ARRAY_FREE(&chunk->peaks[table]);
}
