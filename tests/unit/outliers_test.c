#include "../harness/harness.h"
#include "mesh/build.h"
#include "mesh/outliers.h"

static const struct box unit_box = {{-1, -1, -1}, {1, 1, 1}};

/* Random points in a box. */
static void add_points(struct mesh *mesh, size_t count, struct box box)
{
    uint64_t seed = count;
    bool added = true;
    for (size_t i = 0; i < count; i++)
        added &= mesh_add_vertex(mesh, (struct vec3){random_between(&seed, box.min.x, box.max.x),
                                                     random_between(&seed, box.min.y, box.max.y),
                                                     random_between(&seed, box.min.z, box.max.z)});
    ck_assert(added);
}

/* Makes triangles of the vertices from `first` on. */
static void add_faces(struct mesh *mesh, size_t first)
{
    bool added = true;
    for (uint32_t i = (uint32_t)first; i + 2 < mesh->positions.count; i += 3)
        added &= mesh_add_face(mesh, (uint32_t[]){i, i + 1, i + 2}, 3);
    ck_assert(added);
}

static void begin_with_body(struct mesh *mesh, size_t count)
{
    ck_assert(mesh_begin(mesh));
    add_points(mesh, count, unit_box);
}

static void finish(struct mesh *mesh)
{
    struct error error;
    ck_assert(mesh_finish(mesh, MESH_UNCHECKED, NULL, &error));
}

static void assert_inliers_and_free(struct mesh *mesh, struct box wanted, double tolerance)
{
    assert_point_near(mesh->outliers.inlier_bounds.min, wanted.min, tolerance);
    assert_point_near(mesh->outliers.inlier_bounds.max, wanted.max, tolerance);
    mesh_free(mesh);
}

START_TEST(far_points_are_outliers_however_many_points_there_are)
{
    static const size_t cases[][2] = {{60, 1}, {6000, 6}, {6000, 300}, {200000, 4000}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct mesh mesh;
        begin_with_body(&mesh, cases[i][0]);
        add_points(&mesh, cases[i][1], (struct box){{5, -40, -40}, {60, 40, 40}});
        finish(&mesh);
        ck_assert_uint_eq(mesh.outliers.count, cases[i][1]);
        ck_assert(mesh_is_inlier(&mesh, 0) && !mesh_is_inlier(&mesh, cases[i][0]));
        ck_assert_double_gt(mesh.bounds.max.x, 5);
        assert_inliers_and_free(&mesh, unit_box, 0.2);
    }
}
END_TEST

START_TEST(a_mast_and_a_second_building_in_a_cloud_are_inliers)
{
    static const struct box parts[] = {{{0, 1, 0}, {0.01, 12, 0.01}}, {{20, 0, 0}, {21, 1, 1}}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        struct mesh mesh;
        begin_with_body(&mesh, 20000);
        add_points(&mesh, 200, parts[i]);
        add_points(&mesh, 3, (struct box){{-900, -900, -900}, {-100, -100, -100}});
        finish(&mesh);
        ck_assert_uint_eq(mesh.outliers.count, 3);
        struct box both = unit_box;
        box_merge(&both, &parts[i]);
        assert_inliers_and_free(&mesh, both, 0.2);
    }
}
END_TEST

START_TEST(a_wire_of_a_few_points_is_kept_because_it_reaches_the_body)
{
    struct mesh mesh;
    begin_with_body(&mesh, 40000);
    for (int32_t i = 1; i <= 50; i++)
        ck_assert(mesh_add_vertex(&mesh, (struct vec3){0, 1 + 0.2 * i, 0}));
    finish(&mesh);
    assert_inliers_and_free(&mesh, (struct box){{-1, -1, -1}, {1, 11, 1}}, 0.01);
}
END_TEST

START_TEST(a_cloud_that_thins_out_gradually_keeps_its_bounds)
{
    struct mesh mesh;
    ck_assert(mesh_begin(&mesh));
    for (int32_t ring = 0; ring < 12; ring++) {
        const double radius = pow(1.25, ring);
        add_points(&mesh, (size_t)(5000 / radius),
                   (struct box){{-radius, 0, -radius}, {radius, 0.1, radius}});
    }
    finish(&mesh);
    ck_assert_ptr_null(mesh.outliers.roles);
    assert_inliers_and_free(&mesh, mesh.bounds, 0);
}
END_TEST

