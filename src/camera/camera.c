#include "camera/camera.h"

#include <assert.h>

/*
 * One- and two-point perspective keep the picture plane parallel to two axes and to one. To show
 * the top and side all the same, the eye moves off axis, as on an architect's view camera.
 */
static const struct {
    const char *name;
    struct orbit_angles angles;
    bool perspective;
    struct shear shift;
} views[NAMED_VIEWS] = {
    [VIEW_FRONT] = {.name = "front"},
    [VIEW_BACK] = {.name = "back", .angles = {180, 0, 0}},
    [VIEW_LEFT] = {.name = "left", .angles = {-90, 0, 0}},
    [VIEW_RIGHT] = {.name = "right", .angles = {90, 0, 0}},
    [VIEW_TOP] = {.name = "top", .angles = {0, 90, 0}},
    [VIEW_BOTTOM] = {.name = "bottom", .angles = {0, -90, 0}},
    /* The elevation is atan(1 / sqrt 2). */
    [VIEW_ISOMETRIC] = {.name = "isometric", .angles = {45, 35.264389682754654, 0}},
    /* asin(1 / sqrt 8) and asin(1 / 3). */
    [VIEW_DIMETRIC] = {.name = "dimetric", .angles = {20.704811054635432, 19.471220634490691, 0}},
    [VIEW_TRIMETRIC] = {.name = "trimetric", .angles = {35, 20, 0}},
    [VIEW_ONE_POINT] = {"one-point", {0, 0, 0}, true, {0.45, 0.4}},
    [VIEW_TWO_POINT] = {"two-point", {35, 0, 0}, true, {0, 0.35}},
    [VIEW_THREE_POINT] = {"three-point", {35, 30, 0}, true, {0, 0}},
};

struct camera camera_default(void)
{
    struct camera camera = {
        .subject = NO_INDEX,
        .file_node = NO_INDEX,
        .up = {0, 1, 0},
        .angles = {30, 20, 0},
        .fov = camera_default_fov(CAMERA_ORBIT),
        .oblique_angle = 45,
        .oblique_scale = 1,
        .near = NAN,
        .far = NAN,
    };
    camera_refit(&camera);
    return camera;
}

/* `from` turned by `angle` towards `to`, which is at right angles to it. */
static struct vec3 rotate_toward(struct vec3 from, struct vec3 to, double angle)
{
    return vec3_madd(vec3_scale(from, cos_degrees(angle)), to, sin_degrees(angle));
}

struct camera_axes orbit_axes(struct orbit_angles angles, struct vec3 up)
{
    const struct vec3 zenith = vec3_normalize(up);
    const struct vec3 front = front_for_up(up);
    const struct vec3 level = rotate_toward(front, vec3_cross(zenith, front), angles.azimuth);
    const struct vec3 back = rotate_toward(level, zenith, angles.elevation);
    const struct vec3 unrolled = vec3_cross(zenith, level);
    const struct vec3 right = rotate_toward(unrolled, vec3_cross(back, unrolled), angles.roll);
    return (struct camera_axes){right, vec3_cross(back, right), back};
}

struct orbit_angles orbit_angles_from_direction(struct vec3 direction, struct vec3 up)
{
    const struct camera_axes front_view = orbit_axes((struct orbit_angles){0}, up);
    const double right = vec3_dot(direction, front_view.right);
    const double ahead = vec3_dot(direction, front_view.back);
    const double above = vec3_dot(direction, front_view.up);
    const double level = hypot(right, ahead);
    if (level <= 1e-12 * fabs(above))
        return (struct orbit_angles){0, copysign(90, above), 0};
    return (struct orbit_angles){degrees(atan2(right, ahead)), degrees(atan2(above, level)), 0};
}

struct orbit_angles orbit_angles_from_axes(struct vec3 direction, struct vec3 top, struct vec3 up)
{
    struct orbit_angles angles = orbit_angles_from_direction(direction, up);
    const struct camera_axes level = orbit_axes(angles, up);
    const double roll = degrees(atan2(-vec3_dot(top, level.right), vec3_dot(top, level.up)));
    angles.roll = fabs(roll) < 1e-9 ? 0 : roll;
    return angles;
}

struct shear camera_shear(const struct camera *camera)
{
    if (camera->has_volume || camera->projection == PROJECTION_ORTHOGRAPHIC)
        return (struct shear){0, 0};
    if (camera->projection == PROJECTION_PERSPECTIVE)
        return camera->lens_shift;
    return (struct shear){camera->oblique_scale * cos_degrees(camera->oblique_angle),
                          camera->oblique_scale * sin_degrees(camera->oblique_angle)};
}

void camera_refit(struct camera *camera)
{
    camera->fit = (struct camera_fit){camera->angles, camera_shear(camera),
                                      camera->projection != PROJECTION_PERSPECTIVE};
    camera->has_target = false;
    camera->distance = 0;
    camera->zoom = 1;
}

const char *named_view_name(enum named_view view)
{
    assert(view < NAMED_VIEWS);
    return views[view].name;
}

void camera_set_view(struct camera *camera, enum named_view view)
{
    assert(view < NAMED_VIEWS);
    camera->angles = views[view].angles;
    camera->projection = views[view].perspective ? PROJECTION_PERSPECTIVE : PROJECTION_ORTHOGRAPHIC;
    camera->lens_shift = views[view].shift;
    camera->has_volume = false;
    camera_refit(camera);
}

void camera_look_at(struct camera *camera, struct vec3 eye, struct vec3 target)
{
    const double roll = camera->angles.roll;
    camera->angles = orbit_angles_from_direction(vec3_sub(eye, target), camera->up);
    camera->angles.roll = roll;
    camera->has_target = true;
    camera->target = target;
    camera->distance = vec3_distance(eye, target);
}
