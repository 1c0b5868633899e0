#include "mesh/deformation.h"

#include "mesh/build.h"

#include <assert.h>

void deformation_free(struct deformation *deformation)
{
    for (size_t i = 0; i < deformation->targets.count; i++)
        ARRAY_FREE(&deformation->targets.items[i]);
    ARRAY_FREE(&deformation->targets);
    ARRAY_FREE(&deformation->influences);
    ARRAY_FREE(&deformation->influence_ends);
    deformation->joint_count = 0;
}

bool deformation_add_influences(struct deformation *deformation, size_t vertex,
                                const struct influence *influences, size_t count)
{
    index_array *ends = &deformation->influence_ends;
    assert(vertex >= ends->count);
    if (deformation->influences.count + count > UINT32_MAX ||
        !ARRAY_RESERVE(ends, vertex + 1 - ends->count) ||
        !ARRAY_RESERVE(&deformation->influences, count))
        return false;
    while (ends->count < vertex)
        ends->items[ends->count++] = (uint32_t)deformation->influences.count;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (double)influences[i].weight;
    for (size_t i = 0; i < count; i++) {
        deformation->influences.items[deformation->influences.count++] =
            (struct influence){influences[i].joint, (float)((double)influences[i].weight / sum)};
        deformation->joint_count = MAX(deformation->joint_count, (size_t)influences[i].joint + 1);
    }
    ends->items[ends->count++] = (uint32_t)deformation->influences.count;
    return true;
}

static void morph(const morph_target *target, float weight, struct mesh *out)
{
    for (size_t i = 0; i < target->count; i++) {
        const struct morph_delta *delta = &target->items[i];
        struct vec3f *position = &out->positions.items[delta->vertex];
        *position = vec3f_madd(*position, delta->position, weight);
        if (out->normals.count > 0)
            out->normals.items[delta->vertex] =
                vec3f_madd(out->normals.items[delta->vertex], delta->normal, weight);
    }
}

/* Linear blend skinning: the weighted sum of the joints' matrices, of which three rows matter. */
static void blend_joints(const struct deformation *deformation, const struct mat4 *palette,
                         size_t vertex, struct mat4 *blend)
{
    const index_array *ends = &deformation->influence_ends;
    struct range range = {0, 0};
    if (vertex < ends->count)
        range = (struct range){vertex > 0 ? ends->items[vertex - 1] : 0, ends->items[vertex]};
    if (range.first == range.end) {
        *blend = palette[deformation->joint_count];
        return;
    }
    memset(blend->at, 0, 3 * sizeof blend->at[0]);
    for (size_t i = range.first; i < range.end; i++) {
        const struct influence influence = deformation->influences.items[i];
        for (size_t row = 0; row < 3; row++) {
            for (size_t column = 0; column < 4; column++)
                blend->at[row][column] +=
                    palette[influence.joint].at[row][column] * (double)influence.weight;
        }
    }
}

static struct vec3 transform(const struct mat4 *matrix, struct vec3f v, double w)
{
    const struct vec4 in = {v.x, v.y, v.z, w};
    return (struct vec3){vec4_dot(mat4_row(matrix, 0), in), vec4_dot(mat4_row(matrix, 1), in),
                         vec4_dot(mat4_row(matrix, 2), in)};
}

static struct vec3f stored_or_nan(struct vec3 v)
{
    return position_is_usable(v) ? vec3_to_float(v) : (struct vec3f){NAN, NAN, NAN};
}

static void skin(const struct deformation *deformation, const struct mat4 *palette,
                 struct mesh *out)
{
    struct mat4 blend = mat4_identity();
    for (size_t i = 0; i < out->positions.count; i++) {
        blend_joints(deformation, palette, i, &blend);
        out->positions.items[i] = stored_or_nan(transform(&blend, out->positions.items[i], 1));
        if (out->normals.count > 0)
            out->normals.items[i] = stored_or_nan(transform(&blend, out->normals.items[i], 0));
    }
}

bool deformation_apply(const struct deformation *deformation, struct deformation_input input,
                       const struct mesh *rest, struct mesh *out)
{
    const size_t count = rest->positions.count;
    assert(out->positions.count == count && out->normals.count == rest->normals.count);
    assert(rest->normals.count == 0 || mesh_has_vertex_normals(rest));
    memcpy(out->positions.items, rest->positions.items, count * sizeof(struct vec3f));
    if (rest->normals.count > 0)
        memcpy(out->normals.items, rest->normals.items, count * sizeof(struct vec3f));
    for (size_t i = 0; i < deformation->targets.count; i++) {
        if (input.weights[i] != 0)
            morph(&deformation->targets.items[i], (float)CLAMP(input.weights[i], -1e30, 1e30), out);
    }
    if (input.palette)
        skin(deformation, input.palette, out);

    out->origin = input.palette ? (struct vec3){0} : rest->origin;
    struct box bounds = box_empty();
    for (size_t i = 0; i < count; i++) {
        const struct vec3 position = mesh_position(out, i);
        if (position_is_usable(position))
            box_include(&bounds, position);
        else if (!isnan(rest->positions.items[i].x))
            return false;
    }
    out->bounds = bounds;
    out->outliers = (struct outliers){.inlier_bounds = bounds, .inliers = count};
    return true;
}
