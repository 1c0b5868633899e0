/* The sources that read from a file descriptor or from memory. */
#include "io/source_filter.h"

#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

enum { STALL_MILLISECONDS = 50 };

struct file_state {
    int descriptor;
    progress_function *progress;
    void *progress_context;
    pthread_t owner;
};

/* False if the read is cancelled. Workers may read too, but only the opening thread reports. */
static bool report_progress(struct source *source)
{
    const struct file_state *file = source->state;
    if (!file->progress || !pthread_equal(pthread_self(), file->owner))
        return true;
    const uint64_t total = source->size == UNKNOWN_SIZE ? 0 : source->size;
    return file->progress(file->progress_context, source->produced, total) ||
           error_set(&source->error, NO_LOCATION, "loading was cancelled");
}

static size_t produce_from_file(struct source *source, char *out, size_t capacity)
{
    const struct file_state *file = source->state;
    while (report_progress(source)) {
        /* A pipe may stall for good, and the user must still be able to cancel. */
        struct pollfd readable = {.fd = file->descriptor, .events = POLLIN};
        if (source->size == UNKNOWN_SIZE && poll(&readable, 1, STALL_MILLISECONDS) <= 0)
            continue;
        const ssize_t count = read(file->descriptor, out, capacity);
        if (count >= 0)
            return (size_t)count;
        if (errno != EINTR && errno != EAGAIN) {
            (void)error_from_errno(&source->error, errno);
            break;
        }
    }
    return source_fail(source);
}

static size_t produce_from_memory(struct source *source, char *out, size_t capacity)
{
    struct span *rest = source->state;
    const size_t count = MIN(capacity, rest->length);
    if (count > 0) {
        memcpy(out, rest->start, count);
        *rest = (struct span){rest->start + count, rest->length - count};
    }
    return count;
}

static struct source *add_decoding_filters(struct source *source)
{
    source = source_filter_gzip(source);
    return source ? source_filter_unicode(source) : NULL;
}

struct source *source_open(int descriptor, progress_function *progress, void *context)
{
    assert(descriptor >= 0);
    struct source *source = source_create(produce_from_file, sizeof(struct file_state), NULL);
    if (!source)
        return NULL;
    *(struct file_state *)source->state =
        (struct file_state){descriptor, progress, context, pthread_self()};
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        source->size = (uint64_t)status.st_size;
    return add_decoding_filters(source);
}

struct source *source_open_memory(struct span bytes)
{
    assert(bytes.start || bytes.length == 0);
    struct source *source = source_create(produce_from_memory, sizeof bytes, NULL);
    if (!source)
        return NULL;
    *(struct span *)source->state = bytes;
    source->size = bytes.length;
    return add_decoding_filters(source);
}
