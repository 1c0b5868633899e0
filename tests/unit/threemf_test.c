/* threemf_test.c - 3MF: its geometry, colors and units, slicers' projects, and bad files. */
#include "../support/threemf_writer.h"
#include "../support/validate.h"
#include "app/commands/console.h"
#include "app/commands/mesh_info.h"
#include "io/scanner.h"
#include "pictures.h"

#ifdef HAVE_EXPAT

#define VERTEX(x, y, z) "<vertex x=\"" #x "\" y=\"" #y "\" z=\"" #z "\"/>"
#define PAINTED(a, b, c, paint) "<triangle v1=\"" #a "\" v2=\"" #b "\" v3=\"" #c "\" " paint "/>"
#define TRIANGLE(a, b, c) PAINTED(a, b, c, "")
#define MESH(vertices, triangles)                                                                  \
    "<mesh><vertices>" vertices "</vertices><triangles>" triangles "</triangles></mesh>"
#define OBJECT(id, attributes, contents) "<object id='" #id "' " attributes ">" contents "</object>"
#define GROUP(id, components) OBJECT(id, "", "<components>" components "</components>")
#define COMPONENT(id, attributes) "<component objectid='" #id "' " attributes "/>"
#define ITEM(id, attributes) "<item objectid='" #id "' " attributes "/>"
#define MODEL(attributes, resources, items)                                                        \
    "<model " attributes "><resources>" resources "</resources><build>" items "</build></model>"
#define MOVED(x) "transform='1 0 0 0 1 0 0 0 1 " #x " 0 0'"

/* Two tetrahedra that share their base, with volumes of 1 and 2. */
#define UPPER_VERTICES VERTEX(0, 0, 0) VERTEX(1, 0, 0) VERTEX(0, 2, 0) VERTEX(0, 0, 3)
#define UPPER_TRIANGLES TRIANGLE(0, 2, 1) TRIANGLE(0, 1, 3) TRIANGLE(1, 2, 3) TRIANGLE(2, 0, 3)
#define LOWER_VERTICES VERTEX(0, 0, 0) VERTEX(1, 0, 0) VERTEX(0, 2, 0) VERTEX(0, 0, -6)
#define LOWER_TRIANGLES TRIANGLE(4, 5, 6) TRIANGLE(4, 7, 5) TRIANGLE(5, 7, 6) TRIANGLE(6, 7, 4)
#define UPPER MESH(UPPER_VERTICES, UPPER_TRIANGLES)
#define BOTH MESH(UPPER_VERTICES LOWER_VERTICES, UPPER_TRIANGLES LOWER_TRIANGLES)
#define ONE_OBJECT(mesh) MODEL("", OBJECT(1, "", mesh), ITEM(1, ""))

static struct rig rig;
static struct mesh_info info;
static struct buffer messages;

static void close_rig(void)
{
    rig_close(&rig);
}

/* The results last until the next call. */
static bool try_parts(struct span parts, const char *options)
{
    static bool is_open;
    if (is_open)
        close_rig();
    else
        ck_assert_int_eq(atexit(close_rig), 0);
    is_open = true;
    mesh_info_free(&info);
    buffer_clear(&messages);
    struct zip_writer writer = {.is_zip64 = true};
    const bool opened = rig_open(&rig, options, "a.3mf", threemf_pack(&writer, parts));
    zip_writer_free(&writer);
    if (opened)
        console_format_warnings(&messages, &rig.model->report.warnings);
    ck_assert(!opened || mesh_info_gather(&info, &rig.state, NULL));
    return opened;
}

/* `warning` is a part of the one that is expected, or NULL for none. */
static void open_parts(const char *parts, const char *warning)
{
    ck_assert_msg(try_parts(span_of(parts), STRAIGHT_ON), "%s", rig.error.cause);
    if (warning)
        assert_contains(buffer_text(&messages), warning);
    else
        ck_assert_str_eq(buffer_text(&messages), "");
}

static void assert_refused(const char *parts, const char *cause)
{
    ck_assert_msg(!try_parts(span_of(parts), ""), "it opens: %.200s", parts);
    assert_contains(rig.error.cause, cause);
}

static void assert_names(const struct name_table *names, const char *wanted)
{
    struct buffer list = {0};
    for (size_t i = 0; i < names->strings.count; i++)
        buffer_printf(&list, "%s,", names->strings.items[i]);
    ck_assert_str_eq(buffer_text(&list), wanted);
    buffer_free(&list);
}

