/* archives_test.c - models in ZIP archives, and in gzip, xz and zstd streams. */
#include "../harness/harness.h"
#include "../support/validate.h"
#include "../support/zip_writer.h"
#include "formats/load.h"
#include "io/xml.h"

#ifdef HAVE_LZMA
#include <lzma.h>
#endif
#ifdef HAVE_ZSTD
#include <zstd.h>
#endif

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

static struct scene scene;
static struct load_report report;
static struct zip_writer zip;

/* Loads `bytes`, or the file if there are none. The result lasts until the next call. */
static bool load(const char *path, struct span bytes)
{
    scene_free(&scene);
    report = (struct load_report){0};
    const struct load_options options = {0};
    return bytes.start ? load_bytes(&scene, path, bytes, &options, &report)
                       : load_file(&scene, path, &options, &report);
}

static const struct mesh *mesh_at(const char *path, struct span bytes)
{
    ck_assert_msg(load(path, bytes), "%s: %s", path, report.error.cause);
    return &scene.shapes.items[0]->mesh;
}

static void assert_refused(const char *path, struct span bytes, const char *cause)
{
    ck_assert_msg(!load(path, bytes), "%s opens", path);
    assert_contains(report.error.cause, cause);
}

static void add(const char *name, const char *text)
{
    zip_writer_add(&zip, name, span_of(text));
}

static void save(const char *path)
{
    ck_assert(file_write(path, zip_writer_finish(&zip)));
    zip_writer_free(&zip);
}

static void add_red_model(void)
{
    struct buffer png = {0};
    ck_assert(file_read(&png, MODELS "bricks.png"));
    add("Top/parts/a.obj", "mtllib ..\\A.MTL\nusemtl red\n" TRIANGLE);
    add("Top/a.mtl", "newmtl red\nKd 1 0 0\nmap_Kd C:/art/gr\xC3\xBCn.png\n");
    /* The same name in code page 437, as Windows stores it. */
    zip_writer_add(&zip, "Top\\textures\\gr\x81n.png", span_of_buffer(&png));
    buffer_free(&png);
}

static void assert_red_model(const struct mesh *mesh)
{
    ck_assert_uint_eq(mesh_face_count(mesh), 1);
    ck_assert_uint_eq(mesh->textures.count, 1);
    ck_assert(mesh->materials.items[0].diffuse.r == 255 && mesh->materials.items[0].diffuse.g == 0);
    ck_assert_str_eq(report.format, "obj");
}

START_TEST(a_member_finds_its_sidecars_in_every_kind_of_archive)
{
    for (size_t kind = 0; kind < 4; kind++) {
        zip = (struct zip_writer){.is_zip64 = kind & 1, .method = kind & 2 ? 8 : 0};
        add_red_model();
        const struct span bytes = zip_writer_finish(&zip);
        ck_assert(file_write("a.zip", bytes));
        assert_red_model(mesh_at("a.zip/Top/parts/a.obj", (struct span){0}));
        assert_red_model(mesh_at("a.zip", (struct span){0}));
        assert_red_model(mesh_at("misnamed.stl", bytes));
        zip_writer_free(&zip);
    }
}
END_TEST

START_TEST(archives_that_info_zip_wrote_are_read)
{
    ck_assert_uint_eq(mesh_face_count(mesh_at(FIXTURES "stored64.zip", (struct span){0})), 6);
    ck_assert_uint_eq(mesh_at(FIXTURES "house.zip", (struct span){0})->textures.count, 1);
}
END_TEST

static bool add_line(void *context, const char *path)
{
    buffer_printf(context, "%s\n", path);
    return true;
}

static void assert_lists(const char *path, const char *wanted)
{
    struct buffer list = {0};
    ck_assert(load_list_archive(path, &(struct load_options){0}, add_line, &list));
    ck_assert_str_eq(buffer_text(&list), wanted);
    buffer_free(&list);
}

