/* source_filter.h - a source's internals, for the filters that decode one source into another. */
#ifndef IO_SOURCE_FILTER_H
#define IO_SOURCE_FILTER_H

#include "io/source.h"

/* Writes up to `room` bytes and returns how many; 0 only at the end or after a failure. */
typedef size_t produce_function(struct source *source, char *out, size_t capacity);

struct source {
    produce_function *produce;
    void (*release)(void *state); /* may be NULL; `state` itself is freed afterwards */
    void *state;
    struct source *inner; /* owned */

    struct buffer window; /* the bytes from `start` on are still to be read */
    size_t start;
    uint64_t produced;
    uint64_t size;
    int plain_descriptor;
    bool ends_in_checksum;
    bool ended, truncated, failed;
    struct error error; /* if it has failed or is truncated */

    uint64_t line_number;
    bool line_was_ended;
    bool after_cr; /* the last line ended in a CR, whose LF may still be to come */
    bool saw_lone_cr;
};

/* A source with `state_size` zeroed bytes of state. It owns `inner`, even on failure. */
struct source *source_create(produce_function *produce, size_t state_size, struct source *inner);

/*
 * Marks the source as failed, once its `error` is set. Returns 0, for a produce_function to return.
 */
size_t source_fail(struct source *source);

/* Wraps `inner` if it holds UTF-16 or UTF-32, and else returns it. NULL without memory. */
struct source *source_filter_unicode(struct source *inner);

#endif
