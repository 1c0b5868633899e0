/* The sources that read from a file descriptor or from memory. */
#include "io/source_open.h"

#include "io/decompress.h"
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
    uint64_t range_start;
    struct progress progress;
    pthread_t owner;
};

/* False if the read is cancelled. Workers may read too, but only the opening thread reports. */
static bool report_progress(struct source *source)
{
    const struct file_state *file = source->state;
    if (!file->progress.report || !pthread_equal(pthread_self(), file->owner))
        return true;
    const uint64_t total = source->size == UNKNOWN_SIZE ? 0 : source->size;
    return file->progress.report(file->progress.context, source->produced, total) ||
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

static size_t produce_from_range(struct source *source, char *out, size_t capacity)
{
    const struct file_state *file = source->state;
    while (report_progress(source)) {
        const ssize_t count =
            pread(file->descriptor, out, (size_t)MIN(capacity, source->size - source->produced),
                  (off_t)(file->range_start + source->produced));
        if (count >= 0)
            return (size_t)count;
        if (errno != EINTR) {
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

struct source *source_add_decoding(struct source *source, enum source_decoding decoding)
{
    const struct codec *codec = source && decoding & DECODE_COMPRESSION
                                    ? codec_detect(source_peek(source, CODEC_MAGIC_BYTES))
                                    : NULL;
    if (codec)
        source = source_filter_decompress(source, codec);
    return source && decoding & DECODE_UNICODE ? source_filter_unicode(source) : source;
}

static void close_descriptor(void *state)
{
    (void)close(((const struct file_state *)state)->descriptor);
}

static struct source *open_file(int descriptor, bool adopts, struct progress progress)
{
    assert(descriptor >= 0);
    struct source *source = source_create(produce_from_file, sizeof(struct file_state), NULL);
    if (!source) {
        if (adopts)
            (void)close(descriptor);
        return NULL;
    }
    *(struct file_state *)source->state = (struct file_state){
        .descriptor = descriptor, .progress = progress, .owner = pthread_self()};
    source->release = adopts ? close_descriptor : NULL;
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        source->size = (uint64_t)status.st_size;
        source->plain_descriptor = descriptor;
    }
    return source;
}

struct source *source_open(int descriptor, enum source_decoding decoding, struct progress progress)
{
    return source_add_decoding(open_file(descriptor, false, progress), decoding);
}

struct source *source_adopt(int descriptor, enum source_decoding decoding, struct progress progress)
{
    return source_add_decoding(open_file(descriptor, true, progress), decoding);
}

struct source *source_adopt_range(int descriptor, uint64_t offset, uint64_t length,
                                  struct progress progress)
{
    struct source *source = open_file(descriptor, true, progress);
    if (!source)
        return NULL;
    ((struct file_state *)source->state)->range_start = offset;
    source->produce = produce_from_range;
    source->size = length;
    source->plain_descriptor = -1;
    return source;
}

struct source *source_open_raw_memory(struct span bytes)
{
    assert(bytes.start || bytes.length == 0);
    struct source *source = source_create(produce_from_memory, sizeof bytes, NULL);
    if (!source)
        return NULL;
    *(struct span *)source->state = bytes;
    source->size = bytes.length;
    return source;
}

struct source *source_open_memory(struct span bytes)
{
    return source_add_decoding(source_open_raw_memory(bytes), DECODE_ALL);
}
