/* machine.h - what this computer offers us. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/common.h"

/* The cores that we may really use, after affinity masks and container quotas. At least 1. */
size_t machine_cores(void);

/* Bytes of physical memory, or a container's share of it; SIZE_MAX if unknown. */
size_t machine_memory(void);

/* A clock that never goes back. */
double monotonic_seconds(void);

#endif
