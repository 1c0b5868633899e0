#include "camera/camera_rig.h"

#include <assert.h>

static const double TOUR_SECONDS = 20;

struct sight_line {
    struct vec3 eye, target;
};

/* The tangent of the Catmull-Rom spline at waypoint `at`. An open path starts and ends at rest. */
static struct sight_line velocity_at(const struct waypoint *points, size_t last, size_t at)
{
    const bool closed = vec3_distance(points[0].eye, points[last].eye) == 0;
    const bool at_end = at == 0 || at == last;
    if (at_end && !closed)
        return (struct sight_line){{0, 0, 0}, {0, 0, 0}};
    const struct waypoint *before = &points[at_end ? last - 1 : at - 1];
    const struct waypoint *after = &points[at_end ? 1 : at + 1];
    const double rate =
        1 / (after->time - before->time + (at_end ? points[last].time - points[0].time : 0));
    return (struct sight_line){vec3_scale(vec3_sub(after->eye, before->eye), rate),
                               vec3_scale(vec3_sub(after->target, before->target), rate)};
}

/* A cubic Hermite segment that lasts `seconds`, at `t` from 0 to 1. The tangents are per second. */
static struct vec3 hermite(struct vec3 from, struct vec3 to, struct vec3 leaving,
                           struct vec3 arriving, double t, double seconds)
{
    const struct vec3 eased = vec3_lerp(from, to, t * t * (3 - 2 * t));
    return vec3_madd(vec3_madd(eased, leaving, seconds * t * (1 - t) * (1 - t)), arriving,
                     seconds * t * t * (t - 1));
}

static struct sight_line along_path(const struct scene *scene, double time)
{
    const struct waypoint *points = scene->camera_path.items;
    const size_t last = scene->camera_path.count - 1;
    const double looped_time = time_wrap(time, points[last].time);
    if (last == 0 || !(looped_time > points[0].time))
        return (struct sight_line){points[0].eye, points[0].target};
    size_t at = 0;
    while (at + 1 < last && points[at + 1].time <= looped_time)
        at++;
    const double seconds = points[at + 1].time - points[at].time;
    const double t = (looped_time - points[at].time) / seconds;
    const struct sight_line leaving = velocity_at(points, last, at);
    const struct sight_line arriving = velocity_at(points, last, at + 1);
    return (struct sight_line){
        hermite(points[at].eye, points[at + 1].eye, leaving.eye, arriving.eye, t, seconds),
        hermite(points[at].target, points[at + 1].target, leaving.target, arriving.target, t,
                seconds)};
}

/*
 * The default tour: one orbit that rises above the model, moves closer and dips below the horizon.
 */
static struct sight_line along_tour(const struct camera *camera, const struct view_context *context)
{
    const double turn = 360 * time_wrap(context->time, TOUR_SECONDS) / TOUR_SECONDS;
    const struct orbit_angles angles = {30 + turn, 20 + 32 * sin_degrees(turn), 0};
    const double relative_distance = 0.86 + 0.14 * cos_degrees(2 * turn);
    const struct vec3 center = context->fit_bounds->center;
    struct camera fitted = *camera;
    fitted.fit = (struct camera_fit){.angles = angles};
    return (struct sight_line){
        vec3_madd(center, orbit_axes(angles, camera->up).back,
                  view_fitted_distance(&fitted, context) * relative_distance),
        center};
}

