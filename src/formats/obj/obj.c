/*
 * The text is read in batches of blocks, each batch in three steps. The blocks are parsed into
 * chunks, in parallel. Each chunk is assigned its rows in the mesh's tables, in order. Then the
 * chunks are copied to those rows, in parallel.
 */
#include "formats/obj/obj.h"

#include "formats/colors.h"
#include "formats/obj/materials.h"
#include "formats/obj/obj_chunk.h"
#include "io/blocks.h"

#include <inttypes.h>

/* A block and its tables fit a core's own cache. */
enum { BLOCK_BYTES = 128 << 10, BLOCKS_PER_WORKER = 4, MAX_BLOCKS = 64 };

/* A chunk, and the rows at which its tables begin in the mesh's. */
struct slot {
    struct obj_chunk chunk;
    size_t first_row[OBJ_TABLES];
    size_t first_entry[OBJ_COLUMNS];
    size_t first_face;
    struct box bounds;
};

struct obj_file {
    const struct read_context *ctx;
    struct slot *slots;
    size_t slot_count;
    size_t filled;

    uint64_t lines;     /* in the chunks placed so far */
    uint64_t zero_line; /* the first with vertex index 0, or 0 */
    uint32_t highest_vertex;
    obj_peak_array
        forward_references[OBJ_TABLES]; /* indices that were out of range when they were read */
    struct color_scale color_scale;
    bool has_origin, has_relatives;
    struct submesh run;
    struct span object; /* the name from the last `o` */
    struct material_use materials;
};

bool obj_probe(const struct file_head *head)
{
    struct scanner line = {0};
    for (size_t i = 0; i < 8 && head->is_text && file_head_next_line(head, &line); i++) {
        const struct span keyword = scan_word(&line);
        double number = 0;
        if (span_is_one_of(keyword, "mtllib usemtl") ||
            (span_is_one_of(keyword, "v vn vt f") &&
             (scan_number(&line, &number) || is_digit(*line.at))))
            return true;
    }
    return false;
}

static index_array *column_of(struct mesh *mesh, size_t column)
{
    index_array *const columns[OBJ_COLUMNS] = {&mesh->corners, &mesh->corner_uvs,
                                               &mesh->corner_normals, &mesh->lines, &mesh->points};
    return columns[column];
}

static size_t rows_of(const struct mesh *mesh, size_t table)
{
    const size_t rows[OBJ_TABLES] = {mesh->positions.count, mesh->uvs.count, mesh->normals.count};
    return rows[table];
}

static void warn_out_of_range(const struct read_context *ctx, size_t table, file_location line,
                              int64_t index)
{
    if (table == OBJ_POSITION)
        warnings_add(ctx->warnings, WARNING_BAD_INDEX, line,
                     "index %" PRId64
                     " is out of range for %zu vertices; faces with such an index are left out",
                     index, ctx->mesh->positions.count);
    else
        warnings_add(ctx->warnings, WARNING_BAD_ATTRIBUTE_INDEX, line,
                     "%s index %" PRId64 " is out of range; it is ignored",
                     table == OBJ_UV ? "texture" : "normal", index);
}

static bool read_block(void *context, size_t slot)
{
    const struct obj_file *file = context;
    return source_text_block(file->ctx->source, &file->slots[slot].chunk.text, BLOCK_BYTES);
}

static void parse_block(void *context, size_t slot)
{
    const struct obj_file *file = context;
    obj_chunk_parse(&file->slots[slot].chunk);
}

/* A group is named by any text, so its number is a hash. */
static uint32_t smoothing_group(struct span text)
{
    if (span_is_one_of(text, "off 0 null"))
        return SMOOTHING_OFF;
    uint32_t group = 0;
    for (size_t i = 0; i < text.length; i++)
        group = group * 61 + (unsigned char)text.start[i];
    return group % INT32_MAX + 1;
}

