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

struct mat4 mat4_from_rows(struct vec3 a, struct vec3 b, struct vec3 c)
{
    return (struct mat4){
        {{a.x, a.y, a.z, 0}, {b.x, b.y, b.z, 0}, {c.x, c.y, c.z, 0}, {0, 0, 0, 1}}};
}

struct mat4 mat4_identity(void)
{
    return mat4_from_rows(vec3_axis(0), vec3_axis(1), vec3_axis(2));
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
    return mat4_from_rows(vec3_scale(rows[0], scale), vec3_scale(rows[1], scale),
                          vec3_scale(rows[2], scale));
}
