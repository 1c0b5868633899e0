#include "io/blocks.h"

#include <assert.h>

struct block_batch {
    struct block_work work;
    size_t filled;
    pthread_mutex_t source_lock;
};

static bool read_next(struct block_batch *batch)
{
    const bool is_read = batch->work.read(batch->work.context, batch->filled);
    batch->filled += is_read;
    return is_read;
}

static void parse_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct block_batch *batch = context;
    batch->work.parse(batch->work.context, job);
}

static void read_and_parse_job(void *context, size_t job, size_t worker)
{
    (void)job;
    struct block_batch *batch = context;
    pthread_mutex_lock(&batch->source_lock);
    const size_t slot = batch->filled;
    const bool is_read = read_next(batch);
    pthread_mutex_unlock(&batch->source_lock);
    if (is_read)
        parse_job(batch, slot, worker);
}

/* A worker that reads a block has it in its own cache. But a pipe can stall, and only the calling
 * thread can be cancelled, so that thread reads every source of unknown size. */
size_t blocks_read_batch(const struct source *source, struct pool *pool, struct block_work work)
{
    assert(source && work.read && work.parse && work.slots > 0);
    struct block_batch batch = {work, 0, PTHREAD_MUTEX_INITIALIZER};
    if (source_size(source) != UNKNOWN_SIZE) {
        pool_run(pool, work.slots, read_and_parse_job, &batch);
    } else {
        while (batch.filled < work.slots && read_next(&batch)) {
        }
        pool_run(pool, batch.filled, parse_job, &batch);
    }
    pthread_mutex_destroy(&batch.source_lock);
    return batch.filled;
}