/* A group within an object is called "object/group". A nameless group is the object itself. */
static bool name_object(struct obj_file *file, const struct obj_statement *statement)
{
    struct name_table *names = &file->ctx->mesh->object_names;
    const struct rest_of_line rest = statement->rest;
    const struct span text = rest_is_numbered(rest) ? rest.with_comment : rest.text;
    const struct span owner = statement->kind == OBJ_GROUP ? file->object : span_of("");
    char name[256];
    if (owner.length > 0 && text.length > 0 && !span_equals(text, owner.start))
        text_format(name, sizeof name, "%.*s/%.*s", SPAN_ARGS(owner), SPAN_ARGS(text));
    else
        text_format(name, sizeof name, "%.*s", SPAN_ARGS(text.length > 0 ? text : owner));

    file->run.object = name[0] ? name_table_add(names, span_of(name)) : NO_INDEX;
    if (statement->kind == OBJ_OBJECT)
        file->object =
            span_of(file->run.object == NO_INDEX ? "" : names->strings.items[file->run.object]);
    return !name[0] || file->run.object != NO_INDEX;
}

static bool apply_statement(struct obj_file *file, const struct slot *slot,
                            const struct obj_statement *statement)
{
    const file_location line = file->lines + statement->line;
    if (statement->kind == OBJ_LIBRARY)
        return materials_note_library(&file->materials, statement->rest.text, line);
    if (statement->kind == OBJ_SMOOTHING) {
        file->run.smoothing = smoothing_group(statement->rest.text);
    } else if (statement->kind == OBJ_MATERIAL) {
        if (!materials_note_use(&file->materials, statement->rest, line, &file->run.material))
            return false;
    } else if (!name_object(file, statement)) {
        return false;
    }
    file->run.first[ELEMENT_FACE] = (uint32_t)slot->first_face + statement->before[ELEMENT_FACE];
    file->run.first[ELEMENT_LINE] =
        (uint32_t)slot->first_entry[OBJ_LINE_ENDS] / 2 + statement->before[ELEMENT_LINE];
    file->run.first[ELEMENT_POINT] =
        (uint32_t)slot->first_entry[OBJ_POINTS] + statement->before[ELEMENT_POINT];
    return mesh_add_submesh(file->ctx->mesh, file->run);
}

static bool reserve_rows(struct mesh *mesh, struct slot *slot)
{
    struct obj_chunk *chunk = &slot->chunk;
    const size_t corners = chunk->columns[OBJ_POSITION].count;
    slot->first_face = mesh_face_count(mesh);
    if ((chunk->face_sizes.count > 0 && !mesh_allow_polygons(mesh)) ||
        (mesh->face_starts.count > 0 && !ARRAY_EXTEND(&mesh->face_starts, chunk->face_count)))
        return false;
    for (size_t table = 0; table < OBJ_TABLES; table++)
        slot->first_row[table] = rows_of(mesh, table);
    for (size_t column = 0; column < OBJ_COLUMNS; column++) {
        index_array *own = &chunk->columns[column];
        index_array *all = column_of(mesh, column);
        const bool optional = column == OBJ_UV || column == OBJ_NORMAL;
        if (optional && own->count > 0 &&
            !(ARRAY_PAD(own, corners, 0xFF) &&
              ARRAY_PAD(all, slot->first_entry[OBJ_POSITION], 0xFF)))
            return false;
        slot->first_entry[column] = all->count;
        if (!ARRAY_EXTEND(all, own->count))
            return false;
    }
    return ARRAY_EXTEND(&mesh->positions, chunk->positions.count) &&
           ARRAY_EXTEND(&mesh->uvs, chunk->uvs.count) &&
           ARRAY_EXTEND(&mesh->normals, chunk->normals.count);
}

static void resolve_relatives(const struct obj_file *file, struct slot *slot)
{
    struct obj_chunk *chunk = &slot->chunk;
    for (size_t i = 0; i < chunk->relatives.count; i++) {
        const struct obj_relative relative = chunk->relatives.items[i];
        const size_t table = relative.column < OBJ_TABLES ? relative.column : OBJ_POSITION;
        const int64_t row = (int64_t)slot->first_row[table] + relative.row;
        if (row >= 0)
            chunk->columns[relative.column].items[relative.entry] = (uint32_t)row;
        else
            warn_out_of_range(file->ctx, table, file->lines + relative.line,
                              row - (int64_t)rows_of(file->ctx->mesh, table));
    }
}

