#include "formats/ply/ply_bulk.h"

#include "formats/ply/ply_record.h"

#include <assert.h>

enum { RECORDS_AT_ONCE = 256, TRIANGLE_BYTES = 1 + 3 * sizeof(uint32_t) };

static bool suits_vertices(const struct ply_property *property)
{
    const enum ply_role role = property->role;
    if (role >= ROLE_RED && role <= ROLE_ALPHA)
        return property->type == PLY_UINT8;
    return !property->is_list && (role <= ROLE_NZ || role >= ROLE_NONE);
}

static bool suits_triangles(const struct ply_property *property)
{
    if (property->role == ROLE_INDICES)
        return ply_type_size(property->count_type) == 1 &&
               (property->type == PLY_INT32 || property->type == PLY_UINT32);
    return !property->is_list && property->role == ROLE_NONE;
}

void ply_bulk_plan(struct ply_bulk *bulk, const struct ply_element *element,
                   const struct ply_header *header, const struct read_context *ctx)
{
    assert(bulk && element && header && ctx->mesh);
    *bulk = (struct ply_bulk){.element = element, .header = header, .ctx = ctx};
    const bool is_vertex = element->kind == PLY_VERTEX && element->has[ROLE_Z];
    bool suits = header->is_binary && (is_vertex || element->kind == PLY_FACE);
    size_t offset = 0;
    for (size_t i = 0; suits && i < element->properties.count; i++) {
        const struct ply_property *property = &element->properties.items[i];
        suits = is_vertex ? suits_vertices(property) : suits_triangles(property);
        bulk->columns[property->role] = (struct ply_column){offset, property->type};
        offset += property->is_list ? TRIANGLE_BYTES : ply_type_size(property->type);
    }
    bulk->record_bytes = suits ? offset : 0;
}

struct records {
    const char *start;
    size_t count;
};

/* The usual types have loops of their own, without a branch for each value. */
static void decode_column(double *values, const struct ply_bulk *bulk, size_t role,
                          struct records records)
{
    const struct ply_column column = bulk->columns[role];
    const enum byte_order order = bulk->header->order;
    const size_t stride = bulk->record_bytes;
    const char *at = records.start + column.offset;
    if (column.type == PLY_FLOAT && order == ORDER_LITTLE_ENDIAN) {
        for (size_t i = 0; i < records.count; i++)
            values[i] = binary_float(at + i * stride, ORDER_LITTLE_ENDIAN);
    } else if (column.type == PLY_DOUBLE && order == ORDER_LITTLE_ENDIAN) {
        for (size_t i = 0; i < records.count; i++)
            values[i] = binary_double(at + i * stride, ORDER_LITTLE_ENDIAN);
    } else {
        for (size_t i = 0; i < records.count; i++)
            values[i] = ply_decode(at + i * stride, column.type, order);
    }
}

static void add_positions(const struct ply_bulk *bulk, struct records records)
{
    struct mesh *mesh = bulk->ctx->mesh;
    double axes[3][RECORDS_AT_ONCE];
    for (size_t axis = 0; axis < 3; axis++)
        decode_column(axes[axis], bulk, ROLE_X + axis, records);
    const struct vec3 origin = mesh->origin;
    struct box bounds = mesh->bounds;
    struct vec3f *rows = mesh->positions.items + mesh->positions.count;
    for (size_t i = 0; i < records.count; i++) {
        rows[i] =
            position_to_stored((struct vec3){axes[0][i], axes[1][i], axes[2][i]}, origin, &bounds);
        if (isnan(rows[i].x))
            reader_warn_not_finite(bulk->ctx->warnings,
                                   source_offset(bulk->ctx->source) + i * bulk->record_bytes);
    }
    mesh->bounds = bounds;
    mesh->positions.count += records.count;
}

static void add_normals(const struct ply_bulk *bulk, struct records records)
{
    vec3f_array *normals = &bulk->ctx->mesh->normals;
    double axes[3][RECORDS_AT_ONCE];
    for (size_t axis = 0; axis < 3; axis++)
        decode_column(axes[axis], bulk, ROLE_NX + axis, records);
    struct vec3f *rows = normals->items + normals->count;
    for (size_t i = 0; i < records.count; i++)
        rows[i] = (struct vec3f){ply_finite_float(axes[0][i]), ply_finite_float(axes[1][i]),
                                 ply_finite_float(axes[2][i])};
    normals->count += records.count;
}

