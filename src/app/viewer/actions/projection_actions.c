/* projection_actions.c - the classic views, the kind of projection, and the near and far planes. */
#include "app/viewer/actions/actions.h"

/* Key presses from one side of the model to the other. */
static const double PLANE_STEPS = 32;

void lens_take_control(struct viewer *viewer)
{
    struct camera *camera = &viewer->state.camera;
    if (!camera->has_volume)
        return;
    const struct view view = viewer_view(viewer);
    const double fov = 2 * degrees(atan(view.half_height / view.distance));
    camera->has_volume = false;
    camera->fov = CLAMP(fov, 1e-6, 179);
    camera->distance = view.distance;
    camera->zoom = 1;
    camera->near = fmin(view.near, view.far);
    camera->far = fmax(view.near, view.far);
}

void set_view(struct viewer *viewer, int32_t step)
{
    viewer->named_view = step;
    viewer->is_spinning = viewer->state.is_2d = false;
    camera_set_view(&viewer->state.camera, (enum named_view)step);
    fit(viewer, 0);
    viewer_set_message(viewer, "view: %s", named_view_name((enum named_view)step));
}

void cycle_view(struct viewer *viewer, int32_t step)
{
    set_view(viewer,
             wrap_index(viewer->named_view == AUTOMATIC && step < 0 ? 0 : viewer->named_view, step,
                        NAMED_VIEWS));
}

/* The distance stays, and with it the size of what is at the target. */
void toggle_parallel(struct viewer *viewer, int32_t step)
{
    (void)step;
    lens_take_control(viewer);
    struct camera *camera = &viewer->state.camera;
    const bool was_perspective = camera->projection == PROJECTION_PERSPECTIVE;
    camera->projection = was_perspective ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE;
    viewer_set_message(viewer, "projection: %s", was_perspective ? "orthographic" : "perspective");
}

void cycle_projection(struct viewer *viewer, int32_t step)
{
    static const char *const names[] = {"perspective", "orthographic", "cavalier", "cabinet"};
    lens_take_control(viewer);
    struct camera *camera = &viewer->state.camera;
    const bool was_oblique = camera->projection == PROJECTION_OBLIQUE;
    const int32_t next =
        wrap_index((int32_t)camera->projection + (was_oblique && camera->oblique_scale < 1), step,
                   (int32_t)COUNT_OF(names));
    camera->projection = (enum projection)MIN(next, PROJECTION_OBLIQUE);
    if (camera->projection == PROJECTION_OBLIQUE) {
        camera->oblique_angle = 45;
        camera->oblique_scale = next == PROJECTION_OBLIQUE ? 1 : 0.5;
    }
    /* An oblique view is drawn from the front, where the others would show only one face. */
    if (was_oblique || camera->projection == PROJECTION_OBLIQUE) {
        camera->angles = camera->projection == PROJECTION_OBLIQUE ? (struct orbit_angles){0}
                                                                  : camera_default().angles;
        viewer->state.is_2d = false;
        fit(viewer, 0);
    }
    viewer_set_message(viewer, "projection: %s", names[next]);
}

void widen_view(struct viewer *viewer, int32_t step)
{
    lens_take_control(viewer);
    struct camera *camera = &viewer->state.camera;
    camera->fov = CLAMP(camera->fov + 5 * step, 5, 150);
    viewer_set_message(viewer, "field of view: %g degrees", camera->fov);
}

/* A plane that is moved back out of the model follows it again. */
static void move_plane(struct viewer *viewer, bool is_near, int32_t step)
{
    lens_take_control(viewer);
    struct camera *camera = &viewer->state.camera;
    double *plane = is_near ? &camera->near : &camera->far;
    const struct view before = viewer_view(viewer);
    const struct box seen = box_transform(&viewer->state.pose.bounds, &before.view_matrix);
    const double first = before.parallel ? -seen.max.z : fmax(-seen.max.z, 0);
    const double stride =
        fmax(-seen.min.z - first, 1e-3 * viewer->state.fit_bounds.radius) / PLANE_STEPS;
    const double start = is_near ? first : -seen.min.z;
    const double wanted = (isnan(*plane) ? start : *plane) + step * stride;
    const char *name = is_near ? "near" : "far";
    if (is_near ? wanted < start + stride / 2 : wanted > start - stride / 2)
        *plane = NAN;
    else if (is_near ? wanted < before.far - stride / 2 : wanted > before.near + stride / 2)
        *plane = wanted;
    if (isnan(*plane))
        viewer_set_message(viewer, "the %s plane follows the model", name);
    else
        viewer_set_message(viewer, "%s plane: %.4g", name, *plane);
}

void move_near(struct viewer *viewer, int32_t step)
{
    move_plane(viewer, true, step);
}

void move_far(struct viewer *viewer, int32_t step)
{
    move_plane(viewer, false, step);
}

void toggle_quad(struct viewer *viewer, int32_t step)
{
    (void)step;
    viewer->state.is_quad = !viewer->state.is_quad;
}
