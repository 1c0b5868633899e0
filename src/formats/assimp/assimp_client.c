#include "formats/assimp/assimp_client.h"

#include "formats/assimp/assimp_receive.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): POSIX leaves it to us */

/* Returns 0, or an error number. */
static int spawn_importer(pid_t *child, const struct read_context *ctx, int input, int output)
{
    char memory[32];
    text_format(memory, sizeof memory, "%zu",
                memory_limit() - MIN(memory_in_use(), memory_limit()));
    const bool is_plain = source_plain_descriptor(ctx->source) >= 0 && strcmp(ctx->path, "-") != 0;
    const char *const arguments[] = {
        ctx->options->assimp_program, ctx->path, ctx->format_name, memory,
        is_plain ? NULL : "request",  NULL};

    posix_spawn_file_actions_t actions;
    int status = posix_spawn_file_actions_init(&actions);
    if (status != 0)
        return status;
    status = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (status == 0)
        status = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    if (status == 0)
        status =
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (status == 0)
        status =
            posix_spawn(child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    return status;
}

/* The error for a stream that stopped early, from the status that waitpid gave. */
static bool describe_exit(const struct read_context *ctx, int status)
{
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)
        return error_set(ctx->error, NO_LOCATION, "Assimp took too long over this file");
    if (WIFSIGNALED(status))
        return error_set(ctx->error, NO_LOCATION,
                         "Assimp crashed on this file (%s), or ran out of memory",
                         strsignal(WTERMSIG(status)));
    return error_set(ctx->error, NO_LOCATION, "%s stopped with status %d",
                     ctx->options->assimp_program, WEXITSTATUS(status));
}

static bool receive(const struct read_context *ctx, pid_t child, int records, int answers)
{
    struct read_context piped = *ctx;
    piped.source = source_open(records, DECODE_NOTHING, reader_progress(ctx));
    const struct file_server server = {ctx, answers};
    enum assimp_outcome outcome = reader_check_alloc(ctx, piped.source != NULL)
                                      ? assimp_receive(&piped, &server)
                                      : ASSIMP_FAILED;
    if (piped.source && source_error(piped.source)) {
        *ctx->error = *source_error(piped.source);
        outcome = ASSIMP_FAILED;
    }
    source_close(piped.source);

    if (outcome != ASSIMP_TRUNCATED)
        (void)kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return outcome == ASSIMP_TRUNCATED ? describe_exit(ctx, status) : outcome == ASSIMP_COMPLETE;
}

static bool run_importer(const struct read_context *ctx, const int records[static 2],
                         const int answers[static 2])
{
    for (size_t i = 0; i < 2; i++) {
        (void)fcntl(records[i], F_SETFD, FD_CLOEXEC);
        (void)fcntl(answers[i], F_SETFD, FD_CLOEXEC);
    }
    pid_t child = 0;
    const int status = spawn_importer(&child, ctx, answers[0], records[1]);
    (void)close(records[1]);
    (void)close(answers[0]);
    const bool ok = status == 0 ? receive(ctx, child, records[0], answers[1])
                                : error_set(ctx->error, NO_LOCATION, "cannot run %s: %s",
                                            ctx->options->assimp_program, strerror(status));
    (void)close(records[0]);
    (void)close(answers[1]);
    return ok;
}

static bool fill_mesh(const struct read_context *ctx)
{
    if (!ctx->options->assimp_program)
        return error_set(ctx->error, NO_LOCATION,
                         "reading %s needs Assimp, and this ttymesh was built without it",
                         ctx->format_name);
    int records[2];
    if (pipe(records) != 0)
        return error_from_errno(ctx->error, errno);
    /* Unlike a pipe, a socket can be written to without the risk of a SIGPIPE. */
    int answers[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, answers) == 0)
        return run_importer(ctx, records, answers);
    (void)error_from_errno(ctx->error, errno);
    (void)close(records[0]);
    (void)close(records[1]);
    return false;
}

bool assimp_read(const struct read_context *ctx)
{
    assert(ctx->format_name);
    return reader_read_single_mesh(ctx, fill_mesh);
}
