/* twins_test.c - of a face that is written once for each side, the side toward the eye shows. */
#include "pictures.h"

#define RED_AND_BLUE "mtllib m.mtl\n"
#define FROM_BEHIND "--eye=0,0,-1 --target=0,0,0 --ortho=-1,1,-1,1,0,2 "
#define SQUARE "v -0.8 -0.8 0\nv 0.8 -0.8 0\nv 0.8 0.8 0\nv -0.8 0.8 0\n"

enum { RED, GREEN, BLUE };

static void given_materials(void)
{
    given_file("m.mtl", "newmtl red\nKd 1 0 0\nKs 0 0 0\nnewmtl blue\nKd 0 0 1\nKs 0 0 0\n"
                        "newmtl pink\nKd 1 0 0\nKs 0 0 0\nd 0.5\n");
}

/* All drawn pixels but `tolerated` must have that color. Returns how many are drawn. */
static size_t assert_all(struct rig *rig, int32_t channel, size_t tolerated)
{
    const struct image *image = draw_image(rig, 120, 90);
    size_t wrong = 0;
    for (size_t i = 0; i < image->pixels.count; i++) {
        const struct rgba color = image->pixels.items[i];
        wrong += color.a > 0 && (color.r > color.b) != (channel == RED);
    }
    ck_assert_uint_le(wrong, tolerated);
    return drawn_pixels(image);
}

static void assert_shows(const char *options, const char *obj, int32_t channel, size_t tolerated)
{
    static const char *const renderers[] = {"fast", "reference"};
    for (size_t i = 0; i < COUNT_OF(renderers); i++) {
        char words[256];
        text_format(words, sizeof words, "--background=light --renderer=%s %s", renderers[i],
                    options);
        struct rig rig;
        open_text(&rig, words, "a.obj", obj);
        ck_assert_uint_gt(assert_all(&rig, channel, tolerated), 1000);
        struct shape *shape = rig.model->scene.shapes.items[0];
        ck_assert(shape_need_twins(shape, NULL));
        ck_assert_uint_eq(shape->twins.triangle_count, mesh_triangle_count(&shape->mesh));
        rig_close(&rig);
    }
}

/* `faces` lists which of the corners 0 to 3 of each quad make a face, with blanks between faces. */
static void add_faces(struct buffer *obj, struct torus torus, const char *faces, uint32_t first)
{
    for (uint32_t quad = 0; quad < torus.around * torus.across; quad++) {
        uint32_t corners[4];
        torus_face(torus, quad, corners);
        buffer_add_text(obj, "f");
        for (const char *at = faces; *at; at++) {
            if (*at == ' ')
                buffer_add_text(obj, "\nf");
            else
                buffer_printf(obj, " %u", first + corners[*at - '0']);
        }
        buffer_add_text(obj, "\n");
    }
}

START_TEST(the_outside_of_a_doubled_torus_shows_however_its_bent_quads_are_written)
{
    static const char *const sides[][2] = {{"012 023", "210 032"},
                                           {"0123", "3210"},
                                           {"0123", "2103"},
                                           {"012 023", "310 321"},
                                           {"0123", "310 321"}};
    const struct torus torus = {40, 24, 0.05};
    const uint32_t vertices = torus.around * torus.across;
    given_materials();
    for (uint32_t i = 0; i < COUNT_OF(sides); i++) {
        struct buffer obj = {0};
        buffer_add_text(&obj, RED_AND_BLUE);
        for (uint32_t v = 0; v < 2 * vertices; v++) {
            const struct vec3 at = torus_vertex(torus, v % vertices);
            buffer_printf(&obj, "v %f %f %f\n", at.x, at.y, at.z);
        }
        buffer_add_text(&obj, "usemtl blue\n");
        add_faces(&obj, torus, sides[i][1], 1 + i % 2 * vertices);
        buffer_add_text(&obj, "usemtl red\n");
        add_faces(&obj, torus, sides[i][0], 1);
        /* Where a bent quad has another diagonal, a sliver of it juts out at the silhouette. */
        const size_t tolerated = i == 0 || i == 2 ? 0 : 50;
        assert_shows(i % 2 ? "--scale=-1,1,1" : "", buffer_text(&obj), RED, tolerated);
        assert_shows("--eye=2,0,0 --target=2,0,1 --fov=100 --near=0.1", buffer_text(&obj), BLUE,
                     tolerated);
        buffer_free(&obj);
    }
}
END_TEST

