/* load_test.c - the table of formats, and what the loader does around every reader. */
#include "../harness/harness.h"
#include "formats/load.h"
#include "formats/registry.h"
#include "formats/scene_file/scene_file.h"

#include <sys/resource.h>
#include <zlib.h>

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

static struct scene scene;
static struct load_report report;

static bool load(const char *path, struct span bytes)
{
    return load_bytes(&scene, path, bytes, &(struct load_options){0}, &report);
}

static const struct format *detect(const char *path, struct span bytes)
{
    struct source *source = source_open_memory(bytes);
    const struct format *format = format_detect(source, path, &report.error);
    source_close(source);
    ck_assert_msg(format, "%s: %s", path, report.error.cause);
    return format;
}

START_TEST(every_row_is_complete)
{
    size_t count = 0;
    for (const struct format *format; (format = format_at(count)) != NULL; count++) {
        ck_assert(format->title && format->extensions && format->read);
        ck_assert((format->probe == NULL) == (format->priority == PRIORITY_EXTENSION));
        ck_assert(!format->name || strlen(format->name) < sizeof report.format);
    }
    ck_assert_uint_gt(count, 0);
}
END_TEST

START_TEST(the_list_has_each_readable_extension_once)
{
    struct buffer list = {0};
    format_list(&list, false);
    const char *stl = strstr(buffer_text(&list), "\nstl\tSTL\tunique\n");
    ck_assert(stl && !strstr(stl + 1, "\nstl\t") && !strstr(list.items, "\nfbx\t"));
    buffer_clear(&list);
    format_list(&list, true);
    assert_contains(buffer_text(&list), "\nfbx\tFBX\tunique\n");
    assert_contains(buffer_text(&list), "\nac\tread by Assimp\tambiguous\n");
    buffer_free(&list);
}
END_TEST

