#include "math/matrix.h"

double sin_degrees(double angle)
{
    const double reduced = remainder(angle, 360);
    return fabs(reduced) == 180 ? 0 : sin(radians(reduced));
}

double cos_degrees(double angle)
{
    const double reduced = remainder(angle, 360);
    return fabs(reduced) == 90 ? 0 : cos(radians(reduced));
}

static struct mat4 from_rows(struct vec3 a, struct vec3 b, struct vec3 c)
{
    return (struct mat4){
        {{a.x, a.y, a.z, 0}, {b.x, b.y, b.z, 0}, {c.x, c.y, c.z, 0}, {0, 0, 0, 1}}};
}

struct mat4 mat4_identity(void)
{
    return mat4_scaling((struct vec3){1, 1, 1});
}

struct mat4 mat4_multiply(struct mat4 left, struct mat4 right)
{
    struct mat4 product = {0};
    for (size_t row = 0; row < 4; row++) {
        for (size_t k = 0; k < 4; k++) {
            for (size_t column = 0; column < 4; column++)
                product.at[row][column] += left.at[row][k] * right.at[k][column];
        }
    }
    return product;
}

struct mat4 mat4_transpose(struct mat4 m)
{
    struct mat4 transposed;
    for (size_t i = 0; i < 16; i++)
        transposed.at[i / 4][i % 4] = m.at[i % 4][i / 4];
    return transposed;
}

bool mat4_is_finite(const struct mat4 *m)
{
    for (size_t i = 0; i < 16; i++) {
        if (!isfinite(m->at[i / 4][i % 4]))
            return false;
    }
    return true;
}

/* The signed determinant of `m` without one row and one column. */
static double cofactor(const struct mat4 *m, size_t row, size_t column)
{
    struct vec3 rows[3];
    for (size_t i = 0; i < 3; i++) {
        const double *kept = m->at[i + (i >= row)];
        rows[i] = (struct vec3){kept[column < 1], kept[1 + (column < 2)], kept[2 + (column < 3)]};
    }
    const double minor = vec3_dot(rows[0], vec3_cross(rows[1], rows[2]));
    return (row + column) % 2 ? -minor : minor;
}

bool mat4_invert(struct mat4 *inverse, struct mat4 m)
{
    double determinant = 0;
    for (size_t column = 0; column < 4; column++)
        determinant += m.at[0][column] * cofactor(&m, 0, column);

    struct mat4 result;
    for (size_t i = 0; i < 16; i++)
        result.at[i / 4][i % 4] = cofactor(&m, i % 4, i / 4) / determinant;
    if (!mat4_is_finite(&result))
        return false;
    *inverse = result;
    return true;
}

struct vec3 mat4_transform_point(const struct mat4 *m, struct vec3 point)
{
    return vec4_xyz(mat4_transform(m, vec4_point(point)));
}

struct vec3 mat4_transform_direction(const struct mat4 *m, struct vec3 direction)
{
    return vec4_xyz(mat4_transform(m, (struct vec4){direction.x, direction.y, direction.z, 0}));
}

double mat4_det3(const struct mat4 *m)
{
    return cofactor(m, 3, 3);
}

struct mat4 mat4_normal_matrix(const struct mat4 *m)
{
    const struct vec3 a = vec4_xyz(mat4_row(m, 0));
    const struct vec3 b = vec4_xyz(mat4_row(m, 1));
    const struct vec3 c = vec4_xyz(mat4_row(m, 2));
    const struct vec3 rows[] = {vec3_cross(b, c), vec3_cross(c, a), vec3_cross(a, b)};

    /* Scaled to about unit size, so that it survives being rounded to floats. */
    const double size =
        fmax(vec3_length(rows[0]), fmax(vec3_length(rows[1]), vec3_length(rows[2])));
    const double scale = size > 0 ? (mat4_det3(m) < 0 ? -1 : 1) / size : 0;
    return from_rows(vec3_scale(rows[0], scale), vec3_scale(rows[1], scale),
                     vec3_scale(rows[2], scale));
}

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
    return mat4_transpose(from_rows(columns[0], columns[1], columns[2]));
}

struct mat4 mat4_shear(const double amounts[static 6])
{
    return from_rows((struct vec3){1, amounts[0], amounts[1]},
                     (struct vec3){amounts[2], 1, amounts[3]},
                     (struct vec3){amounts[4], amounts[5], 1});
}

struct mat4 mat4_view(struct vec3 eye, struct vec3 right, struct vec3 up, struct vec3 back)
{
    return mat4_multiply(from_rows(right, up, back), mat4_translation(vec3_scale(eye, -1)));
}

struct vec3 front_for_up(struct vec3 up)
{
    const struct vec3 unit = vec3_normalize(up);
    const struct vec3 right = fabs(unit.x) > 0.9 ? (struct vec3){0, 1, 0} : (struct vec3){1, 0, 0};
    return vec3_normalize(vec3_cross(right, unit));
}

struct mat4 mat4_look_at(struct vec3 eye, struct vec3 target, struct vec3 up)
{
    const struct vec3 back = vec3_normalize(vec3_sub(eye, target));
    struct vec3 right = vec3_cross(vec3_normalize(up), back);
    if (vec3_length(right) < 1e-12)
        right = vec3_cross(up, front_for_up(up));
    right = vec3_normalize(right);
    return mat4_view(eye, right, vec3_cross(back, right), back);
}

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
