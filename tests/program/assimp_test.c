/* assimp_test.c - the formats that Assimp reads. */
#include "../support/zip_writer.h"
#include "formats/image/decode.h"
#include "formats/image/png.h"
#include "formats/load.h"
#include "tty.h"

#if defined(HAVE_ASSIMP) && defined(HAVE_JANSSON)

/* A glTF file that says this is passed on to Assimp, whether it has compressed data or not. */
#define NEEDS_DRACO "\"extensionsRequired\":[\"KHR_draco_mesh_compression\"],"

START_TEST(other_formats_come_through_assimp)
{
    const char *const file = "a.gltf";
    (void)output_of("sed '1s/{/{" NEEDS_DRACO "/' \"$TOP/tests/fixtures/pair.gltf\" >a.gltf");
    assert_contains(output_of("ttymesh -i --json %s", file),
                    "\"bbox_min\":[0,0,0],\"bbox_max\":[4,2,0],\"area\":5,");
    const char *picture = output_of("ttymesh --color=16 --glyphs=ascii %s", file);
    const char *blue = strstr(picture, "[34m");
    const char *green = strstr(picture, "[92m") ? strstr(picture, "[92m") : strstr(picture, "[32m");
    ck_assert_msg(blue && green && blue < green &&
                      (strstr(picture, "[31m") || strstr(picture, "[91m")),
                  "%.900s", picture);

    given_file("ttymesh-assimp", "#!/bin/sh\nkill -SEGV $$\n");
    assert_fails(run("chmod +x ttymesh-assimp; cp \"$(command -v ttymesh)\" .; ./ttymesh %s", file),
                 1, "Assimp crashed");
}
END_TEST

/* A triangle with two sets of texture coordinates and white, almost clear vertex colours. */
static void given_gltf(float side, const char *attributes, const char *material)
{
    const float data[] = {0,     0, 0,     side, 0,     0, 0,     side, 0,     0.25F, 0,
                          0.25F, 0, 0.25F, 0,    0.75F, 0, 0.75F, 0,    0.75F, 0,     1,
                          1,     1, 0.01F, 1,    1,     1, 0.01F, 1,    1,     1,     0.01F};
    ck_assert(file_write("a.bin", (struct span){(const char *)data, sizeof data}));
    struct rgba texels[] = {{255, 0, 0, 0}, {0, 0, 255, 153}};
    struct buffer text = {0};
    ck_assert(image_encode_png(&text,
                               &(struct image){.pixels = {texels, 2, 2}, .width = 2, .height = 1},
                               &(struct error){0}));
    ck_assert(file_write("red blue.png", span_of_buffer(&text)));
    buffer_clear(&text);
    buffer_printf(
        &text,
        "{" NEEDS_DRACO
        "'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'scene':0,'nodes':[{'mesh':0}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0%s},'material':0}]}],"
        "'materials':[{%s}],'textures':[{'source':0}],'images':[{'uri':'red%%20blue.png'}],"
        "'buffers':[{'byteLength':132,'uri':'a.bin'}],'bufferViews':[{'buffer':0,'byteLength':132}]"
        ","
        "'accessors':[",
        attributes, material);
    static const int offsets[] = {0, 36, 60, 84};
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        buffer_printf(
            &text,
            "{'bufferView':0,'byteOffset':%d,'componentType':5126,'count':3,'type':'VEC%c'}%s",
            offsets[i], "3224"[i], i + 1 < COUNT_OF(offsets) ? "," : "]}");
    for (size_t i = 0; i < text.count; i++)
        text.items[i] = (char)(text.items[i] == '\'' ? '"' : text.items[i]);
    given_file("a.gltf", buffer_text(&text));
    buffer_free(&text);
}

#define UVS ",'TEXCOORD_0':1,'TEXCOORD_1':2"
#define RED "'pbrMetallicRoughness':{'baseColorFactor':[1,0,0,1]}"
#define MAP(set) "'pbrMetallicRoughness':{'baseColorTexture':{'index':0,'texCoord':" #set "}}"