START_TEST(an_archive_lists_its_models_at_any_depth)
{
    static const char *const names[] = {
        "a.obj",     "x/",        "x/y/B.STL.gz", "xy/c.obj",  "x/.d.obj",
        "notes.txt", "/../e.obj", "./a.obj",      "other.zip", "__MACOSX/a.obj"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        add(names[i], i == 0 ? "replaced by the later a.obj" : TRIANGLE);
    save("a.zip");
    assert_lists("a.zip", "a.zip/a.obj\na.zip/x/y/B.STL.gz\na.zip/xy/c.obj\na.zip/e.obj\n");
    assert_lists("a.zip/x", "a.zip/x/y/B.STL.gz\n");
    assert_lists("a.zip/a.obj", "");
    ck_assert_uint_eq(mesh_face_count(mesh_at("a.zip/a.obj", (struct span){0})), 1);
    assert_refused("a.zip", (struct span){0}, "holds 4 models");
    assert_refused("a.zip/z.obj", (struct span){0}, "has no such file");
    given_file("b.obj", TRIANGLE);
    assert_refused("b.obj/z.obj", (struct span){0}, "Not a directory");
}
END_TEST

START_TEST(a_scene_may_be_in_an_archive_or_name_a_member_of_one)
{
    add("a.scene", "ttymesh-scene 1\nmesh m parts/m.obj\nuse m\n");
    add("parts/m.obj", TRIANGLE);
    save("a.zip");
    ck_assert_uint_eq(mesh_face_count(mesh_at("a.zip/a.scene", (struct span){0})), 1);
    const struct span outside = span_of("ttymesh-scene 1\nmesh m a.zip/parts/m.obj\nuse m\n");
    ck_assert_uint_eq(mesh_face_count(mesh_at("b.scene", outside)), 1);
}
END_TEST

static void wrap_in_archive(const char *name)
{
    struct zip_writer outer = {0};
    zip_writer_add(&outer, name, zip_writer_finish(&zip));
    zip_writer_free(&zip);
    zip = outer;
}

START_TEST(an_archive_may_be_inside_another_but_not_without_end)
{
    add_red_model();
    wrap_in_archive("source/model.zip");
    assert_red_model(mesh_at("a.zip", zip_writer_finish(&zip)));
    zip_writer_free(&zip);

    add_red_model();
    wrap_in_archive("a.zip");
    wrap_in_archive("b.zip");
    assert_refused("c.zip", zip_writer_finish(&zip), "nested too deeply");
    zip_writer_free(&zip);
}
END_TEST

START_TEST(a_3mf_file_is_no_folder_but_an_archive_of_them_is)
{
    add("3D/3dmodel.model", "<model/>");
    add("Metadata/extra.obj", TRIANGLE);
    const struct span bytes = zip_writer_finish(&zip);
    ck_assert(file_write("a.zip", bytes));
    assert_lists("a.zip", "");
    assert_refused("a.zip", bytes, HAS_XML_PARSER ? "no part to show" : "3MF needs expat");

    struct zip_writer outer = {0};
    zip_writer_add(&outer, "a.3mf", bytes);
    zip_writer_add(&outer, "b.obj", span_of(TRIANGLE));
    zip_writer_add(&outer, "c.obj", span_of(TRIANGLE));
    assert_refused("download", zip_writer_finish(&outer), "models, such as");
    zip_writer_free(&outer);
    zip_writer_free(&zip);
}
END_TEST

static void assert_member_refused(struct zip_writer writer, struct span contents, const char *cause)
{
    zip_writer_add(&writer, "a.obj", contents);
    assert_refused("a.zip", zip_writer_finish(&writer), cause);
    zip_writer_free(&writer);
}

START_TEST(what_cannot_be_read_from_an_archive_is_named)
{
    assert_member_refused((struct zip_writer){.flags = 1}, span_of(TRIANGLE), "encrypted");
    ck_assert_str_eq(report.error.file, "a.zip/a.obj");
    assert_member_refused((struct zip_writer){.method = 9}, span_of(TRIANGLE), "Deflate64");
    static char zeros[80 << 20];
    assert_member_refused((struct zip_writer){.method = 8}, (struct span){zeros, sizeof zeros},
                          "expands more than");

    add("notes.txt", "");
    assert_refused("a.zip", zip_writer_finish(&zip), "holds no mesh");
    zip_writer_free(&zip);

    add("a.obj", TRIANGLE);
    const struct span bytes = zip_writer_finish(&zip);
    assert_refused("a.zip", (struct span){bytes.start, bytes.length - 1}, "cut short");
    *(char *)memchr(zip.file.items, '1', bytes.length) = '7';
    assert_refused("a.zip", bytes, "checksum is wrong");
    zip_writer_free(&zip);
}
END_TEST

/* The reader needs none of the blank lines, which are more than any buffer on their way. */
static void add_padded_ply(struct buffer *text)
{
    buffer_add_text(text, "ply\nformat binary_little_endian 1.0\nelement vertex 1\n"
                          "property uchar x\nproperty uchar y\nproperty uchar z\nend_header\n@@@");
    for (size_t i = 0; i < 1 << 20; i++)
        buffer_add_char(text, '\n');
}

START_TEST(a_checksum_is_verified_though_the_reader_stops_early)
{
    struct buffer text = {0};
    add_padded_ply(&text);
    zip_writer_add(&zip, "a.ply", span_of_buffer(&text));
    const struct span bytes = zip_writer_finish(&zip);
    (void)mesh_at("a.zip", bytes);
    strstr(zip.file.items + 40, "@@@")[0] = 'A';
    assert_refused("a.zip", bytes, "checksum is wrong");
    zip_writer_free(&zip);
    buffer_free(&text);
}
END_TEST

/* Each cut and each changed byte gives an error, a warning, or exactly the model that was meant. */
static void assert_damage_is_noticed(struct buffer *file)
{
    for (size_t i = 0; i < 2 * file->count; i++) {
        const size_t at = i / 2;
        file->items[at] = (char)(file->items[at] ^ (i & 1 ? 0x55 : 0));
        const bool loaded = load("a", (struct span){file->items, i & 1 ? file->count : at});
        file->items[at] = (char)(file->items[at] ^ (i & 1 ? 0x55 : 0));
        ck_assert(loaded ? !validate_scene(&scene) : report.error.cause[0] != '\0');
        size_t warnings = 0;
        for (size_t kind = 0; kind < WARNING_KINDS; kind++)
            warnings += report.warnings.kinds[kind].count;
        if (loaded && warnings == 0)
            assert_point_near(mesh_face_vector_area(&scene.shapes.items[0]->mesh, 0),
                              (struct vec3){0, 0, 0.5}, 0);
    }
}

static void assert_little_memory_is_an_error(const char *path)
{
    scene_free(&scene);
    const size_t before = memory_in_use();
    bool loaded = false;
    for (size_t allowance = 100; !loaded; allowance += allowance / 12) {
        memory_set_limit(before + allowance);
        loaded = load(path, (struct span){0});
        if (!loaded)
            assert_contains(report.error.cause, "memory");
        scene_free(&scene);
        ck_assert_uint_eq(memory_in_use(), before);
    }
    memory_set_limit(SIZE_MAX);
}

START_TEST(a_damaged_archive_never_gives_another_model)
{
    for (size_t kind = 0; kind < 4; kind++) {
        zip = (struct zip_writer){.is_zip64 = kind & 1, .method = kind & 2 ? 8 : 0};
        add("a.obj", TRIANGLE);
        add("notes.txt", "text");
        ck_assert(file_write("a.zip", zip_writer_finish(&zip)));
        assert_damage_is_noticed(&zip.file);
        zip_writer_free(&zip);
    }
    assert_little_memory_is_an_error("a.zip");
    assert_little_memory_is_an_error("a.zip/a.obj");
}
END_TEST

#if defined(HAVE_LZMA) || defined(HAVE_ZSTD)

typedef void compressor(struct buffer *out, struct span text);

static void check_codec(compressor *compress, const char *suffix)
{
    /* Two streams, of which the first is larger than any buffer on its way. */
    struct buffer text = {0};
    struct buffer file = {0};
    torus_add_obj(&text, (struct torus){200, 100, 0.1});
    compress(&file, span_of_buffer(&text));
    compress(&file, span_of("f 1 2 3\n"));
    ck_assert_uint_eq(mesh_face_count(mesh_at("a", span_of_buffer(&file))), 20001);
    ck_assert_uint_eq(report.warnings.kinds[WARNING_TRUNCATED].count, 0);
    file.count -= 2;
    (void)mesh_at("a", span_of_buffer(&file));
    assert_contains(report.warnings.kinds[WARNING_TRUNCATED].first.cause, "data is cut short");

    char path[16];
    text_format(path, sizeof path, "a.mtl.%s", suffix);
    buffer_clear(&file);
    compress(&file, span_of("newmtl red\nKd 1 0 0\n"));
    ck_assert(file_write(path, span_of_buffer(&file)));
    ck_assert(
        mesh_at("a", span_of("mtllib a.mtl\nusemtl red\n" TRIANGLE))->materials.items[0].has_color);

    text_format(path, sizeof path, "a.obj.%s", suffix);
    ck_assert(load_knows_extension(path, &(struct load_options){0}));
    buffer_clear(&file);
    compress(&file, span_of(TRIANGLE));
    ck_assert(file_write(path, span_of_buffer(&file)));
    assert_damage_is_noticed(&file);
    assert_little_memory_is_an_error(path);

    struct buffer padded = {0};
    buffer_clear(&text);
    add_padded_ply(&text);
    compress(&padded, span_of_buffer(&text));
    (void)mesh_at("a", span_of_buffer(&padded));
    padded.items[padded.count - 1] ^= 1;
    assert_refused("a", span_of_buffer(&padded), "data is corrupt");
    buffer_free(&padded);

    ck_assert(ARRAY_RESIZE(&text, 1 << 20));
    memset(text.items, ' ', text.count);
    text.items[text.count - 1] = '\n';
    for (size_t i = 0; i < 40; i++)
        compress(&file, span_of_buffer(&text));
    assert_refused("a", span_of_buffer(&file), "expands more than");
    buffer_free(&text);
    buffer_free(&file);
}

#endif

#ifdef HAVE_LZMA
static void compress_xz(struct buffer *out, struct span text)
{
    ck_assert(ARRAY_RESERVE(out, lzma_stream_buffer_bound(text.length)));
    ck_assert_int_eq(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC64, NULL, (const uint8_t *)text.start,
                                             text.length, (uint8_t *)out->items, &out->count,
                                             out->capacity),
                     LZMA_OK);
}
#endif

