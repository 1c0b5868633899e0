#include "pictures.h"

#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

START_TEST(numbers_are_rounded_as_strtod_rounds_them)
{

    uint64_t seed = 6;
    for (size_t round = 0; round < 3000; round++) {
        const double scale = pow(10, floor(random_between(&seed, -12, 14)));
        char number[96];
        char obj[128];
        text_format(number, sizeof number, round % 2 ? "%+#.*f" : "%.*e", (int)(round / 2 % 26),
                    random_between(&seed, -1, 1) * scale);
        text_format(obj, sizeof obj, "v %s 0 0\n", number);
        struct scene scene = {0};
        struct load_report report = {0};
        ck_assert(load_bytes(&scene, "a.obj", span_of(obj), &(struct load_options){0}, &report));
        ck_assert_msg(scene.shapes.items[0]->mesh.bounds.min.x == strtod(number, NULL), "%s",
                      number);
        scene_free(&scene);
    }
}
END_TEST

START_TEST(parallel_parsing_keeps_tables_and_line_numbers)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){400, 200, 0.1});
    for (int32_t i = 0; i < 9000; i++) {
        buffer_printf(&obj, "o part%d\r\n", i % 50);
        box_add_obj(&obj, (struct vec3){i, 0, 0}, (struct vec3){i + 0.5, 1, 1}, 0);
    }
    buffer_add_text(&obj, "f 1 2 \\\n 3\nf 1 2 999999\n");
    struct rig rigs[2];
    open_text(&rigs[0], "--threads=1", "big.obj", buffer_text(&obj));
    open_text(&rigs[1], "--threads=4", "big.obj", buffer_text(&obj));
    const struct mesh *one = mesh_of(&rigs[0]);
    const struct mesh *many = mesh_of(&rigs[1]);
    ck_assert_uint_eq(mesh_face_count(many), 80000 + 6 * 9000 + 1);
    ck_assert_uint_eq(many->submeshes.count, one->submeshes.count);
    ck_assert_int_eq(memcmp(one->corners.items, many->corners.items, 4 * one->corners.count), 0);
    ck_assert_int_eq(memcmp((void *)one->positions.items, (void *)many->positions.items,
                            12 * one->positions.count),
                     0);
    for (size_t i = 0; i < 2; i++) {
        ck_assert_uint_eq(rigs[i].model->report.warnings.kinds[WARNING_BAD_INDEX].first.location,
                          160000 + 15 * 9000 + 3);
        rig_close(&rigs[i]);
    }
    buffer_free(&obj);
}
END_TEST

START_TEST(what_cannot_be_shown_is_refused_with_its_cause)
{
    assert_contains(refusal_of("a.obj", span_of("")), "empty");
    assert_contains(refusal_of("missing.obj", (struct span){0}), "missing.obj: No such file");
    assert_contains(refusal_of("a.obj", span_of("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 0 1 2\n")),
                    "a.obj:4: ");
    assert_contains(refusal_of("a.glb", (struct span){"glTF\1\0\0\0\0\0\0\0", 12}),
                    "built without");
}
END_TEST

