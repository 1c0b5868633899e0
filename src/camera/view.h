/* view.h - a camera applied to a scene at one moment: the view and projection matrices. */
#ifndef CAMERA_VIEW_H
#define CAMERA_VIEW_H

#include "camera/camera.h"
#include "camera/fit_bounds.h"

/* What a camera is pointed at. */
struct view_context {
    const struct scene *scene;
    const struct pose *pose;
    const struct fit_bounds *fit_bounds;
    enum fit_target fit_target;
    struct box contents; /* all that must stay between the near and far planes */
    struct box subject;  /* the bounds of the camera's subject at rest, in its own coordinates */
    double time;
    double aspect; /* the viewport's true width over its height */
};

struct view {
    struct mat4 view_matrix;
    struct mat4 projection_matrix;
    struct camera_axes axes;
    struct vec3 eye;
    struct vec3 target;
    double distance;    /* from the plane of the eye to the target */
    double half_height; /* of what is seen at the target */
    double near, far;
    bool parallel;
};

struct view view_from_camera(const struct camera *camera, const struct view_context *context);

/* The distance, before any zoom, at which the scene fills the viewport. */
double view_fitted_distance(const struct camera *camera, const struct view_context *context);

/* The bounds to put in `stage.subject`, from a pose at time 0. */
struct box view_subject_bounds(const struct scene *scene, const struct pose *pose,
                               uint32_t subject);

#endif
