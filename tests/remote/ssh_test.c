/* ssh_test.c - through a real OpenSSH server of the test's own, on a loopback port. */
#include "../program/tty.h"

#include <arpa/inet.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define KNOT "--color=256 " MODELS "knot.obj"

const char harness_needs[] = "ssh sshd ssh-keygen";

static uint16_t listen_on_loopback(int listener)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    ck_assert(bind(listener, (struct sockaddr *)&address, length) == 0 && listen(listener, 1) == 0);
    ck_assert_int_eq(getsockname(listener, (struct sockaddr *)&address, &length), 0);
    return ntohs(address.sin_port);
}

/*
 * The server takes one connection, as from inetd, so none can be left running. It runs the user's
 * shell, but with the test's folder for a home, so that none of their start-up files is read.
 */
static pid_t start_viewer(struct tty *tty)
{
    (void)output_of(
        "ssh-keygen -q -t ed25519 -N '' -f host && ssh-keygen -q -t ed25519 -N '' -f user && "
        "printf '%%s\\n' \"HostKey $PWD/host\" \"AuthorizedKeysFile $PWD/user.pub\" 'StrictModes "
        "no' 'UsePAM yes' 'PasswordAuthentication no' "
        "'KbdInteractiveAuthentication no' 'PermitRootLogin prohibit-password' 'PermitUserRC no' "
        "'PrintLastLog no' \"SetEnv HOME=$PWD ZDOTDIR=$PWD XDG_CONFIG_HOME=$PWD\" >sshd_config && "
        "{ [ \"$(id -u)\" != 0 ] || mkdir -p /run/sshd; }");
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    const uint16_t port = listen_on_loopback(listener);
    const pid_t server = fork();
    if (server == 0) {
        const int connection = accept(listener, NULL, NULL);
        if (dup2(connection, 0) == 0 && dup2(connection, 1) == 1)
            execlp("sh", "sh", "-c", "exec \"$(command -v sshd)\" -i -f sshd_config -E sshd.log",
                   (char *)NULL);
        _exit(127);
    }
    (void)close(listener);
    char command[8192];
    text_format(
        command, sizeof command,
        "exec ssh -t -F /dev/null -i user -p %u -o IdentitiesOnly=yes -o IdentityAgent=none -o "
        "StrictHostKeyChecking=no "
        "-o UserKnownHostsFile=/dev/null -o LogLevel=ERROR 127.0.0.1 "
        "\"echo \\$HOME >$PWD/home; echo \\$\\$ >$PWD/pid; exec env LANG=C.UTF-8 LC_ALL=C.UTF-8 "
        "%s/ttymesh --no-config " KNOT "\"",
        port, BUILD_DIR);
    tty_start(tty, 80, 24, command);
    tty_await_picture(tty, 1, KNOT);
    (void)output_of("test \"$(cat home)\" = \"$PWD\"");
    return server;
}

START_TEST(it_orbits_resizes_and_quits)
{
    struct tty tty;
    const pid_t server = start_viewer(&tty);
    tty_type(&tty, RIGHT RIGHT);
    tty_await_picture(&tty, 1, "--orbit=40,20 " KNOT);
    tty_resize(&tty, 110, 32);
    tty_await_picture(&tty, 1, "--orbit=40,20 " KNOT);
    tty_type(&tty, "F");
    tty_await_text(&tty, " ms");
    tty_type(&tty, "q");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    tty_assert_restored(&tty);
    tty_close(&tty);
    ck_assert_int_eq(waitpid(server, NULL, 0), server);
}
END_TEST

START_TEST(a_dropped_connection_leaves_no_process)
{
    struct tty tty;
    const pid_t server = start_viewer(&tty);
    assert_contains(output_of("ps -o comm= -p \"$(cat pid)\""), "ttymesh");
    tty_type(&tty, " ");
    tty_close(&tty);
    ck_assert_int_eq(waitpid(server, NULL, 0), server);
    (void)output_of("for i in $(seq 600); do ps -o stat= -p \"$(cat pid)\" | grep -qv Z || exit 0; "
                    "sleep 0.1; done; exit 1");
}
END_TEST

SUITE("ssh", it_orbits_resizes_and_quits, a_dropped_connection_leaves_no_process)
