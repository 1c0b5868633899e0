#include "term/signals.h"

#include "base/text.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static int wake_pipe[2] = {-1, -1};
static atomic_int termination;
static atomic_bool resized, suspended, continued;

static struct {
    atomic_int descriptor;
    struct termios modes;
    char text[256];
} crash_reset = {.descriptor = -1};

static atomic_int descriptor_to_abort = -1;

static void note_signal(int number)
{
    const int saved = errno;
    if (number == SIGWINCH)
        resized = true;
    else if (number == SIGTSTP)
        suspended = true;
    else if (number == SIGCONT)
        continued = true;
    else
        termination = number;
    /* If the pipe is full, the poll is awake already. */
    (void)!write(wake_pipe[1], "", 1);
    errno = saved;
}

static void reset_and_die(int number)
{
    if (crash_reset.descriptor >= 0) {
        (void)!write(crash_reset.descriptor, crash_reset.text, strlen(crash_reset.text));
        (void)tcsetattr(crash_reset.descriptor, TCSANOW, &crash_reset.modes);
    }
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void on_alarm(int number)
{
    const int saved = errno;
    if (descriptor_to_abort < 0) {
        reset_and_die(number);
        return;
    }
    const int sink = open("/dev/null", O_WRONLY);
    (void)dup2(sink, descriptor_to_abort);
    (void)close(sink);
    errno = saved;
}

static void set_handler(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

/* Without SA_RESTART, so that these also interrupt a read that waits on a slow pipe. */
static void handle_terminations(void (*handler)(int))
{
    static const int terminations[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(terminations); i++)
        set_handler(terminations[i], handler, 0);
}

bool signals_catch(void)
{
    static const int notifications[] = {SIGWINCH, SIGTSTP, SIGCONT};
    static const int crashes[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL, SIGABRT,
                                  SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2};
    static char crash_stack[1 << 16];
    if (wake_pipe[0] < 0 && pipe(wake_pipe) != 0)
        return false;
    for (size_t i = 0; i < 2; i++) {
        (void)fcntl(wake_pipe[i], F_SETFL, O_NONBLOCK);
        (void)fcntl(wake_pipe[i], F_SETFD, FD_CLOEXEC);
    }
    handle_terminations(note_signal);
    for (size_t i = 0; i < COUNT_OF(notifications); i++)
        set_handler(notifications[i], note_signal, SA_RESTART);
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && stack.ss_flags & SS_DISABLE)
        (void)sigaltstack(&(stack_t){.ss_sp = crash_stack, .ss_size = sizeof crash_stack}, NULL);
    for (size_t i = 0; i < COUNT_OF(crashes); i++)
        set_handler(crashes[i], reset_and_die, SA_ONSTACK);
    set_handler(SIGALRM, on_alarm, 0);
    return true;
}

int signals_descriptor(void)
{
    return wake_pipe[0];
}

int signals_take_termination(void)
{
    for (char bytes[64]; read(wake_pipe[0], bytes, sizeof bytes) > 0;) {
    }
    return atomic_exchange(&termination, 0);
}

bool signals_take_resize(void)
{
    return atomic_exchange(&resized, false);
}

bool signals_take_suspend(void)
{
    return atomic_exchange(&suspended, false);
}

bool signals_take_continue(void)
{
    return atomic_exchange(&continued, false);
}

static bool is_in_background(int terminal)
{
    const pid_t foreground = tcgetpgrp(terminal);
    return foreground > 0 && foreground != getpgrp();
}

bool signals_stop(int terminal)
{
    /* The terminal is already restored, so while stopped the process may simply be killed. */
    handle_terminations(SIG_DFL);
    set_handler(SIGTSTP, SIG_DFL, 0);
    if (!termination)
        (void)raise(SIGTSTP);
    while (!termination && is_in_background(terminal))
        (void)raise(SIGSTOP);
    set_handler(SIGTSTP, note_signal, SA_RESTART);
    handle_terminations(note_signal);
    continued = false;
    return !termination;
}

void signals_set_crash_reset(int descriptor, const struct termios *modes, const char *text)
{
    assert(modes && text);
    crash_reset.descriptor = -1;
    crash_reset.modes = *modes;
    text_format(crash_reset.text, sizeof crash_reset.text, "%s", text);
    crash_reset.descriptor = descriptor;
}

void signals_abort_write_after(int descriptor, unsigned seconds)
{
    (void)alarm(0);
    descriptor_to_abort = descriptor;
    (void)alarm(seconds);
}
