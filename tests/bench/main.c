/* main.c - runs the benchmarks whose figures are in docs/speed.md. */
#include "base/machine.h"
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { MAX_RUNS = 101 };

void require(bool holds, const char *what)
{
    if (!holds) {
        (void)fprintf(stderr, "benchmark: failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

void open_rig(struct rig *rig, const char *options, const char *path)
{
    char words[256];
    text_format(words, sizeof words, "--threads=%zu %s", machine_cores(), options);
    require(rig_open(rig, words, path, (struct span){0}), path);
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double time_of(size_t runs, void (*action)(void *context, size_t round), void *context)
{
    double times[MAX_RUNS];
    for (size_t round = 0; round < runs; round++) {
        const double start = monotonic_seconds();
        action(context, round);
        times[round] = monotonic_seconds() - start;
    }
    qsort(times, runs, sizeof *times, compare_times);
    return 1000 * times[runs / 2];
}

/* `benchmark link FILE...` runs only the simulated links, on those models. */
int main(int count, char **words)
{
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    if (count > 1) {
        require(count > 2 && strcmp(words[1], "link") == 0, "usage: benchmark [link FILE...]");
        bench_link((const char *const *)words + 2, (size_t)count - 2);
        return EXIT_SUCCESS;
    }
    (void)printf("%zu cores\n", machine_cores());
#ifdef __GLIBC__
    /* Else llvmpipe may give its heap back after every frame, and take four times as long. */
    (void)mallopt(M_TRIM_THRESHOLD, 1 << 30);
    (void)mallopt(M_TOP_PAD, 100 << 20);
#endif
    /* Previews come first, before a gigabyte of meshes is being written to the disk. */
    bench_previews();
    /* Loading comes while this process is small, since a child inherits its peak memory. */
    bench_loading();
    bench_frames();
#ifdef HAVE_JANSSON
    bench_skinning();
#endif
    bench_glyphs();
    bench_link((const char *const[]){SOURCE_DIR "/models/knot.obj", SOURCE_DIR "/models/house.obj"},
               2);
    return EXIT_SUCCESS;
}
