#include "scene/deformed_shape.h"

#include <assert.h>

void deformed_shape_free(struct deformed_shape *deformed)
{
    struct shape *shape = deformed->shape;
    if (shape)
        shape->mesh =
            (struct mesh){.positions = shape->mesh.positions, .normals = shape->mesh.normals};
    shape_destroy(shape);
    buffer_free(&deformed->input);
    *deformed = (struct deformed_shape){0};
}

static bool create(struct deformed_shape *deformed, const struct shape *rest)
{
    deformed_shape_free(deformed);
    deformed->shape = memory_alloc_zeroed(1, sizeof *deformed->shape);
    if (!deformed->shape)
        return false;
    struct mesh *mesh = &deformed->shape->mesh;
    *mesh = rest->mesh;
    mesh->positions = mesh->normals = (vec3f_array){0};
    /* Vector code loads a position as four floats, so the last one needs something after it. */
    if (!ARRAY_PAD(&mesh->positions, rest->mesh.positions.count + 1, 0) ||
        !ARRAY_RESIZE(&mesh->normals, rest->mesh.normals.count))
        return false;
    mesh->positions.count--;
    deformed->rest = rest;
    return true;
}

static bool holds_at(const struct buffer *buffer, size_t offset, const void *bytes, size_t size)
{
    return size == 0 || memcmp(buffer->items + offset, bytes, size) == 0;
}

bool deformed_shape_update(struct deformed_shape *deformed, const struct shape *rest,
                           struct deformation_input input)
{
    const struct deformation *deformation = &rest->deformation;
    const size_t weight_bytes = deformation->targets.count * sizeof *input.weights;
    const size_t palette_bytes =
        input.palette ? (deformation->joint_count + 1) * sizeof *input.palette : 0;
    assert(weight_bytes + palette_bytes > 0);
    if (deformed->rest != rest && !create(deformed, rest))
        return false;
    struct buffer *last = &deformed->input;
    deformed->has_changed = last->count != weight_bytes + palette_bytes ||
                            !holds_at(last, 0, input.weights, weight_bytes) ||
                            !holds_at(last, weight_bytes, input.palette, palette_bytes);
    if (!deformed->has_changed)
        return true;
    buffer_clear(last);
    if (!ARRAY_RESERVE(last, weight_bytes + palette_bytes))
        return false;
    if (weight_bytes > 0)
        buffer_add(last, input.weights, weight_bytes);
    if (input.palette)
        buffer_add(last, input.palette, palette_bytes);
    deformed->is_usable =
        deformation_apply(deformation, input, &rest->mesh, &deformed->shape->mesh);
    shape_note_moved_vertices(deformed->shape);
    return true;
}
