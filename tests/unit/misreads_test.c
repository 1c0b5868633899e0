/* misreads_test.c - files that could pass for something else than their authors meant. */
#include "pictures.h"

#define CORNERS "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
#define OFF_CORNERS "0 0 0\n1 0 0\n0 1 0\n"
#define PLY_XYZ(count)                                                                             \
    "ply\nformat ascii 1.0\nelement vertex " #count                                                \
    "\nproperty float x\nproperty float y\nproperty float z\n"
#define PLY_RGB(type) "property " #type " red\nproperty " #type " green\nproperty " #type " blue\n"
#define PLY_FACES(count) "element face " #count "\nproperty list uchar int vertex_indices\n"

static void assert_color(struct rgba got, struct rgba wanted, const char *text)
{
    ck_assert_msg(memcmp(&got, &wanted, sizeof got) == 0, "%d %d %d %d from:\n%s", got.r, got.g,
                  got.b, got.a, text);
}

START_TEST(colors_are_read_on_whichever_scale_they_use)
{
    static const char *const oranges[] = {
        "v 0 0 0 1 0.2 0\nv 1 0 0 2.1 0 0\n",
        "v 0 0 0 65535 13107 0\n",
        "OFF\n3 1 0\n" OFF_CORNERS "3 0 1 2 255 51 0 1.0\n",
        PLY_XYZ(1) PLY_RGB(uchar) "property float alpha\nend_header\n0 0 0 255 51 0 1.0\n",
        PLY_XYZ(1) PLY_RGB(ushort) "end_header\n0 0 0 255 51 0\n",
        PLY_XYZ(1) PLY_RGB(ushort) "property ushort alpha\nend_header\n0 0 0 65535 13107 0 65535\n",
        PLY_XYZ(3) PLY_FACES(1) PLY_RGB(float) "property float alpha\nend_header\n" OFF_CORNERS
                                               "3 0 1 2 255 51 0 1\n",
    };
    struct rig rig;
    for (size_t i = 0; i < COUNT_OF(oranges); i++) {
        open_text(&rig, "", "colours", oranges[i]);
        const struct mesh *mesh = mesh_of(&rig);
        assert_color(
            (mesh->face_colors.count > 0 ? mesh->face_colors : mesh->vertex_colors).items[0],
            (struct rgba){255, 51, 0, 255}, oranges[i]);
        rig_close(&rig);
    }
    open_text(&rig, "", "late.ply",
              PLY_XYZ(2) PLY_RGB(ushort) "end_header\n0 0 0 255 0 0\n1 0 0 65535 0 0\n");
    assert_color(mesh_of(&rig)->vertex_colors.items[0], (struct rgba){1, 0, 0, 255},
                 "a dark first vertex");
    rig_close(&rig);
}
END_TEST

