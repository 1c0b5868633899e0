/* passes_test.c - the draw list, binning, points, contours, overlays and picking. */
#include "pictures.h"
#include "render/passes/ground_grid.h"
#include "render/renderer.h"

#define SQUARE "v -0.8 -0.8 0\nv 0.8 -0.8 0\nv 0.8 0.8 0\nv -0.8 0.8 0\nf 1 2 3 4\n"

static size_t count_tags(const struct canvas *canvas, enum sample_tag tag)
{
    size_t count = 0;
    for (size_t i = 0; i < canvas->tags.count; i++)
        count += canvas->tags.items[i] == tag;
    return count;
}

/* The stand-in is a small square, so the two are told apart by the samples that they cover. */
static bool draws_stand_in(const char *options, bool may_simplify, double error)
{
    struct rig rig;
    struct rig small;
    open_text(&rig, options, "a.obj", SQUARE);
    open_text(&small, "", "b.obj", "v 0 0 0\nv 0.2 0 0\nv 0.2 0.2 0\nv 0 0.2 0\nf 1 2 3 4\n");
    struct shape *shape = rig.model->scene.shapes.items[0];
    shape->next_lod = small.model->scene.shapes.items[0];
    shape->next_lod->lod_error = error;
    struct render_params params = params_for(&rig, 100, 100);
    params.may_simplify = may_simplify;
    const size_t drawn = drawn_pixels(&draw_samples(&rig, &params)->image);
    shape->next_lod = NULL;
    rig_close(&rig);
    rig_close(&small);
    return drawn <= 100;
}

START_TEST(a_simplified_level_may_be_wrong_by_one_sample)
{
    /* A sample is 0.02 high here, and 0.04 from two units away at 90 degrees. */
    ck_assert(draws_stand_in(STRAIGHT_ON, true, 0.019));
    ck_assert(!draws_stand_in(STRAIGHT_ON, true, 0.021));
    ck_assert(!draws_stand_in(STRAIGHT_ON, false, 0.019));
    ck_assert(!draws_stand_in(STRAIGHT_ON "--style=defects", true, 0.019));
    ck_assert(!draws_stand_in(STRAIGHT_ON "--section=z:0.5", true, 0.019));
    ck_assert(draws_stand_in("--eye=0,0,2 --target=0,0,0 --fov=90", true, 0.039));
    ck_assert(!draws_stand_in("--eye=0,0,2 --target=0,0,0 --fov=90", true, 0.041));
}
END_TEST

START_TEST(a_simplified_level_of_a_doubled_mesh_shows_only_its_front)
{
    struct rig rig;
    struct rig level;
    open_text(&rig, STRAIGHT_ON, "a.obj", SQUARE "f 4 3 2 1\n");
    open_text(&level, "", "b.obj",
              "v 0 0 0\nv 0.2 0 0\nv 0.2 0.2 0\nv 0 0.2 0\nv -0.2 0.2 0\n"
              "v -0.2 0 0\nf 1 2 3 4\nf 1 6 5 4\n");
    struct shape *shape = rig.model->scene.shapes.items[0];
    shape->next_lod = level.model->scene.shapes.items[0];
    struct render_params params = params_for(&rig, 100, 100);
    params.may_simplify = true;
    ck_assert_uint_eq(drawn_pixels(&draw_samples(&rig, &params)->image), 100);
    shape->next_lod = NULL;
    rig_close(&rig);
    rig_close(&level);
}
END_TEST

START_TEST(a_band_gets_its_clusters_roughly_from_front_to_back)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){100, 40, 0});
    struct rig rig;
    open_text(&rig, "--eye=0,1,4 --target=0,0,0 --ortho=-3,3,-1,1,0,8", "a.obj", buffer_text(&obj));
    const struct render_params params = params_for(&rig, 200, 8);
    (void)draw_samples(&rig, &params);
    const binned_cluster_array *sorted = &rig.target.renderer->scratch.bands[0].clusters.sorted;
    ck_assert_uint_gt(sorted->count, 200);
    float farthest = 0;
    for (size_t i = 0; i < sorted->count; i++) {
        farthest = MAX(farthest, sorted->items[i].min_depth);
        ck_assert_float_lt(farthest - sorted->items[i].min_depth, 0.2F);
    }
    ck_assert_float_gt(farthest - sorted->items[0].min_depth, 0.5F);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_dot_is_round_whatever_the_shape_of_the_samples)
{
    struct rig rig;
    open_text(&rig, STRAIGHT_ON "--style=points", "a.obj",
              "v -0.51 -0.51 0\nv 0.51 -0.51 0\nv 0.51 0.51 0\nf 1 2 3\n");
    struct render_params params = params_for(&rig, 100, 100);
    params.line_width = 5.5; /* a radius of 3.3 holds 37 samples */
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_LINE), 3 * 37);
    params.line_width = 0.75;
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_LINE), 3);
    params.sample_width_over_height = 0.25;
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_LINE), 3 * 3);
    rig_close(&rig);
}
END_TEST

