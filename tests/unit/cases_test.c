/* cases_test.c - the files in tests/cases, against their table; and damaged copies of them. */
#include "app/commands/console.h"
#include "app/commands/mesh_info.h"
#include "pictures.h"

#include <regex.h>

enum column {
    FILE_NAME,
    OUTCOME,
    FIRST_COUNT,
    BOX_MIN = FIRST_COUNT + 6,
    BOX_MAX,
    AREA,
    MESSAGE,
    COLUMNS
};

typedef void case_visitor(char *const row[static COLUMNS], const char *path);

static bool needs_missing_library(const char *name)
{
    static const char *const prefixes[] = {
#ifndef HAVE_EXPAT
        "3mf",
#endif
#ifndef HAVE_JANSSON
        "gl",
#endif
#ifndef HAVE_MESHOPTIMIZER
        "glb_meshopt",
#endif
#ifndef HAVE_WEBP
        "glb_webp",
#endif
        NULL};
    const char *const *prefix = prefixes;
    while (*prefix && !span_starts_with(span_of(name), *prefix))
        prefix++;
    return *prefix != NULL;
}

static void for_each_case(case_visitor *visit)
{
    struct buffer table = {0};
    ck_assert(file_read(&table, CASES "expected.tsv") && buffer_text(&table)[0]);
    size_t count = 0;
    char *lines = NULL;
    (void)strtok_r(table.items, "\n", &lines);
    for (char *line; (line = strtok_r(NULL, "\n", &lines)) != NULL; count++) {
        char *row[COLUMNS];
        char *rest = NULL;
        for (size_t i = 0; i < COLUMNS; i++)
            row[i] = strtok_r(i == 0 ? line : NULL, "\t", &rest);
        char path[4096];
        text_format(path, sizeof path, "%s%s", CASES, row[FILE_NAME]);
        if (!needs_missing_library(row[FILE_NAME]))
            visit(row, path);
    }
    ck_assert_uint_eq(count, 81);
    buffer_free(&table);
}

static struct vec3 point_from(char *text)
{
    const double x = strtod(text, &text);
    const double y = strtod(text + 1, &text);
    return (struct vec3){x, y, strtod(text + 1, NULL)};
}

static void check_info(const struct rig *rig, char *const row[static COLUMNS])
{
    struct mesh_info info;
    ck_assert(mesh_info_gather(&info, &rig->state, NULL));
    const uint64_t counts[] = {info.vertices, info.faces, info.triangles,
                               info.edges,    info.lines, info.points};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        ck_assert_msg(counts[i] == strtoull(row[FIRST_COUNT + i], NULL, 10), "%s: count %zu",
                      row[FILE_NAME], i);
    assert_point_near(info.bounds.min, point_from(row[BOX_MIN]), 2e-6 * box_radius(&info.bounds));
    assert_point_near(info.bounds.max, point_from(row[BOX_MAX]), 2e-6 * box_radius(&info.bounds));
    assert_near(info.area, strtod(row[AREA], NULL), 1e-5 * info.area + 1e-30);
    mesh_info_free(&info);
}

static void check_case(char *const row[static COLUMNS], const char *path)
{
    struct rig rig;
    struct buffer messages = {0};
    const bool opens = rig_open(&rig, "", path, (struct span){0});
    if (opens)
        console_format_warnings(&messages, &rig.model->report.warnings);
    else
        console_format_error(&messages, &rig.error);
    const char *outcome = messages.count > 0 ? "warn" : "ok";
    ck_assert_msg(strcmp(opens ? outcome : "error", row[OUTCOME]) == 0, "%s: %s", path,
                  buffer_text(&messages));
    if (messages.count > 0) {
        regex_t cause;
        ck_assert_int_eq(regcomp(&cause, row[MESSAGE], REG_EXTENDED | REG_ICASE), 0);
        ck_assert_msg(regexec(&cause, buffer_text(&messages) + strlen("ttymesh: ") + strlen(path),
                              0, NULL, 0) == 0,
                      "%s", buffer_text(&messages));
        regfree(&cause);
    }
    if (opens)
        check_info(&rig, row);
    buffer_free(&messages);
    rig_close(&rig);
}

START_TEST(every_case_reads_as_its_row_says)
{
    for_each_case(check_case);
}
END_TEST

static void assert_refused_or_valid(const char *path, struct span bytes, const char *damage,
                                    size_t number)
{
    struct rig rig;
    const char *broken = rig_open(&rig, "", path, bytes) ? rig_exercise(&rig) : NULL;
    ck_assert_msg(!broken && (rig.state.model || rig.error.cause[0]), "%s, %s %zu: %s", path,
                  damage, number, broken ? broken : "no cause");
    rig_close(&rig);
}

static void damage_file(char *const row[static COLUMNS], const char *path)
{
    (void)row;
    static const char patches[] = "\0\377\n -9e.\\/#\177";
    struct buffer bytes = {0};
    ck_assert(file_read(&bytes, path));
    uint64_t seed = bytes.count;
    for (size_t round = 0; round < 24; round++) {
        const size_t at = random_next(&seed) % bytes.count;
        assert_refused_or_valid(path, (struct span){bytes.items, at}, "cut at", at);
        const char kept = bytes.items[at];
        bytes.items[at] = patches[round % (sizeof patches - 1)];
        assert_refused_or_valid(path, span_of_buffer(&bytes), "patched at", at);
        bytes.items[at] = kept;
    }
    buffer_free(&bytes);
}