START_TEST(declared_counts_cost_no_memory)
{
    memory_set_limit(memory_in_use() + (16 << 20));
    static const char *const files[] = {
        "ply\nformat binary_little_endian 1.0\nelement vertex 2000000000\nproperty float "
        "x\nproperty float y\nproperty float z\nelement face 2000000000\nproperty list uchar int "
        "vertex_indices\nend_header\n",
        "OFF\n2000000000 2000000000 0\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        ck_assert_ptr_null(strstr(refusal_of("liar", span_of(files[i])), "memory"));
    char stl[84] = "header";
    memset(stl + 80, 0x7F, 4);
    ck_assert_ptr_null(strstr(refusal_of("liar.stl", (struct span){stl, sizeof stl}), "memory"));
}
END_TEST

START_TEST(a_gzip_bomb_is_refused)
{
    static char lines[1 << 20];
    memset(lines, '\n', sizeof lines);
    gzFile file = gzopen("bomb.obj.gz", "wb1");
    ck_assert_int_gt(gzputs(file, TRIANGLE), 0);
    for (size_t i = 0; i < 64; i++)
        ck_assert_int_gt(gzwrite(file, lines, sizeof lines), 0);
    ck_assert_int_eq(gzclose(file), Z_OK);
    assert_contains(refusal_of("bomb.obj.gz", (struct span){0}), "gzip");
}
END_TEST

START_TEST(a_sidecar_that_is_no_regular_file_is_not_read)
{
    ck_assert_int_eq(mkfifo("pipe.mtl", 0600), 0);
    struct rig rig;
    open_text(&rig, "", "a.obj", "mtllib pipe.mtl\n" TRIANGLE);
    assert_contains(rig.model->report.warnings.kinds[WARNING_MATERIAL_LIBRARY].first.cause,
                    "not a regular file");
    rig_close(&rig);
}
END_TEST

START_TEST(content_decides_before_the_extension)
{
    struct rig rig;
    open_text(&rig, "", "wrong.obj", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n");
    ck_assert_str_eq(rig.model->report.format, "off");
    rig_close(&rig);
}
END_TEST

START_TEST(a_ply_header_may_end_in_crlf_after_plain_lines)
{
    static const char ply[] = "ply\nformat binary_little_endian 1.0\nelement vertex 1\nproperty "
                              "uchar x\nproperty uchar y\nproperty uchar z\nend_header\r\n\1\2\3";
    struct rig rig;
    open_text(&rig, "", "a.ply", ply);
    assert_point_near(mesh_position(mesh_of(&rig), 0), (struct vec3){1, 2, 3}, 0);
    rig_close(&rig);
}
END_TEST

START_TEST(off_may_be_binary)
{
    /* The counts, three vertices as floats, and a face without colours. */
    static const uint32_t words[] = {3, 1,          0, 0, 0, 0, 0x40000000, 0, 0,
                                     0, 0x3F800000, 0, 3, 0, 1, 2,          0};
    struct buffer off = {0};
    buffer_add_text(&off, "OFF BINARY\n");
    for (size_t i = 0; i < 4 * COUNT_OF(words); i++)
        buffer_add_char(&off, (char)(words[i / 4] >> (24 - i % 4 * 8)));
    struct rig rig;
    ck_assert(rig_open(&rig, "", "a.off", span_of_buffer(&off)));
    assert_point_near(mesh_face_vector_area(mesh_of(&rig), 0), (struct vec3){0, 0, 1}, 0);
    rig_close(&rig);
    buffer_free(&off);
}
END_TEST

static bool cancel(void *context, uint64_t done, uint64_t total)
{
    *(uint64_t *)context = total;
    return done == 0;
}

START_TEST(a_load_reports_progress_and_can_be_cancelled)
{
    struct scene scene = {0};
    struct load_report report = {0};
    uint64_t total = 0;
    ck_assert(!load_file(&scene, MODELS "knot.obj",
                         &(struct load_options){.progress = cancel, .progress_context = &total},
                         &report));
    assert_contains(report.error.cause, "cancelled");
    ck_assert_uint_gt(total, 100000);
    ck_assert_uint_eq(scene.nodes.count, 0);
    scene_free(&scene);
}
END_TEST

SUITE("readers", numbers_are_rounded_as_strtod_rounds_them,
      parallel_parsing_keeps_tables_and_line_numbers,
      what_cannot_be_shown_is_refused_with_its_cause, declared_counts_cost_no_memory,
      a_gzip_bomb_is_refused, a_sidecar_that_is_no_regular_file_is_not_read,
      content_decides_before_the_extension, a_ply_header_may_end_in_crlf_after_plain_lines,
      off_may_be_binary, a_load_reports_progress_and_can_be_cancelled)
