#include "reader.h"

#include <inttypes.h>

bool evidence_next_line(const struct evidence *evidence, struct scanner *line)
{
    const char *end = evidence->head.start + evidence->head.length;
    bool on_old_line = line->at != NULL;
    if (!on_old_line)
        line->at = evidence->head.start;
    for (; line->at < end; line->at++) {
        if (!on_old_line && scan_has_more(line))
            return true;
        while (!is_line_end(*line->at))
            line->at++;
        on_old_line = false;
    }
    return false;
}

bool reading_next_line(const struct reading *reading, struct scanner *line)
{
    for (struct span text; source_line(reading->source, &text);) {
        *line = (struct scanner){.at = text.start};
        if (scan_has_more(line))
            return true;
    }
    *line = (struct scanner){.at = "\n"};
    return false;
}

bool reading_allocated(const struct reading *reading, bool worked)
{
    return worked || error_no_memory(reading->error);
}

void warn_not_finite(struct warnings *warnings, file_place place)
{
    warn(warnings, WARNING_BAD_VERTEX, place,
         "a vertex is not finite; it is left out, with any face that uses it");
}

void warn_if_comma(struct warnings *warnings, const struct scanner *scanner, file_place place)
{
    if (scanner->saw_decimal_comma)
        warn(warnings, WARNING_DECIMAL_COMMA, place, "decimal commas are read as points");
}

bool fail_too_many_corners(struct error *error, file_place place)
{
    return error_set(error, place, "a polygon has more than %d corners", MESH_MAX_POLYGON_CORNERS);
}

bool reading_note_companion(const struct reading *reading, const char *path)
{
    const struct load_options *options = reading->options;
    return !options->on_companion || options->on_companion(options->companion_context, path);
}

bool reading_add_vertex(const struct reading *reading, struct vec3 position, file_place place)
{
    if (!position_is_usable(position))
        warn_not_finite(reading->warnings, place);
    return reading_allocated(reading, mesh_add_vertex(reading->mesh, position));
}

uint32_t reading_check_index(const struct reading *reading, double index, uint64_t vertex_count,
                             file_place place)
{
    if (index >= 0 && index < (double)LESSER(vertex_count, MESH_MAX_ROWS) &&
        index == (uint32_t)index)
        return (uint32_t)index;
    warn(reading->warnings, WARNING_BAD_INDEX, place,
         "index %.10g is out of range for %" PRIu64 " vertices; its face is left out", index,
         vertex_count);
    return NO_INDEX;
}

bool reading_may_be_cut(const struct reading *reading, const struct scanner *line)
{
    return is_line_end(*line->at) && !source_line_was_ended(reading->source);
}

bool reading_add_element(const struct reading *reading, const index_array *vertices,
                         struct rgba color, file_place place)
{
    struct mesh *mesh = reading->mesh;
    if (vertices->count == 1)
        return reading_allocated(reading, ARRAY_PUSH(&mesh->points, vertices->items[0]));
    if (vertices->count != 2)
        return reading_add_face(reading, vertices, color, place);
    return reading_allocated(reading,
                             (!color_is_set(color) ||
                              mesh_set_color(&mesh->line_colors, mesh->lines.count / 2, color)) &&
                                 mesh_add_line(mesh, vertices->items[0], vertices->items[1]));
}

bool reading_add_face(const struct reading *reading, const index_array *vertices, struct rgba color,
                      file_place place)
{
    struct mesh *mesh = reading->mesh;
    if (vertices->count > MESH_MAX_POLYGON_CORNERS)
        return fail_too_many_corners(reading->error, place);
    if (vertices->count < 3) {
        warn(reading->warnings, WARNING_BAD_ELEMENT, place,
             "a face has fewer than three corners; it is left out");
        return true;
    }
    return reading_allocated(reading,
                             (!color_is_set(color) ||
                              mesh_set_color(&mesh->face_colors, mesh_face_count(mesh), color)) &&
                                 mesh_add_face(mesh, vertices->items, vertices->count));
}
