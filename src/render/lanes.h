/*
 * lanes.h - as many floats as one vector register holds, through the compiler's vector types.
 *
 * That is eight with AVX2, and four with SSE2, NEON or anything else. A comparison yields all
 * ones or all zeros in each lane.
 */
#ifndef RENDER_LANES_H
#define RENDER_LANES_H

#include <stdint.h>
#include <string.h>

#ifdef __AVX2__
enum { LANES = 8 };
#define FLOATS_OF_MEMBER(p, m)                                                                     \
    ((floats){(p)[0]->m, (p)[1]->m, (p)[2]->m, (p)[3]->m, (p)[4]->m, (p)[5]->m, (p)[6]->m,         \
              (p)[7]->m})
#else
enum { LANES = 4 };
#define FLOATS_OF_MEMBER(p, m) ((floats){(p)[0]->m, (p)[1]->m, (p)[2]->m, (p)[3]->m})
#endif

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));

static inline floats floats_load(const float *from)
{
    floats loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

static inline void floats_store(float *to, floats values)
{
    memcpy(to, &values, sizeof values);
}

static inline void ints_store(int32_t *to, ints values)
{
    memcpy(to, &values, sizeof values);
}

static inline floats floats_abs(floats values)
{
    return (floats)((ints)values & INT32_MAX);
}

static inline ints floats_truncate(floats values)
{
    return __builtin_convertvector(values, ints);
}

/* Compilers turn each of the following loops into one instruction. NaN yields `b`. */

static inline floats floats_min(floats a, floats b)
{
    for (int lane = 0; lane < LANES; lane++)
        a[lane] = a[lane] < b[lane] ? a[lane] : b[lane];
    return a;
}

static inline floats floats_max(floats a, floats b)
{
    for (int lane = 0; lane < LANES; lane++)
        a[lane] = a[lane] > b[lane] ? a[lane] : b[lane];
    return a;
}

static inline floats floats_clamp(floats values, float low, float high)
{
    return floats_min(floats_max(values, low - (floats){0}), high - (floats){0});
}

/* A bit for each lane in which a comparison held. */
static inline uint32_t ints_mask(ints truths)
{
#if defined __AVX2__
    return (uint32_t)__builtin_ia32_movmskps256((floats)truths);
#elif defined __SSE2__
    return (uint32_t)__builtin_ia32_movmskps((floats)truths);
#else
    const ints bits = truths & (ints){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

#endif