static void assert_solid(uint64_t triangles, double volume)
{
    ck_assert_uint_eq(info.triangles, triangles);
    ck_assert(info.watertight && !info.is_inside_out);
    assert_near(info.volume, volume, 1e-6 * volume);
}

START_TEST(components_compose_and_share_their_meshes)
{
    open_parts(MODEL("",
                     OBJECT(1, "name='tip &amp; base'", UPPER) OBJECT(4, "", BOTH)
                         GROUP(2, COMPONENT(1, MOVED(10)) COMPONENT(1, "")),
                     ITEM(2, "transform='0 2 0 -2 0 0 0 0 2 0 0 1e2'")),
               NULL);
    assert_solid(8, 16);
    assert_point_near(info.bounds.min, (struct vec3){-4, 0, 100}, 1e-9);
    assert_point_near(info.bounds.max, (struct vec3){0, 22, 106}, 1e-9);
    ck_assert_uint_eq(rig.model->scene.shapes.count, 1);
    assert_names(&info.objects, "a,Object_2,tip & base,");
}
END_TEST

START_TEST(parts_have_their_own_ids_and_relationships_name_the_root)
{
#define OTHER_PART(attributes) MODEL(attributes, OBJECT(1, "", BOTH), ITEM(1, MOVED(50)))
#define ROOT_PART                                                                                  \
    MODEL("", OBJECT(1, "", UPPER), ITEM(1, "") ITEM(1, "q:path='/3d/other%20part.model'"))
    open_parts(ROOT_PART "\f\f" OTHER_PART(""), NULL);
    assert_solid(12, 4);
    open_parts(ROOT_PART "\f\f" OTHER_PART("unit='centimeter'"), "converted to the millimeter");
    assert_solid(12, 3001);
    open_parts(ROOT_PART, "'/3d/other%20part.model' is missing");
    assert_solid(4, 1);
    open_parts(ROOT_PART "\f\f" OTHER_PART("") "\f<Relationships><Relationship Target='3D/a.png' "
                                               "Type='x/thumbnail'/><Relationship Type='x/3dmodel' "
                                               "Target='/3D/other part.model'/></Relationships>",
               NULL);
    assert_near(info.bounds.min.x, 50, 1e-9);
}
END_TEST

START_TEST(touching_bodies_are_sound_and_repeated_vertices_are_merged)
{
    open_parts(ONE_OBJECT(BOTH), NULL);
    assert_solid(8, 3);
    ck_assert_uint_eq(info.components, 2);
    open_parts(
        ONE_OBJECT(MESH(UPPER_VERTICES UPPER_VERTICES VERTEX(9, 9, 9),
                        TRIANGLE(4, 6, 5) TRIANGLE(0, 1, 3) TRIANGLE(1, 2, 3) TRIANGLE(2, 0, 3))),
        NULL);
    assert_solid(4, 1);
    assert_near(info.bounds.max.x, 1, 1e-9);
}
END_TEST

