/* Cameras and fitting, on scenes that are built directly. */
#include "../harness/harness.h"
#include "camera/view.h"
#include "mesh/build.h"

static const struct vec3 y_up = {0, 1, 0};

struct fitted_scene {
    struct scene scene;
    struct pose pose;
    struct fit_bounds fit_bounds;
};

static void fit_points(struct fitted_scene *fitted, const struct vec3 *points, size_t count)
{
    *fitted = (struct fitted_scene){0};
    struct shape *shape = shape_create();
    for (size_t i = 0; i < count; i++)
        ck_assert(mesh_add_vertex(&shape->mesh, points[i]));
    struct error error;
    ck_assert(mesh_finish(&shape->mesh, MESH_UNCHECKED, NULL, &error));
    ck_assert_uint_eq(scene_add_node(&fitted->scene, NO_INDEX, span_of("")), 0);
    fitted->scene.nodes.items[0].shape = scene_add_shape(&fitted->scene, shape);
    const struct mat4 identity = mat4_identity();
    ck_assert(
        fit_bounds_build(&fitted->fit_bounds, &fitted->pose, &fitted->scene, &identity, y_up));
}

static void free_fitted(struct fitted_scene *fitted)
{
    pose_free(&fitted->pose);
    scene_free(&fitted->scene);
}

static struct vec3 eye_on_path(const struct fitted_scene *fitted, double time)
{
    struct camera camera = camera_default();
    camera.mode = CAMERA_PATH;
    const struct view_context context = {.scene = &fitted->scene,
                                         .pose = &fitted->pose,
                                         .fit_bounds = &fitted->fit_bounds,
                                         .contents = fitted->fit_bounds.box,
                                         .time = time,
                                         .aspect = 1};
    return view_from_camera(&camera, &context).eye;
}

START_TEST(azimuth_elevation_and_roll_turn_the_axes_counterclockwise)
{
    assert_point_near(orbit_axes((struct orbit_angles){90, 0, 0}, y_up).back, vec3_axis(0), 0);
    assert_point_near(orbit_axes((struct orbit_angles){0, 90, 0}, y_up).back, y_up, 0);
    const struct camera_axes rolled = orbit_axes((struct orbit_angles){0, 0, 90}, y_up);
    assert_point_near(rolled.right, y_up, 0);
    assert_point_near(rolled.up, (struct vec3){-1, 0, 0}, 0);
}
END_TEST

START_TEST(a_closed_path_passes_its_start_at_full_speed_and_an_open_one_rests_there)
{
    static const struct vec3 eyes[] = {{0, 0, 4}, {4, 0, 0}, {0, 0, -4}, {-4, 0, 0}, {0, 0, 4}};
    struct fitted_scene fitted;
    fit_points(&fitted, &y_up, 1);
    for (size_t i = 0; i < COUNT_OF(eyes); i++)
        ck_assert(ARRAY_PUSH(&fitted.scene.camera_path,
                             (struct waypoint){.time = (double)i, .eye = eyes[i]}));
    assert_point_near(eye_on_path(&fitted, 1e-4), (struct vec3){4e-4, 0, 4}, 1e-6);
    assert_point_near(eye_on_path(&fitted, 4 - 1e-4), (struct vec3){-4e-4, 0, 4}, 1e-6);
    fitted.scene.camera_path.count--;
    assert_point_near(eye_on_path(&fitted, 1e-4), eyes[0], 1e-6);
    free_fitted(&fitted);
}
END_TEST

START_TEST(the_support_covers_every_point_and_is_exact_along_the_up_axis)
{
    struct vec3 points[500];
    uint64_t seed = 9;
    for (size_t i = 0; i < COUNT_OF(points); i++)
        points[i] = random_point(&seed, 1);
    struct fitted_scene fitted;
    fit_points(&fitted, points, COUNT_OF(points));
    const struct fit_bounds *bounds = &fitted.fit_bounds;
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        const struct vec3 offset = vec3_sub(points[i], bounds->center);
        ck_assert_double_ge(fit_bounds_tight_support(bounds, FIT_MODEL, offset) + 1e-6,
                            vec3_dot(offset, offset));
    }
    const double half_height = box_size(&bounds->box).y / 2;
    assert_near(fit_bounds_support(bounds, FIT_MODEL, y_up), half_height, 1e-6);
    assert_near(fit_bounds_support(bounds, FIT_MODEL, vec3_scale(y_up, -1)), half_height, 1e-6);
    assert_point_near(bounds->plane_normal, (struct vec3){0}, 0);
    free_fitted(&fitted);
}
END_TEST

START_TEST(a_tilted_plane_is_found)
{
    struct fitted_scene fitted;
    fit_points(&fitted, (struct vec3[]){{3, 0, 0}, {0, 3, 0}, {0, 0, 3}, {1, 1, 1}}, 4);
    assert_near(fabs(vec3_dot(fitted.fit_bounds.plane_normal, (struct vec3){1, 1, 1})), sqrt(3),
                1e-9);
    free_fitted(&fitted);
}
END_TEST

START_TEST(one_scale_factor_applies_to_all_axes)
{
    struct transform transform = {TRANSFORM_SCALE, {2}};
    ck_assert_ptr_null(transform_complete(&transform, 1));
    const struct mat4 matrix = transform_matrix(&transform);
    assert_point_near(mat4_transform_point(&matrix, (struct vec3){1, 2, 3}), (struct vec3){2, 4, 6},
                      0);
    ck_assert_ptr_nonnull(transform_complete(&transform, 2));
}
END_TEST

SUITE("camera", azimuth_elevation_and_roll_turn_the_axes_counterclockwise,
      a_closed_path_passes_its_start_at_full_speed_and_an_open_one_rests_there,
      the_support_covers_every_point_and_is_exact_along_the_up_axis, a_tilted_plane_is_found,
      one_scale_factor_applies_to_all_axes)
