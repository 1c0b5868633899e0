/* machine.h - the cores and memory that this process may use, and a clock. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/common.h"

/* The number of usable cores, given the affinity mask and any control group quota. At least 1. */
size_t machine_cores(void);

/* Bytes of physical memory, or the control group's limit if lower. SIZE_MAX if unknown. */
size_t machine_memory(void);

/* A limit that the shell's ulimit has put on this process's memory. */
struct process_memory_limit {
    size_t bytes;        /* SIZE_MAX if there is none */
    const char *command; /* that sets it */
};

/* The lower of the limits on address space and on data. Stacks and libraries count against it. */
struct process_memory_limit machine_process_memory_limit(void);

/* Seconds since an arbitrary start. The clock never goes back. */
double monotonic_seconds(void);

#endif
