#include "app/document/view_state.h"

#include <assert.h>

/* If one model is more than this many times the size of another, the camera is fitted again. */
static const double MAX_COMPARABLE_RATIO = 3;

void view_state_list_user_transforms(const struct view_state *state,
                                     struct transform transforms[static USER_TRANSFORM_STEPS])
{
    const struct user_transform *user = &state->user_transform;
    transforms[0] =
        (struct transform){TRANSFORM_SCALE, {user->scale[0], user->scale[1], user->scale[2]}};
    transforms[1] = (struct transform){.kind = TRANSFORM_SHEAR};
    memcpy(transforms[1].values, user->shear, sizeof user->shear);
    for (size_t axis = 0; axis < 3; axis++)
        transforms[2 + axis] = (struct transform){
            TRANSFORM_ROTATE, {user->rotate[axis], axis == 0, axis == 1, axis == 2}};
    transforms[5] = (struct transform){
        TRANSFORM_TRANSLATE, {user->translate[0], user->translate[1], user->translate[2]}};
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
    struct transform user[USER_TRANSFORM_STEPS];
    view_state_list_user_transforms(state, user);
    state->model_matrix = append_transforms(
        append_transforms(mat4_identity(), state->transforms, state->transform_count), user,
        USER_TRANSFORM_STEPS);
}

static void prepare_pose(struct view_state *state)
{
    update_model_matrix(state);
    state->pose.fits_outliers = state->fits_all;
    state->pose.plays_clip = state->has_time;
    state->pose.clip = state->clip;
}

static bool pose_at(struct view_state *state, double time)
{
    assert(state->model);
    prepare_pose(state);
    return pose_update(&state->pose, &state->model->scene, &state->model_matrix, time);
}

bool view_state_update_pose(struct view_state *state)
{
    return pose_at(state, state->time);
}

bool view_state_set_subject(struct view_state *state, uint32_t node)
{
    assert(node == NO_INDEX || node < state->model->scene.nodes.count);
    if (!pose_at(state, 0))
        return false;
    state->camera.subject = node;
    state->subject_bounds = view_subject_bounds(&state->model->scene, &state->pose, node);
    return view_state_update_pose(state);
}

static struct vec3 up_of(const struct model *model)
{
    return model && vec3_length(model->scene.up) > 0 ? model->scene.up : camera_default().up;
}

