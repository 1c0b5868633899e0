#include "app/document/view_state.h"

/* Beyond this ratio of sizes, two files are not versions of one thing. */
static const double MAX_COMPARABLE_RATIO = 3;

void view_state_list_user_transforms(const struct view_state *state,
                                     struct transform transforms[static USER_TRANSFORM_STEPS])
{
    const struct user_transform *tweaks = &state->user_transform;
    transforms[0] =
        (struct transform){TRANSFORM_SCALE, {tweaks->scale[0], tweaks->scale[1], tweaks->scale[2]}};
    transforms[1] = (struct transform){.kind = TRANSFORM_SHEAR};
    memcpy(transforms[1].values, tweaks->shear, sizeof tweaks->shear);
    for (size_t axis = 0; axis < 3; axis++)
        transforms[2 + axis] = (struct transform){
            TRANSFORM_ROTATE, {tweaks->rotate[axis], axis == 0, axis == 1, axis == 2}};
    transforms[5] = (struct transform){
        TRANSFORM_TRANSLATE, {tweaks->translate[0], tweaks->translate[1], tweaks->translate[2]}};
}

static struct mat4 append_transforms(struct mat4 matrix, const struct transform *transforms,
                                     size_t count)
{
    for (size_t i = 0; i < count; i++)
        matrix = mat4_multiply(transform_matrix(&transforms[i]), matrix);
    return matrix;
}

static void update_model_matrix(struct view_state *state)
{
    struct transform tweaks[USER_TRANSFORM_STEPS];
    view_state_list_user_transforms(state, tweaks);
    state->model_matrix =
        append_transforms(append_transforms(mat4_identity(), state->settings->transforms,
                                            state->settings->transform_count),
                          tweaks, USER_TRANSFORM_STEPS);
}

static bool pose_at(struct view_state *state, double time)
{
    update_model_matrix(state);
    return pose_update(&state->pose, &state->model->scene, &state->model_matrix, time);
}

bool view_state_update_pose(struct view_state *state)
{
    return pose_at(state, state->time);
}

bool view_state_set_subject(struct view_state *state, uint32_t node)
{
    if (!pose_at(state, 0))
        return false;
    state->camera.subject = node;
    state->subject_bounds = view_subject_bounds(&state->model->scene, &state->pose, node);
    return view_state_update_pose(state);
}

static struct vec3 initial_up(const struct settings *settings, const struct model *model)
{
    return settings->camera_options.has_up || vec3_length(model->scene.up) == 0
               ? settings->camera_options.camera.up
               : model->scene.up;
}

static bool build_fit_bounds(struct view_state *state, struct fit_bounds *fit_bounds)
{
    update_model_matrix(state);
    if (!fit_bounds_build(fit_bounds, &state->pose, &state->model->scene, &state->model_matrix,
                          state->camera.up) ||
        !view_state_update_pose(state))
        return false;
    state->bounds = fit_bounds->box_with_hidden;
    state->options.grid_normal = vec3_length(fit_bounds->plane_normal) > 0 && state->is_2d
                                     ? fit_bounds->plane_normal
                                     : state->camera.up;
    return true;
}

static bool update_bounds(struct view_state *state, struct fit_bounds *fit_bounds)
{
    struct coloring *coloring = &state->options.coloring;
    if (!build_fit_bounds(state, fit_bounds))
        return false;
    /* Heights depend on the transforms and on which way is up. */
    if (coloring->name[0] && vec3_length(coloring->direction) > 0)
        (void)coloring_resolve(coloring, &state->pose, state->camera.up);
    return true;
}

bool view_state_update_bounds(struct view_state *state)
{
    struct fit_bounds unused;
    return update_bounds(state, &unused);
}

bool view_state_refit(struct view_state *state)
{
    camera_refit(&state->camera);
    return update_bounds(state, &state->fit_bounds);
}

/* From the side that the usual view is on. */
static void face_2d_drawing(struct view_state *state)
{
    struct camera *camera = &state->camera;
    const struct vec3 normal = state->fit_bounds.plane_normal;
    const double side = vec3_dot(normal, orbit_axes(camera_default().angles, camera->up).back);
    camera->angles = orbit_angles_from_direction(vec3_scale(normal, side < 0 ? -1 : 1), camera->up);
    camera->projection = PROJECTION_ORTHOGRAPHIC;
    state->options.grid_normal = normal;
}

static bool is_aimed(const struct camera_options *aim)
{
    return aim->has_orbit || aim->has_eye || aim->view != AUTOMATIC;
}

