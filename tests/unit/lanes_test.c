/* lanes_test.c - the vector conversions that a compiler without __builtin_convertvector uses. */
#undef HAVE_BUILTIN_CONVERTVECTOR
#include "render/simd/lanes.h"

#include "../harness/harness.h"

START_TEST(the_fallback_conversions_are_casts)
{
    uint64_t seed = 3;
    for (size_t round = 0; round < 20; round++) {
        floats reals = {0};
        ints integers = {0};
        doubles precise = {0};
        short_words unsigneds = {0};
        for (int lane = 0; lane < LANES; lane++) {
            reals[lane] = (float)random_between(&seed, -100, 100);
            integers[lane] = (int32_t)random_between(&seed, -2e9, 2e9);
            precise[lane / 2] = random_between(&seed, -1, 1);
            unsigneds[lane / 2] = (uint32_t)random_between(&seed, 0, 4e9);
        }
        for (int lane = 0; lane < LANES; lane++) {
            ck_assert_int_eq(floats_truncate(reals)[lane], (int32_t)reals[lane]);
            ck_assert_float_eq(ints_to_floats(integers)[lane], (float)integers[lane]);
            ck_assert_float_eq(doubles_to_floats(precise)[lane / 2], (float)precise[lane / 2]);
            ck_assert_uint_eq(words_widen(unsigneds)[lane / 2], unsigneds[lane / 2]);
        }
    }
}
END_TEST

SUITE("lanes", the_fallback_conversions_are_casts)
