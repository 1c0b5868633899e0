/*
 * reference_test.c - the fast renderer against the textbook one, from seeded random cameras.
 *
 * The reference culls nothing, and works in doubles where the fast one has floats. So now and then
 * a corner snaps to the next subpixel step, and a sample on an edge goes to the other side.
 */
#include "pictures.h"

enum { WIDTH = 160, HEIGHT = 100, SAMPLES = WIDTH * HEIGHT, CAMERAS = 24 };

struct differences {
    size_t covered, other_depth, other_color;
};

static void add_point_option(struct buffer *options, const char *name, struct vec3 point)
{
    buffer_printf(options, " --%s=%.6f,%.6f,%.6f", name, point.x, point.y, point.z);
}

/* From outside and inside, with near and far planes that cut the model; some mirror or cull. */
static void add_random_camera(struct buffer *options, size_t number, uint64_t *seed)
{
    static const char *const extras[] = {"", "--cull=back", "--scale=-1,1,1 --cull=back",
                                         "--rotate=40,1,2,3 --cull=front", "--shear=0.4,0,0,0,0,0"};
    const bool is_parallel = number % 4 == 3;
    const struct vec3 eye = random_point(seed, number % 2 ? 2 : 6);
    const double near = random_between(seed, is_parallel ? -2 : 0.2, 2);
    const double top = is_parallel ? 2 : near * random_between(seed, 0.3, 1);
    const double shift = top * random_between(seed, -0.4, 0.4);
    add_point_option(options, "eye", eye);
    add_point_option(options, "target", random_point(seed, 1));
    buffer_printf(options, " --roll=%.3f --%s=%.6f,%.6f,%.6f,%.6f,%.6f,%.6f %s",
                  random_between(seed, -180, 180), is_parallel ? "ortho" : "frustum",
                  shift - 1.6 * top, shift + 1.6 * top, -top, top, near, 2.5 + vec3_length(eye),
                  extras[number % COUNT_OF(extras)]);
}

static const struct image *draw_with(struct rig *rig, const char *renderer, const char *options,
                                     const char *path, float_array *depths)
{
    char words[1024];
    text_format(words, sizeof words, "--no-occlusion --renderer=%s %s", renderer, options);
    open_file(rig, words, path);
    draw_depths(rig, WIDTH, HEIGHT, depths);
    return draw_image(rig, WIDTH, HEIGHT);
}

static bool colors_differ(struct rgba a, struct rgba b)
{
    return abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b) + abs(a.a - b.a) > 8;
}

static void compare(struct differences *sum, const char *options, const char *path)
{
    struct rig rigs[2];
    float_array depths[2] = {0};
    const struct image *fast = draw_with(&rigs[0], "fast", options, path, &depths[0]);
    const struct image *reference = draw_with(&rigs[1], "reference", options, path, &depths[1]);
    for (size_t i = 0; i < SAMPLES; i++) {
        sum->covered += depths[1].items[i] < 1;
        sum->other_depth += (depths[0].items[i] < 1) != (depths[1].items[i] < 1) ||
                            fabsf(depths[0].items[i] - depths[1].items[i]) > 1e-3F;
        sum->other_color += colors_differ(fast->pixels.items[i], reference->pixels.items[i]);
    }
    for (size_t i = 0; i < 2; i++) {
        ARRAY_FREE(&depths[i]);
        rig_close(&rigs[i]);
    }
}

static void compare_from_random_cameras(const char *options, const char *path, uint64_t seed)
{
    struct differences sum = {0};
    for (size_t i = 0; i < CAMERAS; i++) {
        struct buffer all = {0};
        buffer_add_text(&all, options);
        add_random_camera(&all, i, &seed);
        compare(&sum, buffer_text(&all), path);
        buffer_free(&all);
    }
    ck_assert_uint_gt(sum.covered, SAMPLES * CAMERAS / 8);
    ck_assert_uint_le(sum.other_depth, sum.covered / 10000);
    ck_assert_uint_le(sum.other_color, sum.covered / 5000);
}

static void given_torus(const char *path, struct torus torus)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, torus);
    given_file(path, buffer_text(&obj));
    buffer_free(&obj);
}

START_TEST(triangles_smaller_than_a_sample_agree)
{
    given_torus("a.obj", (struct torus){240, 100, 0.15});
    compare_from_random_cameras("", "a.obj", 21);
}
END_TEST

static void given_large_triangles(const char *path, const char *heading)
{
    struct buffer obj = {0};
    uint64_t seed = 22;
    buffer_add_text(&obj, heading);
    for (size_t i = 1; i <= 60; i++) {
        const struct vec3 v = random_point(&seed, 4);
        buffer_printf(&obj, "v %f %f %f\n%s", v.x, v.y, v.z, i % 3 == 0 ? "f -3 -2 -1\n" : "");
    }
    given_file(path, buffer_text(&obj));
    buffer_free(&obj);
}

START_TEST(large_triangles_cut_by_many_planes_agree)
{
    given_large_triangles("a.obj", "");
    compare_from_random_cameras("", "a.obj", 23);
}
END_TEST

START_TEST(transparent_layers_agree)
{
    given_file("a.mtl", "newmtl glass\nKd 1 0.5 0\nd 0.4\n");
    given_large_triangles("a.obj", "mtllib a.mtl\nusemtl glass\n");
    compare_from_random_cameras("", "a.obj", 24);
}
END_TEST

START_TEST(sections_through_a_solid_agree)
{
    given_torus("a.obj", (struct torus){40, 20, 0.15});
    compare_from_random_cameras("--section=x:45%", "a.obj", 25);
}
END_TEST

START_TEST(every_style_of_a_scene_agrees)
{
    for (style_id style = 0; style < style_count(); style++) {
        char options[64];
        text_format(options, sizeof options, "--style=%s", style_at(style)->name);
        struct differences sum = {0};
        compare(&sum, options, MODELS "robot.scene");
        ck_assert_uint_gt(sum.covered, 0);
        ck_assert_uint_le(sum.other_depth + sum.other_color, 4);
    }
}
END_TEST

SUITE("reference", triangles_smaller_than_a_sample_agree, large_triangles_cut_by_many_planes_agree,
      transparent_layers_agree, sections_through_a_solid_agree, every_style_of_a_scene_agrees)
