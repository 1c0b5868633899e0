/* camera_actions.c - moves the camera. */
#include "app/viewer/actions/actions.h"

static const double TURN_DEGREES = 5;
static const double PAN_HEIGHTS = 1.0 / 16;
static const double ZOOM_FACTOR = 1.125;
static const double FLY_RADII = 1.0 / 16;

static void move_target(struct camera *camera, struct vec3 target)
{
    camera->has_target = true;
    camera->target = target;
}

void steer_pan(struct viewer *viewer, double across, double upward)
{
    if (camera_is_scripted(&viewer->state.camera)) {
        steer_turn(viewer, 30 * across, 30 * upward);
        return;
    }
    const struct view view = viewer_view(viewer);
    const double height = 2 * view.half_height;
    move_target(&viewer->state.camera,
                vec3_madd(vec3_madd(view.target, view.axes.right, across * height), view.axes.up,
                          upward * height));
}

void steer_turn(struct viewer *viewer, double across, double upward)
{
    struct camera *camera = &viewer->state.camera;
    const struct view before = viewer_view(viewer);
    struct orbit_angles *angles =
        camera_is_scripted(camera) ? &camera->look_offset : &camera->angles;
    /* Looking around turns the other way from walking around; so does all that is upside down. */
    const double sense = camera->mode == CAMERA_FLY || camera->mode == CAMERA_FIRST_PERSON ? -1 : 1;
    angles->azimuth = remainder(
        angles->azimuth + (cos_degrees(angles->elevation) < 0 ? -sense : sense) * across, 360);
    angles->elevation = remainder(angles->elevation + sense * upward, 360);
    if (camera->mode == CAMERA_FLY)
        move_target(camera,
                    vec3_madd(before.target,
                              vec3_sub(before.axes.back, orbit_axes(*angles, camera->up).back),
                              before.distance));
}

void orbit_across(struct viewer *viewer, int32_t step)
{
    if (viewer->state.is_2d)
        pan_across(viewer, step);
    else
        steer_turn(viewer, step * TURN_DEGREES, 0);
}

void orbit_upward(struct viewer *viewer, int32_t step)
{
    if (viewer->state.is_2d)
        pan_upward(viewer, step);
    else
        steer_turn(viewer, 0, step * TURN_DEGREES);
}

void pan_across(struct viewer *viewer, int32_t step)
{
    steer_pan(viewer, step * PAN_HEIGHTS, 0);
}

void pan_upward(struct viewer *viewer, int32_t step)
{
    steer_pan(viewer, 0, step * PAN_HEIGHTS);
}

void zoom(struct viewer *viewer, int32_t step)
{
    struct camera *camera = &viewer->state.camera;
    const double wanted = camera->zoom * pow(ZOOM_FACTOR, step);
    if (wanted >= CAMERA_MIN_ZOOM && wanted <= CAMERA_MAX_ZOOM)
        camera->zoom = fabs(wanted - 1) < 1e-9 ? 1 : wanted;
}

void roll(struct viewer *viewer, int32_t step)
{
    struct orbit_angles *angles = &viewer->state.camera.angles;
    angles->roll = remainder(angles->roll + step * TURN_DEGREES, 360);
}

/* Takes over from wherever the camera is now. */
static void start_flying(struct viewer *viewer)
{
    struct camera *camera = &viewer->state.camera;
    const struct view view = viewer_view(viewer);
    if (camera->mode == CAMERA_FLY)
        return;
    if (camera_is_scripted(camera)) {
        camera->zoom = 1;
        camera_look_at(camera, view.eye, view.target);
    }
    camera->mode = CAMERA_FLY;
    viewer->state.is_2d = false;
    if (!camera->has_volume)
        camera->projection = PROJECTION_PERSPECTIVE;
    viewer_set_message(viewer, "fly camera: w a s d move, arrows look, r goes back");
}

static void fly(struct viewer *viewer, struct vec3 steps)
{
    start_flying(viewer);
    const struct view view = viewer_view(viewer);
    const struct vec3 motion =
        vec3_madd(vec3_madd(vec3_scale(view.axes.right, steps.x), view.axes.up, steps.y),
                  view.axes.back, -steps.z);
    move_target(&viewer->state.camera,
                vec3_madd(view.target, motion,
                          FLY_RADII * viewer->state.fit_bounds.radius / viewer->state.camera.zoom));
}

void fly_across(struct viewer *viewer, int32_t step)
{
    fly(viewer, (struct vec3){step, 0, 0});
}

void fly_upward(struct viewer *viewer, int32_t step)
{
    fly(viewer, (struct vec3){0, step, 0});
}