START_TEST(no_material_makes_a_whole_model_invisible)
{
    static const char *const libraries[] = {"newmtl a\nKd 1 0 0\nTr 1\n",
                                            "newmtl a\nKd 1 0 0\nd 0\n"};
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        struct rig rig;
        given_file("a.mtl", libraries[i]);
        open_text(&rig, "", "a.obj", "mtllib a.mtl\nusemtl a\n" CORNERS "f 1 2 3\n");
        assert_color(mesh_of(&rig)->materials.items[0].diffuse, (struct rgba){255, 0, 0, 255},
                     libraries[i]);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(a_lone_r_or_alpha_is_a_scalar)
{
    struct rig rig;
    open_text(&rig, "--color-by=alpha", "a.ply",
              PLY_XYZ(1) "property float r\nproperty float alpha\nend_header\n0 0 0 7 0.5\n");
    ck_assert_uint_eq(mesh_of(&rig)->vertex_colors.count, 0);
    ck_assert_float_eq(mesh_of(&rig)->scalars.items[0].items[0], 7);
    rig_close(&rig);
}
END_TEST

START_TEST(records_that_run_into_each_other_are_refused)
{
    assert_contains(
        refusal_of("a.ply", span_of(PLY_XYZ(2) "end_header\n0 0 0 0 0 1\n1 0 0 0 0 1\n")),
        "a.ply:8: this line has more numbers");
    assert_contains(refusal_of("a.off", span_of("OFF\n3 2 0\n" OFF_CORNERS "3 0 1\n3 0 1 2\n")),
                    "a.off:6: this face has fewer corners");
}
END_TEST

START_TEST(one_bad_face_is_left_out_and_the_rest_is_shown)
{
    static const struct {
        const char *text;
        enum warning_kind warning;
    } cases[] = {
        {"OFF\n3 3 0\n" OFF_CORNERS "3 0 1 2\n3 2 0 1", WARNING_TRUNCATED},
        {PLY_XYZ(3) PLY_FACES(3) "end_header\n" OFF_CORNERS "3 0 1 2\n3 2 0 1", WARNING_TRUNCATED},
        {CORNERS "v 9 9 9\nf 1 2 3\nf 0 0 0\n", WARNING_BAD_INDEX},
        {CORNERS "f -3 -2 -1\nf 0 1 2\n", WARNING_BAD_INDEX},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig rig;
        open_text(&rig, "", "faces", cases[i].text);
        ck_assert_uint_eq(mesh_face_count(mesh_of(&rig)), 1);
        ck_assert_uint_gt(rig.model->report.warnings.kinds[cases[i].warning].count, 0);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(a_name_may_be_continued_but_a_windows_path_is_not)
{
    struct rig rig;
    open_text(&rig, "", "a.obj", "g left \\\n arm\no C:\\parts\\\n" CORNERS "f 1 2 3\n");
    ck_assert_uint_eq(mesh_of(&rig)->positions.count, 3);
    ck_assert_uint_eq(rig.model->report.warnings.kinds[WARNING_UNKNOWN_STATEMENT].count, 0);
    rig_close(&rig);
}
END_TEST

START_TEST(a_color_that_is_continued_is_not_taken_for_a_grey)
{
    given_file("m.mtl", "newmtl m\nKd 1 \\\n 0.2 0\n");
    struct rig rig;
    open_text(&rig, "", "a.obj", "mtllib m.mtl\nusemtl m\n" CORNERS "f 1 2 3\n");
    ck_assert(!mesh_of(&rig)->materials.items[0].has_color);
    ck_assert_uint_eq(rig.model->report.warnings.kinds[WARNING_MATERIAL].count, 1);
    rig_close(&rig);
}
END_TEST

START_TEST(a_scene_takes_no_other_mesh_of_the_same_name)
{
    given_file("a.obj", CORNERS "f 1 2 3\n");
    assert_contains(
        refusal_of("a.scene", span_of("ttymesh-scene 1\nmesh a v2/a.obj #new\nuse a\n")),
        "cannot read 'v2/a.obj': No such file");
}
END_TEST

START_TEST(one_axis_of_a_binary_ply_may_be_finer_than_the_others)
{
    struct buffer ply = {0};
    buffer_add_text(&ply,
                    "ply\nformat binary_little_endian 1.0\nelement vertex 2\nproperty float x\n"
                    "property double y\nend_header\n");
    for (int32_t i = 0; i < 2; i++) {
        buffer_add(&ply, &(float){0}, sizeof(float));
        buffer_add(&ply, &(double){5e6 + 0.01 * i}, sizeof(double));
    }
    struct rig rig;
    ck_assert(rig_open(&rig, "", "a.ply", span_of_buffer(&ply)));
    assert_near(mesh_position(mesh_of(&rig), 1).y, 5e6 + 0.01, 1e-6);
    rig_close(&rig);
    buffer_free(&ply);
}
END_TEST

START_TEST(a_binary_stl_may_have_any_header)
{
    char stl[84 + 50] = "glTF to STL converter";
    const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    stl[80] = 1;
    memcpy(stl + 96, corners, sizeof corners);
    struct rig rig;
    ck_assert(rig_open(&rig, "", "a.stl", (struct span){stl, sizeof stl}));
    ck_assert_uint_eq(mesh_face_count(mesh_of(&rig)), 1);
    rig_close(&rig);
}
END_TEST

SUITE("misreads", colors_are_read_on_whichever_scale_they_use,
      no_material_makes_a_whole_model_invisible, a_lone_r_or_alpha_is_a_scalar,
      records_that_run_into_each_other_are_refused, one_bad_face_is_left_out_and_the_rest_is_shown,
      a_name_may_be_continued_but_a_windows_path_is_not,
      a_color_that_is_continued_is_not_taken_for_a_grey,
      a_scene_takes_no_other_mesh_of_the_same_name,
      one_axis_of_a_binary_ply_may_be_finer_than_the_others, a_binary_stl_may_have_any_header)
