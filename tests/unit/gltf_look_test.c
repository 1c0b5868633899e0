/* gltf_look_test.c - glTF's materials, by the colors of pictures. */
#include "formats/image/png.h"
#include "gltf_files.h"

#include <zlib.h>

static const struct rgba texels[] = {
    {255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 102}, {128, 128, 128, 0}};

/* Two by two texels, in a file that claims to be linear. */
static void given_image(void)
{
    struct rgba pixels[4];
    memcpy(pixels, texels, sizeof pixels);
    struct buffer png = {0};
    ck_assert(image_encode_png(&png,
                               &(struct image){.pixels = {pixels, 4, 4}, .width = 2, .height = 2},
                               &(struct error){0}));
    ck_assert_mem_eq(png.items + 37, "sRGB", 4);
    unsigned char gamma[16] = "\0\0\0\4gAMA\0\1\206\240";
    const uLong sum = crc32(0, gamma + 4, 8);
    for (size_t i = 0; i < 4; i++)
        gamma[12 + i] = (unsigned char)(sum >> (24 - 8 * i));
    struct buffer file = {0};
    buffer_add(&file, png.items, 33);
    buffer_add(&file, gamma, sizeof gamma);
    buffer_add(&file, png.items + 46, png.count - 46);
    ck_assert(file_write("a.png", span_of_buffer(&file)));
    buffer_free(&png);
    buffer_free(&file);
}

/*
 * The color of a triangle that faces the camera. Its first texture coordinates are (1.3, -0.2)
 * throughout, and its second (0.25, 0.25).
 */
static struct rgba color_of(const char *options, const char *attributes, const char *material,
                            const char *sampler)
{
    struct glb_writer writer = {0};
    GLB_FLOATS(&writer, 3, -3, -3, 0, 9, -3, 0, -3, 9, 0);
    GLB_FLOATS(&writer, 2, 1.3F, -0.2F, 1.3F, -0.2F, 1.3F, -0.2F);
    GLB_FLOATS(&writer, 2, 0.25F, 0.25F, 0.25F, 0.25F, 0.25F, 0.25F);
    GLB_FLOATS(&writer, 4, 1, 0.5F, 0, 0.2F, 1, 0.5F, 0, 0.2F, 1, 0.5F, 0, 0.2F);
    char json[1024];
    text_format(json, sizeof json,
                "'meshes':[{'primitives':[{'material':0,'attributes':{'POSITION':0,'TEXCOORD_0':1,"
                "'TEXCOORD_1':2%s}}]}],'materials':[{%s}],'samplers':[{'magFilter':9728%s}],"
                "'textures':[{'source':1,'sampler':0}],"
                "'images':[{'uri':'unused.png'},{'uri':'a.png'}]",
                attributes, material, sampler);
    char words[128];
    text_format(words, sizeof words, STRAIGHT_ON "--no-occlusion %s", options);
    struct rig rig;
    open_glb(&rig, words, &writer, json);
    ck_assert_str_eq(warning_of(&rig, WARNING_TEXTURE), "");
    const struct rgba color = pixel_at(draw_image(&rig, 4, 4), 0.1, 0.1);
    rig_close(&rig);
    return color;
}

#define UNLIT "'extensions':{'KHR_materials_unlit':{}},"
#define PBR(members) "'pbrMetallicRoughness':{" members "}"
#define MAP(members) UNLIT PBR("'baseColorTexture':{'index':0" members "}")
#define TRANSFORM(members) ",'extensions':{'KHR_texture_transform':{" members "}}"