void fly_ahead(struct viewer *viewer, int32_t step)
{
    fly(viewer, (struct vec3){0, 0, step});
}

void fit(struct viewer *viewer, int32_t step)
{
    (void)step;
    lens_take_control(viewer);
    viewer->state.camera.mode = CAMERA_ORBIT;
    viewer->state.camera.near = viewer->state.camera.far = NAN;
    (void)viewer_check_memory(viewer, view_state_refit(&viewer->state));
}

/* The camera, the time and the transforms go back; how the model looks is kept. */
void reset(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct view_state *state = &viewer->state;
    struct view_state fresh;
    struct error error = {0};
    if (view_state_open(&fresh, state->settings, state->model, &error) != EXIT_DONE) {
        fit(viewer, 0);
        return;
    }
    fresh.options = state->options;
    fresh.is_quad = state->is_quad;
    view_state_close(state);
    *state = fresh;
    viewer->is_spinning = false;
    viewer->is_playing &= viewer_has_animation(viewer) && !state->settings->camera_options.has_time;
    (void)viewer_check_memory(viewer, view_state_update_bounds(state));
    viewer_update_pose(viewer);
}

static bool moves_by_itself(const struct scene *scene, const struct node *node)
{
    for (uint32_t track = node->last_track; track != NO_INDEX;
         track = scene->tracks.items[track].previous) {
        if (scene->tracks.items[track].keyframe_count > 1)
            return true;
    }
    return false;
}

static bool moves(const struct scene *scene, uint32_t node)
{
    while (node != NO_INDEX && !moves_by_itself(scene, &scene->nodes.items[node]))
        node = scene->nodes.items[node].parent;
    return node != NO_INDEX;
}

/* The named node of the most parts, among those that move if any does. */
static uint32_t likely_subject(const struct scene *scene)
{
    uint32_t best = NO_INDEX;
    size_t best_score = 0;
    for (uint32_t i = 0; i < scene->nodes.count; i++) {
        if (scene->nodes.items[i].name == NO_INDEX)
            continue;
        const size_t score =
            scene_subtree(scene, i).end - i + (moves(scene, i) ? scene->nodes.count : 0);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

void cycle_camera(struct viewer *viewer, int32_t step)
{
    struct view_state *state = &viewer->state;
    struct camera *camera = &state->camera;
    const struct scene *scene = &state->model->scene;
    if (camera->subject == NO_INDEX && scene->nodes.count > 1 &&
        !viewer_check_memory(viewer, view_state_set_subject(state, likely_subject(scene))))
        return;
    const enum camera_mode mode = (enum camera_mode)wrap_index(
        (int32_t)camera->mode, step,
        camera->subject == NO_INDEX ? CAMERA_FIRST_PERSON : CAMERA_MODES);
    if (mode == CAMERA_FLY) {
        start_flying(viewer);
    } else {
        fit(viewer, 0);
        camera->mode = mode;
        camera->fov =
            state->settings->camera_options.has_fov ? camera->fov : camera_default_fov(mode);
        camera->look_offset = (struct orbit_angles){0};
        camera->projection = mode == CAMERA_ORBIT ? camera->projection : PROJECTION_PERSPECTIVE;
        state->is_2d = false;
        viewer_set_message(
            viewer, "camera: %s%s%s", camera_names[mode], mode >= CAMERA_FIRST_PERSON ? ":" : "",
            mode >= CAMERA_FIRST_PERSON
                ? scene->names.strings.items[scene->nodes.items[camera->subject].name]
                : "");
    }
    viewer->is_playing =
        (viewer->is_playing || mode == CAMERA_PATH) && viewer_has_animation(viewer);
}

void cycle_up(struct viewer *viewer, int32_t step)
{
    static const struct {
        const char *name;
        struct vec3 axis;
    } choices[] = {{"y", {0, 1, 0}},   {"z", {0, 0, 1}},   {"x", {1, 0, 0}},
                   {"-y", {0, -1, 0}}, {"-z", {0, 0, -1}}, {"-x", {-1, 0, 0}}};
    struct camera *camera = &viewer->state.camera;
    int32_t now = (int32_t)COUNT_OF(choices) - 1;
    while (now > 0 && vec3_dot(choices[now].axis, vec3_normalize(camera->up)) < 0.7)
        now--;
    const int32_t next = wrap_index(now, step, (int32_t)COUNT_OF(choices));
    camera->up = choices[next].axis;
    viewer->state.is_2d = false;
    fit(viewer, 0);
    viewer_set_message(viewer, "up: %s", choices[next].name);
}
