/* source_test.c - the byte source with its filters, and the search for sidecar files. */
#include "../harness/harness.h"
#include "io/sidecar.h"
#include "io/source.h"

#include <sys/stat.h>
#include <zlib.h>

static void assert_decodes_to(struct span bytes, const char *wanted)
{
    struct source *source = source_open_memory(bytes);
    char text[64] = "";
    ck_assert_uint_eq(source_read(source, text, sizeof text - 1), strlen(wanted));
    ck_assert_str_eq(text, wanted);
    ck_assert_ptr_null(source_error(source));
    source_close(source);
}

START_TEST(every_member_of_a_gzip_file_is_read)
{
    static const char *const members[] = {"first ", "second"};
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        gzFile file = gzopen("a.gz", "ab");
        ck_assert_int_gt(gzputs(file, members[i]), 0);
        ck_assert_int_eq(gzclose(file), Z_OK);
    }
    struct buffer bytes = {0};
    ck_assert(file_read(&bytes, "a.gz"));
    assert_decodes_to(span_of_buffer(&bytes), "first second");
    buffer_free(&bytes);
}
END_TEST

START_TEST(utf16_and_utf32_become_utf8)
{
    /* A byte-order mark, "a", U+00E9, and U+1F600, which UTF-16 writes as a surrogate pair. */
    static const char utf8[] = "a\xC3\xA9\xF0\x9F\x98\x80";
    assert_decodes_to((struct span){"\xFF\xFE\x61\0\xE9\0\x3D\xD8\0\xDE", 10}, utf8);
    assert_decodes_to((struct span){"\xFE\xFF\0\x61\0\xE9\xD8\x3D\xDE\0", 10}, utf8);
    assert_decodes_to((struct span){"\xFF\xFE\0\0\x61\0\0\0\xE9\0\0\0\0\xF6\1\0", 16}, utf8);
}
END_TEST

START_TEST(a_text_block_never_ends_inside_a_statement)
{
    static const char text[] = "a\nbb \\\ncc\\ \r\nd\r\ne\n";
    for (size_t size = 1; size < sizeof text; size++) {
        struct source *source = source_open_memory(span_of(text));
        struct buffer block = {0};
        size_t end = 0;
        while (source_text_block(source, &block, size)) {
            ck_assert_mem_eq(block.items, text + end, block.count);
            end += block.count;
            ck_assert_msg(end == 2 || end == 16 || end == 18, "size %zu ends at %zu", size, end);
        }
        ck_assert_uint_eq(end, strlen(text));
        buffer_free(&block);
        source_close(source);
    }
}
END_TEST

START_TEST(a_sidecar_is_sought_nearby_only_on_request)
{
    ck_assert(mkdir("m", 0700) == 0 && mkdir("m/Textures", 0700) == 0);
    given_file("m/a.png", "x");
    given_file("m/Textures/b.png", "x");
    static const struct {
        const char *name, *found;
    } cases[] = {
        {"C:\\art\\A.PNG", "m/a.png"}, {"art/%61.png", "m/a.png"}, {"b.png", "m/Textures/b.png"}};
    struct vfs vfs = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char path[SIDECAR_MAX_PATH];
        const struct span name = span_of(cases[i].name);
        ck_assert_int_eq(sidecar_find(path, &vfs, "m/model.obj", name, SIDECAR_EXACT_PATH),
                         SIDECAR_MISSING);
        ck_assert_int_eq(sidecar_find(path, &vfs, "m/model.obj", name, SIDECAR_SEARCH_NEARBY),
                         SIDECAR_FOUND);
        ck_assert_str_eq(path, cases[i].found);
    }
    /* Each of the two folders has been listed once, for all of those searches. */
    ck_assert_uint_eq(vfs.folders.listings.count, 2);
    vfs_free(&vfs);
}
END_TEST

SUITE("source", every_member_of_a_gzip_file_is_read, utf16_and_utf32_become_utf8,
      a_text_block_never_ends_inside_a_statement, a_sidecar_is_sought_nearby_only_on_request)