/* Faces may come before their vertices, so these indices are checked at the end of the file. */
static bool note_forward_references(struct obj_file *file, const struct obj_chunk *chunk,
                                    size_t table)
{
    obj_peak_array *forward = &file->forward_references[table];
    const size_t rows = rows_of(file->ctx->mesh, table);
    for (size_t i = 0; chunk->highest[table] > rows && i < chunk->peaks[table].count; i++) {
        const struct obj_index_peak peak = chunk->peaks[table].items[i];
        const bool highest = forward->count == 0 || peak.row > ARRAY_LAST(forward)->row;
        if (peak.row >= rows && highest &&
            !ARRAY_PUSH(forward, (struct obj_index_peak){peak.row, file->lines + peak.line}))
            return false;
    }
    return true;
}

static bool add_colors(struct obj_file *file, const struct slot *slot)
{
    for (size_t i = 0; i < slot->chunk.colors.count; i++) {
        const struct obj_color *color = &slot->chunk.colors.items[i];
        const double channels[] = {color->channels[0], color->channels[1], color->channels[2],
                                   color->channels[3]};
        if (!color_scale_set(&file->color_scale, &file->ctx->mesh->vertex_colors,
                             slot->first_row[OBJ_POSITION] + color->vertex, channels, color->count))
            return false;
    }
    return true;
}

static bool place_chunk(struct obj_file *file, struct slot *slot)
{
    struct obj_chunk *chunk = &slot->chunk;
    struct mesh *mesh = file->ctx->mesh;
    if (chunk->failed) {
        *file->ctx->error = chunk->error;
        file->ctx->error->location += chunk->error.location == NO_LOCATION ? 0 : file->lines;
        return false;
    }
    bool placed = reserve_rows(mesh, slot) && add_colors(file, slot);
    for (size_t table = 0; placed && table < OBJ_TABLES; table++)
        placed = note_forward_references(file, chunk, table);
    for (size_t i = 0; placed && i < chunk->statements.count; i++)
        placed = apply_statement(file, slot, &chunk->statements.items[i]);
    if (!reader_check_alloc(file->ctx, placed))
        return false;

    warnings_merge(file->ctx->warnings, &chunk->warnings, file->lines);
    resolve_relatives(file, slot);
    file->has_relatives |= chunk->relatives.count > 0;
    for (size_t i = 0; !file->has_origin && i < chunk->positions.count; i++) {
        file->has_origin = position_is_usable(chunk->positions.items[i]);
        if (file->has_origin)
            mesh->origin = mesh_choose_origin(chunk->positions.items, chunk->positions.count);
    }
    if (file->zero_line == 0 && chunk->zero_line > 0)
        file->zero_line = file->lines + chunk->zero_line;
    file->highest_vertex = MAX(file->highest_vertex, chunk->highest[OBJ_POSITION]);
    file->lines += chunk->line;
    return true;
}

static void copy_rows(void *table, size_t first, const void *rows, size_t count, size_t size)
{
    if (count > 0)
        memcpy((char *)table + first * size, rows, count * size);
}

static void copy_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct obj_file *file = context;
    struct mesh *mesh = file->ctx->mesh;
    struct slot *slot = &file->slots[job];
    const struct obj_chunk *chunk = &slot->chunk;

    struct box bounds = box_empty();
    for (size_t i = 0; i < chunk->positions.count; i++)
        mesh->positions.items[slot->first_row[OBJ_POSITION] + i] =
            position_to_stored(chunk->positions.items[i], mesh->origin, &bounds);
    slot->bounds = bounds;
    copy_rows(mesh->uvs.items, slot->first_row[OBJ_UV], chunk->uvs.items, chunk->uvs.count,
              sizeof(struct vec2f));
    copy_rows(mesh->normals.items, slot->first_row[OBJ_NORMAL], chunk->normals.items,
              chunk->normals.count, sizeof(struct vec3f));
    for (size_t column = 0; column < OBJ_COLUMNS; column++)
        copy_rows(column_of(mesh, column)->items, slot->first_entry[column],
                  chunk->columns[column].items, chunk->columns[column].count, sizeof(uint32_t));

    uint32_t end = (uint32_t)slot->first_entry[OBJ_POSITION];
    for (size_t face = 0; mesh->face_starts.count > 0 && face < chunk->face_count; face++) {
        end += chunk->face_sizes.count > 0 ? chunk->face_sizes.items[face] : 3;
        mesh->face_starts.items[slot->first_face + face + 1] = end;
    }
}

