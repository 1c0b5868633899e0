/* zip_test.c - a ZIP archive as a folder: in batch use, in the viewer and in the previewer. */
#include "../support/zip_writer.h"
#include "tty.h"

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

/* `members` has a name and a text for each, and ends with NULL. */
static void given_zip(const char *path, const char *const *members)
{
    struct zip_writer zip = {.method = 8};
    for (; *members; members += 2)
        zip_writer_add(&zip, members[0], span_of(members[1]));
    ck_assert(file_write(path, zip_writer_finish(&zip)));
    zip_writer_free(&zip);
}

static const char *const two_steps[] = {
    "run/step_10.obj", (TRIANGLE "f 3 2 1\n"), "run/step_2.obj", TRIANGLE, "README", "text", NULL};

START_TEST(batch_use_takes_each_model_in_natural_order)
{
    given_zip("a.zip", two_steps);
    ck_assert_str_eq(output_of("ttymesh -i a.zip | grep zip"),
                     "a.zip/run/step_2.obj\na.zip/run/step_10.obj\n");
    ck_assert_str_eq(output_of("ttymesh -s 8x8 -o 'out/{name}.png' a.zip; ls out"),
                     "step_10.png\nstep_2.png\n");
    assert_near(json_member(output_of("ttymesh -i --json --together a.zip"), "faces"), 3, 1e-9);
    assert_fails(run("ln -s a.zip a.png; ttymesh -o a.png a.zip/run/step_2.obj"), 1, "input");
}
END_TEST

START_TEST(archives_in_a_folder_are_passed_over)
{
    given_zip("a.zip", two_steps);
    given_file("b.obj", TRIANGLE);
    ck_assert_str_eq(output_of("ttymesh -i --json . | grep -c ''"), "1\n");
}
END_TEST

START_TEST(an_archive_of_one_model_may_come_through_a_pipe)
{
    given_zip("a.zip", two_steps + 2);
    assert_near(json_member(output_of("cat a.zip | ttymesh -i --json -"), "area"), 0.5, 1e-9);
}
END_TEST

START_TEST(the_viewer_browses_and_watches_an_archive)
{
    given_zip("a.zip", two_steps);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "--watch a.zip");
    tty_await_text(&tty, "step_2.obj (1/2)");
    tty_type(&tty, "n");
    tty_await_text(&tty, "step_10.obj (2/2)");
    given_zip("b.zip", (const char *const[]){"run/step_10.obj", TRIANGLE, NULL});
    (void)output_of("mv b.zip a.zip");
    tty_await_text(&tty, "reloaded");
    tty_close(&tty);
}
END_TEST

START_TEST(the_previewer_shows_the_first_model_of_an_archive_that_has_any)
{
    const char *const preview = "sh \"$TOP/contrib/previews/ttymesh-preview\"";
    given_zip("a.ZIP", two_steps);
    (void)output_of(
        "%s a.ZIP 30 9 >got; ttymesh -s 30x9 --color=256 a.ZIP/run/step_2.obj | cmp - got",
        preview);
    given_zip("b.zip", two_steps + 4);
    const struct ran ran = run("%s b.zip 30 9", preview);
    ck_assert(ran.status == 1 && !ran.out[0] && !ran.err[0]);
}
END_TEST

SUITE("zip", batch_use_takes_each_model_in_natural_order, archives_in_a_folder_are_passed_over,
      an_archive_of_one_model_may_come_through_a_pipe, the_viewer_browses_and_watches_an_archive,
      the_previewer_shows_the_first_model_of_an_archive_that_has_any)
