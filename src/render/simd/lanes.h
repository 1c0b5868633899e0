/*
 * lanes.h - as many floats as one vector register holds, through the compiler's vector types.
 *
 * That is sixteen with AVX-512, eight with AVX2, and four with SSE2, NEON or anything else. A
 * comparison yields all ones or all zeros in each lane.
 */
#ifndef RENDER_SIMD_LANES_H
#define RENDER_SIMD_LANES_H

#include <stdint.h>
#include <string.h>

/* EACH_FOUR repeats a macro, with the first lane of each four in front of its other arguments. */
#if defined __AVX512DQ__
#include <immintrin.h>
enum { LANES = 16 };
#define ON_X86(operation) _mm512_##operation
#define EACH_FOUR(m, ...)                                                                          \
    m(0, __VA_ARGS__), m(4, __VA_ARGS__), m(8, __VA_ARGS__), m(12, __VA_ARGS__)
typedef __m512i x86_ints;
#elif defined __AVX2__
#include <immintrin.h>
enum { LANES = 8 };
#define ON_X86(operation) _mm256_##operation
#define EACH_FOUR(m, ...) m(0, __VA_ARGS__), m(4, __VA_ARGS__)
typedef __m256i x86_ints;
#else
enum { LANES = 4 };
#define EACH_FOUR(m, ...) m(0, __VA_ARGS__)
#ifdef __SSE2__
#include <emmintrin.h>
#define ON_X86(operation) _mm_##operation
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
    return (ints)ON_X86(min_epi32)((x86_ints)a, (x86_ints)b);
#else
    return ints_choose(a < b, a, b);
#endif
}

static inline ints ints_max(ints a, ints b)
{
#ifdef __AVX2__
    return (ints)ON_X86(max_epi32)((x86_ints)a, (x86_ints)b);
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
    return ON_X86(min_ps)(a, b);
#else
    return floats_choose(a < b, a, b);
#endif
}

static inline floats floats_max(floats a, floats b)
{
#ifdef ON_X86
    return ON_X86(max_ps)(a, b);
#else
    return floats_choose(a > b, a, b);
#endif
}

static inline floats floats_clamp(floats values, float low, float high)
{
    return floats_min(floats_max(values, low - (floats){0}), high - (floats){0});
}

/* Within each four lanes: two of `a`, then two of `b`. */
#define PICKED(first, i, j, k, l)                                                                  \
    (first) + (i), (first) + (j), LANES + (first) + (k), LANES + (first) + (l)
#ifdef __clang__
#define FLOATS_PICK(a, b, ...) __builtin_shufflevector(a, b, EACH_FOUR(PICKED, __VA_ARGS__))
#else
#define FLOATS_PICK(a, b, ...) __builtin_shuffle(a, b, (ints){EACH_FOUR(PICKED, __VA_ARGS__)})
#endif

/* Each four lanes from an address of their own. */
static inline floats floats_load_fours(const float *const from[static LANES / 4])
{
#if defined __AVX512DQ__
    const __m512 low =
        _mm512_insertf32x4(_mm512_castps128_ps512(_mm_loadu_ps(from[0])), _mm_loadu_ps(from[1]), 1);
    return _mm512_insertf32x4(_mm512_insertf32x4(low, _mm_loadu_ps(from[2]), 2),
                              _mm_loadu_ps(from[3]), 3);
#elif defined __AVX2__
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(from[0])),
                                _mm_loadu_ps(from[1]), 1);
#else
    return floats_load(from[0]);
#endif
}

/* The sign bit of each lane: so, for a comparison, whether it held. */
static inline uint32_t ints_mask(ints truths)
{
#if defined __AVX512DQ__
    return _mm512_movepi32_mask((x86_ints)truths);
#elif defined ON_X86
    return (uint32_t)ON_X86(movemask_ps)((floats)truths);
#else
    const ints bits = (truths < 0) & (ints){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

#define BITS_OF_FOUR(first, one)                                                                   \
    (one) << (first), (one) << ((first) + 1), (one) << ((first) + 2), (one) << ((first) + 3)

static inline ints ints_from_mask(uint32_t mask)
{
    const ints bits = {EACH_FOUR(BITS_OF_FOUR, 1)};
    return (bits & (int32_t)mask) != 0;
}

#endif
