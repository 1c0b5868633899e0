/* ASCII STL. Only "vertex" and what ends a facet matter, wherever the lines break. */
#include "readers.h"
#include "ttymesh/mesh/weld.h"

struct stl_file {
    const struct reading *reading;
    struct scanner line;
    index_array corners;
    bool in_facet;
    bool in_solid;
};

bool stl_text_recognise(const struct evidence *evidence)
{
    struct scanner line = {0};
    return evidence->is_text && evidence_next_line(evidence, &line) &&
           (scan_keyword(&line, "facet") || span_starts_with(scan_word(&line), "solid"));
}

static file_place place_of(const struct stl_file *file)
{
    return source_line_number(file->reading->source);
}

static bool has_more(struct stl_file *file)
{
    if (scan_has_more(&file->line))
        return true;
    warn_if_comma(file->reading->warnings, &file->line, place_of(file));
    return reading_next_line(file->reading, &file->line);
}

static bool read_vertex(struct stl_file *file)
{
    double xyz[3] = {NAN, NAN, NAN};
    size_t count = 0;
    const file_place place = place_of(file);
    while (count < 3 && has_more(file) && scan_number(&file->line, &xyz[count]))
        count++;
    file->in_facet = true;
    if (count < 3 && !has_more(file))
        return true;
    if (count < 3)
        return error_set(file->reading->error, place, "a vertex needs three numbers");
    return reading_allocated(
               file->reading,
               ARRAY_PUSH(&file->corners, (uint32_t)file->reading->mesh->positions.count)) &&
           reading_add_vertex(file->reading, (struct vec3){xyz[0], xyz[1], xyz[2]}, place);
}

static bool end_facet(struct stl_file *file)
{
    const bool added =
        file->corners.count == 0 ||
        reading_add_face(file->reading, &file->corners, (struct rgba){0}, place_of(file));
    file->corners.count = 0;
    file->in_facet = false;
    return added;
}

/* A name runs to the end of its line, unless the whole file is one line. */
static struct span read_name(struct stl_file *file)
{
    (void)scan_has_more(&file->line);
    struct span name = {file->line.at, 0};
    for (;;) {
        struct scanner ahead = file->line;
        const struct span word = scan_word(&ahead);
        if (word.length == 0 || (span_is(word, "facet") && scan_keyword(&ahead, "normal")))
            return name;
        file->line = ahead;
        name.length = (size_t)(ahead.at - name.start);
    }
}

static bool begin_solid(struct stl_file *file)
{
    struct mesh *mesh = file->reading->mesh;
    const struct span name = read_name(file);
    struct run run = mesh_next_run(mesh);
    run.object = name.length > 0 ? names_add(&mesh->object_names, name) : NO_INDEX;
    file->in_solid = true;
    return reading_allocated(file->reading, (name.length == 0 || run.object != NO_INDEX) &&
                                                mesh_add_run(mesh, run));
}

static bool read_word(struct stl_file *file)
{
    const struct span word = scan_word(&file->line);
    if (span_is(word, "vertex"))
        return read_vertex(file);
    if (span_is(word, "normal")) {
        /* The winding says the same, and is more often right. */
        double normal[3];
        (void)scan_numbers(&file->line, normal, 3);
        file->in_facet = true;
        return true;
    }
    if (span_is_among(word, "outer loop outerloop"))
        return true;
    if (span_is(word, "endsolid") || (span_is(word, "end") && scan_keyword(&file->line, "solid"))) {
        (void)read_name(file);
        file->in_solid = false;
        return end_facet(file);
    }
    if (span_is_among(word, "facet endloop endfacet end"))
        return end_facet(file);
    if (span_starts_with(word, "solid"))
        return end_facet(file) && begin_solid(file);
    if (source_line_was_ended(file->reading->source) && !span_is(word, "color"))
        warn(file->reading->warnings, WARNING_UNKNOWN_STATEMENT, place_of(file),
             "unknown word '%.*s'", SPAN_ARGS(word));
    (void)scan_rest(&file->line);
    return true;
}

/* The vertices of an unfinished facet belong to no face, and must not widen the bounds. */
static void drop_unfinished_facet(const struct stl_file *file)
{
    struct mesh *mesh = file->reading->mesh;
    mesh->positions.count -= file->corners.count;
    mesh->bounds = box_empty();
    for (size_t i = 0; i < mesh->positions.count; i++)
        box_include(&mesh->bounds, mesh_position(mesh, i));
}

bool stl_text_read(const struct reading *reading)
{
    struct stl_file file = {.reading = reading, .line = {.at = "\n"}};
    bool read = true;
    while (read && has_more(&file))
        read = read_word(&file);
    if (read && (file.in_facet || file.in_solid))
        warn(reading->warnings, WARNING_TRUNCATED, place_of(&file),
             "the file is cut short before 'endsolid'");
    if (read && file.corners.count > 0)
        drop_unfinished_facet(&file);
    ARRAY_FREE(&file.corners);
    return read && reading_allocated(reading, weld_mesh(reading->mesh, reading->options->pool));
}
