#include "formats/gltf/vertices.h"

#include "formats/gltf/accessors.h"
#include "formats/mesh_reader.h"

#include <inttypes.h>

enum { VERTICES_PER_JOB = 1 << 17, MAX_JOINT_SETS = 8, MAX_JOINTS = 1 << 16 };

/* The vertices that are being added. */
struct batch {
    struct gltf_file *file;
    struct mesh *mesh;
    struct deformation *deformation;
    const json_t *attributes;
    const struct gltf_selection *selection;
    size_t first, end; /* their numbers in the mesh */
};

static size_t row_of(const struct batch *batch, size_t vertex)
{
    return gltf_selected_row(batch->selection, vertex - batch->first);
}

/* If `attributes` has none so named, the accessor is left without `rows`. */
static bool load_attribute(const struct batch *batch, const json_t *attributes, const char *name,
                           struct range widths, struct gltf_accessor *accessor)
{
    *accessor = (struct gltf_accessor){0};
    const json_t *reference = json_object_get(attributes, name);
    if (!reference)
        return true;
    if (!gltf_load_accessor(batch->file, reference, widths.first, widths.end - 1, accessor))
        return false;
    if (accessor->count >= batch->selection->available)
        return gltf_charge(batch->file, batch->selection->count);
    accessor->rows = NULL;
    return gltf_fail(batch->file, "a primitive's %s has fewer rows than its POSITION", name);
}

static bool load_optional(const struct batch *batch, const char *name, struct range widths,
                          struct gltf_accessor *accessor)
{
    return load_attribute(batch, batch->attributes, name, widths, accessor) ||
           gltf_tolerate(batch->file, WARNING_BAD_ATTRIBUTE, "that attribute is ignored");
}

static const struct range vec2_width = {2, 3}, vec3_width = {3, 4}, vec4_width = {4, 5};

struct position_copy {
    const struct batch *batch;
    struct gltf_accessor from;
    struct box bounds[POOL_MAX_WORKERS];
    size_t unusable[POOL_MAX_WORKERS];
};

static void position_job(void *context, size_t job, size_t worker)
{
    struct position_copy *copy = context;
    const struct batch *batch = copy->batch;
    const struct range range = range_of_job(job, VERTICES_PER_JOB, batch->selection->count);
    struct vec3f *positions = batch->mesh->positions.items + batch->first;
    struct box bounds = copy->bounds[worker];
    size_t unusable = 0;
    for (size_t i = range.first; i < range.end; i++) {
        const struct vec3f position =
            gltf_read_vec3(&copy->from, gltf_selected_row(batch->selection, i));
        positions[i] = position_to_stored(vec3_from_float(position), (struct vec3){0}, &bounds);
        unusable += isnan(positions[i].x) != 0;
    }
    copy->bounds[worker] = bounds;
    copy->unusable[worker] += unusable;
}

static bool add_positions(const struct batch *batch)
{
    struct position_copy copy = {.batch = batch};
    struct mesh *mesh = batch->mesh;
    const size_t count = batch->selection->count;
    /* mesh_finish wants room for one more, and would otherwise grow the whole table for it. */
    if (!gltf_locate_accessor(batch->file, json_object_get(batch->attributes, "POSITION"), 3, 3,
                              &copy.from) ||
        !gltf_charge(batch->file, count) ||
        !gltf_check_alloc(batch->file, ARRAY_RESERVE(&mesh->positions, count + 1)) ||
        !gltf_fetch_rows(batch->file, &copy.from,
                         batch->selection->rows ? NULL : mesh->positions.items + batch->first))
        return false;
    mesh->positions.count = batch->end;
    struct pool *pool = batch->file->ctx->options->pool;
    for (size_t worker = 0; worker < pool_workers(pool); worker++)
        copy.bounds[worker] = box_empty();
    pool_run(pool, divide_round_up(count, VERTICES_PER_JOB), position_job, &copy);
    for (size_t worker = 0; worker < pool_workers(pool); worker++) {
        box_merge(&mesh->bounds, &copy.bounds[worker]);
        for (size_t i = 0; i < copy.unusable[worker]; i++)
            reader_warn_not_finite(batch->file->ctx->warnings, NO_LOCATION);
    }
    return true;
}

