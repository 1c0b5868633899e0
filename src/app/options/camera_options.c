/*
 * camera_options.c - the options that place the camera, choose its projection and set the time.
 *
 * T prints every camera as an orbit camera with a target and a distance, since that reproduces the
 * picture for any size of window. So --eye, --view, --camera and --spin have no `format`.
 */
#include "app/document/navigation.h"
#include "app/options/animation_options.h"
#include "app/options/groups.h"
#include "app/options/values.h"

/* A shorter vector has no direction in a double, once its length is squared. */
static const double MIN_LENGTH = 1e-100;

static struct view free_view(const struct option_target *target)
{
    return layout_free_view(target->state, target->extent);
}

/* The user has said how to look at the model, so a flat one is not turned to face the camera. */
static void mark_aimed(struct view_state *state)
{
    state->is_aimed = true;
    state->is_2d = false;
}

/* In the viewer, a scripted camera would ignore a new place. */
static void leave_script(const struct option_target *target)
{
    struct view_state *state = target->state;
    if (camera_is_scripted(&state->camera)) {
        navigation_start_flying(state, target->extent);
        state->camera.mode = CAMERA_ORBIT;
    }
}

/* Likewise, the zoom would divide a new distance. */
static void leave_script_and_zoom(const struct option_target *target)
{
    leave_script(target);
    target->state->camera.zoom = 1;
}

/* Likewise, a --frustum or --ortho volume would override a new lens. */
static void leave_volume(const struct option_target *target)
{
    navigation_release_volume(target->state, target->extent);
}

/* --up. The key steps through the choices in this order. */

static const char *const up_choices[] = {"y", "z", "x", "-y", "-z", "-x", NULL};
static const struct vec3 up_axes[] = {{0, 1, 0},  {0, 0, 1},  {1, 0, 0},
                                      {0, -1, 0}, {0, 0, -1}, {-1, 0, 0}};

static bool set_up(const struct option_target *target, struct option_value value)
{
    struct vec3 *up = &target->state->camera.up;
    target->state->keeps_up = true;
    target->state->is_2d = false;
    for (int32_t i = 0; i < 3 && value.text[0] == '+'; i++)
        value.choice = span_equals(span_of(value.text + 1), up_choices[i]) ? i : value.choice;
    if (value.choice == NO_CHOICE)
        return value_point(value.text, up) && vec3_length(*up) > MIN_LENGTH;
    *up = up_axes[value.choice];
    return true;
}

static void format_up(struct buffer *out, const struct option_target *target)
{
    const struct vec3 up = target->state->camera.up;
    value_add_numbers(out, (double[]){up.x, up.y, up.z}, 3, VALUE_DIGITS);
}

static bool step_up(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    const int32_t count = (int32_t)COUNT_OF(up_axes);
    /* Start from an axis that is within about 45 degrees of the present direction. */
    int32_t present = count - 1;
    while (present > 0 && vec3_dot(up_axes[present], vec3_normalize(state->camera.up)) < 0.7)
        present--;
    const int32_t next = wrap_index(present, step->direction, count);
    state->camera.up = up_axes[next];
    state->is_2d = false;
    buffer_printf(step->message, "up: %s", up_choices[next]);
    return navigation_fit(state, step->target->extent);
}

/* --orbit and --roll */

static bool set_orbit(const struct option_target *target, struct option_value value)
{
    double angles[2];
    if (value_numbers(value.text, angles, 2) != 2)
        return false;
    target->state->camera.angles.azimuth = angles[0];
    target->state->camera.angles.elevation = angles[1];
    mark_aimed(target->state);
    return true;
}

static void format_orbit(struct buffer *out, const struct option_target *target)
{
    const struct camera *camera = &target->state->camera;
    const struct orbit_angles angles =
        camera_is_scripted(camera)
            ? orbit_angles_from_direction(free_view(target).axes.back, camera->up)
            : camera->angles;
    value_add_numbers(out, (double[]){angles.azimuth, angles.elevation}, 2, VALUE_DIGITS);
}

static bool set_roll(const struct option_target *target, struct option_value value)
{
    return value_numbers(value.text, &target->state->camera.angles.roll, 1) == 1;
}