#ifdef HAVE_ZSTD
/* With a checksum, as the zstd program writes, and after a skippable frame, as pzstd does. */
static void compress_zstd(struct buffer *out, struct span text)
{
    buffer_add(out, "\x50\x2A\x4D\x18\4\0\0\0size", 12);
    ZSTD_CCtx *context = ZSTD_createCCtx();
    ck_assert(context && ARRAY_RESERVE(out, ZSTD_compressBound(text.length)));
    (void)ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    const size_t size = ZSTD_compress2(context, out->items + out->count, out->capacity - out->count,
                                       text.start, text.length);
    ck_assert(!ZSTD_isError(size));
    out->count += size;
    (void)ZSTD_freeCCtx(context);
}
#endif

START_TEST(xz_is_read_or_refused_by_name)
{
#ifdef HAVE_LZMA
    check_codec(compress_xz, "xz");
#else
    assert_refused("a", (struct span){"\3757zXZ\0", 6}, "needs liblzma");
#endif
}
END_TEST

START_TEST(zstd_is_read_or_refused_by_name)
{
#ifdef HAVE_ZSTD
    check_codec(compress_zstd, "zst");
#else
    assert_refused("a", span_of("\x28\xB5\x2F\xFD"), "needs libzstd");
#endif
}
END_TEST

SUITE("archives", a_checksum_is_verified_though_the_reader_stops_early,
      a_member_finds_its_sidecars_in_every_kind_of_archive, archives_that_info_zip_wrote_are_read,
      an_archive_lists_its_models_at_any_depth,
      a_scene_may_be_in_an_archive_or_name_a_member_of_one,
      an_archive_may_be_inside_another_but_not_without_end,
      a_3mf_file_is_no_folder_but_an_archive_of_them_is,
      what_cannot_be_read_from_an_archive_is_named, a_damaged_archive_never_gives_another_model,
      xz_is_read_or_refused_by_name, zstd_is_read_or_refused_by_name)
