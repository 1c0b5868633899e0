/* pipeline_test.c - the textbook pipeline by itself, against answers known beforehand. */
#include "../harness/harness.h"
#include "pipeline/clip.h"
#include "pipeline/matrices.h"
#include "pipeline/pipeline.h"

enum { SIDE = 8, SAMPLES = SIDE * SIDE };

static const struct face_culling no_culling = {CULL_NONE, false};

static struct framebuffer cleared(depth_id depth_ids[static SAMPLES])
{
    for (size_t i = 0; i < SAMPLES; i++)
        depth_ids[i] = NO_DEPTH_ID;
    return (struct framebuffer){SIDE, SIDE, depth_ids, NULL, NULL};
}

/* A digit for each sample's id, or a dot, with a blank after each row. */
static const char *ids_of(const depth_id depth_ids[static SAMPLES])
{
    static char text[SAMPLES + SIDE + 1];
    char *next = text;
    for (size_t i = 0; i < SAMPLES; i++) {
        *next++ = depth_ids[i] == NO_DEPTH_ID ? '.' : "0123456789"[(uint32_t)depth_ids[i]];
        if (i % SIDE == SIDE - 1)
            *next++ = ' ';
    }
    return text;
}

START_TEST(centers_on_top_and_left_edges_are_inside_and_the_others_are_not)
{
    depth_id depth_ids[SAMPLES];
    const struct framebuffer framebuffer = cleared(depth_ids);
    rasterize_triangle(&framebuffer, (struct vec3[]){{0.5, 0.5, 0}, {5.5, 0.5, 0}, {5.5, 5.5, 0}},
                       2, no_culling);
    rasterize_triangle(&framebuffer, (struct vec3[]){{0.5, 0.5, 0}, {0.5, 5.5, 0}, {5.5, 5.5, 0}},
                       1, no_culling);
    ck_assert_str_eq(ids_of(depth_ids), "22222... 12222... 11222... 11122... "
                                        "11112... ........ ........ ........ ");
}
END_TEST

START_TEST(a_fan_that_fills_the_window_covers_each_sample_once)
{
    static const struct vec3 rim[] = {{0, 0, 0},       {3.5, 0, 0},    {SIDE, 0, 0}, {SIDE, 4.5, 0},
                                      {SIDE, SIDE, 0}, {1.3, SIDE, 0}, {0, SIDE, 0}, {0, 2.5, 0}};
    uint64_t seed = 11;
    for (size_t round = 0; round < 200; round++) {
        int32_t stencil[SAMPLES] = {0};
        const struct framebuffer framebuffer = {SIDE, SIDE, NULL, NULL, stencil};
        /* On half samples, so that many edges pass right through centers. */
        const struct vec3 hub = {0.5 * (1 + random_next(&seed) % 15),
                                 0.5 * (1 + random_next(&seed) % 15), 0};
        for (size_t i = 0; i < COUNT_OF(rim); i++)
            rasterize_triangle(&framebuffer,
                               (struct vec3[]){hub, rim[i], rim[(i + 1) % COUNT_OF(rim)]}, 0,
                               no_culling);
        size_t once = 0;
        for (size_t i = 0; i < SAMPLES; i++)
            once += stencil[i] == 1;
        ck_assert_uint_eq(once, SAMPLES);
    }
}
END_TEST

START_TEST(the_nearer_fragment_wins_and_at_equal_depths_the_lower_id)
{
    depth_id depth_ids[SAMPLES];
    struct framebuffer framebuffer = cleared(depth_ids);
    static const struct fragment fragments[] = {{1, 2, 0.5F, 1, true},
                                                {1, 2, 0.25F, 7, true},
                                                {1, 2, 0.25F, 4, true},
                                                {1, 2, 0.25F, 5, true},
                                                {1, 2, 0.75F, 0, true}};
    for (size_t i = 0; i < COUNT_OF(fragments); i++)
        depth_test(&framebuffer, fragments[i]);
    ck_assert_uint_eq(depth_ids[2 * SIDE + 1], depth_id_pack(0.25F, 4));

    depth_id second_layer[SAMPLES];
    framebuffer = cleared(second_layer);
    framebuffer.peel_depths = depth_ids;
    for (size_t i = 0; i < COUNT_OF(fragments); i++)
        depth_test(&framebuffer, fragments[i]);
    ck_assert_uint_eq(second_layer[2 * SIDE + 1], depth_id_pack(0.25F, 5));
}
END_TEST

static bool is_drawn(const struct vec3 corners[static 3], enum cull_mode mode, bool is_mirrored)
{
    depth_id depth_ids[SAMPLES];
    const struct framebuffer framebuffer = cleared(depth_ids);
    rasterize_triangle(&framebuffer, corners, 0, (struct face_culling){mode, is_mirrored});
    return depth_ids[0] != NO_DEPTH_ID;
}

