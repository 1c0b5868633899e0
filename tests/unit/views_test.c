#include "app/commands/trace.h"
#include "pictures.h"

static const struct extent extent = {120, 40, 2};

static struct trace traced(const char *options, struct vec3 point)
{
    struct rig rig;
    open_file(&rig, options, MODELS "letter-f.obj");
    const struct trace trace = trace_point(&rig.state, extent, point);
    rig_close(&rig);
    return trace;
}

/* An axis as it appears: right and up in true proportion, over the longest of the three. */
static struct vec3 on_screen(const char *options, size_t axis)
{
    const struct mat4 mvp = traced(options, (struct vec3){0}).mvp;
    struct vec3 axes[3];
    double longest = 0;
    for (size_t i = 0; i < 3; i++) {
        ck_assert_double_eq(mvp.at[3][i], 0);
        axes[i] = (struct vec3){mvp.at[0][i] * extent.width,
                                mvp.at[1][i] * extent.height * extent.unit_aspect, 0};
        longest = fmax(longest, vec3_length(axes[i]));
    }
    return vec3_scale(axes[axis], 1 / longest);
}

START_TEST(sides_and_obliques_put_the_axes_where_drawings_do)
{
    static const struct {
        const char *options;
        double axes[3][2];
    } views[] = {
        {"--view=front", {{1, 0}, {0, 1}, {0, 0}}},
        {"--view=back", {{-1, 0}, {0, 1}, {0, 0}}},
        {"--view=right", {{0, 0}, {0, 1}, {-1, 0}}},
        {"--view=left", {{0, 0}, {0, 1}, {1, 0}}},
        {"--view=top", {{1, 0}, {0, 0}, {0, -1}}},
        {"--view=bottom", {{1, 0}, {0, 0}, {0, 1}}},
        {"--view=front --up=z", {{1, 0}, {0, 0}, {0, 1}}},
        {"--view=top --up=z", {{1, 0}, {0, 1}, {0, 0}}},
        {"--projection=cavalier", {{1, 0}, {0, 1}, {-0.70711, -0.70711}}},
        {"--projection=cabinet", {{1, 0}, {0, 1}, {-0.35355, -0.35355}}},
        {"--projection=oblique:30,0.8", {{1, 0}, {0, 1}, {-0.69282, -0.4}}},
    };
    for (size_t i = 0; i < 3 * COUNT_OF(views); i++) {
        const double *wanted = views[i / 3].axes[i % 3];
        assert_point_near(on_screen(views[i / 3].options, i % 3),
                          (struct vec3){wanted[0], wanted[1], 0}, 1e-5);
    }
}
END_TEST

START_TEST(axonometric_views_shorten_the_axes_as_named)
{
    for (size_t axis = 0; axis < 3; axis++) {
        assert_near(vec3_length(on_screen("--view=isometric", axis)), 1, 1e-12);
        assert_near(vec3_length(on_screen("--view=dimetric", axis)), axis == 2 ? 0.5 : 1, 1e-12);
        ck_assert(fabs(vec3_length(on_screen("--view=trimetric", axis)) -
                       vec3_length(on_screen("--view=trimetric", (axis + 1) % 3))) > 0.05);
    }
}
END_TEST

START_TEST(perspectives_have_as_many_vanishing_points_as_named)
{
    static const char *const views[] = {"--view=one-point", "--view=two-point",
                                        "--view=three-point"};
    for (int32_t i = 0; i < 3; i++) {
        const struct mat4 mvp = traced(views[i], (struct vec3){0}).mvp;
        ck_assert_int_eq((mvp.at[3][0] != 0) + (mvp.at[3][1] != 0) + (mvp.at[3][2] != 0), i + 1);
    }
}
END_TEST

START_TEST(an_orthographic_volume_may_reach_behind_the_eye)
{
    const struct trace trace =
        traced("--eye=0,0,0 --target=0,0,-1 --ortho=-10,10,-8,8,-5,5", (struct vec3){5, 4, 2.5});
    assert_point_near(trace.window, (struct vec3){90, 10, 0.25}, 1e-12);
}
END_TEST

START_TEST(any_scale_and_offset_gives_the_same_picture)
{
    static const double placings[][2] = {{1, 0}, {1e-9, 0}, {1e12, 0}, {0.25, 5432109}};
    size_t first = 0;
    for (size_t i = 0; i < COUNT_OF(placings); i++) {
        const struct vec3 low = {placings[i][1], placings[i][1], 0};
        struct buffer obj = {0};
        box_add_obj(&obj, low, vec3_madd(low, (struct vec3){3, 2, 1}, placings[i][0]), 0);
        struct rig rig;
        open_text(&rig, "", "box.obj", buffer_text(&obj));
        const size_t drawn = drawn_pixels(draw_image(&rig, 100, 100));
        first = i == 0 ? drawn : first;
        ck_assert_uint_gt(drawn, 3000);
        assert_near((double)drawn, (double)first, 3);
        rig_close(&rig);
        buffer_free(&obj);
    }
}
END_TEST

START_TEST(near_and_far_hug_the_model_and_poles_stay_finite)
{
    static const char *const cameras[] = {"", "--orbit=0,90", "--eye=1,20,0.5 --target=1,0,0.5",
                                          "--view=isometric", "--camera=path --time=7"};
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        struct rig rig;
        open_file(&rig, cameras[i], MODELS "letter-f.obj");
        struct box depths = box_empty();
        for (size_t corner = 0; corner < BOX_CORNERS; corner++)
            box_include(
                &depths,
                trace_point(&rig.state, extent, box_corner(&rig.state.bounds, corner)).window);
        ck_assert(depths.min.z > 0 && depths.min.z < 0.03 && depths.max.z > 0.97 &&
                  depths.max.z < 1);
        rig_close(&rig);
    }
}
END_TEST