START_TEST(contours_follow_silhouettes_and_creases)
{
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "a.obj", SQUARE);
    struct render_params params = params_for(&rig, 100, 100);
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_CONTOUR), 0);
    params.wants_contours = true;
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_CONTOUR), 4 * 79);
    rig_close(&rig);

    open_text(&rig, STRAIGHT_ON, "roof.obj",
              "v -0.79 -1 0\nv 0.01 -1 0.8\nv 0.81 -1 0\nv -0.79 1 0\nv 0.01 1 0.8\nv 0.81 1 0\n"
              "f 1 2 5 4\nf 2 3 6 5\n");
    params = params_for(&rig, 100, 100);
    params.wants_contours = true;
    const uint8_t *tags = canvas_tag_row(draw_samples(&rig, &params), 50);
    for (size_t x = 15; x < 85; x++)
        ck_assert_uint_eq(tags[x], x == 50 ? TAG_CONTOUR : TAG_NONE);
    rig_close(&rig);
}
END_TEST

START_TEST(a_picture_does_not_depend_on_the_one_before)
{
    struct rig rigs[2];
    const struct canvas *canvases[2];
    for (size_t i = 0; i < 2; i++) {
        open_file(&rigs[i], "--zoom=3", MODELS "knot.obj");
        struct render_params params = params_for(&rigs[i], 200, 180);
        if (i == 1) {
            /* The same size, but with a narrower margin around the depths. */
            params.sample_width_over_height = 0.02;
            (void)draw_samples(&rigs[i], &params);
        }
        params.sample_width_over_height = 1;
        canvases[i] = draw_samples(&rigs[i], &params);
    }
    ck_assert_mem_eq(canvases[0]->image.pixels.items, canvases[1]->image.pixels.items,
                     sizeof(struct rgba[200 * 180]));
    rig_close(&rigs[0]);
    rig_close(&rigs[1]);
}
END_TEST

START_TEST(edges_are_those_of_the_objects_that_are_not_hidden)
{
    /* Five strips, which belong to two objects in turn. */
    struct buffer obj = {0};
    for (int32_t i = 0; i < 6; i++)
        buffer_printf(&obj, "v %f -0.51 0\nv %f 0.51 0\n", 0.2 * i - 0.49, 0.2 * i - 0.49);
    for (int32_t i = 0; i < 5; i++)
        buffer_printf(&obj, "o %s\nf %d %d %d %d\n", i % 2 ? "odd" : "even", 2 * i + 1, 2 * i + 3,
                      2 * i + 4, 2 * i + 2);
    struct rig rig;
    open_text(&rig, STRAIGHT_ON "--style=wire", "a.obj", buffer_text(&obj));
    ck_assert(hidden_set_put_object(&rig.state.pose.hidden, &rig.model->scene, 0, 0, true));
    ck_assert(view_state_update_pose(&rig.state));
    const struct render_params params = params_for(&rig, 100, 100);
    const struct canvas *canvas = draw_samples(&rig, &params);
    for (size_t i = 0; i < 5; i++) {
        ck_assert_uint_eq(canvas_tag_row(canvas, 24)[30 + 10 * i], i % 2 ? TAG_LINE : TAG_NONE);
        ck_assert_uint_eq(canvas_tag_row(canvas, 50)[25 + 10 * i], i > 0 ? TAG_LINE : TAG_NONE);
    }
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

static void assert_label(const struct canvas *canvas, const char *text, int32_t column, int32_t row)
{
    for (size_t i = 0; i < canvas->labels.count; i++) {
        const struct label *label = &canvas->labels.items[i];
        if (strcmp(label->text, text) == 0) {
            ck_assert_int_eq(label->column, column);
            ck_assert_int_eq(label->row, row);
            return;
        }
    }
    ck_abort_msg("no label '%s'", text);
}

START_TEST(the_box_has_its_lengths_on_its_outermost_edges)
{
    struct rig rig;
    open_text(&rig, STRAIGHT_ON "--box", "a.obj", "v -0.79 -0.19 0\nv 0.33 0.61 0.5\np 1 2\n");
    struct render_params params = params_for(&rig, 100, 100);
    const struct canvas *canvas = draw_samples(&rig, &params);
    ck_assert_uint_eq(canvas->labels.count, 2); /* z is seen end on */
    assert_label(canvas, "y 0.8", 8, 39);
    assert_label(canvas, "x 1.12", 36, 19);
    ck_assert_int_eq(dominant_channel(image_row(&canvas->image, 19)[30]), 0);
    ck_assert_int_eq(dominant_channel(image_row(&canvas->image, 30)[66]), 1);
    params.omits_box = true;
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_LINE), 0);
    rig_close(&rig);
}
END_TEST

