/* view.h - a camera applied to a scene at one moment: the view and projection matrices. */
#ifndef CAMERA_VIEW_H
#define CAMERA_VIEW_H

#include "camera/view_context.h"

struct view {
    struct mat4 view_matrix;
    struct mat4 projection_matrix;
    struct camera_axes axes;
    struct vec3 eye;
    struct vec3 target;
    double distance;    /* from the plane of the eye to the target */
    double half_height; /* of the visible area, at the distance of the target */
    double near, far;
    bool parallel;
};

struct view view_from_camera(const struct camera *camera, const struct view_context *context);

#endif
