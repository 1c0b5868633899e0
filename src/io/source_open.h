/* source_open.h - the parts that source_open is made of, for sources that are built otherwise. */
#ifndef IO_SOURCE_OPEN_H
#define IO_SOURCE_OPEN_H

#include "io/source.h"

/* These return NULL without memory, having closed what they were given. */

/* `length` bytes of a regular file from `offset` on, undecoded. It adopts the descriptor. */
struct source *source_adopt_range(int descriptor, uint64_t offset, uint64_t length,
                                  struct progress progress);

/* The bytes as they are. */
struct source *source_open_raw_memory(struct span bytes);

/* Wraps `source`, which may be NULL, in the filters that its first bytes call for. */
struct source *source_add_decoding(struct source *source, enum source_decoding decoding);

#endif