START_TEST(a_flat_region_may_be_divided_in_any_way)
{
    /* A hexagon: a fan around a vertex of its own on one side, and a zigzag on the other. */
    const char *const hexagon = RED_AND_BLUE
        "v 0.8 0 0.2\nv 0.4 0.7 0.1\nv -0.4 0.7 -0.1\nv -0.8 0 -0.2\nv -0.4 -0.7 -0.1\n"
        "v 0.4 -0.7 0.1\nv 0 0 0\nusemtl blue\nf 1 6 2\nf 2 6 5\nf 2 5 3\nf 3 5 4\n"
        "usemtl red\nf 7 1 2\nf 7 2 3\nf 7 3 4\nf 7 4 5\nf 7 5 6\nf 7 6 1\n";
    given_materials();
    assert_shows(STRAIGHT_ON, hexagon, RED, 0);
    assert_shows(FROM_BEHIND, hexagon, BLUE, 0);
    assert_shows(STRAIGHT_ON "--cull=front", hexagon, BLUE, 0);
}
END_TEST

START_TEST(a_transparent_twin_is_blended_once_and_a_lone_face_keeps_both_sides)
{
    given_materials();
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "a.obj",
              RED_AND_BLUE SQUARE
              "v 0.85 0 0\nv 0.85 1 0\nv 1 0 0\nusemtl blue\nf 4 3 2 1\nf 5 6 7\n"
              "usemtl pink\nf 1 2 3 4\n");
    const struct image *image = draw_image(&rig, 100, 100);
    ck_assert_int_eq(dominant_channel(pixel_at(image, 0, 0)), RED);
    assert_near(pixel_at(image, 0, 0).a, 128, 1.5);
    ck_assert_int_eq(dominant_channel(pixel_at(image, 0.9, 0.1)), BLUE);
    rig_close(&rig);
}
END_TEST

START_TEST(a_face_whose_twin_is_hidden_shows_from_behind)
{
    given_materials();
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "a.obj",
              RED_AND_BLUE SQUARE
              "o back\nusemtl blue\nf 4 3 2 1\no front\nusemtl red\nf 1 2 3 4\n");
    const size_t drawn = assert_all(&rig, RED, 0);
    ck_assert(hidden_set_put_object(&rig.state.pose.hidden, &rig.model->scene, 0, 1, true));
    ck_assert(view_state_update_pose(&rig.state));
    ck_assert_uint_eq(assert_all(&rig, BLUE, 0), drawn);
    rig_close(&rig);
}
END_TEST

/* Neighboring faces of the lens differ by less than a degree, and its rim is sharp. */
static void add_lens(struct buffer *obj)
{
    enum { SIDE = 60 };
    for (int32_t i = 0; i < 2 * SIDE * SIDE; i++) {
        const bool is_top = i < SIDE * SIDE;
        const int32_t x = i % SIDE;
        const int32_t y = i / SIDE % SIDE;
        const int32_t height = x * (SIDE - 1 - x) * y * (SIDE - 1 - y);
        buffer_printf(obj, "v %d %d %.9f\n", x, y, (is_top ? 3e-6 : -3e-6) * height);
        if (x > 0 && y > 0 && is_top)
            buffer_printf(obj, "f -1 -2 %d %d\n", -SIDE - 2, -SIDE - 1);
        else if (x > 0 && y > 0)
            buffer_printf(obj, "f -2 -1 %d %d\n", -SIDE - 1, -SIDE - 2);
    }
}

START_TEST(the_halves_of_a_thin_lens_are_not_twins)
{
    /* The doubled triangle has a submesh of its own, so it is sampled and the search is made. */
    struct buffer obj = {0};
    add_lens(&obj);
    buffer_add_text(&obj, "o sign\nv 0 0 9\nv 9 0 9\nv 0 9 9\nf -1 -2 -3\nf -3 -2 -1\n");
    struct rig rig;
    open_text(&rig, "", "lens.obj", buffer_text(&obj));
    struct shape *shape = rig.model->scene.shapes.items[0];
    ck_assert(shape_need_twins(shape, NULL));
    ck_assert_uint_eq(shape->twins.triangle_count, 2);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

SUITE("twins", the_outside_of_a_doubled_torus_shows_however_its_bent_quads_are_written,
      a_flat_region_may_be_divided_in_any_way,
      a_transparent_twin_is_blended_once_and_a_lone_face_keeps_both_sides,
      a_face_whose_twin_is_hidden_shows_from_behind, the_halves_of_a_thin_lens_are_not_twins)