START_TEST(unlit_surfaces_show_their_base_color_exactly)
{
    static const struct {
        const char *attributes, *material, *sampler;
        struct rgba wanted;
    } cases[] = {
        {"", UNLIT PBR("'baseColorFactor':[0.5,0.2,0,0.5]"), "", {188, 124, 0, 255}},
        {",'COLOR_0':3", UNLIT PBR("'baseColorFactor':[0.5,1,1,1]"), "", {188, 188, 0, 255}},
        {",'COLOR_0':3", UNLIT "'alphaMode':'BLEND'", "", {255, 188, 0, 51}},
        {"", MAP(""), "", {0, 0, 255, 255}},
        {"", MAP(",'texCoord':1"), "", {255, 0, 0, 255}},
        {"", MAP(""), ",'wrapT':33071", {255, 0, 0, 255}},
        {"", MAP(""), ",'wrapS':33071", {128, 128, 128, 255}},
        {"", MAP(""), ",'wrapS':33648,'wrapT':33648", {0, 255, 0, 255}},
        {"", MAP(TRANSFORM("'texCoord':1,'offset':[0.5,0]")), "", {0, 255, 0, 255}},
        {"", MAP(TRANSFORM("'texCoord':1,'scale':[1,3]")), "", {0, 0, 255, 255}},
        {"", MAP(TRANSFORM("'texCoord':1,'rotation':1.5708")), "", {0, 0, 255, 255}},
        {"", MAP("") ",'alphaMode':'BLEND'", "", {0, 0, 255, 102}},
        {"", MAP("") ",'alphaMode':'MASK'", "", {0, 0, 0, 0}},
        {"", MAP("") ",'alphaMode':'MASK','alphaCutoff':0.3", "", {0, 0, 255, 255}},
    };
    given_image();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct rgba got =
            color_of("", cases[i].attributes, cases[i].material, cases[i].sampler);
        const struct rgba wanted = cases[i].wanted;
        ck_assert_msg(abs(got.r - wanted.r) <= 3 && abs(got.g - wanted.g) <= 3 &&
                          abs(got.b - wanted.b) <= 3 && abs(got.a - wanted.a) <= 1,
                      "case %zu: %d %d %d %d", i, got.r, got.g, got.b, got.a);
    }
}
END_TEST

START_TEST(each_texture_has_its_own_coordinates_and_glows_only_in_the_files_colors)
{
    static const char glowing[] =
        PBR("'baseColorTexture':{'index':0}") ",'emissiveFactor':[0.5,1,1],"
                                              "'emissiveTexture':{'index':0,'texCoord':1}";
    given_image();
    const struct rgba color = color_of("", "", glowing, "");
    ck_assert_msg(abs(color.r - 188) <= 1 && color.g < 5 && color.b > 150, "%d %d %d", color.r,
                  color.g, color.b);
    const struct rgba mapped = color_of("--color-by=x", "", glowing, "");
    ck_assert_mem_eq(&mapped, (struct rgba[]){color_of("--color-by=x", "", PBR(""), "")}, 4);
}
END_TEST

#define GOLD "'baseColorFactor':[0.8,0.5,0,1],"
#define GLOSSY(members) "'extensions':{'KHR_materials_pbrSpecularGlossiness':{" members "}}"

static int32_t difference(struct rgba a, struct rgba b)
{
    return abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b);
}

START_TEST(metal_tints_its_highlight_and_both_ways_to_describe_it_agree)
{
    static const char head_on[] = "--light=0,0";
    given_image();
    const struct rgba matte = color_of(head_on, "", PBR(GOLD "'metallicFactor':0"), "");
    const struct rgba plastic =
        color_of(head_on, "", PBR(GOLD "'metallicFactor':0,'roughnessFactor':0"), "");
    const struct rgba metal = color_of(head_on, "", PBR(GOLD "'roughnessFactor':0"), "");
    ck_assert_int_lt(matte.b, 5);
    ck_assert_int_gt(plastic.b, 120);
    ck_assert_msg(metal.r == 255 && metal.b < plastic.b, "%d %d", metal.r, metal.b);

    /* Texel (0, 0, 255) means smooth metal, and texel (255, 0, 0) smooth plastic. */
    const struct rgba aside = color_of("", "", PBR(GOLD "'roughnessFactor':0"), "");
    const struct rgba plastic_aside =
        color_of("", "", PBR(GOLD "'metallicFactor':0,'roughnessFactor':0"), "");
    ck_assert_int_gt(difference(aside, plastic_aside), 10);
    const char *const metals[] = {
        PBR(GOLD "'metallicRoughnessTexture':{'index':0}"),
        GLOSSY("'diffuseFactor':[0,0,0,1],'specularFactor':[0.84,0.54,0]")};
    for (size_t i = 0; i < COUNT_OF(metals); i++)
        ck_assert_int_le(difference(aside, color_of("", "", metals[i], "")), 3);
    const char *const plastic_map = PBR(GOLD "'metallicRoughnessTexture':{'index':0,'texCoord':1}");
    ck_assert_int_le(difference(plastic_aside, color_of("", "", plastic_map, "")), 3);
}
END_TEST

