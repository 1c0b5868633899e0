/* machine.h - the cores and memory that this process may use, and a clock. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/common.h"

/* The number of usable cores, given the affinity mask and any control group quota. At least 1. */
size_t machine_cores(void);

/* Bytes of physical memory, or the control group's limit if lower. SIZE_MAX if unknown. */
size_t machine_memory(void);

/* Seconds since an arbitrary start. The clock never goes back. */
double monotonic_seconds(void);

#endif
