#include "camera/view.h"

#include "camera/camera_rig.h"

#include <assert.h>

static const double DEPTH_MARGIN = 0.01; /* keeps the nearest and farthest vertex off the planes */

static struct camera_pose camera_pose_of(const struct camera *camera,
                                         const struct view_context *context)
{
    if (camera_is_scripted(camera))
        return camera_rig_pose(camera, context);
    const double distance =
        camera->distance > 0 ? camera->distance : view_fitted_distance(camera, context);
    const bool zooms_by_volume = camera->has_volume && camera->projection != PROJECTION_PERSPECTIVE;
    return (struct camera_pose){
        camera->has_target ? camera->target : context->fit_bounds->center, camera->angles,
        zooms_by_volume ? distance : distance / camera->zoom, camera_tan_half_fov(camera)};
}

static void choose_near_and_far(struct view *view, const struct camera *camera,
                                const struct view_context *context)
{
    const struct box in_eye_space = box_transform(&context->contents, &view->view_matrix);
    const double margin =
        DEPTH_MARGIN * fmax(box_radius(&context->contents), context->fit_bounds->radius);
    view->near = -in_eye_space.max.z - margin;
    view->far = isnan(camera->far) ? -in_eye_space.min.z + margin : camera->far;
    if (!view->parallel) {
        /*
         * With the eye inside the model, the near plane comes closer as the zoom grows, which costs
         * depth precision.
         */
        if (!(view->far > 0))
            view->far = 2 * view->distance;
        const double closest = CLAMP(view->distance / 20, view->far * 1e-5, view->far * 2e-3);
        view->near = fmax(view->near, closest);
    }
    if (camera->near > 0 || (view->parallel && !isnan(camera->near)))
        view->near = camera->near;
    /* If the planes have crossed, move the one that the user did not set. */
    if (view->far > view->near)
        return;
    if (isnan(camera->near))
        view->near = view->parallel ? view->far - margin : view->far / 2;
    else
        view->far = view->near + fmax(margin, fabs(view->near) * DEPTH_MARGIN);
}

static void use_given_volume(struct view *view, const struct camera *camera)
{
    struct view_volume volume = camera->volume;
    if (view->parallel) {
        volume.left /= camera->zoom;
        volume.right /= camera->zoom;
        volume.bottom /= camera->zoom;
        volume.top /= camera->zoom;
    }
    view->near = volume.near;
    view->far = volume.far;
    view->projection_matrix = view->parallel ? mat4_ortho(volume) : mat4_frustum(volume);
    view->half_height =
        fabs(volume.top - volume.bottom) / 2 * (view->parallel ? 1 : view->distance / volume.near);
}

static struct mat4 projection_from_fov(const struct view *view, const struct camera *camera,
                                       double aspect)
{
    const double top =
        view->parallel ? view->half_height : view->half_height / view->distance * view->near;
    struct view_volume volume = {-top * aspect, top * aspect, -top, top, view->near, view->far};
    if (camera->projection == PROJECTION_ORTHOGRAPHIC)
        return mat4_ortho(volume);
    if (camera->projection == PROJECTION_OBLIQUE)
        return mat4_multiply(
            mat4_ortho(volume),
            mat4_oblique(camera->oblique_angle, camera->oblique_scale, view->distance));
    if (camera->lens_shift.right == 0 && camera->lens_shift.up == 0) {
        const double fov = 2 * degrees(atan2(view->half_height, view->distance));
        return mat4_perspective(fov, aspect, view->near, view->far);
    }
    /* The eye has moved off axis; the window moves the other way, and stays on the target. */
    volume.left -= camera->lens_shift.right * view->near;
    volume.right -= camera->lens_shift.right * view->near;
    volume.bottom -= camera->lens_shift.up * view->near;
    volume.top -= camera->lens_shift.up * view->near;
    return mat4_frustum(volume);
}

/*
 * The look-at is taken with the eye at the origin, and then moved. In survey coordinates, the
 * difference between the true eye and target would leave too few digits for a direction.
 */
static struct mat4 view_matrix_of(const struct view *view, struct vec3 world_up)
{
    /* The world's up vector gives exact zeros, but cannot tell a roll or a view from above. */
    const bool is_upright = vec3_dot(view->axes.right, world_up) == 0 &&
                            vec3_dot(view->axes.up, vec3_normalize(world_up)) > 0.1;
    const struct vec3 origin = {0, 0, 0};
    const struct mat4 rotation = mat4_look_at(origin, vec3_scale(view->axes.back, -1),
                                              is_upright ? world_up : view->axes.up);
    return mat4_multiply(rotation, mat4_translation(vec3_scale(view->eye, -1)));
}

struct view view_from_camera(const struct camera *camera, const struct view_context *context)
{
    assert(camera->mode < CAMERA_MODES);
    assert(camera->zoom > 0);
    const struct camera_pose pose = camera_pose_of(camera, context);
    struct view view = {
        .axes = orbit_axes(pose.angles, camera->up),
        .target = pose.target,
        .distance = pose.distance,
        .half_height = pose.distance * pose.tan_half_fov,
        .parallel = camera->projection != PROJECTION_PERSPECTIVE,
    };
    const struct shear shift = view.parallel ? (struct shear){0, 0} : camera_shear(camera);
    const struct vec3 toward_eye =
        vec3_madd(vec3_madd(view.axes.back, view.axes.right, shift.right), view.axes.up, shift.up);
    view.eye = vec3_madd(view.target, toward_eye, view.distance);
    view.view_matrix = view_matrix_of(&view, camera->up);

    if (camera->has_volume) {
        use_given_volume(&view, camera);
    } else {
        choose_near_and_far(&view, camera, context);
        view.projection_matrix = projection_from_fov(&view, camera, context->aspect);
    }
    return view;
}
