/* textures_test.c - textures from image files, on a mesh and on its levels of detail. */
#include "../support/zip_writer.h"
#include "formats/image/decode.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
#include "pictures.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include <jpeglib.h>

enum { SIDE = 32 };

/* Red on the left and blue on the right. */
static void given_jpeg_as(const char *path, J_COLOR_SPACE stored, bool has_adobe_marker)
{
    const bool is_cmyk = stored == JCS_CMYK || stored == JCS_YCCK;
    struct jpeg_compress_struct encoder;
    struct jpeg_error_mgr errors;
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    encoder.err = jpeg_std_error(&errors);
    jpeg_create_compress(&encoder);
    jpeg_stdio_dest(&encoder, file);
    encoder.image_width = encoder.image_height = SIDE;
    encoder.input_components = is_cmyk ? 4 : 3;
    encoder.in_color_space = is_cmyk ? JCS_CMYK : JCS_RGB;
    jpeg_set_defaults(&encoder);
    jpeg_set_colorspace(&encoder, stored);
    encoder.write_Adobe_marker = has_adobe_marker;
    jpeg_start_compress(&encoder, TRUE);
    /* With the marker CMYK is inverted, so that it reads like RGB with a fourth channel of 255. */
    const size_t channels = (size_t)encoder.input_components;
    JSAMPLE row[4 * SIDE];
    for (size_t i = 0; i < channels * SIDE; i++) {
        const bool is_lit = i % channels == 3 || i % channels == (i / channels < SIDE / 2 ? 0 : 2);
        row[i] = is_lit == (!is_cmyk || has_adobe_marker) ? 255 : 0;
    }
    while (encoder.next_scanline < SIDE)
        (void)jpeg_write_scanlines(&encoder, (JSAMPROW[]){row}, 1);
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    ck_assert_int_eq(fclose(file), 0);
}

static void given_jpeg(const char *path)
{
    given_jpeg_as(path, JCS_YCbCr, false);
}

static void assert_red_then_blue(struct rig *rig)
{
    ck_assert_int_eq(dominant_channel(pixel_at(&rig->target.image, -0.5, 0.1)), 0);
    ck_assert_int_eq(dominant_channel(pixel_at(&rig->target.image, 0.5, 0.1)), 2);
}

static const char square_ply[] =
    "ply\nformat ascii 1.0\ncomment TextureFile a.jpg\nelement vertex 4\n"
    "property float x\nproperty float y\nproperty float z\nelement face 1\n"
    "property list uchar int vertex_indices\nproperty list uchar float texcoord\nend_header\n"
    "-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n4 0 1 2 3 8 0 0 1 0 1 1 0 1\n";

START_TEST(a_jpeg_lands_on_a_ply_as_meshlab_writes_it)
{
    struct rig rig;
    given_jpeg("a.jpg");
    open_text(&rig, STRAIGHT_ON, "a.ply", square_ply);
    (void)draw_image(&rig, SIDE, SIDE);
    assert_red_then_blue(&rig);
    rig_close(&rig);
}
END_TEST

START_TEST(a_broken_jpeg_is_only_a_warning)
{
    struct rig rig;
    given_jpeg("a.jpg");
    ck_assert_int_eq(truncate("a.jpg", 100), 0);
    open_text(&rig, "", "a.ply", square_ply);
    assert_contains(rig.model->report.warnings.kinds[WARNING_TEXTURE].first.cause, "is not shown");
    rig_close(&rig);
}
END_TEST

START_TEST(a_texture_is_found_without_its_authors_folder)
{
    struct rig rig;
    ck_assert_int_eq(mkdir("textures", 0700), 0);
    given_jpeg("textures/a.jpg");
    open_text(&rig, "", "a.ply", square_ply);
    ck_assert_uint_eq(mesh_of(&rig)->textures.count, 1);
    rig_close(&rig);
}
END_TEST

