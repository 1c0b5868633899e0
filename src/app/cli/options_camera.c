/* options_camera.c - reads the options about the camera and the modelling transforms. */
#include "app/cli/options.h"
#include "app/cli/values.h"

/* Shorter lengths than this have no direction in a double once they are squared. */
static const double SHORTEST = 1e-100;

bool read_up(struct settings *settings, const char *value)
{
    static const char *const names[] = {"x", "y", "z", "+x", "+y", "+z", "-x", "-y", "-z", NULL};
    struct vec3 *up = &settings->camera_options.camera.up;
    const int32_t choice = value_choice(value, names);
    settings->camera_options.has_up = true;
    if (choice >= 0)
        *up = vec3_madd((struct vec3){0}, vec3_axis((size_t)choice % 3), value[0] == '-' ? -1 : 1);
    return choice >= 0 || (value_point(value, up) && vec3_length(*up) > SHORTEST);
}

bool read_orbit(struct settings *settings, const char *value)
{
    double angles[2] = {0};
    const size_t count = value_numbers(value, angles, 2);
    settings->camera_options.camera.angles.azimuth = angles[0];
    settings->camera_options.camera.angles.elevation = angles[1];
    settings->camera_options.has_orbit = true;
    settings->camera_options.has_eye = false;
    return count == 2;
}

bool read_roll(struct settings *settings, const char *value)
{
    return value_numbers(value, &settings->camera_options.camera.angles.roll, 1) == 1;
}

bool read_zoom(struct settings *settings, const char *value)
{
    return value_within(value, CAMERA_MIN_ZOOM, CAMERA_MAX_ZOOM,
                        &settings->camera_options.camera.zoom);
}

bool read_distance(struct settings *settings, const char *value)
{
    return value_within(value, SHORTEST, INFINITY, &settings->camera_options.camera.distance);
}

bool read_eye(struct settings *settings, const char *value)
{
    settings->camera_options.has_eye = true;
    return value_point(value, &settings->camera_options.eye);
}

bool read_target(struct settings *settings, const char *value)
{
    settings->camera_options.has_target = true;
    return value_point(value, &settings->camera_options.camera.target);
}

bool read_view(struct settings *settings, const char *value)
{
    settings->camera_options.has_orbit = settings->camera_options.has_eye = false;
    for (enum named_view view = 0; view < NAMED_VIEWS; view++) {
        if (span_equals(span_of(value), named_view_name(view))) {
            settings->camera_options.view = (int32_t)view;
            return true;
        }
    }
    return false;
}

bool read_projection(struct settings *settings, const char *value)
{
    static const char *const names[] = {"perspective", "orthographic", "cavalier", "cabinet", NULL};
    struct camera *camera = &settings->camera_options.camera;
    const int32_t choice = value_choice(value, names);
    const char *parameters = value_after(value, "oblique");
    double numbers[2] = {45, span_equals(span_of(value), "cabinet") ? 0.5 : 1};
    if (choice < 0 &&
        !(parameters && value_numbers(parameters, numbers, 2) == 2 && fabs(numbers[1]) <= 100))
        return false;
    settings->camera_options.has_projection = true;
    camera->has_volume = false;
    camera->projection = choice == 0 || choice == 1 ? (enum projection)choice : PROJECTION_OBLIQUE;
    camera->oblique_angle = numbers[0];
    camera->oblique_scale = numbers[1];
    return true;
}

bool read_fov(struct settings *settings, const char *value)
{
    settings->camera_options.has_fov = true;
    return value_within(value, 1e-6, 180 - 1e-6, &settings->camera_options.camera.fov);
}

bool read_near(struct settings *settings, const char *value)
{
    return value_numbers(value, &settings->camera_options.camera.near, 1) == 1;
}

bool read_far(struct settings *settings, const char *value)
{
    return value_numbers(value, &settings->camera_options.camera.far, 1) == 1;
}

static bool read_volume(struct settings *settings, const char *value, enum projection projection)
{
    double n[6];
    if (value_numbers(value, n, 6) != 6)
        return false;
    settings->camera_options.has_projection = settings->camera_options.camera.has_volume = true;
    settings->camera_options.camera.projection = projection;
    settings->camera_options.camera.volume =
        (struct view_volume){n[0], n[1], n[2], n[3], n[4], n[5]};
    return fabs(n[1] - n[0]) > SHORTEST && fabs(n[3] - n[2]) > SHORTEST &&
           fabs(n[5] - n[4]) > SHORTEST;
}

bool read_frustum(struct settings *settings, const char *value)
{
    const struct view_volume *volume = &settings->camera_options.camera.volume;
    return read_volume(settings, value, PROJECTION_PERSPECTIVE) && volume->near > SHORTEST &&
           volume->far > volume->near;
}

bool read_ortho(struct settings *settings, const char *value)
{
    return read_volume(settings, value, PROJECTION_ORTHOGRAPHIC);
}

bool read_shift(struct settings *settings, const char *value)
{
    double shares[2] = {0};
    const size_t count = value_numbers(value, shares, 2);
    settings->camera_options.has_shift = true;
    settings->camera_options.camera.lens_shift = (struct shear){shares[0], shares[1]};
    return count == 2 && fmax(fabs(shares[0]), fabs(shares[1])) <= 10;
}

bool read_layout(struct settings *settings, const char *value)
{
    settings->is_quad = span_equals(span_of(value), "quad");
    return span_is_one_of(span_of(value), "single quad");
}

bool read_camera(struct settings *settings, const char *value)
{
    for (enum camera_mode mode = 0; mode < CAMERA_MODES; mode++) {
        const char *subject = value_after(value, camera_names[mode]);
        if (subject) {
            settings->camera_options.camera.mode = mode;
            text_format(settings->camera_options.subject, sizeof settings->camera_options.subject,
                        "%s", subject);
            return (subject[0] != '\0') == (mode >= CAMERA_FIRST_PERSON);
        }
    }
    return false;
}

bool read_time(struct settings *settings, const char *value)
{
    settings->camera_options.has_time = true;
    return value_within(value, -1e12, 1e12, &settings->camera_options.time);
}

static bool read_transform(struct settings *settings, const char *value, enum transform_kind kind)
{
    struct transform transform = {.kind = kind};
    const size_t count = value_numbers(value, transform.values, TRANSFORM_MAX_VALUES);
    if (settings->transform_count == MAX_TRANSFORMS ||
        transform_complete(&transform, count) != NULL)
        return false;
    settings->transforms[settings->transform_count++] = transform;
    return true;
}

bool read_translate(struct settings *settings, const char *value)
{
    return read_transform(settings, value, TRANSFORM_TRANSLATE);
}

bool read_rotate(struct settings *settings, const char *value)
{
    return read_transform(settings, value, TRANSFORM_ROTATE);
}

bool read_scale(struct settings *settings, const char *value)
{
    return read_transform(settings, value, TRANSFORM_SCALE);
}

bool read_shear(struct settings *settings, const char *value)
{
    return read_transform(settings, value, TRANSFORM_SHEAR);
}
