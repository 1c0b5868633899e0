/* fit_test.c - what the view, the colors and the viewer make of strays and inverted shells. */
#include "app/viewer/panels/status_line.h"
#include "test_viewer.h"

/* A grid of points from 0 to 9, whose property `t` equals x, and one stray point. */
static void given_cloud(void)
{
    struct buffer ply = {0};
    buffer_add_text(&ply,
                    "ply\nformat ascii 1.0\nelement vertex 1001\nproperty float x\nproperty "
                    "float y\nproperty float z\nproperty float t\nend_header\n-991 900 500 77\n");
    for (int32_t i = 0; i < 1000; i++)
        buffer_printf(&ply, "%d %d %d %d\n", i % 10, i / 10 % 10, i / 100, i % 10);
    given_file("cloud.ply", buffer_text(&ply));
    buffer_free(&ply);
}

static const char *status_of(const struct viewer *viewer)
{
    static char text[81];
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 80, 2));
    status_line_draw(&grid, viewer, "cloud.ply", (struct link_stats){0});
    for (int32_t x = 0; x < 80; x++)
        text[x] = (char)grid_row(&grid, 1)[x].glyph;
    grid_free(&grid);
    return text;
}

START_TEST(the_view_and_the_color_map_follow_the_subject_until_all_is_asked_for)
{
    given_cloud();
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--color-by=t", "cloud.ply");
    const struct view view = viewer_view(viewer);
    assert_point_near(view.target, (struct vec3){4.5, 4.5, 4.5}, 1e-9);
    ck_assert(view.far - view.near < 17 && view.half_height < 9);
    assert_near(viewer->state.options.coloring.max, 9, 1e-9);
    assert_contains(status_of(viewer), "1 stray outside");

    press(viewer, "A");
    viewer->message[0] = '\0';
    assert_point_near(viewer_view(viewer).target, (struct vec3){-491, 450, 250}, 1e-9);
    assert_near(viewer->state.options.coloring.max, 77, 1e-9);
    ck_assert_ptr_null(strstr(status_of(viewer), "stray"));
    struct buffer words = {0};
    add_exported_options(&words, viewer);
    assert_contains(buffer_text(&words), "--fit=all");
    buffer_free(&words);

    press(viewer, "r");
    assert_point_near(viewer_view(viewer).target, view.target, 1e-9);
    assert_near(viewer->state.options.coloring.max, 9, 1e-9);
    close_viewer(&fixture);
}
END_TEST

START_TEST(a_rotated_model_has_heights_of_its_subject_and_the_whole_box_for_info)
{
    given_cloud();
    struct rig rig;
    open_file(&rig, "--rotate=45,0,0,1 --color-by=height", "cloud.ply");
    assert_near(rig.state.options.coloring.min, 0, 1e-6);
    assert_near(rig.state.options.coloring.max, 9 * sqrt(2), 1e-6);
    assert_near(instance_exact_bounds(rig.state.pose.instances.items).max.z, 500, 1e-6);
    rig_close(&rig);
}
END_TEST

START_TEST(an_unused_first_vertex_changes_neither_the_picture_nor_the_digits)
{
    float_array depths[2] = {{0}};
    for (size_t has_stray = 0; has_stray < 2; has_stray++) {
        struct buffer obj = {0};
        buffer_add_text(&obj, has_stray ? "v 0 0 0\n" : "");
        box_add_obj(&obj, (struct vec3){512345.25, 5412345.25, 2},
                    (struct vec3){512346.5, 5412346.5, 3}, 0);
        struct rig rig;
        open_text(&rig, "", "site.obj", buffer_text(&obj));
        assert_near(vec3_length(mesh_face_vector_area(mesh_of(&rig), 5)), 1.25, 1e-6);
        draw_depths(&rig, 20, 20, &depths[has_stray]);
        rig_close(&rig);
        buffer_free(&obj);
    }
    for (size_t i = 0; i < depths[0].count; i++)
        assert_near(depths[1].items[i], depths[0].items[i], 1e-4);
    ARRAY_FREE(&depths[0]);
    ARRAY_FREE(&depths[1]);
}
END_TEST

START_TEST(a_cavity_that_faces_outward_shows_through_and_is_visited)
{
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){0, 0, 0}, (struct vec3){9, 9, 9}, 0);
    box_add_obj(&obj, (struct vec3){1, 1, 1}, (struct vec3){3, 5, 7}, 0);
    given_file("hollow.obj", buffer_text(&obj));
    buffer_free(&obj);

    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--style=defects", "hollow.obj");
    press(viewer, "!");
    assert_contains(viewer->message, "1 of 1: an inverted shell at 2, 3, 4");
    close_viewer(&fixture);

    struct rig rig;
    open_file(&rig, "--style=defects --eye=0,0,20 --target=0,0,0 --ortho=0,10,0,10,1,30",
              "hollow.obj");
    const struct render_params params = params_for(&rig, 50, 50);
    const uint8_t *tags = canvas_tag_row(draw_samples(&rig, &params), 35);
    ck_assert(tags[4] == TAG_INVERTED_SHELL || tags[5] == TAG_INVERTED_SHELL);
    ck_assert(tags[10] == TAG_NONE && tags[44] != TAG_INVERTED_SHELL &&
              tags[45] != TAG_INVERTED_SHELL);
    rig_close(&rig);
}
END_TEST

SUITE("fit", the_view_and_the_color_map_follow_the_subject_until_all_is_asked_for,
      a_rotated_model_has_heights_of_its_subject_and_the_whole_box_for_info,
      an_unused_first_vertex_changes_neither_the_picture_nor_the_digits,
      a_cavity_that_faces_outward_shows_through_and_is_visited)