START_TEST(slicers_modifiers_are_left_out)
{
#define SETTING(key, value) "<metadata key='" key "' value='" value "'/>"
#define VOLUMES(first, second)                                                                     \
    ONE_OBJECT(BOTH)                                                                               \
    "\f<config><object id='1'>" SETTING("name",                                                    \
                                        "pair") "<volume firstid='0' lastid='3'>" first            \
                                                "</volume><volume firstid='4' lastid='7'>" second  \
                                                "</volume></object></config>"
    open_parts(VOLUMES(SETTING("name", "up"), SETTING("name", "down")), NULL);
    assert_solid(8, 3);
    assert_names(&info.objects, "a,pair,up,down,");
    open_parts(VOLUMES(SETTING("volume_type", "SupportBlocker"), ""), NULL);
    assert_solid(4, 2);
    assert_near(info.bounds.max.z, 0, 1e-9);
    open_parts(VOLUMES("", SETTING("modifier", "1")), NULL);
    assert_solid(4, 1);
    open_parts(VOLUMES("", SETTING("volume_type", "NegativeVolume") SETTING("modifier", "1")),
               "negative volume");
    assert_solid(4, 1);
    open_parts(ONE_OBJECT(UPPER) "\f<config><object id='1'><volume firstid='0' lastid='4'/>"
                                 "</object></config>",
               "do not match");
    open_parts(ONE_OBJECT(UPPER) "\f<config>&", "modifiers may be shown");

    /* Bambu Studio's and OrcaSlicer's: one mesh is both a part and a modifier. */
    open_parts(
        MODEL("",
              OBJECT(1, "", UPPER) OBJECT(2, "", BOTH)
                  GROUP(3, COMPONENT(1, "") COMPONENT(1, MOVED(5)) COMPONENT(2, "")),
              ITEM(3, "")) "\f<config><object id='3'><part id='1' subtype='modifier_part'/>"
                           "<part id='1' subtype='normal_part'><metadata key='name' value='kept'/>"
                           "</part><part id='9'/><part id='2' subtype='support_enforcer'/>"
                           "</object></config>",
        NULL);
    assert_solid(4, 1);
    assert_near(info.bounds.min.x, 5, 1e-9);
    assert_names(&info.objects, "a,Object_3,kept,");

#define CURA(key, value)                                                                           \
    "<metadatagroup><metadata name='cura:" key "'>" value "</metadata></metadatagroup>"
    open_parts(MODEL("",
                     OBJECT(1, "", CURA("infill_mesh", "False") CURA("other", "True") UPPER)
                         OBJECT(2, "", BOTH CURA("anti_overhang_mesh", "True")),
                     ITEM(1, "")
                         ITEM(2, "") "<item objectid='1'>" CURA("cutting_mesh", "True") "</item>"),
               NULL);
    assert_solid(4, 1);
}
END_TEST

#define RESOURCES                                                                                  \
    "<basematerials id='1'><base name='m' displaycolor='#0000FF00'/>"                              \
    "<base name='m' displaycolor='#00ff00'/></basematerials>"                                      \
    "<m:colorgroup id='2'><m:color color='#FF0000'/><m:color color='#FFFFFF80'/>"                  \
    "<m:color color='#00FF00'/></m:colorgroup>"                                                    \
    "<m:texture2d id='3' path='/3D/a.png'/><m:texture2dgroup id='4' texid='3'>"                    \
    "<m:tex2coord u='0' v='0'/><m:tex2coord u='1' v='0'/></m:texture2dgroup>"                      \
    "<m:compositematerials id='5' matid='1' matindices='1 0'><m:composite values='0.1 0.3'/>"      \
    "</m:compositematerials><m:multiproperties id='6' pids='1 4'><m:multi pindices='1'/>"          \
    "<m:multi pindices='1 1'/></m:multiproperties>"                                                \
    "<m:multiproperties id='7' pids='1 2'><m:multi pindices='0 1'/></m:multiproperties>"           \
    "<m:multiproperties id='8' pids='2 2' blendmethods='multiply'><m:multi pindices='1 2'/>"       \
    "</m:multiproperties><m:texture2d id='10' path='/3D/a.png' tilestyleu='mirror'/>"              \
    "<m:texture2dgroup id='11' texid='10'><m:tex2coord u='1' v='0'/><m:tex2coord u='2' v='0'/>"    \
    "</m:texture2dgroup><m:texture2d id='12' path='/3D/a.png' tilestyleu='clamp' "                 \
    "/>"                                                                                           \
    "<m:texture2dgroup id='13' texid='12'><m:tex2coord u='1' v='0'/><m:tex2coord u='2' v='0'/>"    \
    "</m:texture2dgroup>"

/* It fills the picture. Its lower right half has `paint`; the other, the object's blue material. */
static void open_square(const char *paint, const char *warning)
{
    struct buffer text = {0};
    buffer_printf(&text,
                  MODEL("",
                        RESOURCES OBJECT(9, "pid='1' pindex='0'",
                                         MESH(VERTEX(-1, -1, 0) VERTEX(1, -1, 0) VERTEX(1, 1, 0)
                                                  VERTEX(-1, 1, 0),
                                              TRIANGLE(0, 2, 3) PAINTED(0, 1, 2, "%s"))),
                        ITEM(9, "")),
                  paint);
    open_parts(buffer_text(&text), warning);
    buffer_free(&text);
}

