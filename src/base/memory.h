/*
 * memory.h - the allocator for the whole program.
 *
 * It checks sizes for overflow, counts every block against a limit, and never ends the program. Any
 * thread may call it. Its blocks must not be passed to free or realloc.
 */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/common.h"

/* In bytes, on most processors. It matters only for speed. */
enum { CACHE_LINE = 64 };

/* Both return NULL past the limit, on overflow, or when the system has no more memory. */
void *memory_alloc(size_t count, size_t size);
void *memory_alloc_zeroed(size_t count, size_t size);

/* Like realloc: `block` may be NULL, and stays valid if NULL is returned. */
void *memory_resize(void *block, size_t count, size_t size);
void memory_free(void *block);

/* The limit covers all blocks together. There is none until one is set. */
void memory_set_limit(size_t bytes);
size_t memory_limit(void);
size_t memory_in_use(void);

#endif
