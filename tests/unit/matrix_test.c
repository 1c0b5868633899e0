#include "../harness/harness.h"
#include "math/box.h"
#include "pipeline/matrices.h"
#include "pipeline/vertex.h"

static const struct vec3 origin = {0, 0, 0};
static const struct vec3 y_up = {0, 1, 0};

static void assert_matrix_near(struct mat4 got, struct mat4 wanted, double tolerance)
{
    for (size_t i = 0; i < 16; i++)
        assert_near(got.at[i / 4][i % 4], wanted.at[i / 4][i % 4], tolerance);
}

START_TEST(the_textbook_product_has_the_textbook_rows)
{
    const struct mat4 model_view =
        mat4_multiply(mat4_look_at((struct vec3){0, 0, 14}, origin, y_up),
                      mat4_rotation(30, (struct vec3){1, 1, 1}));
    assert_matrix_near(
        mat4_multiply(mat4_frustum((struct view_volume){-4, 4, -3, 3, 5, 80}), model_view),
        (struct mat4){{{1.1384, -0.3050, 0.4167, 0},
                       {0.5556, 1.5178, -0.4067, 0},
                       {0.2766, -0.3778, -1.0321, 5.2},
                       {0.2440, -0.3333, -0.9107, 14}}},
        1e-4);
}
END_TEST

START_TEST(a_point_behind_the_camera_has_positive_z)
{
    const struct mat4 view = {{{-1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, 1}, {0, 0, 0, 1}}};
    assert_point_near(mat4_transform_point(&view, (struct vec3){1, 1, 0}), (struct vec3){-1, 1, 1},
                      1e-15);
    assert_matrix_near(mat4_look_at((struct vec3){0, 0, 1}, (struct vec3){0, 0, 2}, y_up), view,
                       1e-15);
}
END_TEST

START_TEST(volumes_map_their_corners_to_the_unit_cube)
{
    const struct view_volume volume = {-1, 3, -2, 5, 2, 10};
    const struct mat4 frustum = mat4_frustum(volume);
    const struct mat4 ortho = mat4_ortho(volume);
    assert_point_near(perspective_divide(mat4_transform(&frustum, (struct vec4){-1, -2, -2, 1})),
                      (struct vec3){-1, -1, -1}, 1e-12);
    assert_point_near(perspective_divide(mat4_transform(&frustum, (struct vec4){15, 25, -10, 1})),
                      (struct vec3){1, 1, 1}, 1e-12);
    assert_point_near(mat4_transform_point(&ortho, (struct vec3){3, -2, -10}),
                      (struct vec3){1, -1, 1}, 1e-12);
    assert_matrix_near(mat4_perspective(90, 2, 1, 5),
                       mat4_frustum((struct view_volume){-2, 2, -1, 1, 1, 5}), 1e-12);
}
END_TEST

START_TEST(looking_along_the_up_vector_stays_finite)
{
    const struct mat4 view = mat4_look_at((struct vec3){0, 5, 0}, origin, y_up);
    ck_assert(mat4_is_finite(&view));
    assert_point_near(mat4_transform_point(&view, origin), (struct vec3){0, 0, -5}, 1e-12);
}
END_TEST

START_TEST(inverses_and_normals_hold_under_any_transform)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 200; round++) {
        const struct vec3 shear = random_point(&seed, 0.4);
        const struct vec3 scale =
            vec3_add(random_point(&seed, 1), (struct vec3){round % 2 ? 2 : -2, 2, 2});
        const struct mat4 m =
            mat4_multiply(mat4_rotation((double)round, random_point(&seed, 1)),
                          mat4_multiply(mat4_shear((double[]){shear.x, 0, shear.y, 0, 0, shear.z}),
                                        mat4_scaling(scale)));
        struct mat4 inverse;
        ck_assert(mat4_invert(&inverse, m));
        assert_matrix_near(mat4_multiply(m, inverse), mat4_identity(), 1e-12);

        const struct vec3 normal = random_point(&seed, 1);
        const struct mat4 for_normals = mat4_normal_matrix(&m);
        const struct vec3 carried = mat4_transform_direction(&for_normals, normal);
        assert_near(vec3_dot(carried, mat4_transform_direction(&m, vec3_cross(normal, shear))), 0,
                    1e-12);
        ck_assert_double_gt(vec3_dot(carried, mat4_transform_direction(&m, normal)), 0);
    }
    struct mat4 unused;
    ck_assert(!mat4_invert(&unused, mat4_scaling((struct vec3){1, 0, 1})));
}
END_TEST

START_TEST(each_amount_of_a_shear_adds_one_axis_to_another)
{
    const struct mat4 shear = mat4_shear((double[]){2, 3, 4, 5, 6, 7});
    assert_point_near(mat4_transform_point(&shear, (struct vec3){1, 10, 100}),
                      (struct vec3){321, 514, 176}, 0);
}
END_TEST

START_TEST(an_oblique_shear_keeps_the_target_plane_and_shifts_what_is_behind_it)
{
    const struct mat4 oblique = mat4_oblique(30, 0.5, 10);
    assert_point_near(mat4_transform_point(&oblique, (struct vec3){1, 2, -10}),
                      (struct vec3){1, 2, -10}, 1e-12);
    assert_point_near(mat4_transform_point(&oblique, (struct vec3){0, 0, -14}),
                      (struct vec3){sqrt(3), 1, -14}, 1e-12);
}
END_TEST

START_TEST(a_transformed_box_reaches_its_farthest_corner)
{
    const struct box cube = {{-1, -1, -1}, {1, 1, 1}};
    for (size_t corner = 0; corner < BOX_CORNERS; corner++) {
        const struct mat4 toward_corner = mat4_from_rows(box_corner(&cube, corner), origin, origin);
        assert_near(box_transform(&cube, &toward_corner).max.x, 3, 1e-12);
    }
}
END_TEST

SUITE("matrix", each_amount_of_a_shear_adds_one_axis_to_another,
      an_oblique_shear_keeps_the_target_plane_and_shifts_what_is_behind_it,
      a_transformed_box_reaches_its_farthest_corner, the_textbook_product_has_the_textbook_rows,
      a_point_behind_the_camera_has_positive_z, volumes_map_their_corners_to_the_unit_cube,
      looking_along_the_up_vector_stays_finite, inverses_and_normals_hold_under_any_transform)
