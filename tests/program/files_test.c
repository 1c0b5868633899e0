/* files_test.c - the viewer and its files: browsing, watching and saving. */
#include "tty.h"

START_TEST(a_warning_shows_in_the_viewer_and_after_it)
{
    struct tty tty;
    tty_start(&tty, 120, 24, "cd \"$TOP/tests/cases\"; " VIEW "obj_lone_model.obj");
    tty_await_text(&tty, "not_shipped");
    tty_type(&tty, "q");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    assert_contains(tty_text(&tty), "ttymesh: obj_lone_model.obj:");
    tty_close(&tty);
}
END_TEST

START_TEST(an_input_that_cannot_be_read_keeps_its_textures)
{
    given_file("a.obj", "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 0 1 2\n");
    given_file("a.mtl", "newmtl a\nmap_Kd wall.png\n");
    given_file("b.mtl", "newmtl b\nmap_Kd roof.png\n");
    given_file("door.ply", "ply\nformat unknown 1.0\ncomment TextureFile door.png\n");
    (void)output_of("(echo mtllib b.mtl; echo f; yes ' 1' | head -n 1100000) | "
                    "awk '{ printf \"%%s%%s\", $0, NR == 1 ? \"\\n\" : \"\" }' >b.obj; "
                    "for name in wall roof door free; do echo old >$name.png; "
                    "printf 'OFF 3 1 0\\n0 0 0\\n1 0 0\\n0 1 0\\n3 0 1 2\\n' >$name.off; done");
    const struct ran ran = run("ttymesh -s 8x8 -o '{name}.png' .");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "b.obj:2: ");
    ck_assert_str_eq(output_of("grep -l old *.png"), "door.png\nroof.png\nwall.png\n");
#ifdef HAVE_JANSSON
    given_file("free.png", "old");
    given_file("c.gltf", "{\"asset\":{\"version\":\"2.0\"},\"images\":[{\"uri\":\"free.png\"}],"
                         "\"scenes\":[{\"nodes\":[7]}]}");
    assert_fails(run("ttymesh -s 8x8 -o '{name}.png' c.gltf free.off"), 1, "c.gltf: ");
    ck_assert_str_eq(output_of("head -c 3 free.png"), "old");
#endif
}
END_TEST

START_TEST(browsing_keeps_the_camera_and_goes_on_past_a_broken_file)
{
    given_box("step_2.obj", 1, 0);
    given_file("step_3.obj", "");
    given_box("step_10.obj", 1.5, 0);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "--distance=5 step_*.obj");
    tty_await_text(&tty, "step_2.obj (1/3)");
    tty_type_and_await(&tty, "ln", "step_3.obj: the file is empty");
    tty_type_and_await(&tty, "lF", "round trip");
    ck_assert_ptr_null(strstr(tty_text(&tty), "triangles"));
    tty_type_and_await(&tty, "Fn", "step_10.obj (3/3)");
    tty_type(&tty, "bb");
    tty_await_text(&tty, "box: off");
    tty_await_picture(&tty, 1,
                      "--color=256 --distance=5 --target=0.5,0.5,0.5 --orbit=35,20 step_10.obj");
    tty_type_and_await(&tty, "NN", "step_2.obj (1/3)");
    tty_type(&tty, "q");
    ck_assert_int_eq(tty_await_exit(&tty), 1);
    assert_contains(tty_text(&tty), "ttymesh: step_3.obj: the file is empty");
    tty_close(&tty);
}
END_TEST

START_TEST(watching_reloads_and_keeps_the_last_good_picture)
{
    const char *const same_view =
        "--color=256 --distance=5 --target=0.5,0.5,0.5 --orbit=35,20 good.obj";
    given_box("good.obj", 1, 0);
    given_box("a.obj", 1, 0);
    struct tty tty;
    tty_start(&tty, 100, 24, VIEW "--watch --distance=5 a.obj");
    tty_await_text(&tty, "12 triangles");
    tty_type(&tty, RIGHT);
    given_box("a.obj", 1.5, 6);
    tty_await_text(&tty, "keeping the last good picture");
    tty_await_picture(&tty, 1, same_view);
    given_box("good.obj", 1.5, 0);
    given_box("a.obj", 1.5, 0);
    tty_await_picture(&tty, 1, same_view);
    tty_close(&tty);
}
END_TEST

