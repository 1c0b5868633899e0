/* facts_text.c - the facts, in words and in JSON. */
#include "facts.h"
#include "json.h"
#include "report.h"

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
    report_add_count(out, count);
    buffer_add_char(out, '\n');
}

static void add_names_line(struct buffer *out, const char *heading, const struct names *names)
{
    if (names->list.count == 0)
        return;
    add_heading(out, heading);
    const size_t start = out->count;
    size_t shown = 0;
    for (; shown < names->list.count &&
           (shown == 0 || out->count - start + strlen(names->list.items[shown]) < NAMES_COLUMNS);
         shown++) {
        buffer_add_text(out, shown > 0 ? ", " : "");
        text_add_safely(out, names->list.items[shown]);
    }
    if (shown < names->list.count)
        buffer_printf(out, " and %zu more", names->list.count - shown);
    buffer_add_char(out, '\n');
}

/* With enough digits to tell the two sides of the box apart, however far off it is. */
static void add_size(struct buffer *out, const struct box *bounds)
{
    const struct vec3 size = box_size(bounds);
    const double offset = vec3_length(box_centre(bounds)) / box_radius(bounds);
    const int digits = 6 + (int)CLAMP(log10(offset), 0, 9);
    add_heading(out, "size");
    buffer_printf(out, "%.6g x %.6g x %.6g\n", size.x, size.y, size.z);
    for (size_t side = 0; side < 2; side++) {
        const struct vec3 corner = side ? bounds->high : bounds->low;
        add_heading(out, side ? "to" : "from");
        buffer_printf(out, "%.*g, %.*g, %.*g\n", digits, corner.x + 0.0, digits, corner.y + 0.0,
                      digits, corner.z + 0.0);
    }
}

static void add_soundness(struct buffer *out, const struct facts *facts)
{
    const struct {
        uint64_t count;
        const char *name;
    } defects[] = {{facts->holes, "hole"},
                   {facts->boundary_edges, "boundary edge"},
                   {facts->nonmanifold_edges, "non-manifold edge"},
                   {facts->flipped_faces, "flipped face"},
                   {facts->degenerate_faces, "degenerate face"}};
    add_heading(out, "area");
    buffer_printf(out, "%.6g\n", facts->area);
    if (facts->watertight) {
        add_heading(out, "volume");
        buffer_printf(out, "%.6g\n", facts->volume);
    }
    add_count_line(out, "pieces", facts->components);
    add_heading(out, "watertight");
    buffer_printf(out, "%s%s\n", facts->watertight ? "yes" : "no",
                  facts->is_inside_out ? ", but inside out" : "");
    const char *heading = "defects";
    for (size_t i = 0; i < COUNT_OF(defects); i++) {
        if (defects[i].count == 0)
            continue;
        add_heading(out, heading);
        report_add_count(out, defects[i].count);
        buffer_printf(out, " %s%s\n", defects[i].name, defects[i].count == 1 ? "" : "s");
        heading = "";
    }
    if (heading[0]) {
        add_heading(out, heading);
        buffer_add_text(out, "none\n");
    }
}

void facts_add_text(struct buffer *out, const struct facts *facts, const struct model *model)
{
    add_heading(out, "format");
    text_add_safely(out, model->report.format);
    buffer_add_char(out, '\n');
    add_count_line(out, "vertices", facts->vertices);
    add_count_line(out, "faces", facts->faces);
    add_count_line(out, "triangles", facts->triangles);
    add_count_line(out, "edges", facts->edges);
    add_count_line(out, "lines", facts->lines);
    add_count_line(out, "points", facts->points);
    add_size(out, &facts->bounds);
    if (facts->faces > 0)
        add_soundness(out, facts);
    add_names_line(out, "objects", &facts->objects);
    add_names_line(out, "materials", &facts->materials);
    add_names_line(out, "properties", &facts->properties);
}

static void add_json_names(struct buffer *out, const char *key, const struct names *names)
{
    json_key(out, key);
    buffer_add_char(out, '[');
    for (size_t i = 0; i < names->list.count; i++) {
        buffer_add_text(out, i > 0 ? "," : "");
        text_add_json(out, names->list.items[i]);
    }
    buffer_add_char(out, ']');
}

void facts_add_json(struct buffer *out, const struct facts *facts, struct model *model)
{
    json_begin(out, buffer_text(&model->title));
    json_key(out, "format");
    text_add_json(out, model->report.format);
    json_count(out, "vertices", facts->vertices);
    json_count(out, "faces", facts->faces);
    json_count(out, "triangles", facts->triangles);
    json_count(out, "edges", facts->edges);
    json_count(out, "lines", facts->lines);
    json_count(out, "points", facts->points);
    json_vec3(out, "bbox_min", facts->bounds.low);
    json_vec3(out, "bbox_max", facts->bounds.high);
    json_key(out, "area");
    json_number(out, facts->area);
    json_key(out, "volume");
    json_number(out, facts->watertight ? facts->volume : (double)NAN);
    json_count(out, "holes", facts->holes);
    json_count(out, "boundary_edges", facts->boundary_edges);
    json_count(out, "nonmanifold_edges", facts->nonmanifold_edges);
    json_count(out, "flipped_faces", facts->flipped_faces);
    json_count(out, "degenerate_faces", facts->degenerate_faces);
    json_count(out, "components", facts->components);
    buffer_printf(out, ",\"watertight\":%s,\"inside_out\":%s", facts->watertight ? "true" : "false",
                  facts->is_inside_out ? "true" : "false");
    add_json_names(out, "objects", &facts->objects);
    add_json_names(out, "materials", &facts->materials);
    add_json_names(out, "properties", &facts->properties);
    json_end(out);
}