START_TEST(two_pins_are_lettered_and_joined_through_the_model)
{
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "a.obj", SQUARE);
    struct render_params params = params_for(&rig, 100, 100);
    params.picks[0] = (struct vec3){-0.49, 0.21, -0.5};
    params.picks[1] = (struct vec3){0.51, 0.21, -0.5};
    params.pick_count = 1;
    ck_assert_uint_eq(count_tags(draw_samples(&rig, &params), TAG_LINE), 0);
    params.pick_count = 2;
    const struct canvas *canvas = draw_samples(&rig, &params);
    assert_label(canvas, "A", 25, 39);
    assert_label(canvas, "B", 75, 39);
    ck_assert_uint_eq(count_tags(canvas, TAG_LINE), 51);
    rig_close(&rig);
}
END_TEST

START_TEST(the_grid_lies_under_the_model_at_a_round_spacing)
{
    const struct box bounds = {{-4, 1, 0}, {4, 5, 8}}; /* of radius 6 */
    const struct ground_grid grid = ground_grid_under(&bounds, (struct vec3){0, 1, 0});
    assert_near(grid.spacing, 2, 1e-12);
    assert_point_near(grid.bounds.min, (struct vec3){-6, 1, -2}, 1e-12);
    assert_point_near(grid.bounds.max, (struct vec3){6, 1, 10}, 1e-12);
    assert_near(ground_grid_under(&bounds, (struct vec3){0, 0, -1}).bounds.min.z, 8, 1e-12);
}
END_TEST

static bool pick_at(const struct rig *rig, int32_t x, int32_t y, struct pick_hit *hit)
{
    return render_pick(rig->target.renderer, (struct rect){x - 1, y - 1, 3, 3}, hit);
}

START_TEST(a_pick_gives_the_face_line_or_point_and_its_position)
{
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "a.obj",
              "v -1 0.2 0\nv 1 0.2 0\nv 1 1 0.8\nv -1 1 0.8\nv -1 0.01 0.5\nv 1 0.01 -0.5\n"
              "v 0.31 -0.51 0.25\nf 1 2 3\nf 1 3 4\nl 5 6\np 7\n");
    struct render_params params = params_for(&rig, 100, 100);
    params.is_for_picking = true;
    (void)draw_samples(&rig, &params);
    struct pick_hit hit;
    ck_assert(pick_at(&rig, 10, 10, &hit) && hit.kind == ELEMENT_FACE && hit.index == 1);
    assert_point_near(hit.position, (struct vec3){-0.79, 0.79, 0.59}, 1e-5);
    ck_assert(pick_at(&rig, 75, 48, &hit) && hit.kind == ELEMENT_LINE);
    assert_point_near(hit.position, (struct vec3){0.51, 0.01, -0.255}, 1e-5);
    ck_assert(pick_at(&rig, 65, 75, &hit) && hit.kind == ELEMENT_POINT && hit.index == 6);
    assert_point_near(hit.position, (struct vec3){0.31, -0.51, 0.25}, 1e-5);
    ck_assert(!pick_at(&rig, 10, 90, &hit));
    rig_close(&rig);
}
END_TEST

SUITE("passes", a_simplified_level_of_a_doubled_mesh_shows_only_its_front,
      edges_are_those_of_the_objects_that_are_not_hidden,
      a_simplified_level_may_be_wrong_by_one_sample,
      a_band_gets_its_clusters_roughly_from_front_to_back,
      a_dot_is_round_whatever_the_shape_of_the_samples, contours_follow_silhouettes_and_creases,
      a_picture_does_not_depend_on_the_one_before, the_box_has_its_lengths_on_its_outermost_edges,
      two_pins_are_lettered_and_joined_through_the_model,
      the_grid_lies_under_the_model_at_a_round_spacing,
      a_pick_gives_the_face_line_or_point_and_its_position)
