#include "formats/mesh_reader.h"

#include <assert.h>
#include <inttypes.h>

uint32_t reader_begin_mesh(struct read_context *ctx)
{
    assert(ctx->scene);
    struct shape *shape = shape_create();
    const uint32_t number = shape ? scene_add_shape(ctx->scene, shape) : NO_INDEX;
    ctx->mesh = reader_check_alloc(ctx, number != NO_INDEX) ? &shape->mesh : NULL;
    return number;
}

void reader_prepend_first_warning(const struct read_context *ctx)
{
    static const enum warning_kind causes[] = {WARNING_TRUNCATED, WARNING_BAD_VERTEX,
                                               WARNING_BAD_INDEX, WARNING_BAD_ELEMENT,
                                               WARNING_CURVES,    WARNING_UNKNOWN_STATEMENT};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        const struct warning *warning = &ctx->warnings->kinds[causes[i]];
        if (warning->count == 0)
            continue;
        /* After its semicolon a warning says how reading went on, which no longer holds. */
        const char *cause = warning->first.cause;
        const struct error result = *ctx->error;
        (void)error_set(ctx->error, warning->first.location, "%.*s, and %s",
                        (int)strcspn(cause, ";"), cause, result.cause);
        return;
    }
}

bool reader_finish_mesh(const struct read_context *ctx)
{
    assert(ctx->mesh);
    struct mesh *mesh = ctx->mesh;
    const struct warning *kinds = ctx->warnings->kinds;
    /* Such a mesh would otherwise pass for a point cloud. */
    const bool lost_all_faces =
        kinds[WARNING_BAD_ELEMENT].count + kinds[WARNING_CURVES].count > 0 &&
        mesh->corners.count + mesh->lines.count + mesh->points.count == 0;
    const bool has_faults = kinds[WARNING_BAD_VERTEX].count + kinds[WARNING_BAD_INDEX].count > 0;
    if (lost_all_faces)
        (void)error_set(ctx->error, NO_LOCATION, "no face is left to show");
    else if (mesh_finish(mesh, has_faults ? MESH_UNCHECKED : MESH_KNOWN_VALID, ctx->options->pool,
                         ctx->error))
        return true;
    reader_prepend_first_warning(ctx);
    return false;
}

bool reader_read_single_mesh(const struct read_context *ctx,
                             bool (*fill)(const struct read_context *ctx))
{
    assert(fill);
    struct read_context with_mesh = *ctx;
    const uint32_t root = reader_add_root(ctx);
    const uint32_t shape = root == NO_INDEX ? NO_INDEX : reader_begin_mesh(&with_mesh);
    if (shape == NO_INDEX)
        return false;
    ctx->scene->nodes.items[root].shape = shape;
    /* A load that was cancelled, or failed to read, should not wait for triangulation. */
    return fill(&with_mesh) && !source_error(ctx->source) && reader_finish_mesh(&with_mesh);
}

void reader_warn_not_finite(struct warnings *warnings, file_location location)
{
    warnings_add(warnings, WARNING_BAD_VERTEX, location,
                 "a vertex is not finite; it is left out, with any face that uses it");
}

bool reader_fail_too_many_corners(struct error *error, file_location location)
{
    return error_set(error, location, "a polygon has more than %d corners",
                     MESH_MAX_POLYGON_CORNERS);
}

bool reader_add_vertex(const struct read_context *ctx, struct vec3 position, file_location location)
{
    if (!position_is_usable(position))
        reader_warn_not_finite(ctx->warnings, location);
    return reader_check_alloc(ctx, mesh_add_vertex(ctx->mesh, position));
}

uint32_t reader_check_index(const struct read_context *ctx, double index, uint64_t vertex_count,
                            file_location location)
{
    if (index >= 0 && index < (double)MIN(vertex_count, MESH_MAX_ROWS) && index == (uint32_t)index)
        return (uint32_t)index;
    warnings_add(ctx->warnings, WARNING_BAD_INDEX, location,
                 "index %.10g is out of range for %" PRIu64 " vertices; its face is left out",
                 index, vertex_count);
    return NO_INDEX;
}

bool reader_add_face(const struct read_context *ctx, const index_array *vertices, struct rgba color,
                     file_location location)
{
    struct mesh *mesh = ctx->mesh;
    if (vertices->count > MESH_MAX_POLYGON_CORNERS)
        return reader_fail_too_many_corners(ctx->error, location);
    if (vertices->count < 3) {
        warnings_add(ctx->warnings, WARNING_BAD_ELEMENT, location,
                     "a face has fewer than three corners; it is left out");
        return true;
    }
    return reader_check_alloc(ctx,
                              (!color_is_set(color) ||
                               mesh_set_color(&mesh->face_colors, mesh_face_count(mesh), color)) &&
                                  mesh_add_face(mesh, vertices->items, vertices->count));
}

bool reader_add_element(const struct read_context *ctx, const index_array *vertices,
                        struct rgba color, file_location location)
{
    struct mesh *mesh = ctx->mesh;
    if (vertices->count == 1)
        return reader_check_alloc(ctx, ARRAY_PUSH(&mesh->points, vertices->items[0]));
    if (vertices->count != 2)
        return reader_add_face(ctx, vertices, color, location);
    return reader_check_alloc(ctx,
                              (!color_is_set(color) ||
                               mesh_set_color(&mesh->line_colors, mesh->lines.count / 2, color)) &&
                                  mesh_add_line(mesh, vertices->items[0], vertices->items[1]));
}