/* yazi matches names before it runs anything, so its file has to spell the extensions out. */
START_TEST(yazi_is_given_the_unique_extensions)
{
    struct buffer list = {0};
    struct buffer pattern = {0};
    format_list(&list, true);
    ck_assert(buffer_text(&list)[0]);
    char *rest = NULL;
    for (char *line = strtok_r(list.items, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (strcmp(strrchr(line, '\t'), "\tunique") == 0)
            buffer_printf(&pattern, "%s%.*s", pattern.count > 0 ? "," : "\"*.{",
                          (int)strcspn(line, "\t"), line);
    }
    buffer_add_text(&pattern, "}\"");
    ck_assert(file_read(&list, SOURCE_DIR "/contrib/previews/yazi.toml"));
    assert_contains(buffer_text(&list), buffer_text(&pattern));
    buffer_free(&list);
    buffer_free(&pattern);
}
END_TEST

START_TEST(a_signature_beats_an_extension_which_beats_a_guess)
{
    ck_assert_str_eq(detect("a.nff", span_of("ply\n"))->name, "ply");
    ck_assert(detect("a.nff", span_of(TRIANGLE))->needs_assimp);
    ck_assert_str_eq(detect("a.ply", span_of(TRIANGLE))->name, "obj");
    ck_assert(detect("a.STL", span_of("unclear\n"))->is_text_only);
    ck_assert(!detect("a.STL", span_of("\1\2\3"))->is_text_only);
}
END_TEST

START_TEST(a_glb_is_truncated_only_if_it_is_shorter_than_it_says)
{
    ck_assert(!load("a.glb", (struct span){"glTF\2\0\0\0\15\0\0\0", 12}));
#ifdef HAVE_JANSSON
    assert_contains(report.error.cause, "cut short");
    ck_assert(!load("a.glb", (struct span){"glTF\2\0\0\0\14\0\0\0", 12}));
    assert_contains(report.error.cause, "no JSON chunk");
#else
    assert_contains(report.error.cause, "needs Jansson");
#endif
    scene_free(&scene);
}
END_TEST

START_TEST(the_first_file_decides_which_way_is_up)
{
    static const char *const z_up[] = {CASES "stl_zero_normals.stl", CASES "stl_bin_colors.stl"};
    given_file("a.obj", TRIANGLE);
    for (size_t i = 0; i < COUNT_OF(z_up); i++) {
        ck_assert(load_file(&scene, z_up[i], &(struct load_options){0}, &report));
        ck_assert(load("a.obj", span_of(TRIANGLE)));
        ck_assert(load("a.scene", span_of("ttymesh-scene 1\nup x\nmesh a a.obj\nuse a\n")));
        assert_point_near(scene.up, (struct vec3){0, 0, 1}, 0);
        scene_free(&scene);
    }
}
END_TEST

START_TEST(a_failed_load_leaves_the_scene_as_it_was)
{
    given_file("a.obj", TRIANGLE);
    ck_assert(!load("a.scene", span_of("ttymesh-scene 1\nup x\nmesh a a.obj\nuse a\n"
                                       "camera 0 eye 0 0 1 target 0 0 0\nanimate translate\n"
                                       "key 0 0 0 0\nkey 5 1 0 0\nnonsense\n")));
    ck_assert_uint_eq(report.error.location, 9);
    ck_assert_uint_eq(scene.shapes.count + scene.nodes.count + scene.tracks.count +
                          scene.keyframes.count + scene.camera_path.count,
                      0);
    ck_assert_double_eq(scene.duration, 0);
    assert_point_near(scene.up, (struct vec3){0}, 0);
    scene_free(&scene);
}
END_TEST

START_TEST(warnings_add_up_over_files_and_name_the_first)
{
    ck_assert(load("a.obj", span_of(TRIANGLE "what\nwhat\n")));
    ck_assert(load("b.obj", span_of(TRIANGLE "what\n")));
    const struct warning *warning = &report.warnings.kinds[WARNING_UNKNOWN_STATEMENT];
    ck_assert_uint_eq(warning->count, 3);
    ck_assert_str_eq(warning->first.file, "a.obj");
    ck_assert_uint_eq(warning->first.location, 5);
    scene_free(&scene);
}
END_TEST

START_TEST(gzip_data_without_its_end_gives_a_warning)
{
    gzFile file = gzopen("a.obj.gz", "wb");
    ck_assert_int_gt(gzputs(file, TRIANGLE), 0);
    ck_assert_int_eq(gzclose(file), Z_OK);
    struct buffer bytes = {0};
    ck_assert(file_read(&bytes, "a.obj.gz"));
    bytes.count -= 4;
    ck_assert(load("a.obj.gz", span_of_buffer(&bytes)));
    assert_contains(report.warnings.kinds[WARNING_TRUNCATED].first.cause, "gzip data is cut short");
    buffer_free(&bytes);
    scene_free(&scene);
}
END_TEST

START_TEST(running_out_of_memory_names_the_lower_limit)
{
    struct rlimit limit;
    ck_assert_int_eq(getrlimit(RLIMIT_AS, &limit), 0);
    limit.rlim_cur = MIN(limit.rlim_cur, SIZE_MAX / 2);
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &limit), 0);
    char wanted[64];
    text_format(wanted, sizeof wanted, "%zu MiB, set by ulimit -v", (size_t)limit.rlim_cur >> 20);
    (void)error_no_memory(&report.error);
    assert_contains(report.error.cause, wanted);
    memory_set_limit(5 << 20);
    (void)error_no_memory(&report.error);
    assert_contains(report.error.cause, "5 MiB; see --max-memory");
}
END_TEST

static bool add_line(void *context, const char *path)
{
    buffer_printf(context, "%s\n", path);
    return true;
}

