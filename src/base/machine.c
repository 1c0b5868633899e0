#include "base/machine.h"

#include "base/text.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { LINE_BYTES = 512 };

/* Reads the first line of a file that starts with `prefix`, without its newline. */
static bool read_line(const char *path, const char *prefix, char line[static LINE_BYTES])
{
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    bool found = false;
    while (!found && fgets(line, LINE_BYTES, file))
        found = strncmp(line, prefix, strlen(prefix)) == 0;
    (void)fclose(file);
    if (found)
        line[strcspn(line, "\n")] = '\0';
    return found;
}

/* A limit file holds "max", an amount, or an amount and the period that it is for. */
static double read_limit(const char *group, const char *name)
{
    char path[2 * LINE_BYTES];
    char line[LINE_BYTES];
    text_format(path, sizeof path, "/sys/fs/cgroup%s/%s", group, name);
    if (!read_line(path, "", line))
        return INFINITY;
    char *rest = NULL;
    const double amount = strtod(line, &rest);
    const double period = strtod(rest, NULL);
    return amount > 0 ? amount / fmax(period, 1) : (double)INFINITY;
}

/* The tightest limit on our Linux control group and its ancestors; infinite elsewhere. */
static double control_group_limit(const char *name)
{
    char line[LINE_BYTES];
    if (!read_line("/proc/self/cgroup", "0::", line))
        return INFINITY;
    char *group = line + strlen("0::");
    double tightest = read_limit(group, name);
    for (char *slash; (slash = strrchr(group, '/')) != NULL;) {
        *slash = '\0';
        tightest = fmin(tightest, read_limit(group, name));
    }
    return tightest;
}

static double allowed_cores(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return (double)sysconf(_SC_NPROCESSORS_ONLN);
}

size_t machine_cores(void)
{
    return (size_t)fmax(1, fmin(allowed_cores(), ceil(control_group_limit("cpu.max"))));
}

size_t machine_memory(void)
{
    double bytes = control_group_limit("memory.max");
#ifdef _SC_PHYS_PAGES
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    if (physical > 0)
        bytes = fmin(bytes, physical);
#endif
    return bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
}

struct process_memory_limit machine_process_memory_limit(void)
{
    struct process_memory_limit lowest = {SIZE_MAX, ""};
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < lowest.bytes)
        lowest = (struct process_memory_limit){(size_t)limit.rlim_cur, "ulimit -v"};
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur < lowest.bytes)
        lowest = (struct process_memory_limit){(size_t)limit.rlim_cur, "ulimit -d"};
    return lowest;
}

double monotonic_seconds(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