/* Compares a pixel with that of a square of the wanted color, in the same light. */
static bool is_close(struct rgba a, struct rgba wanted)
{
    char text[128];
    text_format(text, sizeof text,
                "OFF\n4 1 0\n-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n4 0 1 2 3 %d %d %d\n", wanted.r,
                wanted.g, wanted.b);
    struct rig square;
    open_text(&square, STRAIGHT_ON, "a.off", text);
    const struct rgba b = pixel_at(draw_image(&square, 8, 8), 0, 0);
    rig_close(&square);
    return abs(a.r - b.r) <= 3 && abs(a.g - b.g) <= 3 && abs(a.b - b.b) <= 3 && a.a == b.a;
}

START_TEST(colors_by_object_triangle_corner_and_texture)
{
    const struct rgba red = {255, 0, 0, 255};
    const struct rgba green = {0, 255, 0, 255};
    const struct rgba blue = {0, 0, 255, 255};
    const struct {
        const char *paint;
        struct rgba left, right; /* a quarter of the way in from either side */
    } cases[] = {
        {"", blue, blue},
        {"p1='1' p2='0' p3='0'", green, green},
        {"pid='2' p1='0'", red, red},
        {"pid='2' p1='1'", {255, 255, 255, 255}, {255, 255, 255, 255}},
        {"pid='2' p1='0' p2='2' p3='2'", {225, 137, 0, 255}, {137, 225, 0, 255}},
        {"pid='4' p1='0' p2='1' p3='1'", red, blue},
        {"pid='5' p1='0'", {0, 137, 225, 255}, {0, 137, 225, 255}},
        {"pid='6' p1='0' p2='1' p3='1'", red, green},
        {"pid='7' p1='0'", {188, 188, 255, 255}, {188, 188, 255, 255}},
        {"pid='8' p1='0'", green, green},
        {"pid='11' p1='0' p2='1' p3='1'", blue, red},
        {"pid='13' p1='0' p2='1' p3='1'", blue, blue},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_square(cases[i].paint, NULL);
        const struct image *image = draw_image(&rig, 202, 202);
        const struct rgba left = pixel_at(image, -0.5, -0.9);
        const struct rgba right = pixel_at(image, 0.5, -0.9);
        ck_assert_msg(is_close(left, cases[i].left) && is_close(right, cases[i].right),
                      "%s: %d %d %d, %d %d %d", cases[i].paint, left.r, left.g, left.b, right.r,
                      right.g, right.b);
        ck_assert_msg(is_close(pixel_at(image, -0.5, 0.5), blue), "%s", cases[i].paint);
    }
    open_square("p1='1'", NULL);
    assert_names(&info.materials, "m,m#1,");
    open_square("pid='2' p1='3'", "property 3 of group 2 is not defined");
    open_square("pid='99' p1='0'", "group 99");
}
END_TEST

START_TEST(objects_share_a_texture)
{
    open_parts(MODEL("", RESOURCES OBJECT(20, "pid='4'", UPPER) OBJECT(21, "pid='4'", UPPER),
                     ITEM(20, "") ITEM(21, "")),
               NULL);
    struct shape *const *shapes = rig.model->scene.shapes.items;
    ck_assert_ptr_eq(shapes[0]->mesh.textures.items[0].levels[0].pixels.items,
                     shapes[1]->mesh.textures.items[0].levels[0].pixels.items);
}
END_TEST

START_TEST(beams_are_lines)
{
    open_parts(MODEL("",
                     RESOURCES OBJECT(9, "",
                                      "<mesh><vertices>" UPPER_VERTICES "</vertices>"
                                      "<b:beamlattice minlength='1.5' pid='2' pindex='2'><b:beams>"
                                      "<b:beam v1='0' v2='1'/><b:beam v1='0' v2='2'/>"
                                      "<b:beam v1='0' v2='3' p1='0'/><b:beam v1='0' v2='4'/>"
                                      "</b:beams></b:beamlattice></mesh>"),
                     ITEM(9, "")),
               "shown as lines");
    ck_assert(info.lines == 2 && info.triangles == 0);
    assert_point_near(info.bounds.max, (struct vec3){0, 2, 3}, 1e-9);
    const struct rgba *colors = mesh_of(&rig)->line_colors.items;
    ck_assert(dominant_channel(colors[0]) == 1 && dominant_channel(colors[1]) == 0);
}
END_TEST