START_TEST(repeats_of_a_placeholder_are_no_second_body)
{
    struct mesh mesh;
    begin_with_body(&mesh, 1000);
    add_points(&mesh, 500, (struct box){{9, 9, 9}, {9, 9, 9}});
    finish(&mesh);
    assert_inliers_and_free(&mesh, unit_box, 0.05);
}
END_TEST

START_TEST(an_unused_vertex_is_left_out_even_if_it_is_near)
{
    struct mesh mesh;
    begin_with_body(&mesh, 3000);
    add_faces(&mesh, 0);
    ck_assert(mesh_add_vertex(&mesh, (struct vec3){0, 1.5, 0}) &&
              mesh_add_vertex(&mesh, (struct vec3){0}));
    finish(&mesh);
    ck_assert(mesh.outliers.count == 0 && mesh.outliers.unused_outside == 1);
    assert_inliers_and_free(&mesh, unit_box, 0.01);
}
END_TEST

START_TEST(far_faces_are_outliers_only_if_they_are_specks_or_spikes)
{
    static const struct {
        struct vec3 corners[3];
        size_t outliers;
    } cases[] = {
        {{{0, 0, 0}, {0.1, 0, 0}, {0, 30, 0}}, 0},       /* a mast */
        {{{30, 0, 0}, {31, 0, 0}, {30, 1, 0}}, 0},       /* a wall of a second building */
        {{{-900, 0, 0}, {900, 0, 0}, {0, 0, 900}}, 0},   /* the ground */
        {{{30, 0, 0}, {30.01, 0, 0}, {30, 0.01, 0}}, 3}, /* a speck */
        {{{0, 0, 0}, {0.1, 0, 0}, {0, 1e6, 0}}, 1},      /* a spike */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct mesh mesh;
        begin_with_body(&mesh, 3000);
        for (size_t corner = 0; corner < 3; corner++)
            ck_assert(mesh_add_vertex(&mesh, cases[i].corners[corner]));
        add_faces(&mesh, 0);
        finish(&mesh);
        ck_assert_uint_eq(mesh.outliers.count, cases[i].outliers);
        assert_inliers_and_free(&mesh, cases[i].outliers > 0 ? unit_box : mesh.bounds, 0.01);
    }
}
END_TEST

START_TEST(faint_points_are_outliers_even_if_they_are_many)
{
    enum { SOLID = 2000, ALL = 5000 };
    struct mesh mesh;
    begin_with_body(&mesh, SOLID);
    add_points(&mesh, ALL - SOLID, (struct box){{4, -9, -9}, {20, 9, 9}});
    finish(&mesh);
    ck_assert_uint_eq(mesh.outliers.count, 0);
    float weights[ALL];
    for (size_t i = 0; i < ALL; i++)
        weights[i] = i < SOLID ? 1 : 0.001F;
    ck_assert(mesh_find_outliers(&mesh, weights, NULL));
    assert_inliers_and_free(&mesh, unit_box, 0.02);
}
END_TEST

START_TEST(stray_first_vertices_cost_the_others_no_digits)
{
    static const struct vec3 site = {512345.678, 5412345.678, 250};
    static const size_t cases[][2] = {{1, 3}, {1, 500}, {300, 500}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct mesh mesh;
        ck_assert(mesh_begin(&mesh) && mesh_add_vertex(&mesh, (struct vec3){NAN, 0, 0}));
        add_points(&mesh, cases[i][0], (struct box){{0, 0, 0}, {0, 0, 0}});
        const size_t first = mesh.positions.count;
        for (size_t n = 0; n < cases[i][1]; n++)
            ck_assert(mesh_add_vertex(&mesh, vec3_madd(site, vec3_axis(n % 3), 0.001 * (double)n)));
        add_faces(&mesh, first);
        finish(&mesh);
        for (size_t n = 0; n < cases[i][1]; n++)
            assert_point_near(mesh_position(&mesh, first + n),
                              vec3_madd(site, vec3_axis(n % 3), 0.001 * (double)n), 1e-7);
        mesh_free(&mesh);
    }
}
END_TEST

SUITE("outliers", a_wire_of_a_few_points_is_kept_because_it_reaches_the_body,
      far_points_are_outliers_however_many_points_there_are,
      a_mast_and_a_second_building_in_a_cloud_are_inliers,
      a_cloud_that_thins_out_gradually_keeps_its_bounds,
      repeats_of_a_placeholder_are_no_second_body, an_unused_vertex_is_left_out_even_if_it_is_near,
      far_faces_are_outliers_only_if_they_are_specks_or_spikes,
      faint_points_are_outliers_even_if_they_are_many,
      stray_first_vertices_cost_the_others_no_digits)