START_TEST(textures_that_are_not_shown_are_still_reported_as_sidecars)
{
    given_file("a.mtl", "newmtl used\nbump -bm 2 Bump.png\nmap_Ks missing.png\n"
                        "newmtl unused\nmap_Kd other.png\n");
    given_file("bump.png", "not decoded");
    given_file("other.png", "not decoded");
    struct buffer paths = {0};
    const struct load_options options = {.on_sidecar = add_line, .sidecar_context = &paths};
    ck_assert(load_bytes(&scene, "a.obj", span_of("mtllib a.mtl\nusemtl used\n" TRIANGLE), &options,
                         &report));
    ck_assert_str_eq(buffer_text(&paths), "a.mtl\nbump.png\nother.png\n");
    ck_assert_uint_eq(report.warnings.kinds[WARNING_TEXTURE].count, 0);
    buffer_free(&paths);
    scene_free(&scene);
}
END_TEST

/* Acts as the reader of a format with a node tree, three levels deep. */
static bool load_tree(struct read_context file)
{
    const struct read_context *ctx = &file;
    source_close(file.source);
    const uint32_t root = scene_add_node(ctx->scene, NO_INDEX, span_of(""));
    const uint32_t arm = scene_add_node(ctx->scene, root, span_of("arm"));
    const uint32_t hand = scene_add_node(ctx->scene, arm, span_of("hand"));
    ctx->scene->nodes.items[hand].shape = scene_add_shape(ctx->scene, shape_create());
    return scene_add_node(ctx->scene, root, span_of("leg")) != NO_INDEX;
}

/* Uses that tree twice, inside `levels` nested objects. */
static bool read_scene_of_trees(size_t levels)
{
    struct buffer text = {0};
    buffer_add_text(&text, "ttymesh-scene 1\nmesh a tree\n");
    for (size_t i = 0; i < levels; i++)
        buffer_add_text(&text, "object o\n");
    buffer_add_text(&text, "use a\nuse a\n");
    for (size_t i = 0; i < levels; i++)
        buffer_add_text(&text, "end\n");
    given_file("tree", "not read");
    struct vfs vfs = {0};
    const struct read_context ctx = {
        .path = "a.scene",
        .options = &(struct load_options){0},
        .vfs = &vfs,
        .source = source_open_memory(span_of_buffer(&text)),
        .scene = &scene,
        .warnings = &report.warnings,
        .error = &report.error,
        .load = load_tree,
    };
    const bool ok = scene_file_read(&ctx);
    source_close(ctx.source);
    vfs_free(&vfs);
    buffer_free(&text);
    return ok;
}

START_TEST(a_scene_file_copies_the_node_tree_of_a_file_that_it_uses)
{
    static const uint32_t parents[] = {NO_INDEX, 0, 1, 2, 3, 2, 0, 6, 7, 8, 7};
    ck_assert(read_scene_of_trees(0));
    ck_assert_uint_eq(scene.nodes.count, COUNT_OF(parents));
    for (size_t i = 0; i < COUNT_OF(parents); i++) {
        ck_assert_uint_eq(scene.nodes.items[i].parent, parents[i]);
        ck_assert_uint_eq(scene.nodes.items[i].shape, i == 4 || i == 9 ? 0 : NO_INDEX);
    }
    ck_assert(read_scene_of_trees(SCENE_MAX_DEPTH - 4));
    ck_assert(!read_scene_of_trees(SCENE_MAX_DEPTH - 3));
    assert_contains(report.error.cause, "nested more than");
    scene_free(&scene);
}
END_TEST

SUITE("load", every_row_is_complete, the_list_has_each_readable_extension_once,
      yazi_is_given_the_unique_extensions, a_signature_beats_an_extension_which_beats_a_guess,
      a_glb_is_truncated_only_if_it_is_shorter_than_it_says, the_first_file_decides_which_way_is_up,
      a_failed_load_leaves_the_scene_as_it_was, warnings_add_up_over_files_and_name_the_first,
      gzip_data_without_its_end_gives_a_warning,
      textures_that_are_not_shown_are_still_reported_as_sidecars,
      running_out_of_memory_names_the_lower_limit,
      a_scene_file_copies_the_node_tree_of_a_file_that_it_uses)
