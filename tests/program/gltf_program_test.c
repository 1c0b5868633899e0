/* gltf_program_test.c - glTF through the program itself: batch use, and the viewer at play. */
#include "tty.h"

#define FISH "\"$TOP/models/fish.gltf\""

START_TEST(info_lists_the_animations_and_measures_the_moment_asked_for)
{
    const char *stored = output_of("ttymesh -i --json --animation=puff " FISH);
    assert_contains(stored, "\"animations\":[\"swim\",\"puff\"]");
    const double area = json_member(stored, "area");
    assert_near(json_member(output_of("ttymesh -i --json --animation=1 --time=2 " FISH), "area"),
                area, 1e-6);
    ck_assert(json_member(output_of("ttymesh -i --json --animation=1 --time=1 " FISH), "area") >
              1.3 * area);
    assert_contains(output_of("gzip <" FISH " | ttymesh -i -"), "animations  swim, puff");
    assert_fails(run("ttymesh --animation=fly " FISH), 2, "swim, puff");
    assert_fails(run("ttymesh --animation=0 \"$TOP/models/cube.obj\""), 2, "no animations");
}
END_TEST

START_TEST(the_viewer_plays_the_first_animation_at_once)
{
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW FISH);
    tty_await_text(&tty, "triangles  1.");
    tty_close(&tty);
}
END_TEST

START_TEST(an_image_that_is_not_decoded_is_not_overwritten)
{
    given_file("bumps.png", "not decoded");
    (void)output_of("sed 's|^\"scene\"|\"images\":[{\"uri\":\"bumps.png\"}],&|' " FISH " >a.gltf; "
                    "ttymesh a.gltf");
    assert_fails(run("ttymesh -o bumps.png a.gltf"), 1, "not overwritten");
}
END_TEST

SUITE("gltf_program", info_lists_the_animations_and_measures_the_moment_asked_for,
      the_viewer_plays_the_first_animation_at_once, an_image_that_is_not_decoded_is_not_overwritten)
