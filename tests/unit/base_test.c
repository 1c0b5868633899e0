#include "../harness/harness.h"
#include "base/error.h"
#include "base/name_table.h"
#include "base/path.h"
#include "base/pool.h"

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

START_TEST(the_memory_limit_covers_all_blocks_together)
{
    memory_set_limit(memory_in_use() + 1000);
    void *first = memory_alloc(600, 1);
    ck_assert_ptr_nonnull(first);
    ck_assert_ptr_null(memory_alloc(600, 1));
    memory_free(first);
}
END_TEST

START_TEST(a_name_is_not_confused_with_a_longer_one)
{
    char letters[300];
    memset(letters, 'a', sizeof letters);
    struct name_table names = {0};
    for (uint32_t i = 0; i < sizeof letters; i++)
        ck_assert_uint_eq(name_table_add(&names, (struct span){letters, sizeof letters - i}), i);
    ck_assert_uint_eq(name_table_find(&names, span_of("aaa")), sizeof letters - 3);
    ck_assert_uint_eq(name_table_find(&names, span_of("A")), NO_INDEX);
    name_table_free(&names);
}
END_TEST

START_TEST(utf8_survives_a_round_trip_and_invalid_bytes_read_as_latin1)
{
    static const uint32_t limits[] = {0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        char bytes[UTF8_MAX_BYTES + 1] = {0};
        const size_t length = utf8_encode(bytes, limits[i]);
        const char *cursor = bytes;
        ck_assert_uint_eq(utf8_decode(&cursor), limits[i]);
        ck_assert_ptr_eq(cursor, bytes + length);
    }
    /* Two overlong forms, a surrogate, a value past Unicode, and a truncated sequence. */
    static const char *const invalid[] = {"\xC0\xAF", "\xE0\x9F\xBF", "\xED\xA0\x80",
                                          "\xF4\x90\x80\x80", "\xE2\x82"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++) {
        const char *cursor = invalid[i];
        ck_assert_uint_eq(utf8_decode(&cursor), (uint8_t)invalid[i][0]);
        ck_assert_ptr_eq(cursor, invalid[i] + 1);
    }
}
END_TEST

START_TEST(a_path_splits_into_stem_and_extension)
{
    static const char *const cases[][3] = {{"a.b/c.obj", "c", "obj"},
                                           {"c.d.ply.GZ", "c.d", "ply"},
                                           {"a.b/c", "c", ""},
                                           {".hidden", ".hidden", ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert(span_equals(path_stem(cases[i][0]), cases[i][1]));
        ck_assert(span_equals(path_extension(cases[i][0]), cases[i][2]));
    }
}
END_TEST

START_TEST(an_error_keeps_the_end_of_the_first_file_named)
{
    char path[1000];
    text_format(path, sizeof path, "%0900d/part.mtl", 0);
    struct error error;
    (void)error_set(&error, 12, "bad");
    (void)error_set_file(&error, path);
    (void)error_set_file(&error, "model.obj");
    struct buffer text = {0};
    error_describe(&text, &error, "warning: ");
    ck_assert(span_starts_with(span_of_buffer(&text), "...000"));
    assert_contains(buffer_text(&text), "000/part.mtl:12: warning: bad");
    buffer_free(&text);
}
END_TEST

SUITE("base", a_block_is_whole_on_either_side_of_a_huge_page,
      blocks_keep_their_bytes_as_they_grow_and_shrink,
      memory_past_the_limit_or_an_overflow_is_refused, no_control_gets_through_as_text_or_json,
      numbers_in_names_compare_by_value, a_pool_runs_every_job_once,
      the_memory_limit_covers_all_blocks_together, a_name_is_not_confused_with_a_longer_one,
      utf8_survives_a_round_trip_and_invalid_bytes_read_as_latin1,
      a_path_splits_into_stem_and_extension, an_error_keeps_the_end_of_the_first_file_named)
