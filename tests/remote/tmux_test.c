/* tmux_test.c - inside a real tmux, with a socket and a configuration of the test's own. */
#include "../program/tty.h"

#define KNOT "--color=256 \"$MODELS/knot.obj\""

const char harness_needs[] = "tmux bash";

static void start_tmux(struct tty *tty, const char *passthrough, const struct tty_reply *replies)
{
    (void)output_of("printf '%%s\\n' 'set -g status off' 'set -g default-shell /bin/sh' 'set -g "
                    "destroy-unattached on' 'set -gq "
                    "allow-passthrough %s' >tmux.conf",
                    passthrough);
    tty_start(tty, 100, 24,
              "exec tmux -u -S \"$PWD/socket\" -f tmux.conf new 'env PS1=ready: bash --norc "
              "--noprofile'");
    tty->replies = replies;
    tty_await_text(tty, "ready:");
}

static void start_viewer(struct tty *tty, const char *passthrough)
{
    start_tmux(tty, passthrough, NULL);
    tty_type(tty, "ttymesh " KNOT "\r");
    tty_await_picture(tty, 1, KNOT);
}

static void leave(struct tty *tty)
{
    tty_type(tty, "q");
    /* An empty prompt: the one that started the viewer is back a moment before it ends. */
    tty_await_text(tty, "ready:  ");
    tty_type(tty, "echo \"status $?.\"\r");
    tty_await_text(tty, "status 0.");
    tty_type(tty, "exit\r");
    ck_assert_int_eq(tty_await_exit(tty), 0);
    tty_close(tty);
}

START_TEST(it_orbits_suspends_and_resumes)
{
    struct tty tty;
    start_viewer(&tty, "off");
    tty_type(&tty, "llF");
    tty_await_text(&tty, "round trip unknown");
    tty_type(&tty, "\032");
    tty_await_text(&tty, "Stopped");
    tty_type(&tty, "fg\r");
    tty_await_picture(&tty, 1, "--orbit=40,20 " KNOT);
    leave(&tty);
}
END_TEST

/* tmux would take the reply for typing, in whichever pane had the focus, or after a prefix key. */
START_TEST(even_with_passthrough_no_query_reaches_the_terminal_outside)
{
    struct tty tty;
    start_viewer(&tty, "on");
    tty_type_and_await(&tty, "F ", "round trip unknown");
    tty_type(&tty, " f1");
    tty_type(&tty, "F");
    tty_await_picture(&tty, 1, "--view=front " KNOT);
    ck_assert_ptr_null(strstr(buffer_text(&tty.received), "\033[5n"));
    ck_assert_ptr_null(strstr(buffer_text(&tty.received), "\033[6n"));
    leave(&tty);
}
END_TEST

START_TEST(kittys_images_go_through_as_placeholders_or_give_a_message)
{
    static const struct tty_reply kitty[] = {
        {"\033[>q", "\033P>|kitty(0.35.2)\033\\"}, {"\033[>c", "\033[>1;4000;35c"}, {NULL, NULL}};
    static const char *const passthrough[] = {"on", "off"};
    for (size_t i = 0; i < COUNT_OF(passthrough); i++) {
        struct tty tty;
        start_tmux(&tty, passthrough[i], kitty);
        tty_type(&tty, "ttymesh --print -s 20x5 -g kitty \"$MODELS/cube.obj\"; ttymesh "
                       "\"$MODELS/cube.obj\"\r");
        tty_await_text(&tty, "12 triangles");
        if (i == 0)
            tty_await_text(&tty, "\U0010EEEE");
        assert_contains(buffer_text(&tty.received), i == 0 ? "U=1" : "allow-passthrough on");
        ck_assert_ptr_null(strstr(buffer_text(&tty.received), "a=q"));
        leave(&tty);
        (void)output_of("while tmux -S socket has-session 2>/dev/null; do sleep 0.05; done");
    }
}
END_TEST

SUITE("tmux", it_orbits_suspends_and_resumes,
      even_with_passthrough_no_query_reaches_the_terminal_outside,
      kittys_images_go_through_as_placeholders_or_give_a_message)
