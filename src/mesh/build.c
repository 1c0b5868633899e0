#include "mesh/build.h"

#include "mesh/outliers.h"
#include "mesh/prune.h"
#include "mesh/triangulate.h"

#include <assert.h>
#include <stdlib.h>

enum { ORIGIN_SAMPLES = 63 };

/* How far the first vertex may be from the next few, relative to their spread, to be the origin. */
static const double FAR_ORIGIN_RATIO = 64;

bool mesh_begin(struct mesh *mesh)
{
    *mesh = (struct mesh){.bounds = box_empty()};
    const struct submesh first = {
        .object = NO_INDEX, .material = NO_INDEX, .smoothing = SMOOTHING_AUTOMATIC};
    return ARRAY_PUSH(&mesh->submeshes, first);
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_of(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return values[count / 2];
}

/* A run of equal positions, such as placeholders, counts once. */
static bool starts_run(const struct vec3 *positions, size_t i)
{
    return position_is_usable(positions[i]) &&
           (i == 0 || !(vec3_distance(positions[i], positions[i - 1]) == 0));
}

struct vec3 mesh_choose_origin(const struct vec3 *positions, size_t count)
{
    struct vec3 samples[ORIGIN_SAMPLES];
    size_t sampled = 0;
    for (size_t i = 0; i < count && sampled < ORIGIN_SAMPLES; i++) {
        if (starts_run(positions, i))
            samples[sampled++] = positions[i];
    }
    assert(sampled > 0);
    double values[ORIGIN_SAMPLES];
    double medians[3];
    for (size_t axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < sampled; i++)
            values[i] = vec3_component(samples[i], axis);
        medians[axis] = median_of(values, sampled);
    }
    const struct vec3 median = {medians[0], medians[1], medians[2]};
    for (size_t i = 0; i < sampled; i++)
        values[i] = vec3_distance(samples[i], median);
    const double first = values[0];
    return first > FAR_ORIGIN_RATIO * median_of(values, sampled) ? median : samples[0];
}

bool mesh_has_final_origin(const struct mesh *mesh)
{
    return !box_is_empty(&mesh->bounds) && mesh->first_positions.count != mesh->positions.count;
}

/* Reconsiders the origin after one of the first vertices has been added. */
static void update_origin(struct mesh *mesh)
{
    const struct vec3 *positions = mesh->first_positions.items;
    const size_t last = mesh->first_positions.count - 1;
    if (!starts_run(positions, last))
        return;
    size_t runs = 0;
    for (size_t i = 0; i <= last; i++)
        runs += starts_run(positions, i);
    /* Only a vertex that is much nearer to the one before than to the origin gives cause. */
    const bool is_suspect = last > 0 && vec3_distance(positions[last], mesh->origin) >
                                            4 * vec3_distance(positions[last], positions[last - 1]);
    if (runs == 1 || is_suspect) {
        mesh->origin = mesh_choose_origin(positions, last + 1);
        for (size_t i = 0; i <= last; i++)
            mesh->positions.items[i] =
                position_to_stored(positions[i], mesh->origin, &mesh->bounds);
    }
    if (runs == ORIGIN_SAMPLES)
        ARRAY_FREE(&mesh->first_positions);
}

bool mesh_add_vertex(struct mesh *mesh, struct vec3 position)
{
    const bool is_early = mesh->first_positions.count == mesh->positions.count;
    if (!ARRAY_PUSH(&mesh->positions, position_to_stored(position, mesh->origin, &mesh->bounds)) ||
        (is_early && !ARRAY_PUSH(&mesh->first_positions, position)))
        return false;
    if (is_early)
        update_origin(mesh);
    return true;
}

bool mesh_allow_polygons(struct mesh *mesh)
{
    if (mesh->face_starts.count > 0)
        return true;
    const size_t triangles = mesh->corners.count / 3;
    if (!ARRAY_RESIZE(&mesh->face_starts, triangles + 1))
        return false;
    for (size_t face = 0; face <= triangles; face++)
        mesh->face_starts.items[face] = (uint32_t)(3 * face);
    return true;
}

bool mesh_add_face(struct mesh *mesh, const uint32_t *vertices, size_t count)
{
    assert(count >= 3);
    if ((count != 3 && !mesh_allow_polygons(mesh)) || !ARRAY_EXTEND(&mesh->corners, count))
        return false;
    memcpy(mesh->corners.items + mesh->corners.count - count, vertices, count * sizeof *vertices);
    return mesh->face_starts.count == 0 ||
           ARRAY_PUSH(&mesh->face_starts, (uint32_t)mesh->corners.count);
}

bool mesh_add_line(struct mesh *mesh, uint32_t from, uint32_t to)
{
    return ARRAY_PUSH(&mesh->lines, from) && ARRAY_PUSH(&mesh->lines, to);
}

bool mesh_set_color(color_array *colors, size_t row, struct rgba color)
{
    if (!ARRAY_PAD(colors, row + 1, 0))
        return false;
    colors->items[row] = color;
    return true;
}

