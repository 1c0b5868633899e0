#include "ttymesh/scene/view.h"

#include "guide.h"

static const double FILL = 0.94;         /* the share of the viewport that a fitted model takes */
static const double DEPTH_MARGIN = 0.01; /* keeps the nearest and farthest vertex off the planes */

static double half_tangent(const struct camera *camera)
{
    return tan(radians(camera->fov / 2));
}

/* The distance that keeps everything within `tangent` of the axis, on both sides along `across`. */
static double distance_to_fit(const struct stage *stage, const struct fit *fit, struct vec3 across,
                              struct vec3 back, double tangent)
{
    const struct hull *hull = stage->hull;
    const struct vec3 side = vec3_scale(across, 1 / (tangent * FILL));
    if (fit->parallel)
        return fmax(hull_tight_reach(hull, stage->fitted, side),
                    hull_tight_reach(hull, stage->fitted, vec3_scale(side, -1)));
    return fmax(hull_reach(hull, stage->fitted, vec3_add(back, side)),
                hull_reach(hull, stage->fitted, vec3_sub(back, side)));
}

double view_fitted_distance(const struct camera *camera, const struct stage *stage)
{
    const struct fit *fit = &camera->fit;
    const struct axes axes = attitude_axes(fit->attitude, camera->up);
    const struct vec3 right = vec3_step(axes.right, axes.back, -fit->slant.right);
    const struct vec3 up = vec3_step(axes.up, axes.back, -fit->slant.up);
    const double tangent = half_tangent(camera);
    const double distance =
        fmax(distance_to_fit(stage, fit, right, axes.back, tangent * stage->aspect),
             distance_to_fit(stage, fit, up, axes.back, tangent));
    /* A lone point, or a line seen end on, has no size to fit. */
    return distance > stage->hull->radius * 1e-6 ? distance : stage->hull->radius / tangent;
}

static struct stance stance_of(const struct camera *camera, const struct stage *stage)
{
    if (camera_is_guided(camera))
        return guided_stance(camera, stage);
    const double distance =
        camera->distance > 0 ? camera->distance : view_fitted_distance(camera, stage);
    const bool zooms_by_volume = camera->has_volume && camera->projection != PROJECTION_PERSPECTIVE;
    return (struct stance){camera->has_target ? camera->target : stage->hull->centre,
                           camera->attitude, zooms_by_volume ? distance : distance / camera->zoom,
                           half_tangent(camera)};
}

static void place_planes(struct view *view, const struct camera *camera, const struct stage *stage)
{
    const struct box seen = box_transform(&stage->contents, &view->to_eye);
    const double margin = DEPTH_MARGIN * fmax(box_radius(&stage->contents), stage->hull->radius);
    view->near = -seen.high.z - margin;
    view->far = isnan(camera->far) ? -seen.low.z + margin : camera->far;
    if (!view->parallel) {
        /* Inside the model the near plane gives up depth precision only as zooming demands. */
        if (!(view->far > 0))
            view->far = 2 * view->distance;
        const double closest = CLAMP(view->distance / 20, view->far * 1e-5, view->far * 2e-3);
        view->near = fmax(view->near, closest);
    }
    if (camera->near > 0 || (view->parallel && !isnan(camera->near)))
        view->near = camera->near;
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
    view->projection = view->parallel ? mat4_ortho(volume) : mat4_frustum(volume);
    view->half_height =
        fabs(volume.top - volume.bottom) / 2 * (view->parallel ? 1 : view->distance / volume.near);
}

static struct mat4 own_projection(const struct view *view, const struct camera *camera,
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
    /* The eye has moved off axis; the window moves the other way, and stays on the target. */
    volume.left -= camera->shift.right * view->near;
    volume.right -= camera->shift.right * view->near;
    volume.bottom -= camera->shift.up * view->near;
    volume.top -= camera->shift.up * view->near;
    return mat4_frustum(volume);
}

struct view view_of(const struct camera *camera, const struct stage *stage)
{
    const struct stance stance = stance_of(camera, stage);
    struct view view = {
        .axes = attitude_axes(stance.attitude, camera->up),
        .target = stance.target,
        .distance = stance.distance,
        .half_height = stance.distance * stance.half_tangent,
        .parallel = camera->projection != PROJECTION_PERSPECTIVE,
    };
    const struct slant shift = view.parallel ? (struct slant){0, 0} : camera_slant(camera);
    const struct vec3 towards_eye =
        vec3_step(vec3_step(view.axes.back, view.axes.right, shift.right), view.axes.up, shift.up);
    view.eye = vec3_step(view.target, towards_eye, view.distance);
    view.to_eye = mat4_view(view.eye, view.axes.right, view.axes.up, view.axes.back);

    if (camera->has_volume) {
        use_given_volume(&view, camera);
    } else {
        place_planes(&view, camera, stage);
        view.projection = own_projection(&view, camera, stage->aspect);
    }
    return view;
}

struct box view_subject_bounds(const struct scene *scene, const struct pose *pose, uint32_t subject)
{
    struct box bounds = box_empty();
    struct mat4 from_world;
    if (subject < pose->nodes.count &&
        mat4_invert(&from_world, pose->nodes.items[subject].to_world))
        bounds = pose_bounds(pose, scene_subtree(scene, subject), &from_world);
    return box_radius(&bounds) > 0 && !box_is_empty(&bounds)
               ? bounds
               : (struct box){{-1, -1, -1}, {1, 1, 1}};
}
