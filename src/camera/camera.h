/* camera.h - what the user has chosen about the view. view.h turns it into matrices. */
#ifndef CAMERA_CAMERA_H
#define CAMERA_CAMERA_H

#include "base/common.h"
#include "pipeline/matrices.h"

enum camera_mode {
    CAMERA_ORBIT,
    CAMERA_FLY,
    CAMERA_PATH,
    CAMERA_FILE, /* one of the model file's own */
    CAMERA_FIRST_PERSON,
    CAMERA_SECOND_PERSON,
    CAMERA_THIRD_PERSON,
    CAMERA_MODES
};

enum projection { PROJECTION_PERSPECTIVE, PROJECTION_ORTHOGRAPHIC, PROJECTION_OBLIQUE };

enum named_view {
    VIEW_FRONT,
    VIEW_BACK,
    VIEW_LEFT,
    VIEW_RIGHT,
    VIEW_TOP,
    VIEW_BOTTOM,
    VIEW_ISOMETRIC,
    VIEW_DIMETRIC,
    VIEW_TRIMETRIC,
    VIEW_ONE_POINT,
    VIEW_TWO_POINT,
    VIEW_THREE_POINT,
    NAMED_VIEWS,
};

/* Beyond these, floats no longer place a vertex to within a sample. */
#define CAMERA_MIN_ZOOM 1e-3
#define CAMERA_MAX_ZOOM 1e5

/* Where the eye is, seen from the target: 0, 0 is the front and 90, 0 the right. In degrees. */
struct orbit_angles {
    double azimuth;
    double elevation; /* any angle: past a pole the picture is upside down, with no jump */
    double roll;
};

/* The camera's orthonormal axes in world coordinates. It looks along minus `back`. */
struct camera_axes {
    struct vec3 right, up, back;
};

/*
 * How far points move across the picture for each unit that they lie behind the target. It
 * describes both an oblique projection and an off-axis perspective.
 */
struct shear {
    double right, up;
};

/* The viewpoint for which the model was fitted. Orbiting away from it keeps the same distance. */
struct camera_fit {
    struct orbit_angles angles;
    struct shear shear;
    bool parallel;
};

struct camera {
    enum camera_mode mode;
    uint32_t subject;   /* the node that the person cameras follow */
    uint32_t file_node; /* the node whose camera CAMERA_FILE uses */
    struct vec3 up;
    struct orbit_angles angles;
    struct orbit_angles look_offset; /* the user's turn, added to a scripted camera's */
    struct camera_fit fit;

    bool has_target; /* if not, the target is the centre of the scene */
    struct vec3 target;
    double distance; /* before zooming; 0 to fit the scene */
    double zoom;

    enum projection projection;
    double fov; /* vertical. A parallel view shows as much at the target as this would. */
    double oblique_angle, oblique_scale;
    struct shear lens_shift; /* of an off-axis perspective */
    double near, far;        /* NAN to enclose the model */
    bool has_volume;         /* `volume` replaces fov, shear, near and far */
    struct view_volume volume;
};

struct camera camera_default(void);

/* A narrow field of view distorts a model less, but a camera inside a scene needs a wide one. */
static inline double camera_default_fov(enum camera_mode mode)
{
    if (mode == CAMERA_FIRST_PERSON)
        return 65;
    return mode > CAMERA_FIRST_PERSON ? 45 : 30;
}

static inline double camera_tan_half_fov(const struct camera *camera)
{
    return tan(radians(camera->fov / 2));
}

/* Whether the scene and the time decide where the camera is. See camera_rig.h. */
static inline bool camera_is_scripted(const struct camera *camera)
{
    return camera->mode >= CAMERA_PATH;
}

struct camera_axes orbit_axes(struct orbit_angles angles, struct vec3 up);

/* The angles, without roll, for which the `back` axis points along `direction`. */
struct orbit_angles orbit_angles_from_direction(struct vec3 direction, struct vec3 up);

/* The same with the roll that brings the `up` axis closest to `top`. */
struct orbit_angles orbit_angles_from_axes(struct vec3 direction, struct vec3 top, struct vec3 up);

/* The shear of the current projection. */
struct shear camera_shear(const struct camera *camera);

/* Fits the scene to the present viewpoint, and forgets any pan and zoom. */
void camera_refit(struct camera *camera);

const char *named_view_name(enum named_view view);
void camera_set_view(struct camera *camera, enum named_view view);

/* As gluLookAt, with the camera's own up vector. The two points must differ. */
void camera_look_at(struct camera *camera, struct vec3 eye, struct vec3 target);

#endif