struct submesh mesh_next_submesh(const struct mesh *mesh)
{
    assert(mesh->submeshes.count > 0);
    struct submesh submesh = *ARRAY_LAST(&mesh->submeshes);
    for (enum element kind = 0; kind < ELEMENT_KINDS; kind++)
        submesh.first[kind] = (uint32_t)mesh_element_count(mesh, kind);
    return submesh;
}

bool mesh_add_submesh(struct mesh *mesh, struct submesh submesh)
{
    assert(mesh->submeshes.count > 0);
    const struct submesh *last = ARRAY_LAST(&mesh->submeshes);
    if (last->object == submesh.object && last->material == submesh.material &&
        last->smoothing == submesh.smoothing)
        return true;
    /* An empty submesh is replaced. */
    if (memcmp(last->first, submesh.first, sizeof submesh.first) == 0)
        mesh->submeshes.count--;
    return ARRAY_PUSH(&mesh->submeshes, submesh);
}

uint32_t mesh_add_material(struct mesh *mesh, struct span name)
{
    const uint32_t number = name_table_add(&mesh->material_names, name);
    if (number == mesh->materials.count && !ARRAY_PUSH(&mesh->materials, default_material))
        return NO_INDEX;
    return number;
}

static bool complete_colors(color_array *colors, size_t rows)
{
    colors->count = MIN(colors->count, rows);
    bool any_visible = false;
    for (size_t i = 0; i < colors->count && !any_visible; i++)
        any_visible = colors->items[i].a > 0;
    /* Exporters that do not use alpha often write 0 throughout; nobody means "invisible". */
    for (size_t i = 0; i < colors->count && !any_visible; i++)
        colors->items[i].a = color_is_set(colors->items[i]) ? 255 : 0;
    return colors->count == 0 || ARRAY_PAD(colors, rows, 0);
}

static bool complete_indices(index_array *indices, size_t rows)
{
    return indices->count == 0 || ARRAY_PAD(indices, rows, 0xFF);
}

static bool complete_optional_tables(struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->scalars.count; i++) {
        if (!ARRAY_PAD(&mesh->scalars.items[i], mesh->positions.count, 0xFF))
            return false;
    }
    /* Vector code loads a position as four floats, so the last one needs something after it. */
    if (!ARRAY_PUSH(&mesh->positions, (struct vec3f){0}))
        return false;
    mesh->positions.count--;
    return complete_colors(&mesh->vertex_colors, mesh->positions.count) &&
           complete_colors(&mesh->face_colors, mesh_face_count(mesh)) &&
           complete_colors(&mesh->line_colors, mesh->lines.count / 2) &&
           complete_indices(&mesh->corner_normals, mesh->corners.count) &&
           complete_indices(&mesh->corner_uvs, mesh->corners.count);
}

/*
 * Readers of binary floats leave the origin at zero. Along each axis where the mesh lies far from
 * it, the origin moves to the inliers' own minimum. That subtraction is exact (Sterbenz's lemma),
 * and the smaller coordinates keep the picture from jittering.
 */
static void recenter(struct mesh *mesh)
{
    const struct vec3 min = vec3_sub(mesh->outliers.inlier_bounds.min, mesh->origin);
    const struct vec3 size = box_size(&mesh->outliers.inlier_bounds);
    const struct vec3f shift = {
        fabs(min.x) > 8 * size.x ? (float)min.x : 0,
        fabs(min.y) > 8 * size.y ? (float)min.y : 0,
        fabs(min.z) > 8 * size.z ? (float)min.z : 0,
    };
    if (shift.x == 0 && shift.y == 0 && shift.z == 0)
        return;
    for (size_t i = 0; i < mesh->positions.count; i++)
        mesh->positions.items[i] = vec3f_sub(mesh->positions.items[i], shift);
    mesh->origin = vec3_add(mesh->origin, vec3_from_float(shift));
}

static bool has_elements(const struct mesh *mesh)
{
    return mesh->corners.count > 0 || mesh->lines.count > 0 || mesh->points.count > 0;
}

bool mesh_finish(struct mesh *mesh, enum mesh_validity validity, struct pool *pool,
                 struct error *error)
{
    assert(mesh->submeshes.count > 0);
    if (mesh->positions.count == 0)
        return error_set(error, NO_LOCATION, "the file has no vertices");
    if (box_is_empty(&mesh->bounds))
        return error_set(error, NO_LOCATION, "no vertex has finite coordinates");
    const size_t indices = mesh->corners.count + mesh->lines.count + mesh->points.count;
    if (mesh->positions.count > MESH_MAX_ROWS || indices > MESH_MAX_ROWS)
        return error_set(error, NO_LOCATION, "more than %d vertices or corners", MESH_MAX_ROWS);
    if (!complete_optional_tables(mesh))
        return error_no_memory(error);

    mesh->is_cloud = !has_elements(mesh);
    if (validity == MESH_UNCHECKED)
        mesh_prune(mesh);
    if (!mesh->is_cloud && !has_elements(mesh))
        return error_set(error, NO_LOCATION,
                         "every face has an index out of range or a vertex that is not finite");
    ARRAY_FREE(&mesh->first_positions);
    if (!mesh_find_outliers(mesh, NULL, pool))
        return error_no_memory(error);
    recenter(mesh);
    return mesh_triangulate(mesh, pool) || error_no_memory(error);
}
