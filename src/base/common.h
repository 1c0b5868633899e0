/* common.h - the few small tools that every folder uses. */
#ifndef BASE_COMMON_H
#define BASE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* These evaluate their arguments more than once. Given a NaN first, they yield a bound. */
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) ((value) > (low) ? MIN(value, high) : (low))

/* An index that points at no row. */
#define NO_INDEX UINT32_MAX

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

static inline size_t divide_round_up(size_t amount, size_t step)
{
    return (amount + step - 1) / step;
}

#endif
