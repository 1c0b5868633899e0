/* range.h - half-open ranges of indices. */
#ifndef BASE_RANGE_H
#define BASE_RANGE_H

#include "base/common.h"

/* The items from `first` up to, but not including, `end`. */
struct range {
    size_t first;
    size_t end;
};

/* The items of job number `job`, when `total` items are divided into jobs of `step` each. */
static inline struct range range_of_job(size_t job, size_t step, size_t total)
{
    return (struct range){job * step, MIN((job + 1) * step, total)};
}

#endif
