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
typedef __m128i x86_ints;
#endif
#endif

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t words __attribute__((vector_size(4 * LANES)));

/* A register holds half as many 64-bit values. The short_ types have as many 32-bit lanes. */
enum { WIDE_LANES = LANES / 2 };
typedef double doubles __attribute__((vector_size(8 * WIDE_LANES)));
typedef uint64_t wide_words __attribute__((vector_size(8 * WIDE_LANES)));
typedef float short_floats __attribute__((vector_size(4 * WIDE_LANES)));
typedef uint32_t short_words __attribute__((vector_size(4 * WIDE_LANES)));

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

/* GCC has __builtin_convertvector only from version 9, so each conversion has a fallback. */

static inline ints floats_truncate(floats values)
{
#ifdef HAVE_BUILTIN_CONVERTVECTOR
    return __builtin_convertvector(values, ints);
#elif defined ON_X86
    return (ints)ON_X86(cvttps_epi32)(values);
#else
    ints converted = {0};
    for (int lane = 0; lane < LANES; lane++)
        converted[lane] = (int32_t)values[lane];
    return converted;
#endif
}

static inline floats ints_to_floats(ints values)
{
#ifdef HAVE_BUILTIN_CONVERTVECTOR
    return __builtin_convertvector(values, floats);
#elif defined ON_X86
    return ON_X86(cvtepi32_ps)((x86_ints)values);
#else
    floats converted = {0};
    for (int lane = 0; lane < LANES; lane++)
        converted[lane] = (float)values[lane];
    return converted;
#endif
}

static inline short_floats doubles_to_floats(doubles values)
{
#ifdef HAVE_BUILTIN_CONVERTVECTOR
    return __builtin_convertvector(values, short_floats);
#elif defined __AVX2__
    return ON_X86(cvtpd_ps)(values);
#else
    short_floats converted = {0};
    for (int lane = 0; lane < WIDE_LANES; lane++)
        converted[lane] = (float)values[lane];
    return converted;
#endif
}

static inline wide_words words_widen(short_words values)
{
#ifdef HAVE_BUILTIN_CONVERTVECTOR
    return __builtin_convertvector(values, wide_words);
#elif defined __AVX512DQ__
    return (wide_words)_mm512_cvtepu32_epi64((__m256i)values);
#elif defined __AVX2__
    return (wide_words)_mm256_cvtepu32_epi64((__m128i)values);
#else
    wide_words converted = {0};
    for (int lane = 0; lane < WIDE_LANES; lane++)
        converted[lane] = (uint64_t)values[lane];
    return converted;
#endif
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

/* In these two, a NaN in either argument yields `b`. */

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

/* FLOATS_PICK is shufps: in each group of four lanes, lanes i and j of `a`, then k and l of `b`. */
#define PICKED(first, i, j, k, l)                                                                  \
    (first) + (i), (first) + (j), LANES + (first) + (k), LANES + (first) + (l)
#ifdef __clang__
#define FLOATS_PICK(a, b, ...) __builtin_shufflevector(a, b, EACH_FOUR(PICKED, __VA_ARGS__))
#else
#define FLOATS_PICK(a, b, ...) __builtin_shuffle(a, b, (ints){EACH_FOUR(PICKED, __VA_ARGS__)})
#endif

/* Loads each group of four lanes from an address of its own. */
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

/* A bit for each lane: its sign bit, which after a comparison says whether that held. */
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

/* The reverse of ints_mask. */
static inline ints ints_from_mask(uint32_t mask)
{
    const ints bits = {EACH_FOUR(BITS_OF_FOUR, 1)};
    return (bits & (int32_t)mask) != 0;
}

#endif
