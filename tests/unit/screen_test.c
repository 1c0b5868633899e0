/* screen_test.c - what the viewer shows as keys are pressed: drafts, motion, panels and status. */
#include "app/viewer/panels/panels.h"
#include "app/viewer/panels/status_line.h"
#include "test_viewer.h"

/* The text over the picture, with '?' for all that is not ASCII. Valid until the next call. */
static const char *screen_text(struct viewer *viewer)
{
    static char text[32 * 129];
    struct grid grid = {0};
    ck_assert(viewer->columns <= 128 && viewer->rows < 32);
    ck_assert(grid_resize(&grid, viewer->columns, viewer->rows));
    panels_lay_out(viewer);
    panels_draw(&grid, viewer);
    status_line_draw(&grid, viewer, "title", (struct link_stats){0});
    char *end = text;
    for (int32_t row = 0; row < grid.rows; row++) {
        for (int32_t column = 0; column < grid.columns; column++) {
            const uint32_t glyph = grid_row(&grid, row)[column].glyph;
            *end++ = (char)(glyph >= ' ' && glyph <= '~' ? glyph : '?');
        }
        *end++ = '\n';
    }
    *end = '\0';
    grid_free(&grid);
    return text;
}

static bool draws_anything(struct test_viewer *fixture, bool is_draft)
{
    const struct render_request request = viewer_render_request(&fixture->viewer, is_draft);
    ck_assert_int_eq(render_target_draw_image(&fixture->rig.target, &request), RENDER_DONE);
    return drawn_pixels(&fixture->rig.target.image) > 0;
}

START_TEST(only_a_draft_without_full_detail_uses_a_coarser_level)
{
    struct test_viewer fixture;
    struct rig far_away;
    struct viewer *viewer = open_viewer(&fixture, "--detail=full", MODELS "cube.obj");
    /* A level that claims to be exact but is out of sight shows which one was drawn. */
    open_text(&far_away, "", "a.obj", "v 99 0 0\nv 99 1 0\nv 98 0 0\nf 1 2 3\n");
    struct shape *cube = fixture.rig.model->scene.shapes.items[0];
    cube->next_lod = far_away.model->scene.shapes.items[0];
    ck_assert(draws_anything(&fixture, true) && draws_anything(&fixture, false));
    press(viewer, "D");
    ck_assert(!draws_anything(&fixture, true) && draws_anything(&fixture, false));
    cube->next_lod = NULL;
    rig_close(&far_away);
    close_viewer(&fixture);
}
END_TEST

START_TEST(a_spin_in_the_viewer_matches_the_one_that_time_gives)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--spin --time=2", MODELS "cube.obj");
    assert_near(viewer->state.camera.angles.azimuth, -30, 1e-12);
    viewer_advance(viewer, 1);
    assert_near(viewer->state.camera.angles.azimuth, -60, 1e-12);
    close_viewer(&fixture);
}
END_TEST

START_TEST(space_plays_an_animation_and_spins_only_if_asked_to)
{
    for (size_t spins = 0; spins < 2; spins++) {
        struct test_viewer fixture;
        struct viewer *viewer = open_viewer(&fixture, spins ? "--spin" : "", MODELS "robot.scene");
        press(viewer, " ");
        ck_assert(!viewer_is_animated(viewer));
        press(viewer, " ");
        ck_assert(viewer->state.is_playing && viewer->state.is_spinning == spins);
        close_viewer(&fixture);
    }
}
END_TEST

START_TEST(right_moves_the_eye_to_the_right_even_upside_down)
{
    for (size_t is_inverted = 0; is_inverted < 2; is_inverted++) {
        struct test_viewer fixture;
        struct viewer *viewer =
            open_viewer(&fixture, is_inverted ? "--orbit=0,160" : "", MODELS "cube.obj");
        const struct view before = viewer_view(viewer);
        press(viewer, "l");
        ck_assert(vec3_dot(vec3_sub(viewer_view(viewer).eye, before.eye), before.axes.right) > 0.1);
        close_viewer(&fixture);
    }
}
END_TEST

START_TEST(a_step_of_flight_shrinks_with_the_zoom)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--zoom=4", MODELS "cube.obj");
    const struct view before = viewer_view(viewer);
    press(viewer, "w");
    assert_point_near(viewer_view(viewer).eye,
                      vec3_madd(before.eye, before.axes.back, -sqrt(0.75) / 16 / 4), 1e-9);
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_crosshair_moves_by_one_cell_or_by_five_with_shift)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "cube.obj");
    press(viewer, "\rlLK");
    ck_assert(viewer->pointer.column == 46 && viewer->pointer.row == 6);
    close_viewer(&fixture);
}
END_TEST

