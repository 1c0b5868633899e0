#include "term/command_output.h"

#include "base/machine.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const double TIMEOUT_SECONDS = 0.5;

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

/* Returns the child's id, or -1. */
static pid_t start(const char *const *arguments, int output)
{
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return -1;
    /* posix_spawnp leaves the arguments alone, though its prototype cannot say so. */
    char *const *words;
    memcpy(&words, &arguments, sizeof words);
    pid_t child = -1;
    const bool has_started =
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
        posix_spawnp(&child, words[0], &actions, NULL, words, environ) == 0;
    (void)posix_spawn_file_actions_destroy(&actions);
    return has_started ? child : -1;
}

/* Returns the length read, or 0 after the timeout. */
static size_t read_until_end(int input, char *text, size_t size)
{
    const double deadline = monotonic_seconds() + TIMEOUT_SECONDS;
    size_t length = 0;
    for (double wait; (wait = deadline - monotonic_seconds()) > 0;) {
        if (poll(&(struct pollfd){.fd = input, .events = POLLIN}, 1, (int)(wait * 1000) + 1) <= 0)
            continue;
        const ssize_t count = read(input, text + length, size - length);
        if (count <= 0)
            return length;
        length += (size_t)count;
    }
    return 0;
}

bool command_output(char *text, size_t size, const char *const *arguments)
{
    assert(size > 0 && arguments[0]);
    int ends[2];
    text[0] = '\0';
    if (pipe(ends) != 0)
        return false;
    for (size_t i = 0; i < 2; i++)
        (void)fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    const pid_t child = start(arguments, ends[1]);
    (void)close(ends[1]);
    if (child > 0) {
        text[read_until_end(ends[0], text, size - 1)] = '\0';
        (void)kill(child, SIGKILL);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR) {
        }
    }
    (void)close(ends[0]);
    return text[0] != '\0';
}
