/* viewer_test.c - what the viewer offers beyond orbiting, used through its keys. */
#include "app/viewer/actions/bindings.h"
#include "tty.h"

START_TEST(every_key_can_be_read_in_the_help)
{
    struct tty tty;
    /* So wide that the panel goes beside the picture, where it need not scroll. */
    tty_start(&tty, 200, MAX_KEY_HELP_LINES + 3,
              VIEW "--time=0 \"$MODELS/robot.scene\" \"$MODELS/cube.obj\"");
    tty_await_text(&tty, "? keys");
    tty_type(&tty, "?");
    const struct key_help help =
        bindings_help(KEY_NEEDS_MODEL | KEY_NEEDS_FACES | KEY_NEEDS_ANIMATION | KEY_NEEDS_OBJECTS |
                      KEY_NEEDS_OTHER_FILES);
    for (size_t i = 0; i < help.count; i++) {
        tty_await_text(&tty, help.lines[i].label);
        tty_await_text(&tty, help.lines[i].meaning);
    }
    tty_resize(&tty, 80, 24);
    tty_type(&tty, "n");
    tty_type_and_await(&tty, "i", "watertight  yes");
    tty_type_and_await(&tty, "t", "normalized");
    tty_type_and_await(&tty, "F", "kB/s  round trip");
    tty_close(&tty);
}
END_TEST

START_TEST(the_mouse_orbits_and_zooms_and_the_view_is_printed_on_exit)
{
    struct tty tty;
    tty_start(&tty, 200, 21, VIEW "--orbit=0,0 --distance=9 \"$MODELS/cube.obj\"");
    tty_await_text(&tty, "cube.obj");
    tty_type(&tty, "\033[<0;50;10M\033[<32;46;12M\033[<0;46;12m\033[<64;1;1MmTq");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    assert_contains(tty_text(&tty),
                    "--up=0,1,0 --orbit=20,20 --target=0,0,0 --distance=8 --style=flat");
    tty_close(&tty);
}
END_TEST

START_TEST(picks_give_place_names_and_distance)
{
    given_file("m.mtl", "newmtl steel\nKd 0.5 0.5 0.6\n");
    given_file("a.obj", "mtllib m.mtl\no plate\nusemtl steel\nv -9 -9 2\nv 9 -9 2\nv 9 9 2\nv -9 9 "
                        "2\nv 0 0 0\nf 1 2 5\nf 1 2 3 4\n");
    struct tty tty;
    /* A cell is 0.25 wide and 0.5 high. */
    tty_start(&tty, 80, 21, VIEW "--eye=0,0,5 --target=0,0,0 --ortho=-10,10,-5,5,0,9 a.obj");
    tty_await_text(&tty, "a.obj");
    tty_type_and_await(&tty, "\033[<0;45;9M\033[<0;45;9m", "A 1.125, 0.75, 2");
    tty_await_text(&tty, "face 2, object plate, material steel");
    /* A click beside the model loses nothing. */
    tty_type(&tty, "\033[<0;80;1M\033[<0;80;1m");
    tty_type_and_await(&tty, "\r" LEFT LEFT DOWN DOWN "\r", "B -0.375, -1.25, 2");
    tty_await_text(&tty, "distance 2.5 ");
    tty_type(&tty, "zTq");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    assert_contains(tty_text(&tty), "--target=-0.37");
    tty_close(&tty);
}
END_TEST

START_TEST(objects_can_be_hidden_and_isolated)
{
    const char *const camera = "--color=256 --eye=4,3,6 --target=1,0,0 --near=1 --far=20";
    given_box("a", 1, 0);
    (void)output_of("(echo o left; cat a) >left.obj; (echo o right; sed 's/^v 0/v 2/; s/^v 1/v 3/' "
                    "a) >right.obj; cat left.obj right.obj >both.obj");
    char words[128];
    struct tty tty;
    text_format(words, sizeof words, "exec ttymesh %s both.obj", camera);
    tty_start(&tty, 80, 24, words);
    tty_await_text(&tty, "both.obj");
    tty_type_and_await(&tty, "o ", "[ ] left");
    tty_type(&tty, "o");
    text_format(words, sizeof words, "%s right.obj", camera);
    tty_await_picture(&tty, 1, words);
    tty_type_and_await(&tty, "o\r", "[ ] right");
    tty_type(&tty, "o");
    text_format(words, sizeof words, "%s left.obj", camera);
    tty_await_picture(&tty, 1, words);
    tty_type(&tty, "fT");
    tty_type_and_await(&tty, "oa", "[x] right");
    tty_type(&tty, "q");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    assert_contains(buffer_text(&tty.received), "--target=0.5,0.5,0.5 ");
    tty_close(&tty);
}
END_TEST