static void format_roll(struct buffer *out, const struct option_target *target)
{
    const struct camera *camera = &target->state->camera;
    double roll = camera->angles.roll;
    if (camera->mode == CAMERA_FILE) {
        const struct camera_axes axes = free_view(target).axes;
        roll = orbit_angles_from_axes(axes.back, axes.up, camera->up).roll;
    }
    value_add_unless(out, roll, 0);
}

/* --target and --eye */

static bool set_target(const struct option_target *target, struct option_value value)
{
    target->state->camera.has_target = true;
    return value_point(value.text, &target->state->camera.target);
}

static void format_target(struct buffer *out, const struct option_target *target)
{
    const struct vec3 at = free_view(target).target;
    value_add_numbers(out, (double[]){at.x, at.y, at.z}, 3, VALUE_POSITION_DIGITS);
}

static bool set_eye(const struct option_target *target, struct option_value value)
{
    struct view_state *state = target->state;
    struct camera *camera = &state->camera;
    struct vec3 eye;
    if (!value_point(value.text, &eye))
        return false;
    if (!camera->has_target && !state->model)
        return true;
    const struct vec3 at = camera->has_target ? camera->target : state->fit_bounds.center;
    if (!(vec3_distance(eye, at) > 0))
        return error_set(value.error, NO_LOCATION, "%s",
                         camera->has_target ? "--eye and --target are the same point"
                                            : "--eye is at the middle of the model, which is the "
                                              "target; give --target too");
    camera_look_at(camera, eye, at);
    mark_aimed(state);
    return true;
}

/* --distance and --zoom */

/* T folds the zoom into the distance, unless the fixed views need it: they have no distance. */
static double zoom_of_fixed_views(const struct view_state *state)
{
    const struct camera *camera = &state->camera;
    return state->is_quad && !camera->has_volume && !camera_is_scripted(camera) ? camera->zoom : 1;
}

static bool set_distance(const struct option_target *target, struct option_value value)
{
    return value_within(value.text, MIN_LENGTH, INFINITY, &target->state->camera.distance);
}

static void format_distance(struct buffer *out, const struct option_target *target)
{
    value_add_unless(out, free_view(target).distance * zoom_of_fixed_views(target->state), 0);
}

static bool set_zoom(const struct option_target *target, struct option_value value)
{
    return value_within(value.text, CAMERA_MIN_ZOOM, CAMERA_MAX_ZOOM, &target->state->camera.zoom);
}

/* The distance does not change the size of anything in an --ortho volume, so that needs it too. */
static void format_zoom(struct buffer *out, const struct option_target *target)
{
    const struct camera *camera = &target->state->camera;
    const bool is_ortho = camera->has_volume && free_view(target).parallel;
    value_add_unless(out, is_ortho ? camera->zoom : zoom_of_fixed_views(target->state), 1);
}

/* --fit */

static const char *const fit_choices[] = {"subject", "all", NULL};

static bool set_fit(const struct option_target *target, struct option_value value)
{
    target->state->fits_all = value.choice == 1;
    return true;
}

static void format_fit(struct buffer *out, const struct option_target *target)
{
    if (target->state->fits_all)
        buffer_add_text(out, fit_choices[1]);
}

static bool step_fit(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    state->fits_all = !state->fits_all;
    buffer_printf(step->message, "fit: %s", fit_choices[state->fits_all]);
    return navigation_fit(state, step->target->extent);
}

/* --view */

static const char *view_choice(const struct scene *scene, size_t index)
{
    (void)scene;
    return index < NAMED_VIEWS ? named_view_name((enum named_view)index) : NULL;
}

static bool set_view(const struct option_target *target, struct option_value value)
{
    target->state->named_view = value.choice;
    camera_set_view(&target->state->camera, (enum named_view)value.choice);
    mark_aimed(target->state);
    return true;
}

static bool step_view(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    /* With none chosen yet, forward is the first view and backward the last. */
    const int32_t present = step->direction < 0 ? MAX(state->named_view, 0) : state->named_view;
    const enum named_view next = (enum named_view)wrap_index(present, step->direction, NAMED_VIEWS);
    buffer_printf(step->message, "view: %s", named_view_name(next));
    return navigation_set_view(state, step->target->extent, next);
}

/* --projection */

enum { PERSPECTIVE, ORTHOGRAPHIC, CAVALIER, CABINET, OBLIQUE };

static const char *const projection_choices[] = {"perspective", "orthographic", "cavalier",
                                                 "cabinet",     "oblique:",     NULL};