static bool add_normals(const struct batch *batch)
{
    struct gltf_accessor from;
    vec3f_array *normals = &batch->mesh->normals;
    if (!load_optional(batch, "NORMAL", vec3_width, &from))
        return false;
    if (!from.rows && normals->count == 0)
        return true;
    if (!gltf_check_alloc(batch->file, ARRAY_PAD(normals, batch->end, 0)))
        return false;
    for (size_t vertex = batch->first; from.rows && vertex < batch->end; vertex++)
        normals->items[vertex] = gltf_read_vec3(&from, row_of(batch, vertex));
    return true;
}

static bool add_colors(const struct batch *batch)
{
    struct gltf_accessor from;
    color_array *colors = &batch->mesh->vertex_colors;
    if (!load_optional(batch, "COLOR_0", (struct range){3, 5}, &from))
        return false;
    if (!from.rows)
        return true;
    if (!gltf_check_alloc(batch->file, ARRAY_PAD(colors, batch->end, 0)))
        return false;
    /* Integers here are always fractions, though some writers do not say so. */
    from.is_normalized = true;
    for (size_t vertex = batch->first; vertex < batch->end; vertex++) {
        float value[GLTF_MAX_WIDTH] = {0, 0, 0, 1};
        gltf_read_row(&from, row_of(batch, vertex), value);
        const struct rgba color =
            color_encode((struct linear_color){value[0], value[1], value[2], value[3]});
        /* Clear black would mean that the vertex has no color. */
        colors->items[vertex] = color_is_set(color) ? color : (struct rgba){0, 0, 1, 0};
    }
    return true;
}

static bool add_uvs(const struct batch *batch, vec2f_array *uvs, uint32_t set)
{
    if (set == NO_INDEX)
        return true;
    char name[32];
    text_format(name, sizeof name, "TEXCOORD_%" PRIu32, set);
    struct gltf_accessor from;
    if (!load_optional(batch, name, vec2_width, &from))
        return false;
    if (!json_object_get(batch->attributes, name))
        warnings_add(batch->file->ctx->warnings, WARNING_BAD_ATTRIBUTE, NO_LOCATION,
                     "a textured primitive has no %s; its texture cannot be placed", name);
    if (!from.rows)
        return true;
    if (!gltf_check_alloc(batch->file, ARRAY_PAD(uvs, batch->end, 0)))
        return false;
    for (size_t vertex = batch->first; vertex < batch->end; vertex++) {
        float value[GLTF_MAX_WIDTH] = {0};
        gltf_read_row(&from, row_of(batch, vertex), value);
        if (isfinite(value[0]) && isfinite(value[1]))
            uvs->items[vertex] = (struct vec2f){value[0], value[1]};
    }
    return true;
}

struct joint_set {
    struct gltf_accessor joints, weights;
};

/* Adds the joints that have any weight, with the weights scaled to a sum of 1. */
static bool add_vertex_influences(const struct batch *batch, const struct joint_set *sets,
                                  size_t set_count, size_t vertex)
{
    struct influence influences[4 * MAX_JOINT_SETS];
    size_t count = 0;
    for (const struct joint_set *set = sets; set < sets + set_count; set++) {
        float joints[GLTF_MAX_WIDTH] = {0};
        float weights[GLTF_MAX_WIDTH] = {0};
        gltf_read_row(&set->joints, row_of(batch, vertex), joints);
        gltf_read_row(&set->weights, row_of(batch, vertex), weights);
        for (size_t i = 0; i < 4; i++) {
            if (!(weights[i] > 0))
                continue;
            if (!(joints[i] >= 0 && joints[i] < MAX_JOINTS && isfinite(weights[i])))
                return gltf_fail(batch->file, "a vertex has a bad joint or weight");
            influences[count++] = (struct influence){(uint32_t)joints[i], weights[i]};
        }
    }
    return gltf_check_alloc(
        batch->file, deformation_add_influences(batch->deformation, vertex, influences, count));
}

