/*
 * fit_bounds.h - the bounding volume by which a scene is fitted to a viewport.
 *
 * It is a stack of cylinders around the up axis. That is far tighter than a sphere around a long or
 * flat model, yet the same from every azimuth, so orbiting never needs a new fit. It is built from
 * a sample of the vertices, at several times if the scene is animated.
 */
#ifndef CAMERA_FIT_BOUNDS_H
#define CAMERA_FIT_BOUNDS_H

#include "scene/pose.h"

enum { FIT_CYLINDERS = 48 };

struct fit_cylinder {
    double bottom, top; /* along `up`, from the centre */
    double radius;      /* negative if nothing is at this height */
};

struct fit_bounds {
    struct box box;             /* of what is visible, throughout any animation */
    struct box box_with_hidden; /* the same, including hidden nodes */
    struct vec3 center;
    double radius; /* of `box`, but never zero */
    struct vec3 up;
    struct fit_cylinder cylinders[FIT_CYLINDERS];
    struct fit_cylinder box_cylinder;
    struct vec3 plane_normal; /* if all of the scene lies in one plane; else zero */
};

/*
 * `model` is applied to the whole scene. Fails only without memory. `pose` is left at one of the
 * sampled times, and the next pose_update reuses its bounds for the nodes that have not moved.
 */
bool fit_bounds_build(struct fit_bounds *fit_bounds, struct pose *pose, const struct scene *scene,
                      const struct mat4 *model, struct vec3 up);

/* What must fit: the model itself, or its whole bounding box, as when that is drawn. */
enum fit_target { FIT_MODEL, FIT_BOX };

/*
 * The support function: the greatest dot product of `direction` with a point's offset from the
 * centre.
 */
double fit_bounds_support(const struct fit_bounds *fit_bounds, enum fit_target target,
                          struct vec3 direction);

/* The same, but also limited by the box. It can be smaller, but varies with the azimuth. */
double fit_bounds_tight_support(const struct fit_bounds *fit_bounds, enum fit_target target,
                                struct vec3 direction);

#endif
