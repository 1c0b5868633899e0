#include "term/ask.h"

#include "base/machine.h"
#include "term/probe.h"
#include "term/screen.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

/* A reply that we did not wait for would go to the shell, so a slow link is given longer. */
static const double LOCAL_TIMEOUT = 0.4;
static const double REMOTE_TIMEOUT = 1.5;
static const double REPLYING_TIMEOUT = 3;

static const int held_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP};
static volatile sig_atomic_t held_signal;

static void hold_signal(int number)
{
    held_signal = number;
}

static bool is_readable(int descriptor, double seconds)
{
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, (int)(seconds * 1000)) > 0;
}

/* Sends and empties `queries`, and applies replies until the round ends. False if it does not. */
static bool run_round(int terminal, struct probe *probe, struct buffer *queries, double seconds)
{
    const bool is_sent = !queries->failed &&
                         write(terminal, queries->items, queries->count) == (ssize_t)queries->count;
    buffer_clear(queries);
    const double deadline = monotonic_seconds() + seconds;
    struct input_decoder decoder = {0};
    /* One byte at a time, so that what is typed after the last reply is left for the shell. */
    for (double wait;
         is_sent && probe->rounds_awaited > 0 && (wait = deadline - monotonic_seconds()) > 0;) {
        uint8_t byte = 0;
        struct input input;
        if (!is_readable(terminal, wait + 0.001))
            continue;
        if (read(terminal, &byte, 1) != 1)
            return false;
        if (input_decoder_feed(&decoder, byte, &input) && input.kind == INPUT_REPLY)
            (void)probe_apply_reply(probe, &input.reply);
    }
    return probe->rounds_awaited == 0;
}

static void run_probe(int terminal, struct term_caps *caps)
{
    struct probe probe = {.caps = caps};
    struct buffer queries = {0};
    probe_begin(&probe, &queries);
    if (run_round(terminal, &probe, &queries, caps->is_remote ? REMOTE_TIMEOUT : LOCAL_TIMEOUT) &&
        !held_signal) {
        /* Saves the cursor, and then wipes whatever the terminal has printed after it. */
        buffer_add_text(&queries, "\0337");
        (void)probe_continue(&probe, &queries);
        buffer_add_text(&queries, "\0338\033[K");
        (void)run_round(terminal, &probe, &queries, REPLYING_TIMEOUT);
    }
    buffer_free(&queries);
}

/* Signals wait until the modes are restored. */
static void probe_without_echo(int terminal, struct term_caps *caps)
{
    struct termios before;
    if (tcgetattr(terminal, &before) != 0)
        return;
    struct sigaction actions[COUNT_OF(held_signals)];
    held_signal = 0;
    for (size_t i = 0; i < COUNT_OF(held_signals); i++)
        (void)sigaction(held_signals[i], &(struct sigaction){.sa_handler = hold_signal},
                        &actions[i]);
    struct termios modes = before;
    modes.c_lflag = (modes.c_lflag & ~(tcflag_t)(ICANON | ECHO)) | NOFLSH;
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    if (tcsetattr(terminal, TCSANOW, &modes) == 0 && !is_readable(terminal, 0))
        run_probe(terminal, caps);
    (void)tcsetattr(terminal, TCSANOW, &before);
    for (size_t i = 0; i < COUNT_OF(held_signals); i++)
        (void)sigaction(held_signals[i], &actions[i], NULL);
    if (held_signal)
        (void)raise(held_signal);
}

/* Several of us may share the foreground, as under `xargs -P`, and must take turns. */
static bool wait_for_turn(int terminal)
{
    const double deadline = monotonic_seconds() + REPLYING_TIMEOUT;
    while (flock(terminal, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK || monotonic_seconds() > deadline)
            return errno != EWOULDBLOCK;
        (void)poll(NULL, 0, 5);
    }
    return true;
}

void ask_terminal(struct term_caps *caps)
{
    assert(caps);
    if (!caps->speaks_ansi || tcgetpgrp(STDOUT_FILENO) != getpgrp())
        return;
    const int terminal = screen_open_terminal(O_RDWR);
    if (terminal < 0)
        return;
    /* If a line editor or a pager has put the terminal in raw mode, the replies would go to it. */
    struct termios modes;
    if (wait_for_turn(terminal) && tcgetattr(terminal, &modes) == 0 && modes.c_lflag & ICANON)
        probe_without_echo(terminal, caps);
    (void)close(terminal);
}
