/* camera_rig.h - cameras that the scene steers: along a path, or with one of its objects. */
#ifndef CAMERA_CAMERA_RIG_H
#define CAMERA_CAMERA_RIG_H

#include "camera/view_context.h"

/* Where a camera stands and how wide it sees. */
struct camera_pose {
    struct vec3 target;
    struct orbit_angles angles;
    double distance;
    double tan_half_fov; /* of the field of view */
};

struct camera_pose camera_rig_pose(const struct camera *camera, const struct view_context *context);

#endif
