/* section_test.c - a cut marks solid material, and nothing else. */
#include "pictures.h"

#define CUT_AT(z) "--eye=0.3,0.2,3 --target=0,0,0 --ortho=-1,1,-1,1,0,6 --section=z:" #z " "

static const struct vec3 low = {-0.5, -0.5, -0.5};
static const struct vec3 high = {0.5, 0.5, 0.5};

/* The fraction of the samples in the middle of the picture that are tagged as cut. */
static double fraction_cut(const char *options, struct buffer *obj)
{
    enum { SIDE = 100, FIRST = 35, COUNT = 30 };
    struct rig rig;
    open_text(&rig, options, "a.obj", buffer_text(obj));
    (void)draw_image(&rig, SIDE, SIDE);
    size_t cut = 0;
    for (size_t i = 0; i < (size_t)COUNT * COUNT; i++)
        cut += canvas_tag_row(&rig.target.canvas, FIRST + i / COUNT)[FIRST + i % COUNT] == TAG_CUT;
    rig_close(&rig);
    return (double)cut / COUNT / COUNT;
}

START_TEST(a_solid_is_cut_however_it_is_wound_culled_or_mirrored)
{
    struct buffer obj = {0};
    box_add_obj(&obj, low, high, 0);
    assert_near(fraction_cut(CUT_AT(0) "--cull=back", &obj), 1, 1e-9);
    assert_near(fraction_cut(CUT_AT(0) "--scale=-1,1,1", &obj), 1, 1e-9);
    assert_near(fraction_cut(CUT_AT(0) "--ortho=1,-1,-1,1,0,6", &obj), 1, 1e-9);
    buffer_clear(&obj);
    box_add_obj(&obj, vec3_scale(low, -1), vec3_scale(high, -1), 0); /* inside out */
    assert_near(fraction_cut(CUT_AT(0), &obj), 1, 1e-9);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_face_in_the_plane_is_kept_whole)
{
    struct buffer obj = {0};
    box_add_obj(&obj, low, high, 0);
    assert_near(fraction_cut(CUT_AT(0.5), &obj), 0, 1e-9);
    assert_near(fraction_cut(CUT_AT(-0.5), &obj), 1, 1e-9);
    buffer_free(&obj);
}
END_TEST

START_TEST(other_pieces_within_a_solid_leave_it_solid)
{
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){-0.1, -0.1, -0.3}, (struct vec3){0.1, 0.1, -0.2}, 1);
    box_add_obj(&obj, (struct vec3){0.15, 0.15, -0.3}, (struct vec3){0.25, 0.25, -0.2}, 0);
    assert_near(fraction_cut(CUT_AT(0), &obj), 0, 1e-9);
    box_add_obj(&obj, low, high, 0);
    assert_near(fraction_cut(CUT_AT(0), &obj), 1, 1e-9);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_section_marks_just_the_wall)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){96, 48, 0});
    struct rig rig;
    open_text(&rig, "--eye=0,5,0 --target=0,0,0 --ortho=-4,4,-4,4,0,9 --section=y:0.6", "a.obj",
              buffer_text(&obj));
    (void)draw_image(&rig, 400, 400);
    for (size_t x = 200; x < 400; x++) {
        const double from_wall = fabs(((double)x - 199.5) / 50 - 2) - 0.8;
        ck_assert(fabs(from_wall) < 0.04 ||
                  (canvas_tag_row(&rig.target.canvas, 200)[x] == TAG_CUT) == (from_wall < 0));
    }
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

SUITE("section", a_solid_is_cut_however_it_is_wound_culled_or_mirrored,
      a_face_in_the_plane_is_kept_whole, other_pieces_within_a_solid_leave_it_solid,
      a_section_marks_just_the_wall)
