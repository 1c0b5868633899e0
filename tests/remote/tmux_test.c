/* tmux_test.c - inside a real tmux, with a socket and a configuration of the test's own. */
#include "../program/tty.h"

#define KNOT "--color=256 \"$MODELS/knot.obj\""

const char harness_needs[] = "tmux bash";

static void start_viewer(struct tty *tty, const char *passthrough)
{
    (void)output_of("printf '%%s\\n' 'set -g status off' 'set -g destroy-unattached on' 'set -gq "
                    "allow-passthrough %s' >tmux.conf",
                    passthrough);
    tty_start(tty, 100, 24,
              "exec tmux -u -S \"$PWD/socket\" -f tmux.conf new 'env PS1=ready: bash --norc "
              "--noprofile'");
    tty_await_text(tty, "ready:");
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

START_TEST(with_passthrough_the_outer_terminal_paces_it)
{
    struct tty tty;
    start_viewer(&tty, "on");
    tty_type(&tty, "F ");
    tty_await_text(&tty, " ms");
    leave(&tty);
}
END_TEST

SUITE("tmux", it_orbits_suspends_and_resumes, with_passthrough_the_outer_terminal_paces_it)