START_TEST(gltf_materials_follow_its_specification)
{
    static const struct {
        const char *attributes, *material;
        char hue;
        uint8_t opacity;
    } cases[] = {
        {"", "'name':'DefaultMaterial'," RED, 'r', 255},
        {",'COLOR_0':3", RED, 'r', 255},
        {UVS, MAP(0), 'r', 255},
        {UVS, MAP(1) ",'alphaMode':'MASK'", 'b', 255},
        {UVS, MAP(1) ",'alphaMode':'BLEND'", 'b', 153},
        {UVS, MAP(1) ",'alphaMode':'MASK','alphaCutoff':0.7", '-', 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        given_gltf(1, cases[i].attributes, cases[i].material);
        (void)output_of("ttymesh -o a.png -s 1x1 --target=0.2,0.2,0 --zoom=50 a.gltf");
        struct buffer png = {0};
        struct image image = {0};
        struct error error;
        ck_assert(file_read(&png, "a.png") && image_decode(&image, span_of_buffer(&png), &error));
        const struct rgba seen = image.pixels.items[0];
        ck_assert_msg(abs(seen.a - cases[i].opacity) <= 1 &&
                          (seen.r > seen.b + 50) == (cases[i].hue == 'r') &&
                          (seen.b > seen.r + 50) == (cases[i].hue == 'b'),
                      "case %zu: %d %d %d %d", i, seen.r, seen.g, seen.b, seen.a);
        image_free(&image);
        buffer_free(&png);
    }
}
END_TEST

START_TEST(a_mirrored_node_keeps_its_front_and_its_linear_color_becomes_srgb)
{
    given_gltf(1, "", "'pbrMetallicRoughness':{'baseColorFactor':[0.5,0.2,0,1]}");
    (void)output_of("sed 's/{\"mesh\":0}/{\"mesh\":0,\"scale\":[-1,1,1]}/' a.gltf >b.gltf");
    struct scene scene = {0};
    struct load_report report = {0};
    const struct load_options options = {.assimp_program = BUILD_DIR "/ttymesh-assimp"};
    ck_assert(load_file(&scene, "b.gltf", &options, &report));
    const struct mesh *mesh = &scene.shapes.items[0]->mesh;
    assert_point_near(mesh->bounds.min, (struct vec3){-1, 0, 0}, 0);
    assert_point_near(mesh_face_vector_area(mesh, 0), (struct vec3){0, 0, 0.5}, 0);
    const struct rgba color = mesh->materials.items[0].diffuse;
    ck_assert_msg(color.r == 188 && color.g == 124, "%d %d", color.r, color.g);
    scene_free(&scene);
}
END_TEST

START_TEST(assimp_reads_compressed_files_pipes_and_archives)
{
    static const char *const commands[] = {
        "ttymesh -i --json a.zip",
        "cat a.zip | ttymesh -i --json -",
        "cat a.gltf | ttymesh -i --json -",
        "gzip a.gltf a.bin; ttymesh -i --json a.gltf.gz",
    };
    static const char *const files[] = {"a.gltf", "a.bin", "red blue.png"};
    given_gltf(3, UVS, MAP(0));
    struct zip_writer zip = {.method = 8};
    struct buffer bytes = {0};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char name[32];
        text_format(name, sizeof name, "scan/%s", files[i]);
        ck_assert(file_read(&bytes, files[i]));
        zip_writer_add(&zip, name, span_of_buffer(&bytes));
    }
    ck_assert(file_write("a.zip", zip_writer_finish(&zip)));
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_near(json_member(output_of("%s", commands[i]), "area"), 4.5, 1e-9);
    zip_writer_free(&zip);
    buffer_free(&bytes);
}
END_TEST

START_TEST(draco_is_decoded_and_what_it_costs_is_named)
{
    const char *const file = "\"$TOP/tests/cases/glb_draco.glb\"";
    assert_near(json_member(output_of("ttymesh -i --json %s", file), "area"), 54.25011, 1e-4);
    assert_near(json_member(output_of("gzip <%s | ttymesh -i --json -", file), "area"), 54.25011,
                1e-4);
    assert_contains(output_of("sed '1s/{/{" NEEDS_DRACO "/' \"$TOP/models/fish.gltf\" >a.gltf; "
                              "ttymesh -i a.gltf 2>&1"),
                    "together with Draco: skins, animations, cameras, morph targets;");
}
END_TEST

START_TEST(a_texture_that_is_not_shown_is_not_overwritten)
{
    given_gltf(1, UVS, "'normalTexture':{'index':0}");
    assert_fails(run("ttymesh -o 'red blue.png' a.gltf"), 1, "not overwritten");
}
END_TEST

START_TEST(a_tiny_gltf_keeps_its_vertices_and_its_buffer_is_watched)
{
    given_gltf(4e-6F, "", RED);
    assert_near(json_member(output_of("ttymesh -i --json a.gltf"), "area"), 8e-12, 1e-15);
    struct tty tty;
    tty_start(&tty, 80, 24, VIEW "--watch a.gltf");
    tty_await_text(&tty, "1 triangle");
    (void)output_of("cp a.bin b.bin; mv b.bin a.bin");
    tty_await_text(&tty, "reloaded");
    tty_close(&tty);
}
END_TEST

SUITE("assimp", other_formats_come_through_assimp, draco_is_decoded_and_what_it_costs_is_named,
      gltf_materials_follow_its_specification, a_texture_that_is_not_shown_is_not_overwritten,
      assimp_reads_compressed_files_pipes_and_archives,
      a_mirrored_node_keeps_its_front_and_its_linear_color_becomes_srgb,
      a_tiny_gltf_keeps_its_vertices_and_its_buffer_is_watched)

#elif defined(HAVE_ASSIMP)

START_TEST(without_jansson_gltf_comes_through_assimp_with_a_warning)
{
    const char *said = output_of("ttymesh -i --json \"$TOP/tests/fixtures/pair.gltf\" 2>&1");
    assert_contains(said, "\"area\":5,");
    assert_contains(said, "built without Jansson");
}
END_TEST

SUITE("assimp", without_jansson_gltf_comes_through_assimp_with_a_warning)

#else

START_TEST(without_it_their_files_are_refused)
{
    assert_fails(run("ttymesh \"$TOP/tests/cases/glb_draco.glb\""), 1, "built without it");
}
END_TEST

SUITE("assimp", without_it_their_files_are_refused)

#endif
