/* bench.h - what the parts of the benchmark share. Each prints a table in Markdown. */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include "../support/rig.h"
#include "../support/samples.h"

/* A rippled torus of about that many triangles. */
struct torus torus_of(double triangles);

enum mesh_file { AS_OBJ, AS_PLY, AS_PAINTED_PLY, AS_SHUFFLED_PLY, AS_POINTS, AS_STL, AS_3MF };

/* Into the current folder, which is the benchmark's own. */
void write_torus(const char *path, struct torus torus, enum mesh_file kind);

/* Both end the program if they fail. */
void require(bool holds, const char *what);
void open_rig(struct rig *rig, const char *options, const char *path);

/* The median of an odd number of runs, in milliseconds. `round` counts from 0. */
double time_of(size_t runs, void (*action)(void *context, size_t round), void *context);

void bench_previews(void);
void bench_loading(void);
void bench_frames(void);
void bench_skinning(void);
void bench_glyphs(void);
void bench_link(const char *const *paths, size_t count);

#endif
