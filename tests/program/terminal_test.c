/* terminal_test.c - the viewer on all sorts of terminals, and every way for it to end. */
#include "tty.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define KNOT "--color=true \"$MODELS/knot.obj\""

static void leave_by(struct tty *tty, const char *key)
{
    tty_type(tty, key);
    ck_assert_int_eq(tty_await_exit(tty), 0);
    tty_assert_restored(tty);
    tty_close(tty);
}

static void quit(struct tty *tty)
{
    leave_by(tty, "q");
}

START_TEST(at_rest_the_screen_shows_exactly_what_print_does)
{
    static const char *const options[] = {
        "--color=true",          "--color=256",
        "--color=16 -g sextant", "--color=true -g braille --max-rate=20k",
        "--color=none -g half",  "--color=true --background=#203040"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        char words[256];
        struct tty tty;
        text_format(words, sizeof words, "exec ttymesh %s \"$MODELS/house.obj\"", options[i]);
        tty_start(&tty, 70, 20, words);
        tty_await_text(&tty, "house.obj  1,080 triangles");
        tty_type(&tty, RIGHT "\033OC"
                             "lk");
        tty_type(&tty, "f");
        text_format(words, sizeof words, "%s --orbit=45,25 \"$MODELS/house.obj\"", options[i]);
        tty_await_picture(&tty, 1, words);
        quit(&tty);
    }
}
END_TEST

START_TEST(odd_terminals_and_locales_work)
{
    static const char *const settings[][2] = {
        {"TERM=vt100 LANG=C ttymesh \"$MODELS/knot.obj\"", "--color=none"},
        {"TERM=no-such-terminal LANG=xx_YY.UTF-8 ttymesh " KNOT, "--color=true"},
        {"TERM=linux ttymesh \"$MODELS/knot.obj\"", "--color=16"},
        {"NO_COLOR=1 ttymesh \"$MODELS/knot.obj\"", "--color=none"},
        {"gzip <\"$MODELS/knot.obj\" | ttymesh --color=true -", "--color=true"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(settings); i++) {
        char words[128];
        text_format(words, sizeof words, "%s --view=front \"$MODELS/knot.obj\"",
                    settings[i / 2][1]);
        struct tty tty;
        tty_start(&tty, 60, 20, settings[i / 2][0]);
        tty.is_mute = i % 2;
        tty_await_text(&tty, "triangles");
        tty_type(&tty, "1");
        tty_await_picture(&tty, 1, words);
        quit(&tty);
    }
}
END_TEST

START_TEST(it_survives_any_size)
{
    static const int32_t sizes[][2] = {{1, 1}, {2, 2}, {70, 1}, {1, 20}};
    struct tty tty;
    tty_start(&tty, 80, 24, "exec ttymesh --layout=quad --axes " KNOT);
    tty_await_text(&tty, "knot.obj");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        tty_resize(&tty, sizes[i][0], sizes[i][1]);
        tty_forget_received(&tty);
        tty_await_bytes(&tty, "\033[2J");
        tty_type(&tty, "?");
        tty_pump(&tty);
    }
    tty_resize(&tty, 100, 30);
    tty_await_picture(&tty, 1, "--layout=quad --axes " KNOT);
    quit(&tty);
}
END_TEST

START_TEST(every_ending_restores_the_terminal)
{
    static const int endings[][2] = {{SIGINT, 0},
                                     {SIGTERM, 128 + SIGTERM},
                                     {SIGHUP, 128 + SIGHUP},
                                     {SIGSEGV, 128 + SIGSEGV},
                                     {SIGABRT, 128 + SIGABRT}};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct tty tty;
        tty_start(&tty, 40, 12, "ulimit -c 0; exec ttymesh " KNOT);
        tty.is_mute = i >= 3;
        tty_await_picture(&tty, 1, KNOT);
        if (endings[i][0] == SIGINT)
            tty_type(&tty, "\003");
        else
            ck_assert_int_eq(kill(tty.child, endings[i][0]), 0);
        ck_assert_int_eq(tty_await_exit(&tty), endings[i][1]);
        tty_assert_restored(&tty);
        tty_close(&tty);
    }
}
END_TEST

START_TEST(a_hang_up_or_a_stalled_link_does_not_hold_it)
{
    struct tty tty;
    tty_start(&tty, 40, 12, "trap '' HUP; exec ttymesh " KNOT);
    tty_await_text(&tty, "knot.obj");
    tty_hang_up(&tty);
    ck_assert_int_eq(tty_await_exit(&tty), 128 + SIGHUP);
    tty_close(&tty);

    /* From here on nothing is read, so the pty fills up. */
    tty_start(&tty, 200, 60, "exec ttymesh --spin --max-rate=9M " KNOT);
    tty_await_text(&tty, "knot.obj");
    tty_type(&tty, "mq");
    ck_assert_int_eq(waitpid(tty.child, &tty.status, 0), tty.child);
    tty.child = 0;
    ck_assert(WIFEXITED(tty.status) && WEXITSTATUS(tty.status) == 0);
    tty_close(&tty);
}
END_TEST