static void choose_projection(struct camera *camera, int32_t choice)
{
    camera->has_volume = false;
    camera->projection = choice == PERSPECTIVE ? PROJECTION_PERSPECTIVE : PROJECTION_ORTHOGRAPHIC;
    if (choice >= CAVALIER) {
        camera->projection = PROJECTION_OBLIQUE;
        camera->oblique_angle = 45;
        camera->oblique_scale = choice == CABINET ? 0.5 : 1;
    }
}

static bool set_projection(const struct option_target *target, struct option_value value)
{
    struct view_state *state = target->state;
    struct camera *camera = &state->camera;
    if (value.choice != NO_CHOICE && value.choice != OBLIQUE) {
        choose_projection(camera, value.choice);
    } else {
        const char *parameters = value_after(value.text, "oblique");
        double numbers[2];
        if (!parameters || value_numbers(parameters, numbers, 2) != 2 || fabs(numbers[1]) > 100)
            return false;
        choose_projection(camera, OBLIQUE);
        camera->oblique_angle = numbers[0];
        camera->oblique_scale = numbers[1];
    }
    /* An oblique projection is meant to be seen from the front. */
    if (camera->projection == PROJECTION_OBLIQUE && !state->is_aimed)
        camera->angles.azimuth = camera->angles.elevation = 0;
    mark_aimed(state);
    return true;
}

static void format_projection(struct buffer *out, const struct option_target *target)
{
    const struct camera *camera = &target->state->camera;
    if (camera->has_volume || camera->projection == PROJECTION_PERSPECTIVE)
        return;
    const bool is_oblique = camera->projection == PROJECTION_OBLIQUE;
    buffer_add_text(out, projection_choices[is_oblique ? OBLIQUE : ORTHOGRAPHIC]);
    if (is_oblique)
        value_add_numbers(out, (double[]){camera->oblique_angle, camera->oblique_scale}, 2,
                          VALUE_DIGITS);
}

static bool step_projection(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    struct camera *camera = &state->camera;
    navigation_release_volume(state, step->target->extent);
    int32_t present = camera->projection == PROJECTION_PERSPECTIVE ? PERSPECTIVE : ORTHOGRAPHIC;
    if (camera->projection == PROJECTION_OBLIQUE)
        present = camera->oblique_scale < 1 ? CABINET : CAVALIER;
    const int32_t next = wrap_index(present, step->direction, OBLIQUE);
    choose_projection(camera, next);
    buffer_printf(step->message, "projection: %s", projection_choices[next]);
    if (present < CAVALIER && next < CAVALIER)
        return true;
    /* An oblique view is from the front, where the other kinds would show only one face. */
    camera->angles = next >= CAVALIER ? (struct orbit_angles){0} : camera_default().angles;
    state->is_2d = false;
    return navigation_fit(state, step->target->extent);
}

/* --frustum and --ortho */

static bool set_volume(struct view_state *state, const char *text, enum projection projection)
{
    double n[6];
    if (value_numbers(text, n, 6) != 6)
        return false;
    state->camera.has_volume = true;
    state->camera.projection = projection;
    state->camera.volume = (struct view_volume){n[0], n[1], n[2], n[3], n[4], n[5]};
    mark_aimed(state);
    return fabs(n[1] - n[0]) > MIN_LENGTH && fabs(n[3] - n[2]) > MIN_LENGTH &&
           fabs(n[5] - n[4]) > MIN_LENGTH;
}

static void format_volume(struct buffer *out, const struct option_target *target, bool is_parallel)
{
    const struct view_volume *v = &target->state->camera.volume;
    if (target->state->camera.has_volume && free_view(target).parallel == is_parallel)
        value_add_numbers(out, (double[]){v->left, v->right, v->bottom, v->top, v->near, v->far}, 6,
                          VALUE_DIGITS);
}

static bool set_frustum(const struct option_target *target, struct option_value value)
{
    const struct view_volume *volume = &target->state->camera.volume;
    return set_volume(target->state, value.text, PROJECTION_PERSPECTIVE) &&
           volume->near > MIN_LENGTH && volume->far > volume->near;
}

static void format_frustum(struct buffer *out, const struct option_target *target)
{
    format_volume(out, target, false);
}

static bool set_ortho(const struct option_target *target, struct option_value value)
{
    return set_volume(target->state, value.text, PROJECTION_ORTHOGRAPHIC);
}