START_TEST(keys_reach_sections_defects_colour_maps_and_transforms)
{
    given_box("open.obj", 1, 1);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "open.obj");
    tty_await_text(&tty, "open.obj");
    tty_type_and_await(&tty, "XX88888", "section at y = 0.6");
    tty_type(&tty, "y");
    tty_await_picture(&tty, 1, "--color=256 --section=y:0.6 --color-by=height open.obj");
    tty_type_and_await(&tty, "!", "defect 1 of 1: a hole at 0.5, 1, 0.5");
    tty_await_text(&tty, "back face");
    tty_type(&tty, "\t" RIGHT "jjjjjjjhhTq");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    assert_contains(buffer_text(&tty.received), "--scale=0.8,1,1 --style=defects --light=-25,38");
    tty_close(&tty);
}
END_TEST

START_TEST(a_scene_plays_and_steps)
{
    struct tty tty;
    tty_start(&tty, 70, 20, VIEW "--time=1 \"$MODELS/robot.scene\"");
    tty_await_text(&tty, "1.0 s");
    tty_type(&tty, ">>>>>C");
    tty_await_picture(&tty, 1,
                      "--color=256 --time=1.5 --camera=third:robot \"$MODELS/robot.scene\"");
    tty_type(&tty, " ");
    tty_await_text(&tty, "  2.");
    tty_close(&tty);
}
END_TEST

START_TEST(a_panel_that_does_not_fit_scrolls)
{
    struct tty tty;
    tty_start(&tty, 80, 10, VIEW "\"$MODELS/house.obj\"");
    tty_await_text(&tty, "house.obj");
    tty_type_and_await(&tty, "i", "PgDn: more");
    tty_type_and_await(&tty, "\033[F", "materials");
    tty_type_and_await(&tty, "\033[H", "format");
    tty_close(&tty);
}
END_TEST

START_TEST(the_prompt_sets_options_and_writes_files)
{
    given_box("a.obj", 1, 0);
    given_box("b.obj", 2, 0);
    struct tty tty;
    tty_start(&tty, 80, 24, "export HOME=home; " VIEW "a.obj b.obj");
    tty_await_text(&tty, "a.obj");
    /* Here n and q are letters, not the keys for the next file and for quitting. */
    tty_type_and_await(&tty, ":layout=q\t\r:no-occlusion\r:sty\twi\t\r", "style=wire");
    tty_await_picture(&tty, 1, "--color=256 --layout=quad --no-occlusion --style=wire a.obj");
    tty_type_and_await(&tty, ":style=shiny\r", "--style takes smooth");
    tty_type_and_await(&tty, ":output=out/{name}.txt\r", "saved out/a.txt");
    (void)output_of(
        "ttymesh -s 80x23 --layout=quad --no-occlusion --style=wire a.obj | cmp - out/a.txt");
    tty_type_and_await(&tty, ":output=out/a.txt\r", "not saved: File exists");
    tty_type_and_await(&tty, ":output=~/gr\xC3\xBCn.txt\r", "saved ");
    (void)output_of("cmp out/a.txt 'home/gr\xC3\xBCn.txt'");
    tty_type_and_await(&tty, ":glyphs=sixel\r", "offers no sixel");
    tty_type_and_await(&tty, ":max-memory=8\r", "is in use already");
    tty_type_and_await(&tty, ":watch\r:info\r", "watertight  yes");
    given_box("a.obj", 1, 1);
    tty_await_text(&tty, "1 hole");
    tty_type(&tty, ":q\r");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    tty_close(&tty);
}
END_TEST

SUITE("viewer", every_key_can_be_read_in_the_help, the_prompt_sets_options_and_writes_files,
      the_mouse_orbits_and_zooms_and_the_view_is_printed_on_exit,
      picks_give_place_names_and_distance, objects_can_be_hidden_and_isolated,
      keys_reach_sections_defects_colour_maps_and_transforms, a_scene_plays_and_steps,
      a_panel_that_does_not_fit_scrolls)
