#include "formats/gltf/elements.h"

#include "formats/gltf/accessors.h"
#include "formats/mesh_reader.h"

enum { INDICES_PER_JOB = 1 << 19 };

enum mode { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, MODES };

static index_array *table_of(struct mesh *mesh, enum element kind)
{
    if (kind == ELEMENT_FACE)
        return &mesh->corners;
    return kind == ELEMENT_LINE ? &mesh->lines : &mesh->points;
}

void gltf_selector_free(struct gltf_selector *selector)
{
    ARRAY_FREE(&selector->rows);
    ARRAY_FREE(&selector->vertices);
}

struct gltf_element_marks gltf_mark_elements(const struct mesh *mesh)
{
    return (struct gltf_element_marks){{[ELEMENT_FACE] = mesh->corners.count,
                                        [ELEMENT_LINE] = mesh->lines.count,
                                        [ELEMENT_POINT] = mesh->points.count}};
}

struct index_copy {
    struct gltf_accessor from; /* without `rows` if the primitive has no indices */
    uint32_t *to;
};

static void copy_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct index_copy *copy = context;
    const struct range rows = range_of_job(job, INDICES_PER_JOB, copy->from.count);
    if (copy->from.rows)
        gltf_read_indices(&copy->from, rows, copy->to + rows.first);
    for (size_t i = rows.first; !copy->from.rows && i < rows.end; i++)
        copy->to[i] = (uint32_t)i;
}

/* Turns the `count` indices of a strip, fan or loop into separate elements, from the back. */
static void separate(uint32_t *indices, size_t count, size_t elements, enum mode mode)
{
    for (size_t i = elements; i-- > 0;) {
        if (mode == LINE_LOOP || mode == LINE_STRIP) {
            const uint32_t line[] = {indices[i], indices[(i + 1) % count]};
            memcpy(indices + 2 * i, line, sizeof line);
        } else if (mode == TRIANGLE_STRIP) {
            const uint32_t triangle[] = {indices[i], indices[i + 1 + i % 2],
                                         indices[i + 2 - i % 2]};
            memcpy(indices + 3 * i, triangle, sizeof triangle);
        } else {
            const uint32_t triangle[] = {indices[i + 1], indices[i + 2], indices[0]};
            memcpy(indices + 3 * i, triangle, sizeof triangle);
        }
    }
}

bool gltf_add_elements(struct gltf_file *file, struct mesh *mesh, const json_t *primitive,
                       size_t available)
{
    static const struct {
        enum element kind;
        size_t corners;
        bool is_list;
    } layouts[MODES] = {
        [POINTS] = {ELEMENT_POINT, 1, true},      [LINES] = {ELEMENT_LINE, 2, true},
        [LINE_LOOP] = {ELEMENT_LINE, 2, false},   [LINE_STRIP] = {ELEMENT_LINE, 2, false},
        [TRIANGLES] = {ELEMENT_FACE, 3, true},    [TRIANGLE_STRIP] = {ELEMENT_FACE, 3, false},
        [TRIANGLE_FAN] = {ELEMENT_FACE, 3, false}};
    const uint64_t mode = gltf_size(primitive, "mode", TRIANGLES);
    if (mode >= MODES)
        return gltf_fail(file, "a primitive has an unknown mode");
    struct index_copy copy = {.from.count = available};
    const json_t *reference = json_object_get(primitive, "indices");
    if (reference && !gltf_locate_accessor(file, reference, 1, 1, &copy.from))
        return false;
    if (reference && !gltf_holds_indices(&copy.from))
        return gltf_fail(file, "a primitive's indices are not unsigned integers");

    const size_t count = copy.from.count;
    const size_t corners = layouts[mode].corners;
    size_t elements = count / corners;
    if (layouts[mode].is_list ? count % corners != 0 : count > 0 && count < corners)
        warnings_add(file->ctx->warnings, WARNING_BAD_ELEMENT, NO_LOCATION,
                     "a primitive ends within a face or line; that one is left out");
    if (elements == 0)
        return true;
    if (!layouts[mode].is_list)
        elements = count - corners + 1 + (mode == LINE_LOOP);

    index_array *table = table_of(mesh, layouts[mode].kind);
    const uint64_t room = MAX(count, (uint64_t)elements * corners);
    if (table->count + room > MESH_MAX_ROWS)
        return gltf_fail(file, "a mesh has more than %d corners", MESH_MAX_ROWS);
    if (!gltf_charge(file, room) || !gltf_check_alloc(file, ARRAY_RESERVE(table, (size_t)room)))
        return false;
    copy.to = table->items + table->count;
    if (!gltf_fetch_rows(file, &copy.from, copy.to))
        return false;
    pool_run(file->ctx->options->pool, divide_round_up(count, INDICES_PER_JOB), copy_job, &copy);
    if (!layouts[mode].is_list)
        separate(copy.to, count, elements, (enum mode)mode);
    table->count += elements * corners;
    return true;
}