START_TEST(counterclockwise_is_the_front_unless_mirrored)
{
    const struct vec3 counterclockwise[] = {{0, 0, 0}, {0, 4, 0}, {4, 0, 0}};
    ck_assert(is_drawn(counterclockwise, CULL_BACK, false));
    ck_assert(!is_drawn(counterclockwise, CULL_FRONT, false));
    ck_assert(!is_drawn(counterclockwise, CULL_BACK, true));
    ck_assert(is_drawn(counterclockwise, CULL_FRONT, true));
}
END_TEST

/* The example in docs/pipeline.md. */
START_TEST(the_triangle_in_the_manual_has_the_numbers_given_there)
{
    static const struct vec3 positions[] = {{-2, -2, 0}, {1, -1, 2}, {0, 6, 0}};
    depth_id depth_ids[SAMPLES];
    const struct pipeline pipeline = {
        .transforms = {mat4_translation((struct vec3){0, 0, -1}),
                       mat4_look_at((struct vec3){0, 0, 3}, (struct vec3){0, 0, 0}, vec3_axis(1)),
                       mat4_perspective(90, 1, 1, 5)},
        .culling = {CULL_BACK, false},
        .framebuffer = cleared(depth_ids),
    };
    const struct vertex b = vertex_transform(&pipeline.transforms, positions[1]);
    assert_point_near(vec4_xyz(b.world), (struct vec3){1, -1, 1}, 1e-14);
    assert_point_near(vec4_xyz(b.eye), (struct vec3){1, -1, -2}, 1e-14);
    assert_point_near(vec4_xyz(b.clip), (struct vec3){1, -1, 0.5}, 1e-14);
    assert_near(b.clip.w, 2, 1e-14);
    ck_assert_uint_eq(vertex_transform(&pipeline.transforms, positions[2]).outcode, 1 << CLIP_TOP);

    pipeline_draw_triangle(&pipeline, positions, 1);
    ck_assert_str_eq(ids_of(depth_ids), "...11... ...11... ...11... ...11... "
                                        "..1111.. ..1111.. ........ ........ ");
    assert_near(depth_id_depth(depth_ids[5 * SIDE + 4]), 0.751953125, 1e-7);
}
END_TEST

START_TEST(a_floor_that_runs_behind_the_eye_fills_only_the_lower_half)
{
    static const struct vec3 positions[] = {{0, -1, -1e4}, {-1e4, -1, 50}, {1e4, -1, 50}};
    depth_id depth_ids[SAMPLES];
    const struct pipeline pipeline = {
        .transforms = {mat4_identity(), mat4_identity(), mat4_perspective(90, 1, 0.5, 100)},
        .framebuffer = cleared(depth_ids),
    };
    pipeline_draw_triangle(&pipeline, positions, 3);
    ck_assert_str_eq(ids_of(depth_ids), "........ ........ ........ ........ "
                                        "33333333 33333333 33333333 33333333 ");
    /* The bottom row looks down by 7 in 8, and so meets the floor 8/7 ahead. */
    assert_near(depth_id_depth(depth_ids[SAMPLES - 1]), 100 / 99.5 * (1 - 0.5 * 7 / 8), 1e-3);
}
END_TEST

START_TEST(a_viewport_may_lie_anywhere_in_the_window)
{
    assert_point_near(
        viewport_transform((struct viewport){10, 20, 8, 4}, (struct vec3){-0.5, 0.5, 0}),
        (struct vec3){12, 21, 0.5}, 0);
}
END_TEST

START_TEST(each_amount_of_a_shear_adds_one_axis_to_another)
{
    const struct mat4 shear = mat4_shear((double[]){1, 2, 3, 4, 5, 6});
    assert_point_near(mat4_transform_point(&shear, (struct vec3){1, 10, 100}),
                      (struct vec3){211, 413, 165}, 0);
}
END_TEST

START_TEST(an_oblique_shear_leaves_the_plane_of_the_target_in_place)
{
    const struct mat4 oblique = mat4_oblique(30, 2, 7);
    assert_point_near(mat4_transform_point(&oblique, (struct vec3){1, 2, -7}),
                      (struct vec3){1, 2, -7}, 1e-14);
    assert_point_near(mat4_transform_point(&oblique, (struct vec3){0, 0, -8}),
                      (struct vec3){sqrt(3), 1, -8}, 1e-14);
}
END_TEST

SUITE("pipeline", a_viewport_may_lie_anywhere_in_the_window,
      each_amount_of_a_shear_adds_one_axis_to_another,
      an_oblique_shear_leaves_the_plane_of_the_target_in_place,
      centers_on_top_and_left_edges_are_inside_and_the_others_are_not,
      a_fan_that_fills_the_window_covers_each_sample_once,
      the_nearer_fragment_wins_and_at_equal_depths_the_lower_id,
      counterclockwise_is_the_front_unless_mirrored,
      the_triangle_in_the_manual_has_the_numbers_given_there,
      a_floor_that_runs_behind_the_eye_fills_only_the_lower_half)
