/* keys_test.c - what keys do to the viewer's state, without a terminal. */
#include "app/viewer/actions/bindings.h"
#include "app/viewer/panels/panels.h"
#include "test_viewer.h"

static const struct vec3 probe = {3, 4.5, 1.5};

START_TEST(every_key_is_bound_once_and_listed_once)
{
    const struct key_help help = bindings_help(KEY_NEEDS_ALL);
    for (int32_t key = 1; key < 2 * KEY_WITH_SHIFT; key++) {
        const bool is_printable = key > ' ' && key <= '~';
        const size_t as_arrow = is_printable && strchr("hjklHJKL", key);
        ck_assert_msg(bindings_count(key) + as_arrow <= 1, "key %d is bound twice", key);
        /* In a label, a key stands between blanks. */
        size_t listed = 0;
        for (size_t i = 0; is_printable && i < help.count; i++) {
            char label[32];
            text_format(label, sizeof label, " %s ", help.lines[i].label);
            listed += strstr(label, (char[]){' ', (char)key, ' ', '\0'}) != NULL;
        }
        ck_assert_msg(!is_printable || listed == bindings_count(key), "%c is listed %zu times", key,
                      listed);
    }
}
END_TEST

START_TEST(opposite_keys_and_reset_bring_the_view_back)
{
    static const char *const pairs[] = {"lh", "kj", "LH", "KJ", "+-",
                                        ",.", "()", "ws", "55", "llKK+,r"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        struct test_viewer fixture;
        struct viewer *viewer = open_viewer(&fixture, "", MODELS "letter-f.obj");
        const struct vec3 before = window_of(viewer, probe);
        input_handle_key(viewer, pairs[i][0]);
        ck_assert_msg(viewer->redraw == REDRAW_PICTURE &&
                          vec3_distance(window_of(viewer, probe), before) > 0.01,
                      "%c does nothing", pairs[i][0]);
        press(viewer, pairs[i] + 1);
        assert_point_near(window_of(viewer, probe), before, 1e-9);
        close_viewer(&fixture);
    }
}
END_TEST

START_TEST(orbiting_over_the_poles_never_jumps)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "letter-f.obj");
    for (int32_t step = 0; step < 72; step++) {
        const struct camera_axes before = viewer_view(viewer).axes;
        press(viewer, "k");
        assert_near(vec3_dot(viewer_view(viewer).axes.up, before.up), cos_degrees(5), 1e-9);
    }
    close_viewer(&fixture);
}
END_TEST

START_TEST(parallel_keeps_the_size_and_flying_keeps_the_eye)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "letter-f.obj");
    const struct view view = viewer_view(viewer);
    const struct vec3 beside = vec3_add(view.target, view.axes.right);
    const struct vec3 before = window_of(viewer, beside);
    press(viewer, "5");
    assert_point_near(window_of(viewer, beside), before, 1e-9);
    press(viewer, "5cllk");
    assert_point_near(viewer_view(viewer).eye, view.eye, 1e-9);
    ck_assert_double_gt(vec3_dot(viewer_view(viewer).axes.back, view.axes.right), -1);
    ck_assert_double_lt(vec3_dot(viewer_view(viewer).axes.back, view.axes.right), -0.1);
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_planes_move_by_key_and_then_follow_the_model_again)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "letter-f.obj");
    const struct view before = viewer_view(viewer);
    press(viewer, "]]]{{");
    ck_assert(viewer_view(viewer).near > before.near + 0.3 &&
              viewer_view(viewer).far < before.far - 0.2);
    press(viewer, "[[[}}");
    ck_assert(isnan(viewer->state.camera.near) && isnan(viewer->state.camera.far));
    close_viewer(&fixture);
}
END_TEST

START_TEST(a_flat_drawing_pans_where_a_solid_orbits)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", CASES "obj_flat.obj");
    const struct vec3 before = window_of(viewer, probe);
    const struct vec3 other = window_of(viewer, (struct vec3){0});
    press(viewer, "llk");
    ck_assert_double_lt(window_of(viewer, probe).x, before.x - 1);
    assert_point_near(vec3_sub(window_of(viewer, probe), before),
                      vec3_sub(window_of(viewer, (struct vec3){0}), other), 1e-9);
    close_viewer(&fixture);
}
END_TEST

START_TEST(a_pick_moves_with_what_it_is_on)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "letter-f.obj");
    view_state_add_pick(&viewer->state, &(struct pick_hit){probe, 0, ELEMENT_FACE, 0});
    press(viewer, "\tjjjjjjjll");
    assert_point_near(view_state_pick_position(&viewer->state, 0),
                      (struct vec3){1.2 * probe.x, probe.y, probe.z}, 1e-9);
    press(viewer, "r");
    assert_point_near(view_state_pick_position(&viewer->state, 0), probe, 1e-9);
    close_viewer(&fixture);
}
END_TEST

