/*
 * fit_bounds.h - the room that a scene takes up, for fitting it to a viewport.
 *
 * It is a stack of rings around the up axis: far tighter than a sphere around a long or flat
 * model, and still the same from every azimuth, so orbiting never needs a new fit.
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
    struct box box;             /* of what is shown, over the whole of any animation */
    struct box box_with_hidden; /* with what is hidden */
    struct vec3 center;
    double radius; /* of `bounds`, but never zero */
    struct vec3 up;
    struct fit_cylinder cylinders[FIT_CYLINDERS];
    struct fit_cylinder box_cylinder;
    struct vec3 plane_normal; /* if all of the scene lies in one plane; else zero */
};

/* Leaves `pose` at some moment of the scene, so that posing it again finds its bounds ready. */
bool fit_bounds_build(struct fit_bounds *fit_bounds, struct pose *pose, const struct scene *scene,
                      const struct mat4 *model, struct vec3 up);

enum fit_target { FIT_MODEL, FIT_BOX };

/* The most that a point's offset from the centre, dotted with `direction`, can be. */
double fit_bounds_support(const struct fit_bounds *fit_bounds, enum fit_target part,
                          struct vec3 direction);

/* The same for this direction alone, which can be less. */
double fit_bounds_tight_support(const struct fit_bounds *fit_bounds, enum fit_target part,
                                struct vec3 direction);

#endif