static bool read_batch(struct obj_file *file)
{
    file->filled =
        blocks_read_batch(file->ctx->source, file->ctx->options->pool,
                          (struct block_work){read_block, parse_block, file, file->slot_count});
    for (size_t i = 0; i < file->filled; i++) {
        if (!place_chunk(file, &file->slots[i]))
            return false;
    }
    pool_run(file->ctx->options->pool, file->filled, copy_job, file);
    for (size_t i = 0; i < file->filled; i++)
        box_merge(&file->ctx->mesh->bounds, &file->slots[i].bounds);
    return true;
}

static bool check_indices(const struct obj_file *file)
{
    struct mesh *mesh = file->ctx->mesh;
    if (file->zero_line > 0 && !file->has_relatives && file->highest_vertex < mesh->positions.count)
        return error_set(
            file->ctx->error, file->zero_line,
            "indices start at 0 here, but OBJ counts from 1; the shape would be wrong");
    for (size_t table = 0; table < OBJ_TABLES; table++) {
        const obj_peak_array *forward = &file->forward_references[table];
        size_t first = 0;
        while (first < forward->count && forward->items[first].row < rows_of(mesh, table))
            first++;
        if (first < forward->count)
            warn_out_of_range(file->ctx, table, forward->items[first].line,
                              (int64_t)forward->items[first].row + 1);
    }
    /* Only faces refer to normals and texture coordinates, so without them the tables are unused.
     * The exception is a point cloud with exactly one normal for each vertex. */
    if (mesh->corner_uvs.count == 0)
        ARRAY_FREE(&mesh->uvs);
    if (mesh->corner_normals.count == 0 &&
        (mesh->corners.count > 0 || mesh->normals.count != mesh->positions.count))
        ARRAY_FREE(&mesh->normals);
    return true;
}

/* The textures of a file that is refused are still its sidecars, which no output may replace. */
static void report_sidecars(struct obj_file *file)
{
    for (size_t slot = 0; slot < file->filled; slot++) {
        const struct obj_chunk *chunk = &file->slots[slot].chunk;
        for (size_t i = 0; i < chunk->statements.count; i++) {
            const struct obj_statement *statement = &chunk->statements.items[i];
            if (statement->kind == OBJ_LIBRARY)
                (void)materials_note_library(&file->materials, statement->rest.text, NO_LOCATION);
        }
    }
    struct error ignored;
    struct read_context ctx = *file->ctx;
    ctx.error = &ignored;
    /* Running out of memory can leave a library without its line. */
    if (file->materials.library_lines.count == file->materials.libraries.strings.count)
        (void)materials_load(&file->materials, &ctx);
}

static bool fill_mesh(const struct read_context *ctx)
{
    const uint64_t size = source_size(ctx->source);
    const uint64_t slots = MIN(pool_workers(ctx->options->pool) * BLOCKS_PER_WORKER, MAX_BLOCKS);
    struct obj_file file = {
        .ctx = ctx,
        .slot_count = (size_t)MIN(slots, size / BLOCK_BYTES + 1),
        .run = mesh_next_submesh(ctx->mesh),
        .object = span_of(""),
    };
    file.slots = memory_alloc_zeroed(file.slot_count, sizeof *file.slots);
    if (!file.slots)
        return error_no_memory(ctx->error);
    bool ok = true;
    do {
        ok = read_batch(&file);
    } while (ok && file.filled == file.slot_count);
    ok = ok && check_indices(&file);
    if (ok)
        ok = materials_load(&file.materials, ctx);
    else
        report_sidecars(&file);

    for (size_t i = 0; i < file.slot_count; i++)
        obj_chunk_free(&file.slots[i].chunk);
    for (size_t table = 0; table < OBJ_TABLES; table++)
        ARRAY_FREE(&file.forward_references[table]);
    memory_free(file.slots);
    materials_free(&file.materials);
    return ok;
}

bool obj_read(const struct read_context *ctx)
{
    return reader_read_single_mesh(ctx, fill_mesh);
}