START_TEST(heights_follow_the_up_axis)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--color-by=height", MODELS "letter-f.obj");
    const struct coloring *coloring = &viewer->state.options.coloring;
    assert_near(coloring->max - coloring->min, 5, 1e-6);
    press(viewer, "\tjjjjjjjjll\t");
    assert_near(coloring->max - coloring->min, 6, 1e-6);
    press(viewer, "u");
    assert_near(coloring->max - coloring->min, 1.7, 1e-6);
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_bounding_box_is_fitted_whole)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "knot.obj");
    press(viewer, "b");
    for (size_t corner = 0; corner < BOX_CORNERS; corner++) {
        const struct vec3 at = window_of(viewer, box_corner(&viewer->state.bounds, corner));
        ck_assert(at.x > 0 && at.x < 80 && at.y > 0 && at.y < 23);
    }
    close_viewer(&fixture);
}
END_TEST

START_TEST(the_zoom_of_four_views_is_exported)
{
    struct test_viewer fixture;
    struct buffer options = {0};
    press(open_viewer(&fixture, "--distance=9", MODELS "cube.obj"), "4+");
    add_exported_options(&options, &fixture.viewer);
    assert_contains(buffer_text(&options), "--distance=9 --zoom=1.125 --layout=quad");
    buffer_free(&options);
    close_viewer(&fixture);
}
END_TEST

START_TEST(keys_set_what_the_displays_options_do)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", MODELS "cube.obj");
    press(viewer, "%BBRRD\t");
    for (size_t row = 0; row < 22; row++)
        press(viewer, "j");
    press(viewer, "hjhjl");
    const struct display *display = &viewer->settings->display;
    ck_assert(display->color_depth == COLORS_256 && display->has_full_detail &&
              display->max_rate == 600e3);
    ck_assert(display->width == 78 && display->height == 22 && display->ramp.count > 0);
    ck_assert(viewer_glyph_options(viewer).background_kind == BACKGROUND_PAINTED &&
              color_is_light(viewer_glyph_options(viewer).background));
    close_viewer(&fixture);
}
END_TEST

START_TEST(any_keys_leave_a_view_that_draws_and_that_its_options_bring_back)
{
    static const char keys[] =
        "hjklHJKL+-,.fr13579vVpP4uU()[]{}cCwasd<>mMgex#byOEXX82!z\t\t\033ioot?\r";
    static const char *const starts[] = {"", "--ortho=-9,7,-5,5,1,60 --eye=9,9,9",
                                         "--frustum=-1,2,-1,1,3,60 --rotate=20,1,0,0"};
    uint64_t seed = 7;
    for (size_t round = 0; round < 150; round++) {
        const char *path = round % 2 ? MODELS "robot.scene" : CASES "ply_cut_late.ply";
        struct test_viewer fixture;
        struct viewer *viewer = open_viewer(&fixture, starts[round % 3], path);
        struct grid screen = {0};
        for (size_t i = 0; i < round % 40; i++) {
            input_handle_key(viewer, keys[random_next(&seed) % (sizeof keys - 1)]);
            ck_assert(grid_resize(&screen, 1 + (int32_t)(random_next(&seed) % 90),
                                  1 + (int32_t)(random_next(&seed) % 30)));
            panels_lay_out(viewer);
            panels_draw(&screen, viewer);
        }
        struct render_request request = viewer_render_request(viewer, true);
        request.extent = (struct extent){20, 9, 2};
        ck_assert_int_eq(render_target_draw_cells(&fixture.rig.target, &request), RENDER_DONE);

        struct buffer options = {0};
        viewer->panel = PANEL_NONE;
        add_exported_options(&options, viewer);
        ck_assert(buffer_text(&options)[0]);
        for (char *quote; (quote = strpbrk(options.items, "'\n")) != NULL;)
            memmove(quote, quote + 1, strlen(quote));
        struct test_viewer again;
        const struct vec3 point =
            vec3_add(box_center(&viewer->state.bounds), (struct vec3){0.3, 0.2, 0.1});
        const struct vec3 wanted = window_of(viewer, point);
        const struct vec3 got = window_of(open_viewer(&again, options.items, path), point);
        ck_assert_msg(vec3_distance(got, wanted) < 1e-4 * vec3_length(wanted), "%s", options.items);
        close_viewer(&again);
        close_viewer(&fixture);
        buffer_free(&options);
        grid_free(&screen);
    }
}
END_TEST

SUITE("keys", every_key_is_bound_once_and_listed_once, opposite_keys_and_reset_bring_the_view_back,
      orbiting_over_the_poles_never_jumps, parallel_keeps_the_size_and_flying_keeps_the_eye,
      the_planes_move_by_key_and_then_follow_the_model_again,
      a_flat_drawing_pans_where_a_solid_orbits, a_pick_moves_with_what_it_is_on,
      heights_follow_the_up_axis, the_bounding_box_is_fitted_whole,
      the_zoom_of_four_views_is_exported, keys_set_what_the_displays_options_do,
      any_keys_leave_a_view_that_draws_and_that_its_options_bring_back)