static bool opens_as_drawing(const struct view_state *state)
{
    const struct camera_options *aim = &state->settings->camera_options;
    const struct camera *camera = &state->camera;
    return vec3_length(state->fit_bounds.plane_normal) > 0 && !is_aimed(aim) &&
           !aim->has_projection && isnan(camera->near) && isnan(camera->far) &&
           camera->mode == CAMERA_ORBIT;
}

static void choose_direction(struct view_state *state)
{
    const struct camera_options *aim = &state->settings->camera_options;
    struct camera *camera = &state->camera;
    state->is_2d = opens_as_drawing(state);
    if (state->is_2d)
        face_2d_drawing(state);
    else if (aim->view != AUTOMATIC)
        camera_set_view(camera, (enum named_view)aim->view);
    else if (!is_aimed(aim) && camera->projection == PROJECTION_OBLIQUE)
        camera->angles = (struct orbit_angles){0};

    if (aim->has_orbit)
        camera->angles = aim->camera.angles;
    camera->angles.roll = aim->camera.angles.roll;
    if (aim->has_projection) {
        camera->projection = aim->camera.projection;
        camera->has_volume = aim->camera.has_volume;
    }
    if (!aim->has_fov)
        camera->fov = camera_default_fov(camera->mode);
    if (aim->has_shift)
        camera->lens_shift = aim->camera.lens_shift;
}

static bool aim_camera(struct view_state *state, struct error *error)
{
    const struct camera_options *aim = &state->settings->camera_options;
    struct camera *camera = &state->camera;
    choose_direction(state);
    camera_refit(camera);
    camera->zoom = aim->camera.zoom;
    camera->distance = aim->camera.distance;
    camera->has_target = aim->has_target;
    if (aim->has_eye) {
        const struct vec3 target = aim->has_target ? camera->target : state->fit_bounds.center;
        if (!(vec3_distance(aim->eye, target) > 0))
            return error_set(
                error, NO_LOCATION,
                "--eye is at the middle of the model, which is the target; give --target too");
        camera_look_at(camera, aim->eye, target);
    }
    if (state->settings->spins)
        camera->angles.azimuth -= SPIN_DEGREES_PER_SECOND * aim->time;
    return true;
}

