/* blocks.h - reads a source in blocks, in order, and digests those in parallel. */
#ifndef IO_BLOCKS_H
#define IO_BLOCKS_H

#include "base/pool.h"
#include "io/source.h"

/* The blocks are the caller's own, and go by the number of their slot. */
struct block_work {
    bool (*read)(void *context, size_t slot); /* one thread at a time; false if nothing is left */
    void (*parse)(void *context, size_t slot);
    void *context;
    size_t slots;
};

/* Fills the slots from the first on, and returns how many. */
size_t blocks_read_batch(const struct source *source, struct pool *pool, struct block_work work);

#endif