static bool build_fit_bounds(struct view_state *state, struct fit_bounds *fit_bounds)
{
    assert(state->model);
    prepare_pose(state);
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

static bool has_outliers(const struct model *model)
{
    for (size_t i = 0; i < model->scene.shapes.count; i++) {
        if (model->scene.shapes.items[i]->mesh.outliers.roles)
            return true;
    }
    return false;
}

static bool update_bounds(struct view_state *state, struct fit_bounds *fit_bounds)
{
    struct coloring *coloring = &state->options.coloring;
    if (!build_fit_bounds(state, fit_bounds))
        return false;
    /* Heights depend on the transforms and on which way is up, and all ranges on what is fitted. */
    if (coloring->name[0] && (vec3_length(coloring->direction) > 0 || has_outliers(state->model)))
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

/* Looks straight at a flat model, from the side on which the default camera is. */
static void face_2d_drawing(struct view_state *state)
{
    struct camera *camera = &state->camera;
    const struct vec3 normal = state->fit_bounds.plane_normal;
    const double side = vec3_dot(normal, orbit_axes(camera_default().angles, camera->up).back);
    camera->angles = orbit_angles_from_direction(vec3_scale(normal, side < 0 ? -1 : 1), camera->up);
    camera->projection = PROJECTION_ORTHOGRAPHIC;
    state->options.grid_normal = normal;
}

/* Whether the model is flat, and no option asks for a three-dimensional view of it. */
static bool should_face_camera(const struct view_state *state)
{
    const struct camera *camera = &state->camera;
    return vec3_length(state->fit_bounds.plane_normal) > 0 && !state->is_aimed &&
           isnan(camera->near) && isnan(camera->far) && camera->mode == CAMERA_ORBIT;
}

void view_state_init(struct view_state *state, struct model *model)
{
    *state = (struct view_state){.model = model,
                                 .camera = camera_default(),
                                 .options = render_options_default(),
                                 .named_view = -1,
                                 .user_transform.scale = {1, 1, 1},
                                 .is_playing = true};
    state->camera.up = up_of(model);
}

bool view_state_measure(struct view_state *state)
{
    return build_fit_bounds(state, &state->fit_bounds) && view_state_set_subject(state, NO_INDEX);
}

void view_state_start(struct view_state *state)
{
    struct camera *camera = &state->camera;
    state->is_2d = should_face_camera(state);
    if (state->is_2d) {
        const double roll = camera->angles.roll;
        face_2d_drawing(state);
        camera->angles.roll = roll;
    }
    /* Fit for this direction, but keep the target, distance and zoom that options have given. */
    struct camera fitted = *camera;
    camera_refit(&fitted);
    camera->fit = fitted.fit;
    if (state->is_spinning)
        camera->angles.azimuth -= SPIN_DEGREES_PER_SECOND * state->time;
    state->is_playing &= view_state_has_animation(state);
}

bool view_state_has_animation(const struct view_state *state)
{
    assert(state->model);
    const struct scene *scene = &state->model->scene;
    return scene->duration > 0 || state->camera.mode == CAMERA_PATH ||
           (state->has_time && animation_duration(&scene->animation, state->clip) > 0);
}

void view_state_use_file_camera(struct view_state *state, uint32_t node)
{
    const struct scene *scene = &state->model->scene;
    assert(node < scene->nodes.count && scene->nodes.items[node].camera != NO_INDEX);
    const struct file_camera *lens = &scene->cameras.items[scene->nodes.items[node].camera];
    struct camera *camera = &state->camera;
    camera->mode = CAMERA_FILE;
    camera->file_node = node;
    camera->projection = lens->is_parallel ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE;
    /* A parallel view would otherwise show what lies behind the camera too. */
    if (lens->is_parallel && isnan(camera->near))
        camera->near = lens->near;
    if (!lens->is_parallel && !state->keeps_fov)
        camera->fov = lens->fov;
}

/* Keeps the animation of the same name, and a file's camera if it is still at the same node. */
static void carry_over_choices(struct view_state *state, const struct scene *scene)
{
    const struct animation_set *old = &state->model->scene.animation;
    const uint32_t clip =
        state->clip < old->clips.count
            ? animation_find_clip(&scene->animation, old->clips.items[state->clip].name)
            : NO_INDEX;
    state->clip = clip == NO_INDEX ? 0 : clip;
    struct camera *camera = &state->camera;
    if (camera->mode == CAMERA_FILE && (camera->file_node >= scene->nodes.count ||
                                        scene->nodes.items[camera->file_node].camera == NO_INDEX)) {
        camera->mode = CAMERA_ORBIT;
        camera->near = NAN;
    }
}

static bool are_comparable(const struct box *a, const struct box *b)
{
    return fmax(box_radius(a), box_radius(b)) <=
               MAX_COMPARABLE_RATIO * fmin(box_radius(a), box_radius(b)) &&
           vec3_distance(box_center(a), box_center(b)) <= box_radius(a) + box_radius(b);
}

/* The node of `model` that has the name of the present subject. */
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

/*
 * Fits the camera to a new model, and moves the section to the same fraction of it. The direction
 * of view stays, unless the old model or the new one is flat.
 */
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
    state->is_2d = should_face_camera(state);
    if (state->is_2d)
        face_2d_drawing(state);
    camera_refit(camera);
}

bool view_state_replace_model(struct view_state *state, struct model *model)
{
    assert(state->model && model && !model_is_empty(model));
    struct camera *camera = &state->camera;
    const uint32_t subject = same_subject(state, model);
    const bool has_same_up =
        state->keeps_up || vec3_distance(up_of(model), up_of(state->model)) == 0;
    if (!has_same_up)
        camera->up = up_of(model);
    if (subject == NO_INDEX && camera->mode >= CAMERA_FIRST_PERSON)
        camera->mode = CAMERA_ORBIT;
    if (!hidden_set_carry_over(&state->pose.hidden, &state->model->scene, &model->scene))
        return false;
    carry_over_choices(state, &model->scene);
    state->model = model;
    state->pick_count = 0;
    state->is_playing &= view_state_has_animation(state);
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

/* A line or a section's cut belongs to no node, and moves with the model as a whole. */
static const struct mat4 *model_matrix_of(const struct view_state *state,
                                          const struct pick_hit *hit)
{
    assert(hit->node == NO_INDEX || hit->node < state->pose.instances.count);
    return hit->node == NO_INDEX ? &state->model_matrix
                                 : &state->pose.instances.items[hit->node].model_matrix;
}

void view_state_add_pick(struct view_state *state, const struct pick_hit *hit)
{
    struct mat4 inverse;
    struct pick pick = {*hit, .has_anchor = mat4_invert(&inverse, *model_matrix_of(state, hit))};
    if (pick.has_anchor)
        pick.anchor = mat4_transform_point(&inverse, hit->position);
    state->pick_count %= MAX_PICKS;
    state->picks[state->pick_count++] = pick;
}

struct vec3 view_state_pick_position(const struct view_state *state, size_t index)
{
    assert(index < state->pick_count);
    const struct pick *pick = &state->picks[index];
    return pick->has_anchor ? mat4_transform_point(model_matrix_of(state, &pick->hit), pick->anchor)
                            : pick->hit.position;
}

struct unfitted view_state_unfitted(const struct view_state *state)
{
    struct unfitted unfitted = {0};
    for (size_t i = 0; i < state->pose.instances.count; i++) {
        const struct instance *instance = &state->pose.instances.items[i];
        if (instance->shape && instance->omits_outliers && !instance->hidden) {
            unfitted.outliers += instance->shape->mesh.outliers.count;
            unfitted.unused += instance->shape->mesh.outliers.unused_outside;
        }
    }
    return unfitted;
}

void view_state_describe_section(struct buffer *out, const struct view_state *state)
{
    const struct section *section = &state->options.section;
    if (section->on)
        buffer_printf(out, "section at %c = %.6g%s; 8 and 2 move it", axis_letter(section->axis),
                      section->position + 0.0, unit_suffix(state->model->scene.unit));
    else
        buffer_add_text(out, "section: none");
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
    buffer_printf(out, "the section misses the model, whose %c runs from %.7g to %.7g%s",
                  axis_letter(axis), vec3_component(state->bounds.min, axis),
                  vec3_component(state->bounds.max, axis), unit_suffix(state->model->scene.unit));
}

void view_state_close(struct view_state *state)
{
    pose_free(&state->pose);
    state->model = NULL;
}

struct view_context view_state_context(const struct view_state *state, double aspect)
{
    assert(state->model && aspect > 0);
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
