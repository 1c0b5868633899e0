/*
 * matrices.h - the model, view and projection matrices, in OpenGL's conventions.
 *
 * Coordinates are right-handed, points are column vectors, and angles are in degrees.
 */
#ifndef PIPELINE_MATRICES_H
#define PIPELINE_MATRICES_H

#include "math/matrix.h"

/* Model matrices take object coordinates to world coordinates. */

struct mat4 mat4_translation(struct vec3 offset);
struct mat4 mat4_scaling(struct vec3 factors);

/* Counterclockwise as seen from the tip of `axis`. A zero axis gives the identity. */
struct mat4 mat4_rotation(double angle, struct vec3 axis);

/* The amounts are XY, XZ, YX, YZ, ZX and ZY, where XY adds that much of y to x. */
struct mat4 mat4_shear(const double amounts[static 6]);

/* The view matrix takes world coordinates to eye coordinates, in which the camera looks down -z. */

/* gluLookAt, but finite even when looking along `up`. `eye` and `target` must differ. */
struct mat4 mat4_look_at(struct vec3 eye, struct vec3 target, struct vec3 up);

/* Where the front view looks from: a unit vector at right angles to `up`. +z for y, -y for z. */
struct vec3 front_for_up(struct vec3 up);

/* Projection matrices take eye coordinates to clip coordinates, where -w <= x, y, z <= w shows. */

/* The arguments of glFrustum and glOrtho. */
struct view_volume {
    double left, right, bottom, top, near, far;
};

struct mat4 mat4_frustum(struct view_volume volume);
struct mat4 mat4_ortho(struct view_volume volume);

/* gluPerspective. `fov` is the vertical field of view, and `aspect` is width over height. */
struct mat4 mat4_perspective(double fov, double aspect, double near, double far);

/*
 * The shear that turns an orthographic projection into an oblique one. It leaves the plane
 * `distance` ahead of the eye as it is. What lies behind that plane recedes at `angle` from the
 * right, at `scale` times its true length.
 */
struct mat4 mat4_oblique(double angle, double scale, double distance);

#endif
