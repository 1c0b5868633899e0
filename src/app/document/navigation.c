#include "app/document/navigation.h"

#include <assert.h>

/* One step of flight, as a fraction of the model's radius. */
static const double FLY_STEP = 1.0 / 16;

/* How far a scripted camera turns when it is asked to pan by the viewport's height. */
static const double DEGREES_PER_HEIGHT = 30;

static void set_target(struct camera *camera, struct vec3 target)
{
    camera->has_target = true;
    camera->target = target;
}

void navigation_turn(struct view_state *state, struct extent extent, double right, double up)
{
    assert(isfinite(right) && isfinite(up));
    struct camera *camera = &state->camera;
    const struct view before = layout_free_view(state, extent);
    struct orbit_angles *angles =
        camera_is_scripted(camera) ? &camera->look_offset : &camera->angles;
    /* To look to the right, the eye must go to the left of its target. */
    const double sign = camera->mode == CAMERA_FLY || camera->mode == CAMERA_FILE ||
                                camera->mode == CAMERA_FIRST_PERSON
                            ? -1
                            : 1;
    const bool is_upside_down = cos_degrees(angles->elevation) < 0;
    angles->azimuth = remainder(angles->azimuth + (is_upside_down ? -sign : sign) * right, 360);
    angles->elevation = remainder(angles->elevation + sign * up, 360);
    if (camera->mode == CAMERA_FLY) {
        /* Move the target, so that the eye stays where it was. */
        const struct vec3 back = orbit_axes(*angles, camera->up).back;
        set_target(camera,
                   vec3_madd(before.target, vec3_sub(before.axes.back, back), before.distance));
    }
}

void navigation_pan(struct view_state *state, struct extent extent, double right, double up)
{
    assert(isfinite(right) && isfinite(up));
    if (camera_is_scripted(&state->camera)) {
        navigation_turn(state, extent, DEGREES_PER_HEIGHT * right, DEGREES_PER_HEIGHT * up);
        return;
    }
    const struct view view = layout_free_view(state, extent);
    const double height = 2 * view.half_height;
    set_target(&state->camera, vec3_madd(vec3_madd(view.target, view.axes.right, right * height),
                                         view.axes.up, up * height));
}

void navigation_start_flying(struct view_state *state, struct extent extent)
{
    struct camera *camera = &state->camera;
    if (camera->mode == CAMERA_FLY)
        return;
    if (camera_is_scripted(camera)) {
        const struct view view = layout_free_view(state, extent);
        camera->zoom = 1;
        camera_look_at(camera, view.eye, view.target);
        if (camera->mode == CAMERA_FILE) {
            camera->angles = orbit_angles_from_axes(view.axes.back, view.axes.up, camera->up);
            camera->near = NAN;
        }
    }
    camera->mode = CAMERA_FLY;
    state->is_2d = false;
    if (!camera->has_volume)
        camera->projection = PROJECTION_PERSPECTIVE;
}

void navigation_fly(struct view_state *state, struct extent extent, struct vec3 steps)
{
    assert(state->camera.mode == CAMERA_FLY);
    const struct view view = layout_free_view(state, extent);
    const struct vec3 motion =
        vec3_madd(vec3_madd(vec3_scale(view.axes.right, steps.x), view.axes.up, steps.y),
                  view.axes.back, -steps.z);
    const double step = FLY_STEP * state->fit_bounds.radius / state->camera.zoom;
    set_target(&state->camera, vec3_madd(view.target, motion, step));
}

bool navigation_fit(struct view_state *state, struct extent extent)
{
    navigation_release_volume(state, extent);
    state->camera.mode = CAMERA_ORBIT;
    state->camera.near = state->camera.far = NAN;
    return view_state_refit(state);
}

bool navigation_set_view(struct view_state *state, struct extent extent, enum named_view view)
{
    assert(view < NAMED_VIEWS);
    state->named_view = (int32_t)view;
    state->is_spinning = state->is_2d = false;
    camera_set_view(&state->camera, view);
    return navigation_fit(state, extent);
}

void navigation_release_volume(struct view_state *state, struct extent extent)
{
    struct camera *camera = &state->camera;
    if (!camera->has_volume)
        return;
    const struct view view = layout_free_view(state, extent);
    const double fov = 2 * degrees(atan(view.half_height / view.distance));
    camera->has_volume = false;
    camera->fov = CLAMP(fov, 1e-6, 179);
    camera->distance = view.distance;
    camera->zoom = 1;
    camera->near = fmin(view.near, view.far);
    camera->far = fmax(view.near, view.far);
}