static void format_ortho(struct buffer *out, const struct option_target *target)
{
    format_volume(out, target, true);
}

/* --shift, --fov, --near and --far. A volume overrides all four. */

static bool set_shift(const struct option_target *target, struct option_value value)
{
    double shift[2];
    if (value_numbers(value.text, shift, 2) != 2)
        return false;
    target->state->camera.lens_shift = (struct shear){shift[0], shift[1]};
    return fmax(fabs(shift[0]), fabs(shift[1])) <= 10;
}

static void format_shift(struct buffer *out, const struct option_target *target)
{
    const struct camera *camera = &target->state->camera;
    const struct shear shift = camera->lens_shift;
    if (!camera->has_volume && camera->projection == PROJECTION_PERSPECTIVE &&
        (shift.right != 0 || shift.up != 0))
        value_add_numbers(out, (double[]){shift.right, shift.up}, 2, VALUE_DIGITS);
}

static bool set_fov(const struct option_target *target, struct option_value value)
{
    target->state->keeps_fov = true;
    return value_within(value.text, 1e-6, 180 - 1e-6, &target->state->camera.fov);
}

static void format_fov(struct buffer *out, const struct option_target *target)
{
    const struct camera *camera = &target->state->camera;
    if (camera->has_volume)
        return;
    /* A scripted camera zooms by narrowing its field of view. */
    const struct view view = free_view(target);
    const double fov = camera_is_scripted(camera)
                           ? 2 * degrees(atan(view.half_height / view.distance))
                           : camera->fov;
    value_add_unless(out, fov, camera_default().fov);
}

static bool set_near(const struct option_target *target, struct option_value value)
{
    return value_numbers(value.text, &target->state->camera.near, 1) == 1;
}

static void format_near(struct buffer *out, const struct option_target *target)
{
    if (!target->state->camera.has_volume)
        value_add_unless(out, target->state->camera.near, NAN);
}

static bool set_far(const struct option_target *target, struct option_value value)
{
    return value_numbers(value.text, &target->state->camera.far, 1) == 1;
}

static void format_far(struct buffer *out, const struct option_target *target)
{
    if (!target->state->camera.has_volume)
        value_add_unless(out, target->state->camera.far, NAN);
}

/* --camera */

static const char *const camera_choices[CAMERA_MODES + 1] = {
    [CAMERA_ORBIT] = "orbit",         [CAMERA_FLY] = "fly",
    [CAMERA_PATH] = "path",           [CAMERA_FILE] = "file:",
    [CAMERA_FIRST_PERSON] = "first:", [CAMERA_SECOND_PERSON] = "second:",
    [CAMERA_THIRD_PERSON] = "third:"};

static void choose_mode(struct view_state *state, enum camera_mode mode)
{
    if (state->camera.mode == CAMERA_FILE)
        state->camera.near = NAN;
    state->camera.mode = mode;
    state->camera.look_offset = (struct orbit_angles){0};
    if (!state->keeps_fov)
        state->camera.fov = camera_default_fov(mode);
    state->is_2d = false;
}

