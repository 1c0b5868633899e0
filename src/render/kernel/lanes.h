/*
 * lanes.h - as many floats as one vector register holds, through the compiler's vector types.
 *
 * That is eight with AVX2, and four with SSE2, NEON or anything else. A comparison yields all
 * ones or all zeros in each lane.
 */
#ifndef RENDER_KERNEL_LANES_H
#define RENDER_KERNEL_LANES_H

#include <stdint.h>
#include <string.h>

#ifdef __AVX2__
#include <immintrin.h>
enum { LANES = 8 };
#define ON_X86(operation) __builtin_ia32_##operation##ps256
#else
enum { LANES = 4 };
#ifdef __SSE2__
#define ON_X86(operation) __builtin_ia32_##operation##ps
#endif
#endif

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));

typedef uint32_t words __attribute__((vector_size(4 * LANES)));

static inline words words_load(const uint32_t *from)
{
    words loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

static inline floats floats_load(const float *from)
{
    floats loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

static inline ints ints_load(const int32_t *from)
{
    ints loaded;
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

static inline floats ints_to_floats(ints values)
{
    return __builtin_convertvector(values, floats);
}

static inline ints ints_choose(ints truths, ints where_true, ints where_false)
{
    return (truths & where_true) | (~truths & where_false);
}

static inline ints ints_min(ints a, ints b)
{
#ifdef __AVX2__
    return (ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
#else
    return ints_choose(a < b, a, b);
#endif
}

static inline ints ints_max(ints a, ints b)
{
#ifdef __AVX2__
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
#else
    return ints_choose(a > b, a, b);
#endif
}

static inline floats floats_choose(ints truths, floats where_true, floats where_false)
{
    return (floats)ints_choose(truths, (ints)where_true, (ints)where_false);
}

/* In these two, NaN yields `b`. */

static inline floats floats_min(floats a, floats b)
{
#ifdef ON_X86
    return ON_X86(min)(a, b);
#else
    return floats_choose(a < b, a, b);
#endif
}

static inline floats floats_max(floats a, floats b)
{
#ifdef ON_X86
    return ON_X86(max)(a, b);
#else
    return floats_choose(a > b, a, b);
#endif
}

static inline floats floats_clamp(floats values, float low, float high)
{
    return floats_min(floats_max(values, low - (floats){0}), high - (floats){0});
}

/* Within each four lanes: two of `a`, then two of `b`. */
#if defined __clang__ && defined __AVX2__
#define FLOATS_PICK(a, b, i, j, k, l)                                                              \
    __builtin_shufflevector(a, b, i, j, 8 + (k), 8 + (l), 4 + (i), 4 + (j), 12 + (k), 12 + (l))
#elif defined __clang__
#define FLOATS_PICK(a, b, i, j, k, l) __builtin_shufflevector(a, b, i, j, 4 + (k), 4 + (l))
#elif defined __AVX2__
#define FLOATS_PICK(a, b, i, j, k, l)                                                              \
    __builtin_shuffle(a, b, (ints){i, j, 8 + (k), 8 + (l), 4 + (i), 4 + (j), 12 + (k), 12 + (l)})
#else
#define FLOATS_PICK(a, b, i, j, k, l) __builtin_shuffle(a, b, (ints){i, j, 4 + (k), 4 + (l)})
#endif

/* Four floats from `low` and, if there are eight lanes, four more from `high`. */
static inline floats floats_load_halves(const void *low, const void *high)
{
#ifdef __AVX2__
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(low)), _mm_loadu_ps(high), 1);
#else
    (void)high;
    return floats_load(low);
#endif
}

/* The sign bit of each lane: so, for a comparison, whether it held. */
static inline uint32_t ints_mask(ints truths)
{
#ifdef ON_X86
    return (uint32_t)ON_X86(movmsk)((floats)truths);
#else
    const ints bits = (truths < 0) & (ints){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

static inline ints ints_from_mask(uint32_t mask)
{
    static const int32_t bits[] = {1, 2, 4, 8, 16, 32, 64, 128};
    return (ints_load(bits) & (int32_t)mask) != 0;
}

#endif
