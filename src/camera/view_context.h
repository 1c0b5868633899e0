/* view_context.h - what a camera looks at, and the distance from which it fits the viewport. */
#ifndef CAMERA_VIEW_CONTEXT_H
#define CAMERA_VIEW_CONTEXT_H

#include "camera/camera.h"
#include "camera/fit_bounds.h"

/* A scene at one moment, and the viewport that shows it. It owns nothing. */
struct view_context {
    const struct scene *scene;
    const struct pose *pose;
    const struct fit_bounds *fit_bounds;
    enum fit_target fit_target;
    struct box contents; /* all that must stay between the near and far planes */
    struct box subject;  /* from view_subject_bounds, for the person cameras */
    double time;
    double aspect; /* the viewport's physical width divided by its height */
};

/* The distance, before any zoom, at which the scene fills the viewport from `camera->fit`. */
double view_fitted_distance(const struct camera *camera, const struct view_context *context);

/*
 * The bounds of node `subject` and its descendants, in that node's own coordinates. `pose` should
 * be that of time 0. If there is no such node, or it has no size, a cube of side 2 is returned.
 */
struct box view_subject_bounds(const struct scene *scene, const struct pose *pose,
                               uint32_t subject);

#endif
