/* ASCII STL. Only "vertex" and what ends a facet matter, wherever the lines break. */
#include "formats/stl/stl.h"

#include "formats/mesh_reader.h"
#include "mesh/weld.h"

struct stl_file {
    const struct read_context *ctx;
    struct scanner line;
    index_array corners;
    bool in_facet;
    bool in_solid;
};

bool stl_text_probe(const struct file_head *head)
{
    struct scanner line = {0};
    return head->is_text && file_head_next_line(head, &line) &&
           (scan_keyword(&line, "facet") || span_starts_with(scan_word(&line), "solid"));
}

static file_location current_location(const struct stl_file *file)
{
    return source_line_number(file->ctx->source);
}

static bool has_more(struct stl_file *file)
{
    if (scan_has_more(&file->line))
        return true;
    reader_warn_if_comma(file->ctx->warnings, &file->line, current_location(file));
    return reader_next_line(file->ctx, &file->line);
}

static bool read_vertex(struct stl_file *file)
{
    double xyz[3] = {NAN, NAN, NAN};
    size_t count = 0;
    const file_location location = current_location(file);
    while (count < 3 && has_more(file) && scan_number(&file->line, &xyz[count]))
        count++;
    file->in_facet = true;
    if (count < 3 && !has_more(file))
        return true;
    if (count < 3)
        return error_set(file->ctx->error, location, "a vertex needs three numbers");
    return reader_check_alloc(
               file->ctx, ARRAY_PUSH(&file->corners, (uint32_t)file->ctx->mesh->positions.count)) &&
           reader_add_vertex(file->ctx, (struct vec3){xyz[0], xyz[1], xyz[2]}, location);
}

static bool end_facet(struct stl_file *file)
{
    const bool added =
        file->corners.count == 0 ||
        reader_add_face(file->ctx, &file->corners, (struct rgba){0}, current_location(file));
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
        /* STL has no comments, so "Part #2" is a name. */
        if (word.length == 0 && *ahead.at == '#')
            ahead.at++;
        else if (word.length == 0 || (span_equals(word, "facet") && scan_keyword(&ahead, "normal")))
            return name;
        file->line = ahead;
        name.length = (size_t)(ahead.at - name.start);
    }
}

static bool begin_solid(struct stl_file *file)
{
    struct mesh *mesh = file->ctx->mesh;
    const struct span name = read_name(file);
    struct submesh submesh = mesh_next_submesh(mesh);
    submesh.object = name.length > 0 ? name_table_add(&mesh->object_names, name) : NO_INDEX;
    file->in_solid = true;
    return reader_check_alloc(file->ctx, (name.length == 0 || submesh.object != NO_INDEX) &&
                                             mesh_add_submesh(mesh, submesh));
}

static bool read_word(struct stl_file *file)
{
    const struct span word = scan_word(&file->line);
    if (span_equals(word, "vertex"))
        return read_vertex(file);
    if (span_equals(word, "normal")) {
        /* The normal is ignored: the winding gives the same, and is more often right. */
        double normal[3];
        (void)scan_numbers(&file->line, normal, 3);
        file->in_facet = true;
        return true;
    }
    if (span_is_one_of(word, "outer loop outerloop"))
        return true;
    if (span_equals(word, "endsolid") ||
        (span_equals(word, "end") && scan_keyword(&file->line, "solid"))) {
        (void)read_name(file);
        file->in_solid = false;
        return end_facet(file);
    }
    if (span_is_one_of(word, "facet endloop endfacet end"))
        return end_facet(file);
    if (span_starts_with(word, "solid"))
        return end_facet(file) && begin_solid(file);
    if (source_line_was_ended(file->ctx->source) && !span_equals(word, "color"))
        warnings_add(file->ctx->warnings, WARNING_UNKNOWN_STATEMENT, current_location(file),
                     "unknown word '%.*s'", SPAN_ARGS(word));
    (void)scan_rest(&file->line);
    return true;
}

/* The vertices of an unfinished facet belong to no face, and must not widen the bounds. */
static void drop_unfinished_facet(const struct stl_file *file)
{
    struct mesh *mesh = file->ctx->mesh;
    mesh->positions.count -= file->corners.count;
    mesh->bounds = box_empty();
    for (size_t i = 0; i < mesh->positions.count; i++)
        box_include(&mesh->bounds, mesh_position(mesh, i));
}

static bool fill_mesh(const struct read_context *ctx)
{
    struct stl_file file = {.ctx = ctx, .line = {.at = "\n"}};
    bool ok = true;
    while (ok && has_more(&file))
        ok = read_word(&file);
    if (ok && (file.in_facet || file.in_solid))
        warnings_add(ctx->warnings, WARNING_TRUNCATED, current_location(&file),
                     "the file is cut short before 'endsolid'");
    if (ok && file.corners.count > 0)
        drop_unfinished_facet(&file);
    ARRAY_FREE(&file.corners);
    return ok && reader_check_alloc(ctx, weld_mesh(ctx->mesh, ctx->options->pool));
}

bool stl_text_read(const struct read_context *ctx)
{
    return reader_read_single_mesh(ctx, fill_mesh);
}
