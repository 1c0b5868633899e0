#include "scene/transform.h"

#include <assert.h>

static const struct {
    const char *name;
    size_t count;
    const char *usage;
} kinds[TRANSFORM_KINDS] = {
    [TRANSFORM_TRANSLATE] = {"translate", 3, "three numbers: X, Y and Z"},
    [TRANSFORM_ROTATE] = {"rotate", 4, "four numbers: an angle and an axis that is not zero"},
    [TRANSFORM_SCALE] = {"scale", 3, "one factor, or three"},
    [TRANSFORM_SHEAR] = {"shear", 6, "six numbers: XY, XZ, YX, YZ, ZX and ZY"},
};

const char *transform_name(enum transform_kind kind)
{
    assert(kind < TRANSFORM_KINDS);
    return kinds[kind].name;
}

const char *transform_complete(struct transform *transform, size_t count)
{
    assert(transform->kind < TRANSFORM_KINDS);
    double *values = transform->values;
    if (transform->kind == TRANSFORM_SCALE && count == 1) {
        values[1] = values[2] = values[0];
        count = 3;
    }
    bool valid = count == kinds[transform->kind].count;
    for (size_t i = 0; valid && i < count; i++)
        valid = fabs(values[i]) < 1e100;
    if (valid && transform->kind == TRANSFORM_ROTATE)
        valid = vec3_length((struct vec3){values[1], values[2], values[3]}) > 0;
    return valid ? NULL : kinds[transform->kind].usage;
}

struct mat4 transform_matrix(const struct transform *transform)
{
    assert(transform->kind < TRANSFORM_KINDS);
    const double *values = transform->values;
    switch (transform->kind) {
    case TRANSFORM_TRANSLATE:
        return mat4_translation((struct vec3){values[0], values[1], values[2]});
    case TRANSFORM_ROTATE:
        return mat4_rotation(values[0], (struct vec3){values[1], values[2], values[3]});
    case TRANSFORM_SCALE:
        return mat4_scaling((struct vec3){values[0], values[1], values[2]});
    default:
        return mat4_shear(values);
    }
}