static void add_colors(const struct ply_bulk *bulk, struct records records)
{
    color_array *colors = &bulk->ctx->mesh->vertex_colors;
    const struct ply_column *channels = &bulk->columns[ROLE_RED];
    const bool has_alpha = bulk->element->has[ROLE_ALPHA];
    const uint8_t *record = (const uint8_t *)records.start;
    struct rgba *rows = colors->items + colors->count;
    for (size_t i = 0; i < records.count; i++, record += bulk->record_bytes)
        rows[i] = (struct rgba){record[channels[0].offset], record[channels[1].offset],
                                record[channels[2].offset],
                                has_alpha ? record[channels[3].offset] : UINT8_MAX};
    colors->count += records.count;
}

static void add_scalar(const struct ply_bulk *bulk, size_t number, struct records records)
{
    float_array *scalar = &bulk->ctx->mesh->scalars.items[number];
    double values[RECORDS_AT_ONCE];
    decode_column(values, bulk, ROLE_FIRST_SCALAR + number, records);
    for (size_t i = 0; i < records.count; i++)
        scalar->items[scalar->count + i] = ply_finite_float(values[i]);
    scalar->count += records.count;
}

static bool reserve_vertices(struct mesh *mesh, const bool *has, size_t count)
{
    for (size_t i = 0; i < mesh->scalars.count; i++) {
        if (!ARRAY_RESERVE(&mesh->scalars.items[i], count))
            return false;
    }
    return ARRAY_RESERVE(&mesh->positions, count) &&
           (!has[ROLE_NX] || ARRAY_RESERVE(&mesh->normals, count)) &&
           (!has[ROLE_RED] || ARRAY_RESERVE(&mesh->vertex_colors, count));
}

static size_t take_vertices(const struct ply_bulk *bulk, struct records records)
{
    struct mesh *mesh = bulk->ctx->mesh;
    const bool *has = bulk->element->has;
    const bool lacks_origin =
        bulk->element->has_non_float_positions && !mesh_has_final_origin(mesh);
    records.count = MIN(records.count, RECORDS_AT_ONCE);
    if (lacks_origin || !reserve_vertices(mesh, has, records.count))
        return 0;
    add_positions(bulk, records);
    if (has[ROLE_NX])
        add_normals(bulk, records);
    if (has[ROLE_RED])
        add_colors(bulk, records);
    for (size_t i = 0; i < mesh->scalars.count; i++)
        add_scalar(bulk, i, records);
    return records.count;
}

/* Stops at the first face that is not a triangle with valid indices. */
static size_t take_triangles(const struct ply_bulk *bulk, struct records records)
{
    struct mesh *mesh = bulk->ctx->mesh;
    if (mesh->face_starts.count > 0 || !ARRAY_RESERVE(&mesh->corners, 3 * records.count))
        return 0;
    const enum byte_order order = bulk->header->order;
    const uint64_t vertices = MIN(bulk->header->vertex_count, MESH_MAX_ROWS);
    const size_t stride = bulk->record_bytes;
    const char *list = records.start + bulk->columns[ROLE_INDICES].offset;
    uint32_t *out = mesh->corners.items + mesh->corners.count;
    size_t taken = 0;
    for (; taken < records.count; taken++, out += 3) {
        const char *at = list + taken * stride;
        for (size_t i = 0; i < 3; i++)
            out[i] = binary_u32(at + 1 + 4 * i, order);
        if (at[0] != 3 || out[0] >= vertices || out[1] >= vertices || out[2] >= vertices)
            break;
    }
    mesh->corners.count += 3 * taken;
    return taken;
}

size_t ply_bulk_take(const struct ply_bulk *bulk, uint64_t max_count)
{
    if (bulk->record_bytes == 0)
        return 0;
    struct source *source = bulk->ctx->source;
    const struct span bytes = source_peek(source, bulk->record_bytes);
    const struct records records = {bytes.start,
                                    (size_t)MIN(max_count, bytes.length / bulk->record_bytes)};
    if (records.count == 0)
        return 0;
    const size_t taken =
        (bulk->element->kind == PLY_VERTEX ? take_vertices : take_triangles)(bulk, records);
    source_skip(source, taken * bulk->record_bytes);
    return taken;
}