/* The usual case: every index is in range and every row is used. It is false without memory. */
static bool uses_all_rows(struct mesh *mesh, struct gltf_element_marks marks, size_t available)
{
    size_t indices = 0;
    for (enum element kind = 0; kind < ELEMENT_KINDS; kind++)
        indices += table_of(mesh, kind)->count - marks.counts[kind];
    uint8_t *is_used = indices >= available ? memory_alloc_zeroed(available + 1, 1) : NULL;
    for (enum element kind = 0; is_used && kind < ELEMENT_KINDS; kind++) {
        const index_array table = *table_of(mesh, kind);
        for (size_t i = marks.counts[kind]; i < table.count; i++)
            is_used[MIN(table.items[i], available)] = true;
    }
    const bool uses_all = is_used && !is_used[available] && !memchr(is_used, false, available);
    memory_free(is_used);
    return uses_all;
}

/* Numbers the rows in the order of their first use. False without memory. */
static bool select_used_rows(const struct gltf_file *file, struct mesh *mesh,
                             struct gltf_element_marks marks, struct gltf_selector *selector,
                             size_t available)
{
    selector->rows.count = 0;
    if (!ARRAY_PAD(&selector->vertices, available, 0xFF) ||
        !ARRAY_RESERVE(&selector->rows, available))
        return false;
    uint32_t *vertices = selector->vertices.items;
    for (enum element kind = 0; kind < ELEMENT_KINDS; kind++) {
        const index_array table = *table_of(mesh, kind);
        for (size_t i = marks.counts[kind]; i < table.count; i++) {
            const uint32_t row = table.items[i];
            if (row >= available) {
                table.items[i] = reader_check_index(file->ctx, row, available, NO_LOCATION);
                continue;
            }
            if (vertices[row] == NO_INDEX) {
                vertices[row] = (uint32_t)(mesh->positions.count + selector->rows.count);
                selector->rows.items[selector->rows.count++] = row;
            }
            table.items[i] = vertices[row];
        }
    }
    for (size_t i = 0; i < selector->rows.count; i++)
        vertices[selector->rows.items[i]] = NO_INDEX;
    return true;
}

bool gltf_select_rows(struct gltf_file *file, struct mesh *mesh, struct gltf_element_marks marks,
                      struct gltf_selector *selector, struct gltf_selection *selection)
{
    const size_t available = selection->available;
    if (uses_all_rows(mesh, marks, available)) {
        *selection = (struct gltf_selection){available, available, NULL};
        const uint32_t first = (uint32_t)mesh->positions.count;
        for (enum element kind = 0; first > 0 && kind < ELEMENT_KINDS; kind++) {
            const index_array table = *table_of(mesh, kind);
            for (size_t i = marks.counts[kind]; i < table.count; i++)
                table.items[i] += first;
        }
        return true;
    }
    if (!gltf_check_alloc(file, select_used_rows(file, mesh, marks, selector, available)))
        return false;
    *selection = (struct gltf_selection){available, selector->rows.count, selector->rows.items};
    return true;
}