static bool follow_node(struct view_state *state, const char *name, struct error *error)
{
    const struct scene *scene = &state->model->scene;
    const uint32_t node = scene_find_node(scene, name);
    if (node != NO_INDEX)
        return view_state_set_subject(state, node) || error_no_memory(error);
    struct buffer list = {0};
    for (size_t i = 0; i < scene->names.strings.count && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", scene->names.strings.items[i]);
    (void)error_set(error, NO_LOCATION, "--camera names '%.127s', but the objects here are: %s",
                    name, buffer_text(&list));
    buffer_free(&list);
    return false;
}

static bool choose_file_camera(struct view_state *state, const char *name, struct error *error)
{
    if (!state->model)
        return true;
    const uint32_t node = file_camera_find(&state->model->scene, name, error);
    if (node != NO_INDEX) {
        choose_mode(state, CAMERA_FILE);
        view_state_use_file_camera(state, node);
    }
    return node != NO_INDEX;
}

static bool set_camera(const struct option_target *target, struct option_value value)
{
    for (enum camera_mode mode = 0; mode < CAMERA_MODES; mode++) {
        char word[16];
        text_format(word, sizeof word, "%.*s", (int)strcspn(camera_choices[mode], ":"),
                    camera_choices[mode]);
        const char *subject = value_after(value.text, word);
        if (!subject)
            continue;
        if (mode == CAMERA_FILE)
            return choose_file_camera(target->state, subject, value.error);
        if ((subject[0] != '\0') != (mode >= CAMERA_FIRST_PERSON))
            return false;
        choose_mode(target->state, mode);
        return !subject[0] || !target->state->model ||
               follow_node(target->state, subject, value.error);
    }
    return false;
}

/*
 * The kind of camera after the present one. Each of the file's cameras is a step of its own, and
 * sets `*node`. The cameras that follow a node are offered only if there is a node to follow.
 */
static enum camera_mode next_mode(const struct view_state *state, int32_t direction, uint32_t *node)
{
    const struct camera *camera = &state->camera;
    const int32_t count = camera->subject == NO_INDEX ? CAMERA_FIRST_PERSON : CAMERA_MODES;
    const bool is_file = camera->mode == CAMERA_FILE;
    const int32_t mode =
        is_file ? CAMERA_FILE : wrap_index((int32_t)camera->mode, direction, count);
    *node =
        file_camera_next(&state->model->scene, is_file ? camera->file_node : NO_INDEX, direction);
    return (enum camera_mode)(
        mode == CAMERA_FILE && *node == NO_INDEX ? wrap_index(mode, direction, count) : mode);
}

static bool step_camera(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    struct camera *camera = &state->camera;
    const struct scene *scene = &state->model->scene;
    if (camera->subject == NO_INDEX && scene->nodes.count > 1 &&
        !view_state_set_subject(state, scene_main_node(scene)))
        return false;
    uint32_t node = NO_INDEX;
    const enum camera_mode mode = next_mode(state, step->direction, &node);
    bool is_done = true;
    if (mode == CAMERA_FLY) {
        navigation_start_flying(state, step->target->extent);
        buffer_add_text(step->message, NAVIGATION_FLY_HINT);
    } else {
        is_done = navigation_fit(state, step->target->extent);
        choose_mode(state, mode);
        if (mode != CAMERA_ORBIT)
            camera->projection = PROJECTION_PERSPECTIVE;
        buffer_printf(step->message, "camera: %s%s", camera_choices[mode],
                      mode >= CAMERA_FIRST_PERSON ? scene_node_name(scene, camera->subject) : "");
    }
    if (mode == CAMERA_FILE) {
        view_state_use_file_camera(state, node);
        buffer_add_text(step->message, scene->cameras.items[scene->nodes.items[node].camera].name);
    }
    state->is_playing =
        (state->is_playing || mode == CAMERA_PATH) && view_state_has_animation(state);
    return is_done;
}

/* --spin and --layout */

static bool set_spin(const struct option_target *target, struct option_value value)
{
    target->state->is_spinning = target->state->spins_while_playing = value.choice == 1;
    return true;
}

static const char *const layout_choices[] = {"single", "quad", NULL};

static bool set_layout(const struct option_target *target, struct option_value value)
{
    target->state->is_quad = value.choice == 1;
    return true;
}

static void format_layout(struct buffer *out, const struct option_target *target)
{
    buffer_add_text(out, layout_choices[target->state->is_quad]);
}

/* clang-format off */
static const struct option_spec specs[] = {
    {"up", "AXIS", "which way is up: x, y, z, -x, -y, -z or X,Y,Z", OPTION_MODEL,
     .choices = up_choices, .valid = "x, y, z, -x, -y, -z or X,Y,Z",
     .set = set_up, .format = format_up, .refits = true,
     .key = {'u', 'U', .help = "which axis is up", .step = step_up}},
    {"orbit", "AZ,EL", "the eye's angles: 0,0 is the front, 90,0 the right", OPTION_VIEW,
     .valid = "AZ,EL in degrees", .set = set_orbit, .format = format_orbit, .cancels = "eye",
     .prepare = leave_script},
    {"roll", "A", "turn about the line of sight", OPTION_VIEW,
     .valid = "an angle in degrees", .set = set_roll, .format = format_roll},
    {"target", "X,Y,Z", "the point that is looked at and orbited around", OPTION_VIEW,
     .valid = "X,Y,Z", .set = set_target, .format = format_target, .prepare = leave_script},
    {"eye", "X,Y,Z", "with --target and --up, as gluLookAt", OPTION_EYE,
     .valid = "X,Y,Z", .set = set_eye, .prepare = leave_script_and_zoom},
    {"distance", "D", "the eye's distance from the target, instead of a fit", OPTION_VIEW,
     .valid = "a distance above 0", .set = set_distance, .format = format_distance,
     .prepare = leave_script_and_zoom},
    {"zoom", "F", "magnify; 1 fits the model to the picture", OPTION_VIEW,
     .valid = "a factor from 0.001 to 100000", .set = set_zoom, .format = format_zoom},
    {"fit", "WHAT", "subject leaves out stray points; all does not", OPTION_MODEL,
     .choices = fit_choices, .set = set_fit, .format = format_fit, .refits = true,
     .key = {'A', 0, .help = "fit stray points too", .step = step_fit}},
    {"view", "NAME", "a named view", OPTION_NAMED_VIEW,
     .choice_at = view_choice, .set = set_view, .cancels = "orbit eye", .refits = true,
     .key = {'v', 'V', .help = "all twelve named views", .step = step_view}},
    {"projection", "KIND", "perspective, orthographic, cavalier, cabinet or oblique:ANGLE,SCALE",
     OPTION_VIEW, .choices = projection_choices,
     .valid = "perspective, orthographic, cavalier, cabinet or oblique:ANGLE,SCALE",
     .set = set_projection, .format = format_projection, .cancels = "frustum ortho",
     .key = {'p', 'P', .help = "projection, oblique too", .step = step_projection}},
    {"shift", "X,Y", "move the eye off axis, by fractions of its distance", OPTION_VIEW,
     .valid = "X,Y, each from -10 to 10", .set = set_shift, .format = format_shift,
     .prepare = leave_volume},
    {"fov", "A", "the vertical field of view", OPTION_VIEW,
     .valid = "an angle above 0 and below 180", .set = set_fov, .format = format_fov,
     .prepare = leave_volume},
    {"near", "D", "the near plane; by default it follows the model", OPTION_VIEW,
     .valid = "a distance", .set = set_near, .format = format_near,
     .prepare = leave_volume},
    {"far", "D", "the far plane; by default it follows the model", OPTION_VIEW,
     .valid = "a distance", .set = set_far, .format = format_far,
     .prepare = leave_volume},
    {"frustum", "L,R,B,T,N,F", "as glFrustum", OPTION_VIEW,
     .valid = "L,R,B,T,N,F with L and R, and B and T, apart, and 0 < N < F",
     .set = set_frustum, .format = format_frustum, .cancels = "projection ortho"},
    {"ortho", "L,R,B,T,N,F", "as glOrtho", OPTION_VIEW,
     .valid = "L,R,B,T,N,F with the two of each pair apart",
     .set = set_ortho, .format = format_ortho, .cancels = "projection frustum"},
    {"camera", "KIND", "orbit, fly, path, file:NAME, or first:, second: or third:OBJECT",
     OPTION_VIEW,
     .choices = camera_choices,
     .valid = "orbit, fly, path, file:NAME, first:OBJECT, second:OBJECT or third:OBJECT",
     .set = set_camera,
     .key = {'c', 'C', .help = "camera: fly, path, follow", .step = step_camera}},
    {"spin", NULL, "turn the model like a turntable", OPTION_VIEW, .set = set_spin},
    {"time", "SECONDS", "the moment of an animation", OPTION_MODEL,
     .valid = "a number of seconds", .set = time_option_set, .format = time_option_format},
    {"animation", "NAME", "which of a file's animations plays, by name or number", OPTION_MODEL,
     .choice_at = animation_option_choice, .valid = "a name, or a number from 0",
     .set = animation_option_set, .format = animation_option_format, .refits = true,
     .key = {'Y', 0, .help = "the next animation", .needs = KEY_NEEDS_ANIMATION,
             .step = animation_option_step}},
    {"layout", "KIND", "one view or four", OPTION_VIEW,
     .choices = layout_choices, .set = set_layout, .format = format_layout,
     .key = {'4', 0, .help = "four views, or one"}},
};
/* clang-format on */

const struct option_group camera_options = {
    .title = "Camera (angles in degrees, lengths in the file's units)",
    .specs = specs,
    .count = COUNT_OF(specs),
    .topic = TOPIC_CAMERA,
};
