/*
 * Adds a PLY body's records to the mesh. Tables grow as records arrive, never to a declared count.
 */
#include "formats/ply/ply.h"

#include "formats/colors.h"
#include "formats/ply/ply_bulk.h"
#include "formats/ply/ply_record.h"

#include <inttypes.h>

/* The constant spherical harmonic, by which a Gaussian splat's colour is scaled. */
static const double SH_C0 = 0.28209479177387814;

struct ply_file {
    const struct read_context *ctx;
    struct ply_header header;
    struct ply_record record;
    index_array corners;
    struct color_scale vertex_scale;
};

/* Copies the record's colour channels, and returns how many there are. An opacity stored as a byte
 * is scaled to a fraction here, or a value of 1 would be taken for opaque. */
static size_t take_channels(double channels[static 4], const struct ply_file *file,
                            const struct ply_element *element)
{
    memcpy(channels, file->record.values + ROLE_RED, 4 * sizeof *channels);
    channels[3] /= element->has[ROLE_ALPHA] && element->alpha_type == PLY_UINT8 ? UINT8_MAX : 1;
    return 3U + element->has[ROLE_ALPHA];
}

static struct rgba record_color(const struct ply_file *file, const struct ply_element *element)
{
    double channels[4];
    const size_t count = take_channels(channels, file, element);
    const double integer_full_scale = element->color_type == PLY_UINT16 ? UINT16_MAX : UINT8_MAX;
    if (element->has[ROLE_RED])
        return color_from_channels(channels, count,
                                   element->color_type >= PLY_FLOAT
                                       ? color_guess_full_scale(channels)
                                       : integer_full_scale);
    if (!element->has[ROLE_SPLAT_RED])
        return (struct rgba){0};
    for (size_t i = 0; i < 3; i++)
        channels[i] = 0.5 + SH_C0 * file->record.values[ROLE_SPLAT_RED + i];
    return color_from_channels(channels, 3, 1);
}

/* A type wider than a byte does not tell the scale: laser scans store 0 to 255 in 16 bits. */
static bool add_vertex_color(struct ply_file *file, const struct ply_element *element, size_t row)
{
    color_array *colors = &file->ctx->mesh->vertex_colors;
    if (!element->has[ROLE_RED] || element->color_type <= PLY_UINT8)
        return mesh_set_color(colors, row, record_color(file, element));
    double channels[4];
    const size_t count = take_channels(channels, file, element);
    if (row == 0 && element->color_type < PLY_FLOAT)
        file->vertex_scale.full = UINT8_MAX;
    return color_scale_set(&file->vertex_scale, colors, row, channels, count);
}

static bool add_vertex_attributes(struct ply_file *file, const struct ply_element *element,
                                  size_t row)
{
    struct mesh *mesh = file->ctx->mesh;
    const double *values = file->record.values;
    for (size_t i = 0; i < mesh->scalars.count; i++) {
        if (!ARRAY_PUSH(&mesh->scalars.items[i], ply_finite_float(values[ROLE_FIRST_SCALAR + i])))
            return false;
    }
    if (element->has[ROLE_NX] &&
        !ARRAY_PUSH(&mesh->normals, (struct vec3f){ply_finite_float(values[ROLE_NX]),
                                                   ply_finite_float(values[ROLE_NY]),
                                                   ply_finite_float(values[ROLE_NZ])}))
        return false;
    if (element->has[ROLE_U] && mesh->corner_uvs.count == 0 &&
        !ARRAY_PUSH(&mesh->uvs, (struct vec2f){ply_finite_float(values[ROLE_U]),
                                               ply_finite_float(values[ROLE_V])}))
        return false;
    return !(element->has[ROLE_RED] || element->has[ROLE_SPLAT_RED]) ||
           add_vertex_color(file, element, row);
}

/* Positions that are binary floats are stored as they are; an origin would gain no precision. */
static bool add_float_position(const struct read_context *ctx, struct vec3 position,
                               file_location location)
{
    struct mesh *mesh = ctx->mesh;
    if (!position_is_usable(position))
        reader_warn_not_finite(ctx->warnings, location);
    return ARRAY_PUSH(&mesh->positions,
                      position_to_stored(position, mesh->origin, &mesh->bounds)) ||
           error_no_memory(ctx->error);
}