START_TEST(the_unit_is_shown_with_lengths)
{
    open_parts(ONE_OBJECT(UPPER), NULL);
    ck_assert_int_eq(rig.model->scene.unit, UNIT_MILLIMETER);
    open_parts(MODEL("unit='cubit'", OBJECT(1, "", UPPER), ITEM(1, "")), "'cubit' is no unit");
    mesh_info_add_json(&messages, &info, rig.model);
    assert_contains(buffer_text(&messages), "\"unit\":null");

    ck_assert(try_parts(span_of(MODEL("unit='inch'", OBJECT(1, "", UPPER), ITEM(1, ""))),
                        "--section=z:1"));
    mesh_info_add_text(&messages, &info, rig.model);
    mesh_info_add_json(&messages, &info, rig.model);
    view_state_describe_section(&messages, &rig.state);
    static const char *const shown[] = {"1 x 2 x 3 in\n", "1, 2, 3 in\n",      " 9 in^2\n",
                                        " 1 in^3\n",      "\"unit\":\"inch\"", "z = 1 in;"};
    for (size_t i = 0; i < COUNT_OF(shown); i++)
        assert_contains(buffer_text(&messages), shown[i]);
}
END_TEST

START_TEST(files_together_have_a_unit_only_if_they_agree)
{
    given_file("a.scene", "ttymesh-scene 1\nmesh a " CASES "3mf_texture.3mf\nuse a\n");
    static const struct {
        const char *second;
        enum length_unit unit;
    } cases[] = {{CASES "3mf_production.3mf", UNIT_MILLIMETER},
                 {"missing.3mf", UNIT_MILLIMETER},
                 {MODELS "cube.obj", UNIT_UNKNOWN},
                 {"a.scene", UNIT_UNKNOWN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        path_list paths = {0};
        ck_assert(paths_add(&paths, CASES "3mf_texture.3mf") && paths_add(&paths, cases[i].second));
        struct model *model = model_load(&paths, (struct range){0, 2}, (struct load_options){0});
        ck_assert_uint_eq(model->failures.count, i == 1);
        ck_assert_int_eq(model->scene.unit, cases[i].unit);
        ck_assert(color_is_set(model->scene.nodes.items[0].color));
        model_destroy(model);
        paths_free(&paths);
    }
}
END_TEST

START_TEST(bad_files_are_refused_or_shown_with_a_warning)
{
    assert_refused(MODEL("xmlns:x='urn:new' requiredextensions='p x'", "", ""), "'urn:new'");
    assert_refused(MODEL("xmlns='x/core/2040/01'", "", ""), "version 'x/core/2040/01'");
    assert_refused(MODEL("", GROUP(1, COMPONENT(2, "")) GROUP(2, COMPONENT(1, "")), ITEM(1, "")),
                   "cycle");
    assert_refused(MODEL("", "", "\n" ITEM(1, "transform='1 0 0'")),
                   "3D/3dmodel.model:2: a transform");
    assert_refused(MODEL("", "", ITEM(1, MOVED(nan))), "twelve finite");
    assert_refused(MODEL("", "", ITEM(1, MOVED(1 2))), "twelve finite");
    assert_refused(MODEL("", "", ITEM(1, "")), "object 1 is used but not defined, and there is no");
    assert_refused("<html/>", "not a 3MF model");
    assert_refused("\f<config/>", "no 3D model part");
    assert_contains(refusal_of("a.3mf", span_of("\1\2\3")), "ZIP");

    open_parts(ONE_OBJECT(MESH(UPPER_VERTICES, UPPER_TRIANGLES TRIANGLE(0, 1, 4) TRIANGLE(-1, 1, 2)
                                                   TRIANGLE(0.5, 1, 2) "<triangle v1='1'/>")),
               "out of range for 4 vertices; its triangle or beam is left out (and 3 more)");
    assert_solid(4, 1);
    open_parts(ONE_OBJECT(MESH(UPPER_VERTICES VERTEX(1, 1, 1x), UPPER_TRIANGLES TRIANGLE(0, 1, 4))),
               "not finite");
    assert_solid(4, 1);
    open_parts(ONE_OBJECT(MESH(VERTEX(0, 0, 0) VERTEX(+1., 0, 0)
                                   VERTEX(0, .2E1, 0) "<vertex x='0' y='0' z=' 1,5 '/>",
                               UPPER_TRIANGLES)),
               "decimal commas");
    assert_solid(4, 0.5);
    open_parts(MODEL("", OBJECT(1, "", UPPER), ""), "no build items");
    assert_solid(4, 1);
}
END_TEST

/* Each object holds `copies` of the one before. */
static bool try_nesting(int depth, int copies)
{
    struct buffer text = {0};
    buffer_add_text(&text, "<model><resources>" OBJECT(1, "", UPPER));
    for (int id = 2; id <= depth; id++) {
        buffer_printf(&text, "<object id='%d' name='o'><components>", id);
        for (int i = 0; i < copies; i++)
            buffer_printf(&text, "<component objectid='%d'/>", id - 1);
        buffer_add_text(&text, "</components></object>");
    }
    buffer_printf(&text, "</resources><build><item objectid='%d'/></build></model>", depth);
    const bool opened = try_parts(span_of_buffer(&text), "");
    buffer_free(&text);
    return opened;
}

START_TEST(components_have_limits)
{
    ck_assert(try_nesting(64, 1));
    ck_assert(!try_nesting(65, 1));
    assert_contains(rig.error.cause, "nested more than 64");
    ck_assert(!try_nesting(8, 100));
    assert_contains(rig.error.cause, "more than 1000000 objects");
}
END_TEST

/* The checksum stops a damaged archive, so it is the XML inside that is damaged here. */
START_TEST(truncated_and_patched_parts_are_refused_or_valid)
{
    struct buffer parts = {0};
    ck_assert(file_read(&parts, FIXTURES "3mf_parts.txt"));
    ck_assert(try_parts(span_of_buffer(&parts), ""));
    ck_assert(info.triangles == 7 && info.lines == 1);
    for (size_t at = 0; at < parts.count; at++) {
        const char kept = parts.items[at];
        if (!is_digit(kept) && at % 16 != 0)
            continue;
        ck_assert(try_parts((struct span){parts.items, at}, "") || rig.error.cause[0]);
        parts.items[at] = "0129-e <7\""[at % 10];
        if (try_parts(span_of_buffer(&parts), ""))
            ck_assert_pstr_eq(at % 8 == 0 ? rig_exercise(&rig) : validate_scene(&rig.model->scene),
                              NULL);
        parts.items[at] = kept;
    }
    buffer_free(&parts);
}
END_TEST

START_TEST(running_out_of_memory_is_an_error_and_leaks_nothing)
{
    struct buffer parts = {0};
    struct zip_writer writer = {0};
    ck_assert(file_read(&parts, FIXTURES "3mf_parts.txt"));
    const struct span bytes = threemf_pack(&writer, span_of_buffer(&parts));
    const size_t before = memory_in_use();
    bool is_whole = false;
    for (size_t allowance = 0; !is_whole; allowance += 100) {
        struct scene scene = {0};
        struct load_report report = {0};
        memory_set_limit(before + allowance);
        const bool loaded = load_bytes(&scene, "a.3mf", bytes, &(struct load_options){0}, &report);
        memory_set_limit(SIZE_MAX);
        ck_assert_msg(loaded ? !validate_scene(&scene) : !!strstr(report.error.cause, "memory"),
                      "%zu: %s", allowance, report.error.cause);
        is_whole = loaded && report.warnings.kinds[WARNING_TEXTURE].count == 0;
        scene_free(&scene);
        ck_assert_uint_eq(memory_in_use(), before);
    }
    zip_writer_free(&writer);
    buffer_free(&parts);
}
END_TEST

SUITE("3mf", components_compose_and_share_their_meshes,
      parts_have_their_own_ids_and_relationships_name_the_root,
      touching_bodies_are_sound_and_repeated_vertices_are_merged, slicers_modifiers_are_left_out,
      colors_by_object_triangle_corner_and_texture, objects_share_a_texture, beams_are_lines,
      the_unit_is_shown_with_lengths, files_together_have_a_unit_only_if_they_agree,
      bad_files_are_refused_or_shown_with_a_warning, components_have_limits,
      truncated_and_patched_parts_are_refused_or_valid,
      running_out_of_memory_is_an_error_and_leaks_nothing)

#else

START_TEST(the_refusal_names_the_library)
{
    assert_contains(refusal_of(CASES "3mf_texture.3mf", (struct span){0}), "expat");
}
END_TEST

SUITE("3mf", the_refusal_names_the_library)

#endif