START_TEST(it_can_be_suspended_and_resumed)
{
    struct tty tty;
    tty_start(&tty, 60, 20,
              "set -m; ttymesh " KNOT "; echo paused; read -r line; echo \"read $line\"; fg");
    tty_await_picture(&tty, 1, KNOT);
    tty_type(&tty, "\032");
    tty_await_text(&tty, "paused");
    tty_type(&tty, "this\n");
    tty_await_bytes(&tty, "read this\r\n");
    tty_await_picture(&tty, 1, KNOT);
    quit(&tty);
}
END_TEST

START_TEST(it_can_be_killed_while_suspended)
{
    struct tty tty;
    tty_start(&tty, 60, 20,
              "bash -mc 'ttymesh " KNOT "; bg; kill %1; kill -CONT %1; "
              "while kill -0 %1; do sleep 0.1; done; echo ended' 2>&1");
    tty_await_picture(&tty, 1, KNOT);
    tty_type(&tty, "\032");
    tty_await_text(&tty, "ended");
    tty_close(&tty);
}
END_TEST

START_TEST(a_bad_file_leaves_the_terminal_untouched)
{
    given_file("bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 0 1 2\n");
    struct tty tty;
    tty_start(&tty, 80, 24, "exec ttymesh bad.obj");
    ck_assert_int_eq(tty_await_exit(&tty), 1);
    ck_assert_mem_eq(buffer_text(&tty.received), "ttymesh: bad.obj:4: ", 20);
    ck_assert_ptr_null(strchr(buffer_text(&tty.received), '\033'));
    tty_close(&tty);
}
END_TEST

START_TEST(a_long_load_shows_progress_and_can_be_cancelled)
{
    struct tty tty;
    const char *const cancelling[] = {"\033", "q"};
    for (size_t i = 0; i < COUNT_OF(cancelling); i++) {
        tty_start(&tty, 80, 24,
                  "while cat \"$MODELS/knot.obj\"; do sleep 0.1; done 2>/dev/null | ttymesh -");
        tty_await_text(&tty, "MB  Esc cancels");
        leave_by(&tty, cancelling[i]);
    }
    tty_start(&tty, 80, 24,
              "while [ ! -e stop ]; do cat \"$MODELS/knot.obj\"; sleep 0.1; done | ttymesh -i -");
    tty_await_text(&tty, " MB");
    given_file("stop", "");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    ck_assert_ptr_null(strstr(tty_text(&tty), "loading"));
    tty_close(&tty);
}
END_TEST

START_TEST(pixels_go_only_where_they_are_offered_and_are_cleaned_up)
{
    struct tty tty;
    tty_start(&tty, 90, 20, "exec ttymesh --glyphs=kitty " KNOT);
    tty_await_text(&tty, "offers no kitty graphics");
    tty_await_picture(&tty, 1, KNOT);
    tty_type(&tty, "\033_Gi=31;OK\033\\\033[?62;4c");
    tty_await_bytes(&tty, "\033_Ga=T");
    tty_type(&tty, "G");
    tty_await_bytes(&tty, "a=d,d=I");
    tty_await_bytes(&tty, "\033P0;1q");
    tty_type(&tty, "g");
    tty_forget_received(&tty);
    tty_await_bytes(&tty, "\033_Ga=T");
    tty_type(&tty, "q");
    tty_await_bytes(&tty, "a=d,d=I");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    tty_close(&tty);
}
END_TEST

START_TEST(diagnose_says_what_was_found_and_why)
{
    struct tty tty;
    tty_start(&tty, 100, 40, "COLORTERM=truecolor exec ttymesh --diagnose");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    assert_contains(tty_text(&tty), "true, from COLORTERM");
    assert_contains(tty_text(&tty), "100x40");
    tty_close(&tty);
}
END_TEST

START_TEST(without_color_the_crosshair_is_in_reverse_video)
{
    struct tty tty;
    tty_start(&tty, 60, 20, "exec ttymesh --color=none \"$MODELS/cube.obj\"");
    tty_await_text(&tty, "cube.obj");
    tty_type(&tty, "\r");
    tty_await_reverse_video(&tty, '+');
    quit(&tty);
}
END_TEST

SUITE("terminal", at_rest_the_screen_shows_exactly_what_print_does, odd_terminals_and_locales_work,
      it_survives_any_size, every_ending_restores_the_terminal,
      a_hang_up_or_a_stalled_link_does_not_hold_it, it_can_be_suspended_and_resumed,
      it_can_be_killed_while_suspended, a_bad_file_leaves_the_terminal_untouched,
      a_long_load_shows_progress_and_can_be_cancelled,
      pixels_go_only_where_they_are_offered_and_are_cleaned_up,
      diagnose_says_what_was_found_and_why, without_color_the_crosshair_is_in_reverse_video)