START_TEST(a_file_is_decoded_once_however_its_name_is_spelled)
{
    static const char obj[] = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n"
                              "usemtl a\nf 1/1 2/1 3/1\nusemtl b\nf 1/1 2/1 3/1\n"
                              "usemtl c\nf 1/1 2/1 3/1\nusemtl d\nf 1/1 2/1 3/1\n";
    static const char mtl[] = "newmtl a\nmap_Kd one.jpg\nnewmtl b\nmap_Kd ././one.jpg\n"
                              "newmtl c\nmap_Kd ONE.JPG\nnewmtl d\nmap_Kd two.jpg\n";
    given_file("a.obj", obj);
    given_file("a.mtl", mtl);
    given_jpeg("one.jpg");
    given_jpeg("two.jpg");
    static const char *const names[] = {"a.obj", "a.mtl", "one.jpg", "two.jpg"};
    struct zip_writer zip = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct buffer bytes = {0};
        ck_assert(file_read(&bytes, names[i]));
        zip_writer_add(&zip, names[i], span_of_buffer(&bytes));
        buffer_free(&bytes);
    }
    ck_assert(file_write("a.zip", zip_writer_finish(&zip)));
    zip_writer_free(&zip);

    static const char *const paths[] = {"a.obj", "a.zip"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct rig rig;
        open_file(&rig, "", paths[i]);
        const struct material *materials = mesh_of(&rig)->materials.items;
        ck_assert_uint_eq(mesh_of(&rig)->textures.count, 2);
        ck_assert(materials[1].maps[MAP_COLOR].texture == materials[0].maps[MAP_COLOR].texture &&
                  materials[2].maps[MAP_COLOR].texture == materials[0].maps[MAP_COLOR].texture);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(a_jpeg_cut_inside_its_pixels_is_refused)
{
    struct buffer jpeg = {0};
    struct image image = {0};
    struct error error;
    given_jpeg("a.jpg");
    ck_assert(file_read(&jpeg, "a.jpg"));
    jpeg.count -= 8;
    ck_assert(!image_decode(&image, span_of_buffer(&jpeg), &error));
    ck_assert_msg(span_contains(span_of(error.cause), "premature end"), "%s", error.cause);
    image_free(&image);
    buffer_free(&jpeg);
}
END_TEST

START_TEST(a_jpeg_may_be_cmyk)
{
    for (size_t kind = 0; kind < 3; kind++) {
        struct buffer jpeg = {0};
        struct image image = {0};
        struct error error;
        given_jpeg_as("a.jpg", kind == 2 ? JCS_YCCK : JCS_CMYK, kind > 0);
        ck_assert(file_read(&jpeg, "a.jpg"));
        ck_assert_msg(image_decode(&image, span_of_buffer(&jpeg), &error), "%s", error.cause);
        const struct rgba left = image.pixels.items[0];
        const struct rgba right = image.pixels.items[SIDE - 1];
        ck_assert(left.r > 245 && left.g < 10 && left.b < 10 && left.a == 255);
        ck_assert(right.r < 10 && right.g < 10 && right.b > 245);
        image_free(&image);
        buffer_free(&jpeg);
    }
}
END_TEST

START_TEST(neither_side_of_an_image_may_pass_the_limit)
{
    for (size_t i = 0; i < 4; i++) {
        const bool is_tall = i & 1;
        const size_t side = TEXTURE_MAX_SIDE + i / 2;
        struct image image = {0};
        struct buffer png = {0};
        struct error error;
        ck_assert(image_resize(&image, is_tall ? 1 : side, is_tall ? side : 1));
        memset(image.pixels.items, 0, side * sizeof *image.pixels.items);
        ck_assert(image_encode_png(&png, &image, &error));
        ck_assert(image_decode(&image, span_of_buffer(&png), &error) == (side <= TEXTURE_MAX_SIDE));
        image_free(&image);
        buffer_free(&png);
    }
}
END_TEST

START_TEST(a_pfm_has_its_bottom_row_first)
{
    static const float depths[] = {1, 2, 3, 4, 5, 6};
    static const float stored[] = {5, 6, 3, 4, 1, 2};
    struct buffer pfm = {0};
    image_encode_pfm(&pfm, depths, 2, 3);
    ck_assert_mem_eq(pfm.items, "Pf\n2 3\n", 7);
    ck_assert_mem_eq(pfm.items + pfm.count - sizeof stored, stored, sizeof stored);
    buffer_free(&pfm);
}
END_TEST

START_TEST(a_coarser_level_keeps_the_textures_colors)
{
    enum { STEPS = 240 };
    struct buffer obj = {0};
    given_jpeg("a.jpg");
    given_file("a.mtl", "newmtl a\nmap_Kd a.jpg\n");
    buffer_add_text(&obj, "mtllib a.mtl\nusemtl a\n");
    for (int32_t row = 0, number = 1; row <= STEPS; row++) {
        for (int32_t column = 0; column <= STEPS; column++, number++) {
            const double u = (double)column / STEPS;
            const double v = (double)row / STEPS;
            const int32_t below = number - STEPS - 1;
            buffer_printf(&obj, "v %g %g 0\nvt %g %g\n", 2 * u - 1, 2 * v - 1, u, v);
            if (row > 0 && column > 0)
                buffer_printf(&obj, "f %d/%d %d/%d %d/%d %d/%d\n", below - 1, below - 1, below,
                              below, number, number, number - 1, number - 1);
        }
    }
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "a.obj", buffer_text(&obj));
    for (model_start_lod(rig.model); !lod_builder_is_done(rig.model->lod_builder);)
        (void)usleep(1000);
#ifdef HAVE_MESHOPTIMIZER
    ck_assert_ptr_nonnull(rig.model->scene.shapes.items[0]->next_lod);
#endif
    struct render_request request = rig_request(&rig, SIDE, SIDE, 1);
    request.is_draft = request.may_simplify = true;
    ck_assert_int_eq(render_target_draw_image(&rig.target, &request), RENDER_DONE);
    assert_red_then_blue(&rig);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

SUITE("textures", a_file_is_decoded_once_however_its_name_is_spelled,
      a_jpeg_lands_on_a_ply_as_meshlab_writes_it, a_broken_jpeg_is_only_a_warning,
      a_texture_is_found_without_its_authors_folder, a_jpeg_cut_inside_its_pixels_is_refused,
      a_jpeg_may_be_cmyk, neither_side_of_an_image_may_pass_the_limit,
      a_pfm_has_its_bottom_row_first, a_coarser_level_keeps_the_textures_colors)
