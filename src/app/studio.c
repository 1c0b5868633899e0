#include "studio.h"

/* Beyond this ratio of sizes, two files are not versions of one thing. */
static const double COMPARABLE_SIZES = 3;

void studio_list_tweaks(const struct studio *studio,
                        struct transform transforms[static TWEAK_TRANSFORMS])
{
    const struct tweaks *tweaks = &studio->tweaks;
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

static struct mat4 after(struct mat4 matrix, const struct transform *transforms, size_t count)
{
    for (size_t i = 0; i < count; i++)
        matrix = mat4_multiply(transform_matrix(&transforms[i]), matrix);
    return matrix;
}

static void set_transform(struct studio *studio)
{
    struct transform tweaks[TWEAK_TRANSFORMS];
    studio_list_tweaks(studio, tweaks);
    studio->transform = after(
        after(mat4_identity(), studio->settings->transforms, studio->settings->transform_count),
        tweaks, TWEAK_TRANSFORMS);
}

static bool pose_at(struct studio *studio, double time)
{
    set_transform(studio);
    return pose_update(&studio->pose, &studio->model->scene, &studio->transform, time);
}

bool studio_pose(struct studio *studio)
{
    return pose_at(studio, studio->time);
}

bool studio_choose_subject(struct studio *studio, uint32_t node)
{
    if (!pose_at(studio, 0))
        return false;
    studio->camera.subject = node;
    studio->subject = view_subject_bounds(&studio->model->scene, &studio->pose, node);
    return studio_pose(studio);
}

static struct vec3 own_up(const struct settings *settings, const struct model *model)
{
    return settings->aim.has_up || vec3_length(model->scene.up) == 0 ? settings->aim.camera.up
                                                                     : model->scene.up;
}

static bool build_hull(struct studio *studio, struct hull *hull)
{
    set_transform(studio);
    if (!hull_build(hull, &studio->pose, &studio->model->scene, &studio->transform,
                    studio->camera.up) ||
        !studio_pose(studio))
        return false;
    studio->bounds = hull->whole;
    studio->look.ground = vec3_length(hull->plane_normal) > 0 && studio->is_flat
                              ? hull->plane_normal
                              : studio->camera.up;
    return true;
}

static bool measure_again(struct studio *studio, struct hull *hull)
{
    struct coloring *coloring = &studio->look.coloring;
    if (!build_hull(studio, hull))
        return false;
    /* Heights depend on the transforms and on which way is up. */
    if (coloring->name[0] && vec3_length(coloring->direction) > 0)
        (void)coloring_resolve(coloring, &studio->pose, studio->camera.up);
    return true;
}

bool studio_remeasure(struct studio *studio)
{
    struct hull unused;
    return measure_again(studio, &unused);
}

bool studio_refit(struct studio *studio)
{
    camera_refit(&studio->camera);
    return measure_again(studio, &studio->hull);
}

/* From the side that the usual view is on. */
static void face_drawing(struct studio *studio)
{
    struct camera *camera = &studio->camera;
    const struct vec3 normal = studio->hull.plane_normal;
    const double side = vec3_dot(normal, attitude_axes(camera_default().attitude, camera->up).back);
    camera->attitude = attitude_towards(vec3_scale(normal, side < 0 ? -1 : 1), camera->up);
    camera->projection = PROJECTION_ORTHOGRAPHIC;
    studio->look.ground = normal;
}

static bool is_aimed(const struct aim *aim)
{
    return aim->has_orbit || aim->has_eye || aim->view != AUTOMATIC;
}

static bool opens_as_drawing(const struct studio *studio)
{
    const struct aim *aim = &studio->settings->aim;
    const struct camera *camera = &studio->camera;
    return vec3_length(studio->hull.plane_normal) > 0 && !is_aimed(aim) && !aim->has_projection &&
           isnan(camera->near) && isnan(camera->far) && camera->mode == CAMERA_ORBIT;
}

static void choose_direction(struct studio *studio)
{
    const struct aim *aim = &studio->settings->aim;
    struct camera *camera = &studio->camera;
    studio->is_flat = opens_as_drawing(studio);
    if (studio->is_flat)
        face_drawing(studio);
    else if (aim->view != AUTOMATIC)
        camera_set_view(camera, (enum named_view)aim->view);
    else if (!is_aimed(aim) && camera->projection == PROJECTION_OBLIQUE)
        camera->attitude = (struct attitude){0};

    if (aim->has_orbit)
        camera->attitude = aim->camera.attitude;
    camera->attitude.roll = aim->camera.attitude.roll;
    if (aim->has_projection) {
        camera->projection = aim->camera.projection;
        camera->has_volume = aim->camera.has_volume;
    }
    if (!aim->has_fov)
        camera->fov = camera_usual_fov(camera->mode);
    if (aim->has_shift)
        camera->shift = aim->camera.shift;
}

static bool aim_camera(struct studio *studio, struct error *error)
{
    const struct aim *aim = &studio->settings->aim;
    struct camera *camera = &studio->camera;
    choose_direction(studio);
    camera_refit(camera);
    camera->zoom = aim->camera.zoom;
    camera->distance = aim->camera.distance;
    camera->has_target = aim->has_target;
    if (aim->has_eye) {
        const struct vec3 target = aim->has_target ? camera->target : studio->hull.centre;
        if (!(vec3_distance(aim->eye, target) > 0))
            return error_set(
                error, NO_PLACE,
                "--eye is at the middle of the model, which is the target; give --target too");
        camera_place(camera, aim->eye, target);
    }
    if (studio->settings->spins)
        camera->attitude.azimuth -= SPIN_DEGREES_A_SECOND * aim->time;
    return true;
}

static bool refuse_subject(const struct scene *scene, const char *name, struct error *error)
{
    struct buffer list = {0};
    for (size_t i = 0; i < scene->names.list.count && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", scene->names.list.items[i]);
    (void)error_set(error, NO_PLACE, "--camera names '%s', but the objects here are: %s", name,
                    buffer_text(&list));
    buffer_free(&list);
    return false;
}

static bool refuse_coloring(const struct scene *scene, const char *name, struct error *error)
{
    struct buffer list = {0};
    for (size_t i = 0; coloring_choice(scene, i) && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", coloring_choice(scene, i));
    (void)error_set(error, NO_PLACE, "--color-by takes %s here, not '%s'", buffer_text(&list),
                    name);
    buffer_free(&list);
    return false;
}

static bool resolve_look(struct studio *studio, struct error *error)
{
    struct look *look = &studio->look;
    if (look->section.on && studio->settings->section_is_share)
        look->section.position =
            vec3_at(vec3_mix(studio->bounds.low, studio->bounds.high, look->section.position),
                    look->section.axis);
    return !look->coloring.name[0] ||
           coloring_resolve(&look->coloring, &studio->pose, studio->camera.up) ||
           refuse_coloring(&studio->model->scene, look->coloring.name, error);
}

enum exit_status studio_open(struct studio *studio, const struct settings *settings,
                             struct model *model, struct error *error)
{
    const struct aim *aim = &settings->aim;
    *studio = (struct studio){settings,
                              model,
                              aim->camera,
                              settings->look,
                              .tweaks.scale = {1, 1, 1},
                              .time = aim->time,
                              .is_quad = settings->is_quad};
    studio->camera.up = own_up(settings, model);
    const uint32_t subject =
        aim->subject[0] ? scene_find_node(&model->scene, aim->subject) : NO_INDEX;
    enum exit_status status = EXIT_DONE;
    if (!build_hull(studio, &studio->hull) || !studio_choose_subject(studio, subject)) {
        (void)error_no_memory(error);
        status = EXIT_FILE;
    } else if (!(subject != NO_INDEX || !aim->subject[0] ||
                 refuse_subject(&model->scene, aim->subject, error)) ||
               !aim_camera(studio, error) || !resolve_look(studio, error)) {
        status = EXIT_USAGE;
    }
    if (status != EXIT_DONE) {
        (void)error_blame(error, buffer_text(&model->title));
        studio_close(studio);
    }
    return status;
}

static bool are_comparable(const struct box *a, const struct box *b)
{
    return fmax(box_radius(a), box_radius(b)) <=
               COMPARABLE_SIZES * fmin(box_radius(a), box_radius(b)) &&
           vec3_distance(box_centre(a), box_centre(b)) <= box_radius(a) + box_radius(b);
}

static uint32_t same_subject(const struct studio *studio, const struct model *model)
{
    const struct scene *old = &studio->model->scene;
    const uint32_t name = studio->camera.subject < old->nodes.count
                              ? old->nodes.items[studio->camera.subject].name
                              : NO_INDEX;
    return name == NO_INDEX ? NO_INDEX
                            : scene_find_node(&model->scene, old->names.list.items[name]);
}

static bool lie_in_parallel(const struct hull *a, const struct hull *b)
{
    return fabs(vec3_dot(a->plane_normal, b->plane_normal)) > 0.9999;
}

/* The direction of view stays, unless it was chosen for a drawing or should be now. */
static void frame_afresh(struct studio *studio, const struct hull *hull)
{
    struct camera *camera = &studio->camera;
    if (studio->is_flat) {
        camera->attitude = camera_default().attitude;
        camera->projection = camera_default().projection;
    }
    struct section *section = &studio->look.section;
    const double share = (section->position - vec3_at(studio->hull.whole.low, section->axis)) /
                         vec3_at(box_size(&studio->hull.whole), section->axis);
    section->position =
        vec3_at(vec3_mix(hull->whole.low, hull->whole.high, share >= 0 && share <= 1 ? share : 0.5),
                section->axis);
    studio->hull = *hull;
    camera->near = camera->far = NAN;
    studio->look.ground = camera->up;
    studio->is_flat = opens_as_drawing(studio);
    if (studio->is_flat)
        face_drawing(studio);
    camera_refit(camera);
}

bool studio_replace_model(struct studio *studio, struct model *model)
{
    struct camera *camera = &studio->camera;
    const uint32_t subject = same_subject(studio, model);
    const bool has_same_up = vec3_distance(own_up(studio->settings, model),
                                           own_up(studio->settings, studio->model)) == 0;
    if (!has_same_up)
        camera->up = own_up(studio->settings, model);
    if (subject == NO_INDEX && camera->mode >= CAMERA_FIRST)
        camera->mode = CAMERA_ORBIT;
    if (!scene_hide_like(&model->scene, &studio->model->scene))
        return false;
    studio->model = model;
    studio->look.pin_count = 0;
    struct hull hull;
    if (!build_hull(studio, &hull) || !studio_choose_subject(studio, subject))
        return false;
    if (!has_same_up || !are_comparable(&hull.whole, &studio->hull.whole) ||
        (studio->is_flat && !lie_in_parallel(&hull, &studio->hull)))
        frame_afresh(studio, &hull);
    if (studio->look.coloring.name[0] &&
        !coloring_resolve(&studio->look.coloring, &studio->pose, camera->up))
        studio->look.coloring.name[0] = '\0';
    return true;
}

bool studio_section_misses(const struct studio *studio)
{
    const struct section *section = &studio->look.section;
    const double slack = 1e-9 * box_radius(&studio->bounds);
    return section->on && (section->position < vec3_at(studio->bounds.low, section->axis) - slack ||
                           section->position > vec3_at(studio->bounds.high, section->axis) + slack);
}

void studio_add_section_miss(struct buffer *out, const struct studio *studio)
{
    const size_t axis = studio->look.section.axis;
    buffer_printf(out, "the section misses the model, whose %c runs from %.7g to %.7g",
                  axis_letter(axis), vec3_at(studio->bounds.low, axis),
                  vec3_at(studio->bounds.high, axis));
}

void studio_close(struct studio *studio)
{
    pose_free(&studio->pose);
    studio->model = NULL;
}

struct stage studio_stage(const struct studio *studio, double aspect)
{
    struct box contents = look_contents(&studio->look, &studio->bounds);
    box_merge(&contents, &studio->pose.bounds);
    return (struct stage){&studio->model->scene,
                          &studio->pose,
                          &studio->hull,
                          studio->look.box ? HULL_BOX : HULL_MODEL,
                          contents,
                          studio->subject,
                          studio->time,
                          aspect};
}

struct view studio_view(const struct studio *studio, double aspect)
{
    const struct stage stage = studio_stage(studio, aspect);
    return view_of(&studio->camera, &stage);
}