static bool refuse_subject(const struct scene *scene, const char *name, struct error *error)
{
    struct buffer list = {0};
    for (size_t i = 0; i < scene->names.strings.count && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", scene->names.strings.items[i]);
    (void)error_set(error, NO_LOCATION, "--camera names '%s', but the objects here are: %s", name,
                    buffer_text(&list));
    buffer_free(&list);
    return false;
}

static bool refuse_coloring(const struct scene *scene, const char *name, struct error *error)
{
    struct buffer list = {0};
    for (size_t i = 0; coloring_choice(scene, i) && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", coloring_choice(scene, i));
    (void)error_set(error, NO_LOCATION, "--color-by takes %s here, not '%s'", buffer_text(&list),
                    name);
    buffer_free(&list);
    return false;
}

static bool resolve_render_options(struct view_state *state, struct error *error)
{
    struct render_options *options = &state->options;
    if (options->section.on && state->settings->section_is_fraction)
        options->section.position = vec3_component(
            vec3_lerp(state->bounds.min, state->bounds.max, options->section.position),
            options->section.axis);
    return !options->coloring.name[0] ||
           coloring_resolve(&options->coloring, &state->pose, state->camera.up) ||
           refuse_coloring(&state->model->scene, options->coloring.name, error);
}

enum exit_status view_state_open(struct view_state *state, const struct settings *settings,
                                 struct model *model, struct error *error)
{
    const struct camera_options *aim = &settings->camera_options;
    *state = (struct view_state){settings,
                                 model,
                                 aim->camera,
                                 settings->render_options,
                                 .user_transform.scale = {1, 1, 1},
                                 .time = aim->time,
                                 .is_quad = settings->is_quad};
    state->camera.up = initial_up(settings, model);
    const uint32_t subject =
        aim->subject[0] ? scene_find_node(&model->scene, aim->subject) : NO_INDEX;
    enum exit_status status = EXIT_DONE;
    if (!build_fit_bounds(state, &state->fit_bounds) || !view_state_set_subject(state, subject)) {
        (void)error_no_memory(error);
        status = EXIT_FILE;
    } else if (!(subject != NO_INDEX || !aim->subject[0] ||
                 refuse_subject(&model->scene, aim->subject, error)) ||
               !aim_camera(state, error) || !resolve_render_options(state, error)) {
        status = EXIT_USAGE;
    }
    if (status != EXIT_DONE) {
        (void)error_set_file(error, buffer_text(&model->title));
        view_state_close(state);
    }
    return status;
}

static bool are_comparable(const struct box *a, const struct box *b)
{
    return fmax(box_radius(a), box_radius(b)) <=
               MAX_COMPARABLE_RATIO * fmin(box_radius(a), box_radius(b)) &&
           vec3_distance(box_center(a), box_center(b)) <= box_radius(a) + box_radius(b);
}

static uint32_t same_subject(const struct view_state *state, const struct model *model)
{
    const struct scene *old = &state->model->scene;
    const uint32_t name = state->camera.subject < old->nodes.count
                              ? old->nodes.items[state->camera.subject].name
                              : NO_INDEX;
    return name == NO_INDEX ? NO_INDEX
                            : scene_find_node(&model->scene, old->names.strings.items[name]);
}

static bool planes_are_parallel(const struct fit_bounds *a, const struct fit_bounds *b)
{
    return fabs(vec3_dot(a->plane_normal, b->plane_normal)) > 0.9999;
}

/* The direction of view stays, unless it was chosen for a drawing or should be now. */
static void reframe(struct view_state *state, const struct fit_bounds *fit_bounds)
{
    struct camera *camera = &state->camera;
    if (state->is_2d) {
        camera->angles = camera_default().angles;
        camera->projection = camera_default().projection;
    }
    struct section *section = &state->options.section;
    const double fraction =
        (section->position - vec3_component(state->fit_bounds.box_with_hidden.min, section->axis)) /
        vec3_component(box_size(&state->fit_bounds.box_with_hidden), section->axis);
    section->position =
        vec3_component(vec3_lerp(fit_bounds->box_with_hidden.min, fit_bounds->box_with_hidden.max,
                                 fraction >= 0 && fraction <= 1 ? fraction : 0.5),
                       section->axis);
    state->fit_bounds = *fit_bounds;
    camera->near = camera->far = NAN;
    state->options.grid_normal = camera->up;
    state->is_2d = opens_as_drawing(state);
    if (state->is_2d)
        face_2d_drawing(state);
    camera_refit(camera);
}

bool view_state_replace_model(struct view_state *state, struct model *model)
{
    struct camera *camera = &state->camera;
    const uint32_t subject = same_subject(state, model);
    const bool has_same_up = vec3_distance(initial_up(state->settings, model),
                                           initial_up(state->settings, state->model)) == 0;
    if (!has_same_up)
        camera->up = initial_up(state->settings, model);
    if (subject == NO_INDEX && camera->mode >= CAMERA_FIRST_PERSON)
        camera->mode = CAMERA_ORBIT;
    if (!scene_copy_hidden(&model->scene, &state->model->scene))
        return false;
    state->model = model;
    state->options.pin_count = 0;
    struct fit_bounds fit_bounds;
    if (!build_fit_bounds(state, &fit_bounds) || !view_state_set_subject(state, subject))
        return false;
    if (!has_same_up ||
        !are_comparable(&fit_bounds.box_with_hidden, &state->fit_bounds.box_with_hidden) ||
        (state->is_2d && !planes_are_parallel(&fit_bounds, &state->fit_bounds)))
        reframe(state, &fit_bounds);
    if (state->options.coloring.name[0] &&
        !coloring_resolve(&state->options.coloring, &state->pose, camera->up))
        state->options.coloring.name[0] = '\0';
    return true;
}

bool view_state_section_misses(const struct view_state *state)
{
    const struct section *section = &state->options.section;
    const double slack = 1e-9 * box_radius(&state->bounds);
    return section->on &&
           (section->position < vec3_component(state->bounds.min, section->axis) - slack ||
            section->position > vec3_component(state->bounds.max, section->axis) + slack);
}

void view_state_describe_section_miss(struct buffer *out, const struct view_state *state)
{
    const size_t axis = state->options.section.axis;
    buffer_printf(out, "the section misses the model, whose %c runs from %.7g to %.7g",
                  axis_letter(axis), vec3_component(state->bounds.min, axis),
                  vec3_component(state->bounds.max, axis));
}

void view_state_close(struct view_state *state)
{
    pose_free(&state->pose);
    state->model = NULL;
}

struct view_context view_state_context(const struct view_state *state, double aspect)
{
    struct box contents = render_content_bounds(&state->options, &state->bounds);
    box_merge(&contents, &state->pose.bounds);
    return (struct view_context){&state->model->scene,
                                 &state->pose,
                                 &state->fit_bounds,
                                 state->options.box ? FIT_BOX : FIT_MODEL,
                                 contents,
                                 state->subject_bounds,
                                 state->time,
                                 aspect};
}

struct view view_state_view(const struct view_state *state, double aspect)
{
    const struct view_context context = view_state_context(state, aspect);
    return view_from_camera(&state->camera, &context);
}
