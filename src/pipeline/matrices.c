#include "pipeline/matrices.h"

struct mat4 mat4_translation(struct vec3 offset)
{
    return (struct mat4){
        {{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

struct mat4 mat4_scaling(struct vec3 factors)
{
    return (struct mat4){
        {{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

/* Rodrigues' formula, applied to each of the three axes. */
struct mat4 mat4_rotation(double angle, struct vec3 axis)
{
    if (vec3_length(axis) == 0)
        return mat4_identity();
    const struct vec3 unit = vec3_normalize(axis);
    const double cosine = cos_degrees(angle);
    struct vec3 columns[3];
    for (size_t i = 0; i < 3; i++) {
        const struct vec3 v = vec3_axis(i);
        columns[i] = vec3_madd(vec3_scale(v, cosine), vec3_cross(unit, v), sin_degrees(angle));
        columns[i] = vec3_madd(columns[i], unit, vec3_dot(unit, v) * (1 - cosine));
    }
    return mat4_transpose(mat4_from_rows(columns[0], columns[1], columns[2]));
}

struct mat4 mat4_shear(const double amounts[static 6])
{
    return mat4_from_rows((struct vec3){1, amounts[0], amounts[1]},
                          (struct vec3){amounts[2], 1, amounts[3]},
                          (struct vec3){amounts[4], amounts[5], 1});
}

struct vec3 front_for_up(struct vec3 up)
{
    const struct vec3 unit = vec3_normalize(up);
    const struct vec3 right = fabs(unit.x) > 0.9 ? (struct vec3){0, 1, 0} : (struct vec3){1, 0, 0};
    return vec3_normalize(vec3_cross(right, unit));
}

/* Moves the eye to the origin, and then turns the camera's axes onto x, y and z. */
struct mat4 mat4_look_at(struct vec3 eye, struct vec3 target, struct vec3 up)
{
    const struct vec3 back = vec3_normalize(vec3_sub(eye, target));
    struct vec3 right = vec3_cross(vec3_normalize(up), back);
    if (vec3_length(right) < 1e-12)
        right = vec3_cross(up, front_for_up(up));
    right = vec3_normalize(right);
    return mat4_multiply(mat4_from_rows(right, vec3_cross(back, right), back),
                         mat4_translation(vec3_scale(eye, -1)));
}

/* The last row puts the distance from the eye into w, so that the divide shrinks what is far. */
struct mat4 mat4_frustum(struct view_volume volume)
{
    const double width = volume.right - volume.left;
    const double height = volume.top - volume.bottom;
    const double depth = volume.far - volume.near;
    return (struct mat4){{
        {2 * volume.near / width, 0, (volume.right + volume.left) / width, 0},
        {0, 2 * volume.near / height, (volume.top + volume.bottom) / height, 0},
        {0, 0, -(volume.far + volume.near) / depth, -2 * volume.far * volume.near / depth},
        {0, 0, -1, 0},
    }};
}

struct mat4 mat4_ortho(struct view_volume volume)
{
    const double width = volume.right - volume.left;
    const double height = volume.top - volume.bottom;
    const double depth = volume.far - volume.near;
    return (struct mat4){{
        {2 / width, 0, 0, -(volume.right + volume.left) / width},
        {0, 2 / height, 0, -(volume.top + volume.bottom) / height},
        {0, 0, -2 / depth, -(volume.far + volume.near) / depth},
        {0, 0, 0, 1},
    }};
}

struct mat4 mat4_perspective(double fov, double aspect, double near, double far)
{
    const double top = near * tan(radians(fov / 2));
    return mat4_frustum((struct view_volume){-top * aspect, top * aspect, -top, top, near, far});
}

struct mat4 mat4_oblique(double angle, double scale, double distance)
{
    const double right = scale * cos_degrees(angle);
    const double up = scale * sin_degrees(angle);
    return (struct mat4){{
        {1, 0, -right, -right * distance},
        {0, 1, -up, -up * distance},
        {0, 0, 1, 0},
        {0, 0, 0, 1},
    }};
}
