/* matrix.h - 4x4 matrices that act on column vectors. pipeline/matrices.h builds the usual ones. */
#ifndef MATH_MATRIX_H
#define MATH_MATRIX_H

#include "math/vector.h"

struct mat4 {
    double at[4][4]; /* [row][column] */
};

/* Exact at multiples of 90, so that side views hold no rounding noise. */
double sin_degrees(double angle);
double cos_degrees(double angle);

/* The linear map with these three rows. */
struct mat4 mat4_from_rows(struct vec3 a, struct vec3 b, struct vec3 c);

struct mat4 mat4_identity(void);
struct mat4 mat4_multiply(struct mat4 left, struct mat4 right);
struct mat4 mat4_transpose(struct mat4 m);
bool mat4_is_finite(const struct mat4 *m);

/* Fails, leaving `inverse` alone, if `m` is singular. */
bool mat4_invert(struct mat4 *inverse, struct mat4 m);

static inline struct vec4 mat4_row(const struct mat4 *m, size_t row)
{
    return (struct vec4){m->at[row][0], m->at[row][1], m->at[row][2], m->at[row][3]};
}

static inline struct vec4 mat4_transform(const struct mat4 *m, struct vec4 v)
{
    return (struct vec4){vec4_dot(mat4_row(m, 0), v), vec4_dot(mat4_row(m, 1), v),
                         vec4_dot(mat4_row(m, 2), v), vec4_dot(mat4_row(m, 3), v)};
}

/* The rest are for affine matrices. */
struct vec3 mat4_transform_point(const struct mat4 *m, struct vec3 point);
struct vec3 mat4_transform_direction(const struct mat4 *m, struct vec3 direction);
double mat4_det3(const struct mat4 *m); /* the scale of volumes; negative if `m` mirrors */

/*
 * The matrix that transforms normals. It is a positive multiple of the inverse transpose, so its
 * results need normalizing. Unlike that, it also exists when `m` is singular.
 */
struct mat4 mat4_normal_matrix(const struct mat4 *m);

#endif
