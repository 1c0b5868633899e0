/* gnu_screen_test.c - inside a real GNU screen, with a socket folder of the test's own. */
#include "../program/tty.h"

const char harness_needs[] = "screen";

/* The window runs `command`, and then prompts for a line and shows it. */
static void start_screen(struct tty *tty, const char *command)
{
    char script[256];
    text_format(script, sizeof script,
                "%s; printf 'prompt>'; read -r line; echo \"[$line]\"; read -r line\n", command);
    given_file("script", script);
    given_file("screenrc", "startup_message off\nautodetach off\n");
    tty_start(
        tty, 80, 40,
        "mkdir -pm 700 sockets; SCREENDIR=\"$PWD/sockets\" exec screen -U -c screenrc sh script");
}

/* A query that reached the terminal outside would have its reply taken for typing. */
static void assert_undisturbed_and_close(struct tty *tty)
{
    tty_await_text(tty, "\nprompt>          ");
    tty_type_and_await(tty, "typed\r", "[typed]");
    ck_assert_ptr_null(strstr(buffer_text(&tty->received), "\033[5n"));
    ck_assert_ptr_null(strstr(buffer_text(&tty->received), "\033]11"));
    tty_type(tty, "\r");
    ck_assert_int_eq(tty_await_exit(tty), 0);
    tty_close(tty);
}

START_TEST(the_viewer_passes_no_query_through_and_leaves_a_clean_prompt)
{
    struct tty tty;
    start_screen(&tty, "ttymesh --spin -g sixel \"$MODELS/knot.obj\"");
    tty_await_text(&tty, "screen shows no images");
    tty_type(&tty, "q");
    assert_undisturbed_and_close(&tty);
}
END_TEST

START_TEST(neither_does_diagnose_or_print)
{
    struct tty tty;
    start_screen(&tty, "ttymesh --diagnose; ttymesh --print -s 20x5 \"$MODELS/cube.obj\"");
    assert_undisturbed_and_close(&tty);
}
END_TEST

SUITE("gnu_screen", the_viewer_passes_no_query_through_and_leaves_a_clean_prompt,
      neither_does_diagnose_or_print)