START_TEST(each_defect_is_visited_in_turn)
{
    struct test_viewer fixture;
    given_file("a.obj",
               "v 0 0 0\nv 2 0 0\nv 0 2 0\nv 8 0 4\nv 10 0 4\nv 8 2 4\nf 1 2 3\nf 4 5 6\n");
    struct viewer *viewer = open_viewer(&fixture, "", "a.obj");
    press(viewer, "!");
    const struct vec3 first = viewer_view(viewer).target;
    press(viewer, "!");
    assert_contains(viewer->message, "defect 2 of 2");
    assert_point_near(vec3_add(first, viewer_view(viewer).target), (struct vec3){10, 2, 4}, 1e-6);
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_status_line_counts_and_a_list_keeps_its_highlight_in_sight)
{
    struct test_viewer fixture;
    given_file("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    struct viewer *viewer = open_viewer(&fixture, "--style=flat", "a.obj");
    assert_contains(screen_text(viewer), " title  1 triangle  style: flat ");
    press(viewer, "\t");
    ck_assert_ptr_null(strstr(screen_text(viewer), "threads"));
    input_handle_key(viewer, KEY_IS_END);
    assert_contains(screen_text(viewer), "threads");
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_help_has_the_common_keys_first_and_only_those_that_apply)
{
    static const char *const sometimes[] = {"step through time", "objects: hide", "next defect",
                                            "previous file"};
    given_file("cloud.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n");
    for (size_t is_rich = 0; is_rich < 2; is_rich++) {
        struct test_viewer fixture;
        struct viewer *viewer =
            open_viewer(&fixture, "", is_rich ? MODELS "robot.scene" : "cloud.obj");
        viewer->has_other_files = is_rich;
        press(viewer, "?");
        const char *text = screen_text(viewer);
        assert_contains(text, "type any long option");
        ck_assert(strstr(text, "Basics") && strstr(text, "Basics") < strstr(text, "Inspect"));
        for (size_t i = 0; i < COUNT_OF(sometimes); i++)
            ck_assert_msg((strstr(text, sometimes[i]) != NULL) == is_rich, "%s", text);
        close_viewer(&fixture);
    }
}
END_TEST

START_TEST(every_panel_leaves_the_whole_model_in_sight)
{
    for (const char *key = "?ito\t"; *key; key++) {
        struct test_viewer fixture;
        struct viewer *viewer = open_viewer(&fixture, "--box", MODELS "house.obj");
        input_handle_key(viewer, *key);
        panels_lay_out(viewer);
        ck_assert_int_eq(viewer->redraw, REDRAW_PICTURE);
        const struct rect picture = {0, 0, viewer_extent(viewer).width,
                                     viewer_extent(viewer).height};
        ck_assert(picture.width <= viewer->panel_area.x || picture.height <= viewer->panel_area.y);
        ck_assert(*key == 't' || picture.height == 23);
        ck_assert(picture.width >= 30 && picture.height >= 11);
        for (size_t corner = 0; corner < BOX_CORNERS; corner++) {
            const struct vec3 at = window_of(viewer, box_corner(&viewer->state.bounds, corner));
            ck_assert(rect_contains(picture, (int32_t)floor(at.x), (int32_t)floor(at.y)));
        }
        press(viewer, "\033");
        ck_assert(viewer_extent(viewer).width == 80 && viewer_extent(viewer).height == 23);
        close_viewer(&fixture);
    }
}
END_TEST

START_TEST(tab_completes_names_and_values_and_then_steps_through_them)
{
    static const char *const cases[][2] = {
        {"sty\t", "style="},
        {"--style w\t", "style=wire"},
        {"cull=\t\t", "cull=back"},
        {"cull=\t\t\t\t", "cull=none"},
        {"col\t", "color"},
        {"col\t\t\t", "color-by="},
        {"color-by=te\t", "color-by=temp\xC3\xA9rature"},
        {"no-ed\t", "no-edges"},
        {"occ\t", "occlusion"},
        {"js\t", "js"},
        {"zoom=1\t", "zoom=1"},
    };
    given_file(
        "a.ply",
        "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n"
        "property float z\nproperty float temp\xC3\xA9rature\nend_header\n0 0 0 1\n1 1 1 2\n");
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", "a.ply");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        press(viewer, "\033:");
        press(viewer, cases[i][0]);
        ck_assert_str_eq(viewer->prompt.text, cases[i][1]);
    }
    assert_contains(screen_text(viewer), ":zoom=1   zoom=F: magnify");
    press(viewer, "\025cull=");
    assert_contains(screen_text(viewer), ":cull=   none  back  front");
    press(viewer, "\025color-by=te\t\177\177\177\177\177\177\177");
    ck_assert_str_eq(viewer->prompt.text, "color-by=temp");
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_prompt_edits_applies_and_remembers_lines)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "cube.obj");
    press(viewer, ":orbit=10,99\02720\r:roll=7\033");
    ck_assert(viewer->state.camera.angles.elevation == 20 && viewer->state.camera.angles.roll == 0);
    press(viewer, ":edges\r:");
    input_handle_key(viewer, KEY_IS_UP);
    input_handle_key(viewer, KEY_IS_UP);
    input_handle_key(viewer, KEY_IS_LEFT);
    press(viewer, "\1774\r");
    ck_assert_str_eq(viewer->message, "orbit=10,40");
    ck_assert(viewer->state.camera.angles.elevation == 40 && viewer->state.options.edges);

    press(viewer, ":trace=0.25,0,0\r");
    assert_contains(screen_text(viewer), "object        0.2500   0.0000");
    press(viewer, ":");
    for (size_t i = 0; i < 2 * (size_t)PROMPT_MAX_BYTES; i++)
        press(viewer, "q");
    ck_assert_uint_eq(strlen(viewer->prompt.text), PROMPT_MAX_BYTES - 1);
    assert_contains(screen_text(viewer), "qqq \n");
    ck_assert_int_eq(viewer->request, REQUEST_NONE);
    close_viewer(&fixture);
}
END_TEST

SUITE("screen", the_help_has_the_common_keys_first_and_only_those_that_apply,
      every_panel_leaves_the_whole_model_in_sight,
      tab_completes_names_and_values_and_then_steps_through_them,
      the_prompt_edits_applies_and_remembers_lines,
      only_a_draft_without_full_detail_uses_a_coarser_level,
      a_spin_in_the_viewer_matches_the_one_that_time_gives,
      space_plays_an_animation_and_spins_only_if_asked_to,
      right_moves_the_eye_to_the_right_even_upside_down, a_step_of_flight_shrinks_with_the_zoom,
      the_crosshair_moves_by_one_cell_or_by_five_with_shift, each_defect_is_visited_in_turn,
      the_status_line_counts_and_a_list_keeps_its_highlight_in_sight)