static bool add_vertex(struct ply_file *file, const struct ply_element *element)
{
    const struct read_context *ctx = file->ctx;
    const double *values = file->record.values;
    const struct vec3 position = {values[ROLE_X], values[ROLE_Y],
                                  element->has[ROLE_Z] ? values[ROLE_Z] : 0};
    const bool is_float = file->header.is_binary && !element->has_non_float_positions;
    return reader_check_alloc(ctx,
                              add_vertex_attributes(file, element, ctx->mesh->positions.count)) &&
           (is_float ? add_float_position : reader_add_vertex)(ctx, position,
                                                               file->record.location);
}

static uint32_t checked_index(const struct ply_file *file, double index)
{
    return reader_check_index(file->ctx, index, file->header.vertex_count, file->record.location);
}

static bool take_corners(struct ply_file *file, const double *indices, size_t count)
{
    if (!reader_check_alloc(file->ctx, ARRAY_RESIZE(&file->corners, count)))
        return false;
    for (size_t i = 0; i < count; i++)
        file->corners.items[i] = checked_index(file, indices[i]);
    return true;
}

/* MeshLab's way: a list of coordinates for each face, and the number of its texture. */
static bool add_face_texture(const struct ply_file *file, const struct ply_element *element)
{
    struct mesh *mesh = file->ctx->mesh;
    const struct ply_record *record = &file->record;
    const double number = record->values[ROLE_TEXTURE];
    struct submesh submesh = mesh_next_submesh(mesh);
    if (element->has[ROLE_TEXTURE])
        submesh.material =
            number >= 0 && number < (double)mesh->materials.count ? (uint32_t)number : NO_INDEX;
    if (!mesh_add_submesh(mesh, submesh))
        return false;
    if (record->indices.count < 3 || record->corner_uvs.count != 2 * record->indices.count)
        return true;
    if (!ARRAY_PAD(&mesh->corner_uvs, mesh->corners.count, 0xFF))
        return false;
    for (size_t i = 0; i < record->corner_uvs.count; i += 2) {
        const struct vec2f uv = {ply_finite_float(record->corner_uvs.items[i]),
                                 ply_finite_float(record->corner_uvs.items[i + 1])};
        if (!ARRAY_PUSH(&mesh->corner_uvs, (uint32_t)mesh->uvs.count) ||
            !ARRAY_PUSH(&mesh->uvs, uv))
            return false;
    }
    return true;
}

static bool add_face(struct ply_file *file, const struct ply_element *element)
{
    const struct read_context *ctx = file->ctx;
    return take_corners(file, file->record.indices.items, file->record.indices.count) &&
           reader_check_alloc(ctx,
                              ctx->mesh->materials.count == 0 || add_face_texture(file, element)) &&
           reader_add_face(ctx, &file->corners, record_color(file, element), file->record.location);
}

/* Triangle strips. Every second triangle swaps its first two corners, so that all face the same
 * way. An index of -1 starts a new strip. Exporters also join strips by repeating an index, and the
 * degenerate triangles that result are skipped. */
static bool add_strips(struct ply_file *file, const struct ply_element *element)
{
    const double *indices = file->record.indices.items;
    for (size_t i = 0, length = 0; i < file->record.indices.count; i++) {
        length = indices[i] == -1 || indices[i] == UINT32_MAX ? 0 : length + 1;
        if (length < 3)
            continue;
        const double triangle[] = {indices[i - 1 - length % 2], indices[i - 2 + length % 2],
                                   indices[i]};
        if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0])
            continue;
        if (!take_corners(file, triangle, 3) ||
            !reader_add_face(file->ctx, &file->corners, record_color(file, element),
                             file->record.location))
            return false;
    }
    return true;
}

