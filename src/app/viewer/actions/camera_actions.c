/* camera_actions.c - the keys that move the camera and change its lens. */
#include "app/document/navigation.h"
#include "app/options/apply.h"
#include "app/viewer/actions/actions.h"

/* For one press of a key. */
static const double TURN_DEGREES = 5;
static const double PAN_HEIGHTS = 1.0 / 16;
static const double ZOOM_FACTOR = 1.125;

/* Presses that move the near or far plane from one side of the model to the other. */
static const double PLANE_STEPS = 32;

void action_pan_right(struct viewer *viewer, int32_t step)
{
    navigation_pan(&viewer->state, viewer_extent(viewer), step * PAN_HEIGHTS, 0);
}

void action_pan_up(struct viewer *viewer, int32_t step)
{
    navigation_pan(&viewer->state, viewer_extent(viewer), 0, step * PAN_HEIGHTS);
}

void action_orbit_right(struct viewer *viewer, int32_t step)
{
    if (viewer->state.is_2d)
        action_pan_right(viewer, step);
    else
        navigation_turn(&viewer->state, viewer_extent(viewer), step * TURN_DEGREES, 0);
}

void action_orbit_up(struct viewer *viewer, int32_t step)
{
    if (viewer->state.is_2d)
        action_pan_up(viewer, step);
    else
        navigation_turn(&viewer->state, viewer_extent(viewer), 0, step * TURN_DEGREES);
}

void action_zoom(struct viewer *viewer, int32_t step)
{
    struct camera *camera = &viewer->state.camera;
    const double zoom = camera->zoom * pow(ZOOM_FACTOR, step);
    /* Zooming in and out again should give exactly 1, despite rounding. */
    if (zoom >= CAMERA_MIN_ZOOM && zoom <= CAMERA_MAX_ZOOM)
        camera->zoom = fabs(zoom - 1) < 1e-9 ? 1 : zoom;
}

void action_roll(struct viewer *viewer, int32_t step)
{
    struct orbit_angles *angles = &viewer->state.camera.angles;
    angles->roll = remainder(angles->roll + step * TURN_DEGREES, 360);
}

static void fly(struct viewer *viewer, struct vec3 steps)
{
    if (viewer->state.camera.mode != CAMERA_FLY)
        viewer_set_message(viewer, NAVIGATION_FLY_HINT);
    navigation_start_flying(&viewer->state, viewer_extent(viewer));
    navigation_fly(&viewer->state, viewer_extent(viewer), steps);
}

void action_fly_right(struct viewer *viewer, int32_t step)
{
    fly(viewer, (struct vec3){step, 0, 0});
}

void action_fly_up(struct viewer *viewer, int32_t step)
{
    fly(viewer, (struct vec3){0, step, 0});
}

void action_fly_ahead(struct viewer *viewer, int32_t step)
{
    fly(viewer, (struct vec3){0, 0, step});
}

void action_fit(struct viewer *viewer, int32_t step)
{
    (void)step;
    (void)viewer_check_memory(viewer, navigation_fit(&viewer->state, viewer_extent(viewer)));
}

/* The options may not suit a file that was browsed to, and then the view is only fitted. */
void action_reset(struct viewer *viewer, int32_t step)
{
    if (options_reset_view(&viewer->state, viewer->settings))
        (void)viewer_check_memory(viewer, view_state_update_bounds(&viewer->state));
    else
        action_fit(viewer, step);
}

void action_set_view(struct viewer *viewer, int32_t step)
{
    const enum named_view view = (enum named_view)step;
    viewer_set_message(viewer, "view: %s", named_view_name(view));
    (void)viewer_check_memory(viewer,
                              navigation_set_view(&viewer->state, viewer_extent(viewer), view));
}

/* The distance stays, and with it the size of whatever is at the target. */
void action_toggle_parallel(struct viewer *viewer, int32_t step)
{
    (void)step;
    navigation_release_volume(&viewer->state, viewer_extent(viewer));
    struct camera *camera = &viewer->state.camera;
    const bool was_perspective = camera->projection == PROJECTION_PERSPECTIVE;
    camera->projection = was_perspective ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE;
    viewer_set_message(viewer, "projection: %s", was_perspective ? "orthographic" : "perspective");
}

void action_change_fov(struct viewer *viewer, int32_t step)
{
    navigation_release_volume(&viewer->state, viewer_extent(viewer));
    struct camera *camera = &viewer->state.camera;
    camera->fov = CLAMP(camera->fov + 5 * step, 5, 150);
    viewer_set_message(viewer, "field of view: %g degrees", camera->fov);
}

/* A plane stops short of the other one. Moved back out of the model, it follows the model again. */
static void move_plane(struct viewer *viewer, bool is_near, int32_t step)
{
    struct view_state *state = &viewer->state;
    navigation_release_volume(state, viewer_extent(viewer));
    double *plane = is_near ? &state->camera.near : &state->camera.far;
    const struct view view = viewer_view(viewer);
    const struct box in_eye_space = box_transform(&state->pose.bounds, &view.view_matrix);
    const double front = view.parallel ? -in_eye_space.max.z : fmax(-in_eye_space.max.z, 0);
    const double back = -in_eye_space.min.z;
    const double stride = fmax(back - front, 1e-3 * state->fit_bounds.radius) / PLANE_STEPS;
    const double start = is_near ? front : back;
    const double wanted = (isnan(*plane) ? start : *plane) + step * stride;
    if (is_near ? wanted < start + stride / 2 : wanted > start - stride / 2)
        *plane = NAN;
    else if (is_near ? wanted < view.far - stride / 2 : wanted > view.near + stride / 2)
        *plane = wanted;

    const char *name = is_near ? "near" : "far";
    if (isnan(*plane))
        viewer_set_message(viewer, "the %s plane follows the model", name);
    else
        viewer_set_message(viewer, "%s plane: %.4g%s", name, *plane,
                           unit_suffix(viewer->state.model->scene.unit));
}

void action_move_near(struct viewer *viewer, int32_t step)
{
    move_plane(viewer, true, step);
}

void action_move_far(struct viewer *viewer, int32_t step)
{
    move_plane(viewer, false, step);
}
