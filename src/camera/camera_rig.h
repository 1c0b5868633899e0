/* camera_rig.h - scripted cameras: a path, a default tour, a file's own, and the person cameras. */
#ifndef CAMERA_CAMERA_RIG_H
#define CAMERA_CAMERA_RIG_H

#include "camera/view_context.h"

/* Where a camera is and how wide it sees. The eye is `distance` from the target, at `angles`. */
struct camera_pose {
    struct vec3 target;
    struct orbit_angles angles;
    double distance;
    double tan_half_fov; /* of the vertical field of view */
};

/*
 * The pose of a scripted camera at the context's time. Without a subject it follows the scene's
 * path, and without a path it takes the tour.
 */
struct camera_pose camera_rig_pose(const struct camera *camera, const struct view_context *context);

#endif