static bool add_edge(struct ply_file *file, const struct ply_element *element)
{
    struct mesh *mesh = file->ctx->mesh;
    const struct ply_record *record = &file->record;
    const bool listed = element->has[ROLE_INDICES];
    if (!take_corners(file, listed ? record->indices.items : record->values + ROLE_FROM,
                      listed ? record->indices.count : 2))
        return false;
    for (size_t i = 1; i < file->corners.count; i++) {
        if ((element->has[ROLE_RED] && !mesh_set_color(&mesh->line_colors, mesh->lines.count / 2,
                                                       record_color(file, element))) ||
            !mesh_add_line(mesh, file->corners.items[i - 1], file->corners.items[i]))
            return error_no_memory(file->ctx->error);
    }
    return true;
}

/* A truncated file is only a warning if what has been read can be shown correctly. */
static enum ply_outcome handle_truncation(const struct ply_file *file,
                                          const struct ply_element *element, uint64_t done)
{
    const struct read_context *ctx = file->ctx;
    const struct mesh *mesh = ctx->mesh;
    (void)error_set(ctx->error, file->record.location,
                    "the file is cut short after %" PRIu64 " of %" PRIu64 " %s records", done,
                    element->count, element->name);
    warnings_add(ctx->warnings, WARNING_TRUNCATED, file->record.location, "%s", ctx->error->cause);
    const bool lacks_vertices = mesh->positions.count < file->header.vertex_count &&
                                mesh->corners.count + mesh->lines.count > 0;
    return lacks_vertices || (file->header.declares_faces && mesh->corners.count == 0) ? PLY_FAILED
                                                                                       : PLY_ENDED;
}

static enum ply_outcome read_element(struct ply_file *file, const struct ply_element *element)
{
    static bool (*const adders[PLY_OTHER])(struct ply_file *, const struct ply_element *) = {
        add_vertex, add_face, add_strips, add_edge};
    struct ply_bulk bulk;
    ply_bulk_plan(&bulk, element, &file->header, file->ctx);
    for (uint64_t done = 0; done < element->count && element->properties.count > 0;) {
        const size_t taken = ply_bulk_take(&bulk, element->count - done);
        if (taken == 0) {
            const enum ply_outcome outcome =
                ply_record_read(&file->record, element, &file->header, file->ctx);
            const bool may_be_cut = outcome == PLY_READ && !file->header.is_binary &&
                                    done + 1 < element->count &&
                                    reader_at_unterminated_end(file->ctx, &file->record.line);
            if (outcome == PLY_ENDED || may_be_cut)
                return handle_truncation(file, element, done);
            if (outcome == PLY_FAILED ||
                (element->kind != PLY_OTHER && !adders[element->kind](file, element)))
                return PLY_FAILED;
        }
        done += MAX(taken, 1);
    }
    return PLY_READ;
}

static enum ply_outcome check_end(struct ply_file *file)
{
    const struct read_context *ctx = file->ctx;
    /* A final line end after binary data is common, and means nothing. */
    const bool more = file->header.is_binary ? source_peek(ctx->source, 3).length > 2
                                             : scan_has_more(&file->record.line) ||
                                                   reader_next_line(ctx, &file->record.line);
    if (more && file->record.first_shared_line > 0) {
        (void)error_set(ctx->error, file->record.first_shared_line,
                        "this line has more numbers than the header declares");
        return PLY_FAILED;
    }
    if (more)
        warnings_add(ctx->warnings, WARNING_COUNT_MISMATCH,
                     file->header.is_binary ? source_offset(ctx->source)
                                            : source_line_number(ctx->source),
                     "there is more data than the header counts; it is ignored");
    return PLY_READ;
}

static bool fill_mesh(const struct read_context *ctx)
{
    struct ply_file file = {.ctx = ctx, .record.line.at = "\n"};
    enum ply_outcome outcome = ply_header_read(&file.header, ctx) ? PLY_READ : PLY_FAILED;
    for (size_t i = 0; outcome == PLY_READ && i < file.header.elements.count; i++)
        outcome = read_element(&file, &file.header.elements.items[i]);
    if (outcome == PLY_READ)
        outcome = check_end(&file);
    ply_header_free(&file.header);
    ply_record_free(&file.record);
    ARRAY_FREE(&file.corners);
    return outcome != PLY_FAILED;
}

bool ply_probe(const struct file_head *head)
{
    return ply_has_signature(head);
}

bool ply_read(const struct read_context *ctx)
{
    return reader_read_single_mesh(ctx, fill_mesh);
}
