#include "helper.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): POSIX leaves it to us */

/* Returns 0, or an error number. */
static int spawn_helper(pid_t *child, const struct reading *reading, const char *format, int output)
{
    char memory[32];
    text_format(memory, sizeof memory, "%zu",
                memory_limit() - LESSER(memory_in_use(), memory_limit()));
    const char *const arguments[] = {reading->options->helper, reading->path, format, memory, NULL};

    posix_spawn_file_actions_t actions;
    int status = posix_spawn_file_actions_init(&actions);
    if (status != 0)
        return status;
    status = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (status == 0)
        status = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (status == 0)
        status =
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (status == 0)
        status =
            posix_spawn(child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    return status;
}

static bool explain_silence(const struct reading *reading, int status)
{
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)
        return error_set(reading->error, NO_PLACE, "Assimp took too long over this file");
    if (WIFSIGNALED(status))
        return error_set(reading->error, NO_PLACE,
                         "Assimp crashed on this file (%s), or ran out of memory",
                         strsignal(WTERMSIG(status)));
    return error_set(reading->error, NO_PLACE, "%s stopped with status %d",
                     reading->options->helper, WEXITSTATUS(status));
}

static bool receive(const struct reading *reading, pid_t child, int input)
{
    struct reading piped = *reading;
    piped.source = source_open(input, reading->options);
    enum relay_outcome outcome =
        reading_allocated(reading, piped.source != NULL) ? relay_read(&piped) : RELAY_REFUSED;
    if (piped.source && source_error(piped.source)) {
        *reading->error = *source_error(piped.source);
        outcome = RELAY_REFUSED;
    }
    source_close(piped.source);

    if (outcome != RELAY_BROKE_OFF)
        (void)kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return outcome == RELAY_BROKE_OFF ? explain_silence(reading, status)
                                      : outcome == RELAY_COMPLETE;
}

bool helper_read(const struct reading *reading, const char *format)
{
    if (!reading->options->helper)
        return error_set(reading->error, NO_PLACE,
                         "reading %s needs Assimp, and this ttymesh was built without it", format);
    if (source_size(reading->source) == UNKNOWN_SIZE || strcmp(reading->path, "-") == 0)
        return error_set(reading->error, NO_PLACE,
                         "%s is read only from a plain file, not from gzip or standard input",
                         format);
    int ends[2];
    if (pipe(ends) != 0)
        return error_from_errno(reading->error, errno);
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);

    pid_t child = 0;
    const int status = spawn_helper(&child, reading, format, ends[1]);
    (void)close(ends[1]);
    const bool read = status == 0 ? receive(reading, child, ends[0])
                                  : error_set(reading->error, NO_PLACE, "cannot run %s: %s",
                                              reading->options->helper, strerror(status));
    (void)close(ends[0]);
    return read;
}
