/* common.h - the standard types, and the small macros that every folder uses. */
#ifndef BASE_COMMON_H
#define BASE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/*
 * These evaluate their arguments more than once. If the first argument is NaN, MIN and MAX yield
 * the second, and CLAMP yields `low`.
 */
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) ((value) > (low) ? MIN(value, high) : (low))

/* An index that refers to nothing. */
#define NO_INDEX UINT32_MAX

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

static inline size_t divide_round_up(size_t amount, size_t step)
{
    return (amount + step - 1) / step;
}

#endif
