#include "term/signals.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static int wake_pipe[2] = {-1, -1};
static atomic_int ending;
static atomic_bool resized, suspended, continued;

static struct {
    atomic_int descriptor;
    struct termios modes;
    char text[256];
} rescue = {.descriptor = -1};

static atomic_int descriptor_to_mute = -1;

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
        ending = number;
    /* If the pipe is full, the poll is awake already. */
    (void)!write(wake_pipe[1], "", 1);
    errno = saved;
}

static void rescue_terminal(int number)
{
    if (rescue.descriptor >= 0) {
        (void)!write(rescue.descriptor, rescue.text, strlen(rescue.text));
        (void)tcsetattr(rescue.descriptor, TCSANOW, &rescue.modes);
    }
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void take_alarm(int number)
{
    const int saved = errno;
    if (descriptor_to_mute < 0) {
        rescue_terminal(number);
        return;
    }
    const int sink = open("/dev/null", O_WRONLY);
    (void)dup2(sink, descriptor_to_mute);
    (void)close(sink);
    errno = saved;
}

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

/* An ending must also break a read that waits for a slow pipe, so nothing is restarted. */
static void handle_endings(void (*handler)(int))
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        handle(endings[i], handler, 0);
}

bool signals_catch(void)
{
    static const int notices[] = {SIGWINCH, SIGTSTP, SIGCONT};
    static const int crashes[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL, SIGABRT,
                                  SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2};
    static char crash_stack[1 << 16];
    if (wake_pipe[0] < 0 && pipe(wake_pipe) != 0)
        return false;
    for (size_t i = 0; i < 2; i++) {
        (void)fcntl(wake_pipe[i], F_SETFL, O_NONBLOCK);
        (void)fcntl(wake_pipe[i], F_SETFD, FD_CLOEXEC);
    }
    handle_endings(note_signal);
    for (size_t i = 0; i < COUNT_OF(notices); i++)
        handle(notices[i], note_signal, SA_RESTART);
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && stack.ss_flags & SS_DISABLE)
        (void)sigaltstack(&(stack_t){.ss_sp = crash_stack, .ss_size = sizeof crash_stack}, NULL);
    for (size_t i = 0; i < COUNT_OF(crashes); i++)
        handle(crashes[i], rescue_terminal, SA_ONSTACK);
    handle(SIGALRM, take_alarm, 0);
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
    return atomic_exchange(&ending, 0);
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
    /* The terminal has been given back, so for now an ending has nothing to wait for. */
    handle_endings(SIG_DFL);
    handle(SIGTSTP, SIG_DFL, 0);
    if (!ending)
        (void)raise(SIGTSTP);
    while (!ending && is_in_background(terminal))
        (void)raise(SIGSTOP);
    handle(SIGTSTP, note_signal, SA_RESTART);
    handle_endings(note_signal);
    continued = false;
    return !ending;
}

void signals_set_crash_reset(int descriptor, const struct termios *modes, const char *text)
{
    rescue.descriptor = -1;
    rescue.modes = *modes;
    text_format(rescue.text, sizeof rescue.text, "%s", text);
    rescue.descriptor = descriptor;
}

void signals_mute_after(int descriptor, unsigned seconds)
{
    (void)alarm(0);
    descriptor_to_mute = descriptor;
    (void)alarm(seconds);
}
