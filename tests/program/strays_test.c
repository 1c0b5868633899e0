/* strays_test.c - what batch use says of stray points and inverted shells. */
#include "shell.h"

START_TEST(a_picture_that_leaves_out_points_says_so)
{
    (void)output_of("(seq 100 | sed 's/.*/v & 0 0/'; echo v 9000 0 0) >a.obj");
    const struct ran ran = run("ttymesh --print a.obj");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.err, "a.obj: warning: 1 stray point is left out of the view; --fit=all");
    (void)output_of("ttymesh --print --fit=all a.obj");
    assert_near(json_member(output_of("ttymesh --info --json a.obj"), "bbox_max"), 9000, 1e-9);
}
END_TEST

START_TEST(inverted_shells_are_counted_and_no_volume_is_given)
{
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){0, 0, 0}, (struct vec3){2, 2, 2}, 0);
    box_add_obj(&obj, (struct vec3){6, 0, 0}, (struct vec3){5, 1, 1}, 0); /* mirrored */
    given_file("a.obj", buffer_text(&obj));
    buffer_free(&obj);
    const char *json = output_of("ttymesh --info --json a.obj");
    assert_contains(json, "\"volume\":null");
    assert_contains(json, "\"inverted_shells\":1,");
    assert_contains(json, "\"inside_out\":false");
    const char *text = output_of("ttymesh --info a.obj");
    assert_contains(text, "volume      unknown");
    assert_contains(text, "1 inverted shell\n");
}
END_TEST

SUITE("strays", a_picture_that_leaves_out_points_says_so,
      inverted_shells_are_counted_and_no_volume_is_given)
