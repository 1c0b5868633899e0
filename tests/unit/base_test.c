#include "../harness/harness.h"
#include "base/pool.h"
#include "image/color.h"

START_TEST(blocks_keep_their_bytes_as_they_grow_and_shrink)
{
    const size_t before = memory_in_use();
    uint8_t *block = NULL;
    size_t filled = 0;
    for (size_t size = 100; size < 9000000; size = size * 5 / 2) {
        block = memory_resize(block, size, 1);
        for (; filled < size; filled++)
            block[filled] = (uint8_t)(filled % 251);
    }
    block = memory_resize(block, 50000, 1);
    size_t wrong = 0;
    for (size_t i = 0; i < 50000; i++)
        wrong += block[i] != i % 251;
    ck_assert_uint_eq(wrong, 0);
    memory_free(block);
    ck_assert_uint_eq(memory_in_use(), before);
}
END_TEST

START_TEST(memory_past_the_limit_or_an_overflow_is_refused)
{
    ck_assert_ptr_null(memory_alloc(SIZE_MAX / 2, 4));
    memory_set_limit(memory_in_use() + 1000);
    ck_assert_ptr_null(memory_alloc(2000, 1));
    struct buffer text = {0};
    buffer_printf(&text, "%5000s", "");
    ck_assert(text.failed);
    ck_assert_str_eq(buffer_text(&text), "");
    buffer_free(&text);
}
END_TEST

START_TEST(a_block_is_whole_on_either_side_of_a_huge_page)
{
    for (size_t size = (2 << 20) - 130; size < (2 << 20) + 20; size += 8) {
        uint8_t *block = memory_alloc_zeroed(size, 1);
        ck_assert_uint_eq(block[size - 1]++, 0);
        block = memory_resize(block, 2 * size, 1);
        block[2 * size - 1] = 2;
        block = memory_resize(block, size, 1);
        ck_assert_uint_eq(block[size - 1], 1);
        memory_free(block);
    }
}
END_TEST

START_TEST(no_control_gets_through_as_text_or_json)
{
    const char hostile[] = "a\033[2Jb\302\233c\233d\342\200\256e\"\n";
    struct buffer text = {0};
    text_add_sanitized(&text, hostile);
    ck_assert_str_eq(buffer_text(&text), "a?[2Jb?c?d?e\"?");
    buffer_clear(&text);
    text_add_json(&text, hostile);
    ck_assert_str_eq(buffer_text(&text), "\"a\\u001b[2Jb\\u009bc\\u009bd\\u202ee\\\"\\u000a\"");
    buffer_free(&text);
}
END_TEST

START_TEST(numbers_in_names_compare_by_value)
{
    ck_assert_int_lt(text_compare_natural("step_2", "step_10"), 0);
    ck_assert_int_lt(text_compare_natural("a9b9", "a9b10"), 0);
    ck_assert_int_gt(text_compare_natural("100000000000000000000001", "99"), 0);
    ck_assert_int_ne(text_compare_natural("a01", "a1"), 0);
}
END_TEST

static void count_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    ((uint32_t *)context)[job]++;
}

START_TEST(a_pool_runs_every_job_once)
{
    struct pool *pool = pool_create(5);
    uint32_t counts[300] = {0};
    for (size_t jobs = 0; jobs <= COUNT_OF(counts); jobs++)
        pool_run(pool, jobs, count_job, counts);
    pool_destroy(pool);
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        ck_assert_uint_eq(counts[i], COUNT_OF(counts) - i);
}
END_TEST

START_TEST(every_srgb_byte_survives_linear_light)
{
    for (uint32_t byte = 0; byte < 256; byte++)
        ck_assert_uint_eq(color_encode_channel(color_decode_table[byte]), byte);
}
END_TEST

START_TEST(the_colour_map_brightens_evenly)
{
    const float first = color_to_oklab(color_map_sample(0)).lightness;
    const float last = color_to_oklab(color_map_sample(1)).lightness;
    for (int32_t i = 0; i <= 10; i++)
        assert_near(color_to_oklab(color_map_sample((float)i / 10)).lightness,
                    first + (last - first) * (float)i / 10, 0.015);
}
END_TEST

SUITE("base", a_block_is_whole_on_either_side_of_a_huge_page,
      blocks_keep_their_bytes_as_they_grow_and_shrink,
      memory_past_the_limit_or_an_overflow_is_refused, no_control_gets_through_as_text_or_json,
      numbers_in_names_compare_by_value, a_pool_runs_every_job_once,
      every_srgb_byte_survives_linear_light, the_colour_map_brightens_evenly)
