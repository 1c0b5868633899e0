/* blocks.h - reads a source block by block, in order, and parses the blocks in parallel. */
#ifndef IO_BLOCKS_H
#define IO_BLOCKS_H

#include "base/pool.h"
#include "io/source.h"

/* The caller owns an array of `slots` blocks, and the callbacks get an index into it. */
struct block_work {
    bool (*read)(void *context, size_t slot); /* one thread at a time; false if nothing is left */
    void (*parse)(void *context, size_t slot);
    void *context;
    size_t slots;
};

/*
 * Reads and parses up to `slots` blocks, from slot 0 on, and returns how many. `pool` may be NULL.
 */
size_t blocks_read_batch(const struct source *source, struct pool *pool, struct block_work work);

#endif
