#include "guide.h"

static const double TOUR_SECONDS = 20;

struct sight_line {
    struct vec3 eye, target;
};

/* Waypoint `at` of the path, as the slope of a Catmull-Rom spline. A closed path has no kink. */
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

static struct vec3 hermite(struct vec3 from, struct vec3 to, struct vec3 leaving,
                           struct vec3 arriving, double t, double seconds)
{
    const struct vec3 eased = vec3_mix(from, to, t * t * (3 - 2 * t));
    return vec3_step(vec3_step(eased, leaving, seconds * t * (1 - t) * (1 - t)), arriving,
                     seconds * t * t * (t - 1));
}

static struct sight_line along_path(const struct scene *scene, double time)
{
    const struct waypoint *points = scene->path.items;
    const size_t last = scene->path.count - 1;
    const double moment = time_in_loop(time, points[last].time);
    if (last == 0 || !(moment > points[0].time))
        return (struct sight_line){points[0].eye, points[0].target};
    size_t at = 0;
    while (at + 1 < last && points[at + 1].time <= moment)
        at++;
    const double seconds = points[at + 1].time - points[at].time;
    const double t = (moment - points[at].time) / seconds;
    const struct sight_line leaving = velocity_at(points, last, at);
    const struct sight_line arriving = velocity_at(points, last, at + 1);
    return (struct sight_line){
        hermite(points[at].eye, points[at + 1].eye, leaving.eye, arriving.eye, t, seconds),
        hermite(points[at].target, points[at + 1].target, leaving.target, arriving.target, t,
                seconds)};
}

/* Once around, rising over the top, swooping close and dipping below the horizon. */
static struct sight_line along_tour(const struct camera *camera, const struct stage *stage)
{
    const double turn = 360 * time_in_loop(stage->time, TOUR_SECONDS) / TOUR_SECONDS;
    const struct attitude attitude = {30 + turn, 20 + 32 * sin_degrees(turn), 0};
    const double closeness = 0.86 + 0.14 * cos_degrees(2 * turn);
    const struct vec3 centre = stage->hull->centre;
    struct camera fitted = *camera;
    fitted.fit = (struct fit){.attitude = attitude};
    return (struct sight_line){vec3_step(centre, attitude_axes(attitude, camera->up).back,
                                         view_fitted_distance(&fitted, stage) * closeness),
                               centre};
}

/* An object faces its own front view: +z where y is up. */
static struct sight_line with_subject(const struct camera *camera, const struct stage *stage)
{
    const struct axes own = attitude_axes((struct attitude){0}, camera->up);
    const struct vec3 size = box_size(&stage->subject);
    const struct vec3 centre = box_centre(&stage->subject);
    const double radius = box_radius(&stage->subject);
    const double height = fabs(vec3_dot(size, own.up));
    struct sight_line line = {centre, centre};

    if (camera->mode == CAMERA_FIRST) {
        line.eye = vec3_step(vec3_step(centre, own.up, 0.35 * height), own.back,
                             0.55 * fabs(vec3_dot(size, own.back)));
        line.target = vec3_step(vec3_step(line.eye, own.back, 3 * radius), own.up, -0.9 * radius);
    } else {
        const bool behind = camera->mode == CAMERA_THIRD;
        line.eye = vec3_step(vec3_step(centre, own.back, (behind ? -3 : 2.3) * radius), own.up,
                             (behind ? 1.5 : 0.5) * radius);
    }
    const struct mat4 *to_world = &stage->pose->nodes.items[camera->subject].to_world;
    const bool stands_at_target = camera->mode == CAMERA_SECOND && camera->has_target;
    return (struct sight_line){stands_at_target ? camera->target : mat4_point(to_world, line.eye),
                               mat4_point(to_world, line.target)};
}

struct stance guided_stance(const struct camera *camera, const struct stage *stage)
{
    const bool rides = camera->mode != CAMERA_PATH && camera->subject < stage->pose->nodes.count;
    struct sight_line line = along_tour(camera, stage);
    if (rides)
        line = with_subject(camera, stage);
    else if (stage->scene->path.count > 0)
        line = along_path(stage->scene, stage->time);
    const double length = vec3_distance(line.eye, line.target);
    if (!(length > 0 && isfinite(length)))
        line = along_tour(camera, stage);

    struct stance stance = {
        .target = line.target,
        .attitude = attitude_towards(vec3_sub(line.eye, line.target), camera->up),
        .distance = vec3_distance(line.eye, line.target),
        .half_tangent = tan(radians(camera->fov / 2)) / camera->zoom,
    };
    stance.attitude.azimuth += camera->glance.azimuth;
    stance.attitude.elevation += camera->glance.elevation;
    stance.attitude.roll = camera->attitude.roll;
    if (camera->mode == CAMERA_FIRST)
        stance.target =
            vec3_step(line.eye, attitude_axes(stance.attitude, camera->up).back, -stance.distance);
    return stance;
}