static bool add_influences(const struct batch *batch)
{
    struct joint_set sets[MAX_JOINT_SETS + 1];
    size_t count = 0;
    for (;; count++) {
        char joints[32];
        char weights[32];
        text_format(joints, sizeof joints, "JOINTS_%zu", count);
        text_format(weights, sizeof weights, "WEIGHTS_%zu", count);
        if (!load_attribute(batch, batch->attributes, joints, vec4_width, &sets[count].joints) ||
            !load_attribute(batch, batch->attributes, weights, vec4_width, &sets[count].weights))
            return false;
        if (!sets[count].joints.rows || !sets[count].weights.rows)
            break;
        if (count == MAX_JOINT_SETS)
            return gltf_fail(batch->file, "a vertex has more than %d joints", 4 * MAX_JOINT_SETS);
    }
    for (size_t vertex = batch->first; count > 0 && vertex < batch->end; vertex++) {
        if (!add_vertex_influences(batch, sets, count, vertex))
            return false;
    }
    return true;
}

static bool is_zero(struct vec3f v)
{
    return v.x == 0 && v.y == 0 && v.z == 0;
}

static bool add_morph_target(const struct batch *batch, const json_t *json, morph_target *target)
{
    struct gltf_accessor positions;
    struct gltf_accessor normals;
    if (!load_attribute(batch, json, "POSITION", vec3_width, &positions) ||
        !load_attribute(batch, json, "NORMAL", vec3_width, &normals))
        return false;
    for (size_t vertex = batch->first; (positions.rows || normals.rows) && vertex < batch->end;
         vertex++) {
        struct morph_delta delta = {.vertex = (uint32_t)vertex};
        if (positions.rows)
            delta.position = gltf_read_vec3(&positions, row_of(batch, vertex));
        if (normals.rows)
            delta.normal = gltf_read_vec3(&normals, row_of(batch, vertex));
        if (!position_is_usable(vec3_from_float(delta.position)))
            return gltf_fail(batch->file, "a morph target has a position that is not finite");
        if (!(is_zero(delta.position) && is_zero(delta.normal)) && !ARRAY_PUSH(target, delta))
            return gltf_check_alloc(batch->file, false);
    }
    return true;
}

static bool add_morph_targets(const struct batch *batch, const json_t *targets)
{
    const size_t count = json_array_size(targets);
    if (!gltf_check_alloc(batch->file, ARRAY_PAD(&batch->deformation->targets, count, 0)))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (!add_morph_target(batch, json_array_get(targets, i),
                              &batch->deformation->targets.items[i]))
            return false;
    }
    return true;
}

bool gltf_add_vertices(struct gltf_file *file, struct shape *shape, const json_t *primitive,
                       const uint32_t uv_sets[static 2], const struct gltf_selection *selection)
{
    struct mesh *mesh = &shape->mesh;
    if (selection->count > MESH_MAX_ROWS - mesh->positions.count)
        return gltf_fail(file, "a mesh has more than %d vertices", MESH_MAX_ROWS);
    const struct batch batch = {
        .file = file,
        .mesh = mesh,
        .deformation = &shape->deformation,
        .attributes = json_object_get(primitive, "attributes"),
        .selection = selection,
        .first = mesh->positions.count,
        .end = mesh->positions.count + selection->count,
    };
    return add_positions(&batch) && add_normals(&batch) && add_colors(&batch) &&
           add_uvs(&batch, &mesh->uvs, uv_sets[0]) &&
           add_uvs(&batch, &mesh->second_uvs, uv_sets[1]) && add_influences(&batch) &&
           add_morph_targets(&batch, json_object_get(primitive, "targets"));
}
