#include "formats/reader.h"

#include <inttypes.h>

bool file_head_next_line(const struct file_head *head, struct scanner *line)
{
    const char *end = head->bytes.start + head->bytes.length;
    bool on_old_line = line->at != NULL;
    if (!on_old_line)
        line->at = head->bytes.start;
    for (; line->at < end; line->at++) {
        if (!on_old_line && scan_has_more(line))
            return true;
        while (!is_line_end(*line->at))
            line->at++;
        on_old_line = false;
    }
    return false;
}

bool reader_next_line(const struct read_context *ctx, struct scanner *line)
{
    for (struct span text; source_line(ctx->source, &text);) {
        *line = (struct scanner){.at = text.start};
        if (scan_has_more(line))
            return true;
    }
    *line = (struct scanner){.at = "\n"};
    return false;
}

bool reader_check_alloc(const struct read_context *ctx, bool worked)
{
    return worked || error_no_memory(ctx->error);
}

void reader_warn_not_finite(struct warnings *warnings, file_location place)
{
    warnings_add(warnings, WARNING_BAD_VERTEX, place,
                 "a vertex is not finite; it is left out, with any face that uses it");
}

void reader_warn_if_comma(struct warnings *warnings, const struct scanner *scanner,
                          file_location place)
{
    if (scanner->saw_decimal_comma)
        warnings_add(warnings, WARNING_DECIMAL_COMMA, place, "decimal commas are read as points");
}

bool reader_fail_too_many_corners(struct error *error, file_location place)
{
    return error_set(error, place, "a polygon has more than %d corners", MESH_MAX_POLYGON_CORNERS);
}

bool reader_note_sidecar(const struct read_context *ctx, const char *path)
{
    const struct load_options *options = ctx->options;
    return !options->on_sidecar || options->on_sidecar(options->sidecar_context, path);
}

bool reader_add_vertex(const struct read_context *ctx, struct vec3 position, file_location place)
{
    if (!position_is_usable(position))
        reader_warn_not_finite(ctx->warnings, place);
    return reader_check_alloc(ctx, mesh_add_vertex(ctx->mesh, position));
}

uint32_t reader_check_index(const struct read_context *ctx, double index, uint64_t vertex_count,
                            file_location place)
{
    if (index >= 0 && index < (double)MIN(vertex_count, MESH_MAX_ROWS) && index == (uint32_t)index)
        return (uint32_t)index;
    warnings_add(ctx->warnings, WARNING_BAD_INDEX, place,
                 "index %.10g is out of range for %" PRIu64 " vertices; its face is left out",
                 index, vertex_count);
    return NO_INDEX;
}

bool reader_at_unterminated_end(const struct read_context *ctx, const struct scanner *line)
{
    return is_line_end(*line->at) && !source_line_was_ended(ctx->source);
}

bool reader_add_element(const struct read_context *ctx, const index_array *vertices,
                        struct rgba color, file_location place)
{
    struct mesh *mesh = ctx->mesh;
    if (vertices->count == 1)
        return reader_check_alloc(ctx, ARRAY_PUSH(&mesh->points, vertices->items[0]));
    if (vertices->count != 2)
        return reader_add_face(ctx, vertices, color, place);
    return reader_check_alloc(ctx,
                              (!color_is_set(color) ||
                               mesh_set_color(&mesh->line_colors, mesh->lines.count / 2, color)) &&
                                  mesh_add_line(mesh, vertices->items[0], vertices->items[1]));
}

bool reader_add_face(const struct read_context *ctx, const index_array *vertices, struct rgba color,
                     file_location place)
{
    struct mesh *mesh = ctx->mesh;
    if (vertices->count > MESH_MAX_POLYGON_CORNERS)
        return reader_fail_too_many_corners(ctx->error, place);
    if (vertices->count < 3) {
        warnings_add(ctx->warnings, WARNING_BAD_ELEMENT, place,
                     "a face has fewer than three corners; it is left out");
        return true;
    }
    return reader_check_alloc(ctx,
                              (!color_is_set(color) ||
                               mesh_set_color(&mesh->face_colors, mesh_face_count(mesh), color)) &&
                                  mesh_add_face(mesh, vertices->items, vertices->count));
}