START_TEST(meshes_share_a_texture_and_a_missing_one_does_not_glow)
{
    given_image();
    struct glb_writer writer = {0};
    add_triangle(&writer);
    GLB_FLOATS(&writer, 2, 0, 0, 1, 0, 0, 1);
    struct rig rig;
    open_glb(&rig, "", &writer,
             "'meshes':[{'primitives':[{'material':0,'attributes':{'POSITION':0,'TEXCOORD_0':1}}]},"
             "{'primitives':[{'material':1,'attributes':{'POSITION':0,'TEXCOORD_0':1}}]}],"
             "'materials':[{" MAP("") "},{" PBR(
                 "'baseColorTexture':{'index':0}") ","
                                                   "'emissiveFactor':[1,1,1],'emissiveTexture':{'"
                                                   "index':1}}],"
                                                   "'textures':[{'source':0},{'source':1}],'images'"
                                                   ":[{'uri':'a.png'},{'uri':'b.png'}]");
    const struct mesh *second = &rig.model->scene.shapes.items[1]->mesh;
    ck_assert_ptr_eq(mesh_of(&rig)->textures.items[0].levels[0].pixels.items,
                     second->textures.items[0].levels[0].pixels.items);
    ck_assert(!color_is_set(second->materials.items[0].emission));
    assert_contains(warning_of(&rig, WARNING_TEXTURE), "b.png");
    rig_close(&rig);
}
END_TEST

START_TEST(geometry_that_is_repeated_through_other_accessors_keeps_each_material)
{
    enum { CORNERS = 3 << 19 };
    char *corners = memory_alloc_zeroed(CORNERS, 1);
    memcpy(corners, (char[]){0, 1, 2}, 3);
    struct glb_writer writer = {0};
    add_triangle(&writer);
    glb_add_rows(&writer, (struct span){corners, CORNERS}, 0,
                 "'componentType':5121,'type':'SCALAR','count':1572864},"
                 "{'bufferView':1,'componentType':5121,'type':'SCALAR','count':1572864");
    memory_free(corners);
    struct rig rig;
    open_glb(
        &rig, STRAIGHT_ON "--style=flat", &writer,
        "'nodes':[{'mesh':0,'translation':[0,9,0]},{'mesh':1},{'mesh':2,'translation':[-1,0,0]}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':1,'material':0}]},"
        "{'primitives':[{'attributes':{'POSITION':0},'indices':2,'material':0}]},"
        "{'primitives':[{'attributes':{'POSITION':0},'indices':1,'material':1}]}],"
        "'materials':[{'emissiveFactor':[1,0,0],'pbrMetallicRoughness':{'baseColorFactor':[0,0,0,1]"
        "}},"
        "{'emissiveFactor':[0,1,0],'pbrMetallicRoughness':{'baseColorFactor':[0,0,0,1]}}]");
    ck_assert_uint_eq(rig.model->scene.shapes.count, 2);
    const struct image *image = draw_image(&rig, 20, 20);
    ck_assert_int_eq(dominant_channel(pixel_at(image, 0.2, 0.2)), 0);
    ck_assert_int_eq(dominant_channel(pixel_at(image, -0.8, 0.2)), 1);
    rig_close(&rig);
}
END_TEST

START_TEST(webp_textures_are_shown_or_refused_by_name)
{
    struct rig rig;
    open_file(&rig, "--view=front", CASES "glb_webp.glb");
#ifdef HAVE_WEBP
    const struct image *image = draw_image(&rig, 20, 20);
    ck_assert_int_eq(dominant_channel(pixel_at(image, -0.5, 0.5)), 0);
    ck_assert_int_eq(dominant_channel(pixel_at(image, 0.5, 0.5)), 1);
    ck_assert_int_eq(dominant_channel(pixel_at(image, -0.5, -0.5)), 2);
#else
    assert_contains(warning_of(&rig, WARNING_TEXTURE), "libwebp");
#endif
    rig_close(&rig);
}
END_TEST

SUITE("gltf_look", unlit_surfaces_show_their_base_color_exactly,
      each_texture_has_its_own_coordinates_and_glows_only_in_the_files_colors,
      metal_tints_its_highlight_and_both_ways_to_describe_it_agree,
      meshes_share_a_texture_and_a_missing_one_does_not_glow,
      geometry_that_is_repeated_through_other_accessors_keeps_each_material,
      webp_textures_are_shown_or_refused_by_name)