/* An object faces its own front view: +z where y is up. */
static struct sight_line follow_subject(const struct camera *camera,
                                        const struct view_context *context)
{
    const struct camera_axes subject_axes = orbit_axes((struct orbit_angles){0}, camera->up);
    const struct vec3 size = box_size(&context->subject);
    const struct vec3 center = box_center(&context->subject);
    const double radius = box_radius(&context->subject);
    const double height = fabs(vec3_dot(size, subject_axes.up));
    struct sight_line line = {center, center};

    if (camera->mode == CAMERA_FIRST_PERSON) {
        line.eye = vec3_madd(vec3_madd(center, subject_axes.up, 0.35 * height), subject_axes.back,
                             0.55 * fabs(vec3_dot(size, subject_axes.back)));
        line.target = vec3_madd(vec3_madd(line.eye, subject_axes.back, 3 * radius), subject_axes.up,
                                -0.9 * radius);
    } else {
        const bool behind = camera->mode == CAMERA_THIRD_PERSON;
        line.eye = vec3_madd(vec3_madd(center, subject_axes.back, (behind ? -3 : 2.3) * radius),
                             subject_axes.up, (behind ? 1.5 : 0.5) * radius);
    }
    const struct mat4 *model_matrix = &context->pose->instances.items[camera->subject].model_matrix;
    const bool has_fixed_eye = camera->mode == CAMERA_SECOND_PERSON && camera->has_target;
    return (struct sight_line){has_fixed_eye ? camera->target
                                             : mat4_transform_point(model_matrix, line.eye),
                               mat4_transform_point(model_matrix, line.target)};
}

/* False if the camera's node is gone, or has been scaled so that it has no direction. */
static bool pose_file_camera(struct camera_pose *pose, const struct camera *camera,
                             const struct view_context *context)
{
    const struct scene *scene = context->scene;
    if (camera->file_node >= scene->nodes.count ||
        scene->nodes.items[camera->file_node].camera == NO_INDEX)
        return false;
    const struct file_camera *lens =
        &scene->cameras.items[scene->nodes.items[camera->file_node].camera];
    const struct mat4 *matrix = &context->pose->instances.items[camera->file_node].model_matrix;
    const struct vec3 eye = mat4_transform_point(matrix, (struct vec3){0});
    const struct vec3 back = vec3_normalize(mat4_transform_direction(matrix, vec3_axis(2)));
    if (!mat4_is_finite(matrix) || !(vec3_length(back) > 0.5 && vec3_length(eye) < 1e100))
        return false;
    pose->angles =
        orbit_angles_from_axes(back, mat4_transform_direction(matrix, vec3_axis(1)), camera->up);
    pose->angles.azimuth += camera->look_offset.azimuth;
    pose->angles.elevation += camera->look_offset.elevation;
    pose->angles.roll += camera->angles.roll;
    /* Such a camera has no target, so it gets one as deep as the middle of the scene. */
    pose->distance = fmax(vec3_dot(vec3_sub(eye, context->fit_bounds->center), back),
                          context->fit_bounds->radius / 8);
    pose->target = vec3_madd(eye, orbit_axes(pose->angles, camera->up).back, -pose->distance);
    pose->tan_half_fov =
        (lens->is_parallel ? lens->half_height / pose->distance : camera_tan_half_fov(camera)) /
        camera->zoom;
    return true;
}

struct camera_pose camera_rig_pose(const struct camera *camera, const struct view_context *context)
{
    assert(camera_is_scripted(camera));
    struct camera_pose pose;
    if (camera->mode == CAMERA_FILE && pose_file_camera(&pose, camera, context))
        return pose;
    const bool follows_subject =
        camera->mode >= CAMERA_FIRST_PERSON && camera->subject < context->pose->instances.count;
    struct sight_line line = along_tour(camera, context);
    if (follows_subject)
        line = follow_subject(camera, context);
    else if (context->scene->camera_path.count > 0)
        line = along_path(context->scene, context->time);
    const double length = vec3_distance(line.eye, line.target);
    if (!(length > 0 && isfinite(length)))
        line = along_tour(camera, context);

    pose = (struct camera_pose){
        .target = line.target,
        .angles = orbit_angles_from_direction(vec3_sub(line.eye, line.target), camera->up),
        .distance = vec3_distance(line.eye, line.target),
        .tan_half_fov = camera_tan_half_fov(camera) / camera->zoom,
    };
    pose.angles.azimuth += camera->look_offset.azimuth;
    pose.angles.elevation += camera->look_offset.elevation;
    pose.angles.roll = camera->angles.roll;
    if (camera->mode == CAMERA_FIRST_PERSON)
        pose.target = vec3_madd(line.eye, orbit_axes(pose.angles, camera->up).back, -pose.distance);
    return pose;
}
