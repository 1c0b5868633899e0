/*
 * array.h - dynamic arrays. A zeroed array is empty.
 *
 * The macros take a pointer to the array, and evaluate their arguments more than once. Those that
 * grow it yield false when memory runs out, and then keep its items. Growing may move the items.
 */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include "base/memory.h"

#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* NOLINTNEXTLINE(bugprone-sizeof-expression): items may themselves be pointers */
#define ARRAY_ITEM_SIZE(array) sizeof(*(array)->items)

/* Makes room for `extra` more items. */
#define ARRAY_RESERVE(array, extra)                                                                \
    ((array)->capacity - (array)->count >= (extra) ||                                              \
     array_grow(&(array)->items, &(array)->capacity, (array)->count, extra,                        \
                ARRAY_ITEM_SIZE(array)))

#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, 1) && ((array)->items[(array)->count++] = (__VA_ARGS__), true))

/* Adds `extra` uninitialized items. */
#define ARRAY_EXTEND(array, extra)                                                                 \
    (ARRAY_RESERVE(array, extra) && ((array)->count += (extra), true))

/* Sets the count. New items are uninitialized. On failure the count is 0. */
#define ARRAY_RESIZE(array, total) ((array)->count = 0, ARRAY_EXTEND(array, total))

/* Grows to at least `total` items, filling every new byte with `byte`. */
#define ARRAY_PAD(array, total, byte)                                                              \
    ((array)->count >= (total) ||                                                                  \
     (ARRAY_RESERVE(array, (total) - (array)->count) &&                                            \
      array_fill((array)->items, &(array)->count, total, ARRAY_ITEM_SIZE(array), byte)))

#define ARRAY_LAST(array) (&(array)->items[(array)->count - 1])

#define ARRAY_FREE(array)                                                                          \
    (memory_free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

typedef ARRAY(uint32_t) index_array;

/* For the macros above only. `items_address` points at the array's `items`. */
bool array_grow(void *items_address, size_t *capacity, size_t count, size_t extra, size_t size);
bool array_fill(void *items, size_t *count, size_t total, size_t size, uint8_t byte);

#endif
