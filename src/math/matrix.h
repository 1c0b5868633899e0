/*
 * matrix.h - 4x4 transforms in OpenGL's conventions.
 *
 * Right-handed, column vectors: clip = projection * view * model * point. The camera looks down
 * -z, and inside means -w <= x, y, z <= w. Angles are in degrees.
 */
#ifndef MATH_MATRIX_H
#define MATH_MATRIX_H

#include "math/vector.h"

struct mat4 {
    double at[4][4]; /* [row][column] */
};

/* The arguments of glFrustum and glOrtho. */
struct view_volume {
    double left, right, bottom, top, near, far;
};

/* Exact at multiples of 90, so that side views hold no rounding noise. */
double sin_degrees(double angle);
double cos_degrees(double angle);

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

/* These four are for affine matrices. */
struct vec3 mat4_transform_point(const struct mat4 *m, struct vec3 point);
struct vec3 mat4_transform_direction(const struct mat4 *m, struct vec3 direction);
double mat4_det3(const struct mat4 *m); /* negative if `m` mirrors */

/* Carries normals, up to their length: the inverse transpose, but defined for any `m`. */
struct mat4 mat4_normal_matrix(const struct mat4 *m);

struct mat4 mat4_translation(struct vec3 offset);
struct mat4 mat4_scaling(struct vec3 factors);

/* Anticlockwise seen from the tip of `axis`. A zero axis gives the identity. */
struct mat4 mat4_rotation(double angle, struct vec3 axis);

/* XY, XZ, YX, YZ, ZX, ZY, where XY adds that much of y to x. */
struct mat4 mat4_shear(const double amounts[static 6]);

/* The view from `eye` with the given orthonormal camera axes. */
struct mat4 mat4_view(struct vec3 eye, struct vec3 right, struct vec3 up, struct vec3 back);

/* gluLookAt, but finite even when looking along `up`. `eye` and `target` must differ. */
struct mat4 mat4_look_at(struct vec3 eye, struct vec3 target, struct vec3 up);

struct mat4 mat4_frustum(struct view_volume volume);
struct mat4 mat4_ortho(struct view_volume volume);
struct mat4 mat4_perspective(double fov, double aspect, double near, double far);

/*
 * An eye-space shear that leaves the plane `distance` ahead as it is and makes what lies behind
 * it recede at `angle` from the right, `scale` times its true length.
 */
struct mat4 mat4_oblique(double angle, double scale, double distance);

/* A unit vector at right angles to `up`: +z for y, -y for z. The front view looks from there. */
struct vec3 front_for_up(struct vec3 up);

#endif