START_TEST(truncated_and_patched_files_are_refused_or_valid)
{
    for_each_case(damage_file);
    char *const no_row[COLUMNS] = {0};
    damage_file(no_row, MODELS "robot.scene");
}
END_TEST

static void load_with_little_memory(char *const row[static COLUMNS], const char *path)
{
    const size_t before = memory_in_use();
    bool is_drawn = row[OUTCOME] && strcmp(row[OUTCOME], "error") == 0;
    for (size_t allowance = 4000; !is_drawn; allowance += allowance / 12) {
        memory_set_limit(before + allowance);
        struct rig rig;
        if (rig_open(&rig, "--edges", path, (struct span){0})) {
            const struct render_request request = rig_request(&rig, 20, 10, 2);
            is_drawn = render_target_draw_cells(&rig.target, &request) == RENDER_DONE;
            memory_set_limit(SIZE_MAX);
            ck_assert_pstr_eq(rig_exercise(&rig), NULL);
        } else {
            assert_contains(rig.error.cause, "memory");
        }
        rig_close(&rig);
        ck_assert_msg(memory_in_use() == before, "%s leaks when %zu bytes are allowed", path,
                      allowance);
    }
}

START_TEST(running_out_of_memory_is_an_error_and_leaks_nothing)
{
    for_each_case(load_with_little_memory);
    char *const no_row[COLUMNS] = {0};
    load_with_little_memory(no_row, MODELS "robot.scene");
    load_with_little_memory(no_row, MODELS "house.obj");
}
END_TEST

static struct rgba face_color(const struct mesh *mesh, size_t face)
{
    return mesh->face_colors.count > 0
               ? mesh->face_colors.items[face]
               : mesh_material_of(mesh, mesh_submesh_of(mesh, ELEMENT_FACE, face))->diffuse;
}

START_TEST(colors_and_opacities_are_the_files)
{
    enum source { VERTEX, FACE, TEXTURE };
    static const struct {
        const char *path;
        size_t number;
        enum source source;
        struct rgba color;
    } colors[] = {
        {CASES "obj_colors_unit.obj", 0, VERTEX, {255, 0, 0, 255}},
        {CASES "obj_colors_255.obj", 6, VERTEX, {1, 1, 1, 255}},
        {CASES "obj_crlf.obj", 0, FACE, {204, 102, 51, 255}},
        {CASES "obj_latin1_names.obj", 0, FACE, {0, 153, 0, 255}},
        {CASES "obj_mtllib_spaces.obj", 0, FACE, {230, 26, 26, 255}},
        {CASES "obj_mtllib_backslash.obj", 0, FACE, {26, 51, 230, 255}},
        {CASES "obj_mtllib_case.obj", 0, FACE, {230, 179, 26, 255}},
        {CASES "obj_usemtl_first.obj", 0, FACE, {0, 128, 128, 255}},
        {CASES "obj_texture_options.obj", 0, TEXTURE, {255, 128, 0, 255}},
        {CASES "ply_reordered.ply", 0, VERTEX, {255, 0, 0, 255}},
        {CASES "ply_gaussian_splat.ply", 0, VERTEX, {255, 128, 0, 255}},
        {CASES "off_coff.off", 0, VERTEX, {255, 0, 0, 255}},
        {CASES "off_face_colors.off", 0, FACE, {255, 0, 0, 255}},
        {CASES "off_face_colors.off", 1, FACE, {0, 255, 0, 255}},
        {CASES "off_face_colors.off", 2, FACE, {0, 0, 255, 255}},
    };
    struct rig rig;
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        open_file(&rig, "", colors[i].path);
        const struct mesh *mesh = mesh_of(&rig);
        struct rgba got = colors[i].source == VERTEX ? mesh->vertex_colors.items[colors[i].number]
                                                     : face_color(mesh, colors[i].number);
        if (colors[i].source == TEXTURE)
            got = mesh->textures.items[0].levels[0].pixels.items[0];
        const struct rgba wanted = colors[i].color;
        ck_assert_msg(abs(got.r - wanted.r) <= 1 && abs(got.g - wanted.g) <= 1 &&
                          abs(got.b - wanted.b) <= 1 && got.a == wanted.a,
                      "%s: %d %d %d %d", colors[i].path, got.r, got.g, got.b, got.a);
        rig_close(&rig);
    }
    open_file(&rig, "", CASES "obj_d_vs_tr.obj");
    const double opacities[] = {1, 1, 1, 0.25, 0.75};
    for (size_t face = 0; face < COUNT_OF(opacities); face++)
        assert_near(face_color(mesh_of(&rig), face).a / 255.0, opacities[face], 0.004);
    rig_close(&rig);
}
END_TEST

SUITE("cases", every_case_reads_as_its_row_says, truncated_and_patched_files_are_refused_or_valid,
      running_out_of_memory_is_an_error_and_leaks_nothing, colors_and_opacities_are_the_files)