static struct vec3 in_pane(const struct pane *pane, struct vec3 point)
{
    const struct vec3 ndc = perspective_divide(mat4_transform(
        &pane->view.projection_matrix, mat4_transform(&pane->view.view_matrix, vec4_point(point))));
    return (struct vec3){pane->area.x + (ndc.x + 1) / 2 * pane->area.width,
                         (pane->area.y + (1 - ndc.y) / 2 * pane->area.height) * extent.unit_aspect,
                         0};
}

START_TEST(the_quad_layout_is_aligned_and_at_one_scale)
{
    struct rig rig;
    open_file(&rig, "--layout=quad", MODELS "letter-f.obj");
    const struct layout layout = layout_of(&rig.state, extent);
    const struct pane *front = &layout.panes[0];
    const struct vec3 point = {3, 4, 1};
    ck_assert_uint_eq(layout.count, 4);
    assert_near(in_pane(front, point).x, in_pane(&layout.panes[1], point).x, 1e-9);
    assert_near(in_pane(front, point).y, in_pane(&layout.panes[2], point).y, 1e-9);
    const double scale =
        vec3_distance(in_pane(front, vec3_axis(1)), in_pane(front, (struct vec3){0}));
    for (size_t i = 0; i < 3; i++)
        assert_near(vec3_distance(in_pane(&layout.panes[i], vec3_axis(i == 0 ? 0 : 2)),
                                  in_pane(&layout.panes[i], (struct vec3){0})),
                    scale, 1e-9);

    rig.state.camera.zoom = 3;
    const struct grid *grid = draw_cells(&rig, extent.width, extent.height);
    for (int32_t row = 0; row < grid->rows; row++)
        ck_assert(row == front->area.height ||
                  cell_is_blank(&grid_row(grid, row)[extent.width - 1]));
    rig_close(&rig);
}
END_TEST

START_TEST(a_flat_drawing_faces_the_viewer)
{
    struct rig rig;
    open_text(&rig, "", "plan.obj", "v 0 0 0\nv 4 0 4\nv 4 3 4\nl 1 2 3 1\n");
    const struct view view = view_state_view(&rig.state, 1);
    ck_assert(rig.state.is_2d && view.parallel);
    assert_near(fabs(vec3_dot(view.axes.back, vec3_normalize((struct vec3){1, 0, -1}))), 1, 1e-12);
    rig_close(&rig);
}
END_TEST

START_TEST(a_ball_is_round_in_any_cells)
{
    for (int32_t tenths = 10; tenths <= 30; tenths += 7) {
        struct rig rig;
        open_file(&rig, "--view=front", MODELS "parts/ball.obj");
        const struct render_request request = rig_request(&rig, 200, 60, tenths / 10.0);
        ck_assert_int_eq(render_target_draw_cells(&rig.target, &request), RENDER_DONE);
        struct box drawn = box_empty();
        for (int32_t i = 0; i < 200 * 60; i++) {
            const int32_t row = i / 200;
            if (!cell_is_blank(&rig.target.grid.cells.items[i]))
                box_include(&drawn, (struct vec3){i % 200, row, 0});
        }
        assert_near((box_size(&drawn).x + 1) / (box_size(&drawn).y + 1), tenths / 10.0, 0.08);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(the_box_is_fitted_and_drawn_but_never_measured)
{
    struct rig rig;
    open_file(&rig, "--box", MODELS "parts/ball.obj");
    const double with_box = view_state_view(&rig.state, 1).distance;
    rig.state.options.box = false;
    ck_assert_double_gt(with_box, 1.3 * view_state_view(&rig.state, 1).distance);

    camera_look_at(&rig.state.camera, (struct vec3){2, 2, 5}, (struct vec3){0});
    float_array depths[2] = {{0}};
    size_t drawn[2];
    size_t picked[2] = {0};
    for (size_t boxed = 0; boxed < 2; boxed++) {
        rig.state.options.box = boxed;
        drawn[boxed] = drawn_pixels(draw_image(&rig, 80, 80));
        draw_depths(&rig, 80, 80, &depths[boxed]);
        const struct render_request request = rig_request(&rig, 40, 20, 2);
        for (int32_t column = 0; column < 40; column++)
            picked[boxed] +=
                render_target_pick(&rig.target, &request, column, 10, &(struct pick_hit){0});
    }
    ck_assert_uint_gt(drawn[1], drawn[0] + 50);
    ck_assert_uint_gt(picked[0], 0);
    ck_assert_uint_eq(picked[1], picked[0]);
    size_t differing = 0;
    for (size_t i = 0; i < depths[0].count; i++)
        differing += (depths[0].items[i] < 1) != (depths[1].items[i] < 1);
    ck_assert_uint_eq(differing, 0);
    ARRAY_FREE(&depths[0]);
    ARRAY_FREE(&depths[1]);
    rig_close(&rig);
}
END_TEST

SUITE("views", the_box_is_fitted_and_drawn_but_never_measured,
      sides_and_obliques_put_the_axes_where_drawings_do,
      axonometric_views_shorten_the_axes_as_named,
      perspectives_have_as_many_vanishing_points_as_named,
      an_orthographic_volume_may_reach_behind_the_eye, any_scale_and_offset_gives_the_same_picture,
      near_and_far_hug_the_model_and_poles_stay_finite, the_quad_layout_is_aligned_and_at_one_scale,
      a_flat_drawing_faces_the_viewer, a_ball_is_round_in_any_cells)
