#include "camera/view_context.h"

#include <assert.h>

/* The fraction of the viewport that a fitted model fills. */
static const double FILL = 0.94;

/* The distance that keeps everything within `tangent` of the axis, on both sides along `across`. */
static double distance_to_fit(const struct view_context *context, const struct camera_fit *fit,
                              struct vec3 across, struct vec3 back, double tangent)
{
    const struct fit_bounds *fit_bounds = context->fit_bounds;
    const struct vec3 side = vec3_scale(across, 1 / (tangent * FILL));
    if (fit->parallel)
        return fmax(
            fit_bounds_tight_support(fit_bounds, context->fit_target, side),
            fit_bounds_tight_support(fit_bounds, context->fit_target, vec3_scale(side, -1)));
    return fmax(fit_bounds_support(fit_bounds, context->fit_target, vec3_add(back, side)),
                fit_bounds_support(fit_bounds, context->fit_target, vec3_sub(back, side)));
}

double view_fitted_distance(const struct camera *camera, const struct view_context *context)
{
    assert(context->fit_bounds);
    const struct camera_fit *fit = &camera->fit;
    const struct camera_axes axes = orbit_axes(fit->angles, camera->up);
    const struct vec3 right = vec3_madd(axes.right, axes.back, -fit->shear.right);
    const struct vec3 up = vec3_madd(axes.up, axes.back, -fit->shear.up);
    const double tangent = camera_tan_half_fov(camera);
    const double distance =
        fmax(distance_to_fit(context, fit, right, axes.back, tangent * context->aspect),
             distance_to_fit(context, fit, up, axes.back, tangent));
    /* A lone point, or a line seen end on, has no size to fit. */
    return distance > context->fit_bounds->radius * 1e-6 ? distance
                                                         : context->fit_bounds->radius / tangent;
}

struct box view_subject_bounds(const struct scene *scene, const struct pose *pose, uint32_t subject)
{
    struct box bounds = box_empty();
    struct mat4 from_world;
    if (subject < pose->instances.count &&
        mat4_invert(&from_world, pose->instances.items[subject].model_matrix))
        bounds = pose_bounds(pose, scene_subtree(scene, subject), &from_world);
    return box_radius(&bounds) > 0 && !box_is_empty(&bounds)
               ? bounds
               : (struct box){{-1, -1, -1}, {1, 1, 1}};
}
