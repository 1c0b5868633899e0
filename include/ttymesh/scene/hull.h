/*
 * hull.h - the room that a scene takes up, for fitting it to a viewport.
 *
 * It is a stack of rings around the up axis: far tighter than a sphere around a long or flat
 * model, and still the same from every azimuth, so orbiting never needs a new fit.
 */
#ifndef TTYMESH_SCENE_HULL_H
#define TTYMESH_SCENE_HULL_H

#include "ttymesh/scene/pose.h"

enum { HULL_RINGS = 48 };

struct ring {
    double low, high; /* along `up`, from the centre */
    double radius;    /* negative if nothing is at this height */
};

struct hull {
    struct box bounds; /* of what is shown, over the whole of any animation */
    struct box whole;  /* with what is hidden */
    struct vec3 centre;
    double radius; /* of `bounds`, but never zero */
    struct vec3 up;
    struct ring rings[HULL_RINGS];
    struct ring around_box;
    struct vec3 plane_normal; /* if all of the scene lies in one plane; else zero */
};

/* Leaves `pose` at some moment of the scene, so that posing it again finds its bounds ready. */
bool hull_build(struct hull *hull, struct pose *pose, const struct scene *scene,
                const struct mat4 *model, struct vec3 up);

enum hull_part { HULL_MODEL, HULL_BOX };

/* The most that a point's offset from the centre, dotted with `direction`, can be. */
double hull_reach(const struct hull *hull, enum hull_part part, struct vec3 direction);

/* The same for this direction alone, which can be less. */
double hull_tight_reach(const struct hull *hull, enum hull_part part, struct vec3 direction);

#endif