START_TEST(a_reload_keeps_what_is_hidden_and_can_be_forced)
{
    const char *const two =
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\no left\nf 1 2 3\no right\nf 1 2 4\n";
    given_file("a.obj", two);
    struct tty tty;
    tty_start(&tty, 120, 24, VIEW "--watch a.obj");
    tty_await_text(&tty, "2 triangles");
    tty_type_and_await(&tty, "o ", "[ ] left");
    (void)output_of("printf 'o third\\nf 2 3 4\\nf 1 2 99\\n' >>a.obj");
    tty_await_text(&tty, "half written (n shows it)");
    tty_type_and_await(&tty, "n", "[x] third");
    assert_contains(tty_text(&tty), "[ ] left");
    tty_close(&tty);
}
END_TEST

START_TEST(saving_overwrites_nothing)
{
    given_file("cube-1.png", "precious");
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "\"$MODELS/cube.obj\"");
    tty_await_text(&tty, "cube.obj");
    tty_type_and_await(&tty, "S", "saved cube-2.png");
    ck_assert_str_eq(output_of("cat cube-1.png; head -c 4 cube-2.png"), "precious\x89PNG");
    tty_close(&tty);
}
END_TEST

START_TEST(browsing_follows_a_folder_as_files_come_and_go)
{
    (void)output_of("mkdir run");
    given_box("run/1.obj", 1, 0);
    given_box("run/3.obj", 1, 1);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "run");
    tty_await_text(&tty, "1.obj (1/2)");
    (void)output_of("mv run/1.obj run/2.obj");
    tty_type_and_await(&tty, "n", "2.obj (1/2)");
    (void)output_of("rm run/2.obj");
    tty_type_and_await(&tty, "N", "3.obj  10 triangles");
    tty_close(&tty);
}
END_TEST

START_TEST(browsing_faces_a_drawing_and_orbits_a_solid)
{
    given_file("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    given_file("b.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n");
    given_box("c.obj", 1, 0);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "a.obj b.obj c.obj");
    tty_await_picture(&tty, 1, "--color=256 a.obj");
    tty_type(&tty, "n");
    tty_await_picture(&tty, 1, "--color=256 b.obj");
    tty_type(&tty, "n");
    tty_await_picture(&tty, 1, "--color=256 c.obj");
    tty_close(&tty);
}
END_TEST

START_TEST(standard_input_is_not_called_empty_the_second_time)
{
    given_box("a.obj", 1, 0);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "- a.obj <a.obj");
    tty_await_text(&tty, "standard input (1/2)");
    tty_type_and_await(&tty, "n", "a.obj (2/2)");
    tty_type_and_await(&tty, "n", "can be read only once");
    tty_close(&tty);
}
END_TEST

START_TEST(watching_waits_for_files_that_are_not_there_yet)
{
    struct tty tty;
    tty_start(&tty, 100, 24, VIEW "--watch --together a.obj b.obj");
    tty_await_text(&tty, "No such file");
    given_box("b.obj", 1, 0);
    tty_await_text(&tty, "(i shows more)");
    tty_type_and_await(&tty, "i", "watertight  yes");
    given_box("b.obj", 1, 1);
    tty_await_text(&tty, "1 hole");
    tty_type_and_await(&tty, "S", "saved b-1.png");
    tty_type(&tty, "q");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    tty_close(&tty);
}
END_TEST

SUITE("files", an_input_that_cannot_be_read_keeps_its_textures,
      a_warning_shows_in_the_viewer_and_after_it,
      browsing_keeps_the_camera_and_goes_on_past_a_broken_file,
      watching_reloads_and_keeps_the_last_good_picture,
      a_reload_keeps_what_is_hidden_and_can_be_forced, saving_overwrites_nothing,
      browsing_follows_a_folder_as_files_come_and_go, browsing_faces_a_drawing_and_orbits_a_solid,
      standard_input_is_not_called_empty_the_second_time,
      watching_waits_for_files_that_are_not_there_yet)
