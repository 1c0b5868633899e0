/* mesh_info_text.c - writes a mesh_info as text for people, and as JSON. */
#include "app/commands/console.h"
#include "app/commands/json.h"
#include "app/commands/mesh_info.h"

enum { NAMES_COLUMNS = 48 };

static void add_heading(struct buffer *out, const char *heading)
{
    buffer_printf(out, "  %-12s", heading);
}

static void add_count_line(struct buffer *out, const char *heading, uint64_t count)
{
    if (count == 0)
        return;
    add_heading(out, heading);
    console_format_count(out, count);
    buffer_add_char(out, '\n');
}

static void add_names_line(struct buffer *out, const char *heading, const struct name_table *names)
{
    if (names->strings.count == 0)
        return;
    add_heading(out, heading);
    const size_t start = out->count;
    size_t shown = 0;
    for (; shown < names->strings.count &&
           (shown == 0 || out->count - start + strlen(names->strings.items[shown]) < NAMES_COLUMNS);
         shown++) {
        buffer_add_text(out, shown > 0 ? ", " : "");
        text_add_sanitized(out, names->strings.items[shown]);
    }
    if (shown < names->strings.count)
        buffer_printf(out, " and %zu more", names->strings.count - shown);
    buffer_add_char(out, '\n');
}

/* The corners get more digits the farther the box is from the origin, so that they differ. */
static void add_size(struct buffer *out, const struct box *bounds, const char *unit)
{
    const struct vec3 size = box_size(bounds);
    const double offset = vec3_length(box_center(bounds)) / box_radius(bounds);
    const int digits = 6 + (int)CLAMP(log10(offset), 0, 9);
    add_heading(out, "size");
    buffer_printf(out, "%.6g x %.6g x %.6g%s\n", size.x, size.y, size.z, unit);
    for (size_t side = 0; side < 2; side++) {
        const struct vec3 corner = side ? bounds->max : bounds->min;
        add_heading(out, side ? "to" : "from");
        buffer_printf(out, "%.*g, %.*g, %.*g%s\n", digits, corner.x + 0.0, digits, corner.y + 0.0,
                      digits, corner.z + 0.0, unit);
    }
}

static void add_validity(struct buffer *out, const struct mesh_info *info, const char *unit)
{
    const struct {
        uint64_t count;
        const char *name;
    } defects[] = {{info->holes, "hole"},
                   {info->boundary_edges, "boundary edge"},
                   {info->nonmanifold_edges, "non-manifold edge"},
                   {info->flipped_faces, "flipped face"},
                   {info->inverted_shells, "inverted shell"},
                   {info->degenerate_faces, "degenerate face"}};
    add_heading(out, "area");
    buffer_printf(out, "%.6g%s%s\n", info->area, unit, unit[0] ? "^2" : "");
    if (info->watertight) {
        add_heading(out, "volume");
        if (info->inverted_shells > 0)
            buffer_add_text(out, "unknown, because of inverted shells\n");
        else
            buffer_printf(out, "%.6g%s%s\n", info->volume, unit, unit[0] ? "^3" : "");
    }
    add_count_line(out, "pieces", info->components);
    add_heading(out, "watertight");
    buffer_printf(out, "%s%s\n", info->watertight ? "yes" : "no",
                  info->is_inside_out ? ", but inside out" : "");
    const char *heading = "defects";
    for (size_t i = 0; i < COUNT_OF(defects); i++) {
        if (defects[i].count == 0)
            continue;
        add_heading(out, heading);
        console_format_count(out, defects[i].count);
        buffer_printf(out, " %s%s\n", defects[i].name, defects[i].count == 1 ? "" : "s");
        heading = "";
    }
    if (heading[0]) {
        add_heading(out, heading);
        buffer_add_text(out, "none\n");
    }
}

void mesh_info_add_text(struct buffer *out, const struct mesh_info *info, const struct model *model)
{
    add_heading(out, "format");
    text_add_sanitized(out, model->report.format);
    buffer_add_char(out, '\n');
    add_count_line(out, "vertices", info->vertices);
    add_count_line(out, "faces", info->faces);
    add_count_line(out, "triangles", info->triangles);
    add_count_line(out, "edges", info->edges);
    add_count_line(out, "lines", info->lines);
    add_count_line(out, "points", info->points);
    const char *unit = unit_suffix(model->scene.unit);
    add_size(out, &info->bounds, unit);
    if (info->faces > 0)
        add_validity(out, info, unit);
    add_names_line(out, "objects", &info->objects);
    add_names_line(out, "materials", &info->materials);
    add_names_line(out, "properties", &info->properties);
    add_names_line(out, "animations", &info->animations);
}

/* Unlike the other lists, this keeps repeated names, so that places are --animation's numbers. */
static void add_json_animations(struct buffer *out, const struct animation_set *set)
{
    json_key(out, "animations");
    buffer_add_char(out, '[');
    for (size_t i = 0; i < set->clips.count; i++) {
        buffer_add_text(out, i > 0 ? "," : "");
        text_add_json(out, set->clips.items[i].name);
    }
    buffer_add_char(out, ']');
}

static void add_json_names(struct buffer *out, const char *key, const struct name_table *names)
{
    json_key(out, key);
    buffer_add_char(out, '[');
    for (size_t i = 0; i < names->strings.count; i++) {
        buffer_add_text(out, i > 0 ? "," : "");
        text_add_json(out, names->strings.items[i]);
    }
    buffer_add_char(out, ']');
}

void mesh_info_add_json(struct buffer *out, const struct mesh_info *info, struct model *model)
{
    json_begin(out, buffer_text(&model->title));
    json_key(out, "format");
    text_add_json(out, model->report.format);
    json_count(out, "vertices", info->vertices);
    json_count(out, "faces", info->faces);
    json_count(out, "triangles", info->triangles);
    json_count(out, "edges", info->edges);
    json_count(out, "lines", info->lines);
    json_count(out, "points", info->points);
    json_vec3(out, "bbox_min", info->bounds.min);
    json_vec3(out, "bbox_max", info->bounds.max);
    json_key(out, "area");
    json_number(out, info->area);
    json_key(out, "volume");
    json_number(out, info->watertight ? info->volume : (double)NAN);
    json_count(out, "holes", info->holes);
    json_count(out, "boundary_edges", info->boundary_edges);
    json_count(out, "nonmanifold_edges", info->nonmanifold_edges);
    json_count(out, "flipped_faces", info->flipped_faces);
    json_count(out, "degenerate_faces", info->degenerate_faces);
    json_count(out, "components", info->components);
    buffer_printf(out, ",\"watertight\":%s,\"inside_out\":%s", info->watertight ? "true" : "false",
                  info->is_inside_out ? "true" : "false");
    json_count(out, "inverted_shells", info->inverted_shells);
    add_json_names(out, "objects", &info->objects);
    add_json_names(out, "materials", &info->materials);
    add_json_names(out, "properties", &info->properties);
    add_json_animations(out, &model->scene.animation);
    json_key(out, "unit");
    if (model->scene.unit == UNIT_UNKNOWN)
        buffer_add_text(out, "null");
    else
        text_add_json(out, unit_name(model->scene.unit));
    json_end(out);
}
