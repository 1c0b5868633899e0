#include "../harness/harness.h"
#include "image/canvas.h"
#include "image/texture.h"

static const struct rgba black = {0, 0, 0, 255};
static const struct rgba white = {255, 255, 255, 255};

static void assert_color(struct rgba got, struct rgba wanted)
{
    ck_assert_msg(memcmp(&got, &wanted, sizeof got) == 0, "%d %d %d %d is not %d %d %d %d", got.r,
                  got.g, got.b, got.a, wanted.r, wanted.g, wanted.b, wanted.a);
}

static void fill(struct image *image, size_t width, size_t height, const struct rgba *pixels)
{
    ck_assert(image_resize(image, width, height));
    memcpy(image->pixels.items, pixels, width * height * sizeof *pixels);
}

START_TEST(every_srgb_byte_survives_linear_light)
{
    for (uint32_t byte = 0; byte < 256; byte++)
        ck_assert_uint_eq(color_encode_channel(color_decode_table[byte]), byte);
    assert_near(color_decode_table[128], 0.21586, 1e-5);
}
END_TEST

START_TEST(the_color_map_brightens_evenly)
{
    const float first = color_to_oklab(color_map_sample(0)).lightness;
    const float last = color_to_oklab(color_map_sample(1)).lightness;
    ck_assert_float_gt(last - first, 0.5F);
    for (int32_t i = 0; i <= 10; i++)
        assert_near(color_to_oklab(color_map_sample((float)i / 10)).lightness,
                    first + (last - first) * (float)i / 10, 0.015);
}
END_TEST

START_TEST(a_background_shows_through_by_what_is_left_of_the_opacity)
{
    const struct rgba front = color_premultiply((struct rgba){255, 0, 0, 51});
    assert_color(front, (struct rgba){51, 0, 0, 51});
    assert_color(color_over(front, (struct rgba){0, 100, 255, 255}),
                 (struct rgba){51, 80, 204, 255});
    assert_color(color_unpremultiply(front), (struct rgba){255, 0, 0, 51});
}
END_TEST

START_TEST(downsampling_averages_light_and_ignores_invisible_colors)
{
    struct image image = {0};
    struct image half = {0};
    fill(&image, 5, 1, (struct rgba[]){black, white, {255, 0, 0, 255}, {0, 255, 0, 0}, white});
    ck_assert(image_downsample(&half, &image));
    ck_assert(half.width == 3 && half.height == 1);
    assert_color(half.pixels.items[0], (struct rgba){188, 188, 188, 255});
    assert_color(half.pixels.items[1], (struct rgba){255, 0, 0, 128});
    assert_color(half.pixels.items[2], white);
    image_free(&image);
    image_free(&half);
}
END_TEST

START_TEST(textures_repeat_clamp_and_blend_between_levels)
{
    static const struct {
        float u, footprint;
        bool clamped;
        float wanted;
    } samples[] = {
        {0.25F, 1, false, 0},     {0.75F, 1, false, 1},      {0.375F, 1, false, 0.25F},
        {0, 1, false, 0.5F},      {0.875F, 1, false, 0.75F}, {-1.25F, 1, false, 1},
        {0, 1, true, 0},          {1.25F, 1, true, 1},       {0.25F, 1.41421F, false, 0.25F},
        {0.25F, 64, false, 0.5F},
    };
    struct texture texture = {0};
    fill(&texture.levels[0], 2, 1, (struct rgba[]){black, white});
    ck_assert(texture_build_mipmaps(&texture));
    ck_assert_uint_eq(texture.level_count, 2);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const struct vec2f uv = {samples[i].u, 0.5F};
        const struct texture_sampler sampler = {.wrap_u =
                                                    samples[i].clamped ? WRAP_CLAMP : WRAP_REPEAT};
        assert_near(texture_sample(&texture, uv, samples[i].footprint, sampler).g,
                    samples[i].wanted, 0.005);
    }
    texture_free(&texture);
}
END_TEST

START_TEST(a_label_is_moved_and_truncated_to_fit_its_area)
{
    struct canvas canvas = {.cell_width = 2, .cell_height = 4};
    const struct rect area = {3, 4, 17, 8}; /* holds columns 2 to 9 of rows 1 and 2 */
    canvas_add_label(&canvas, area, (struct label){.column = 9, .row = 7, .text = "abc"});
    canvas_add_label(&canvas, area, (struct label){.column = 0, .row = 0, .text = "0123456789"});
    const struct label *labels = canvas.labels.items;
    ck_assert(labels[0].column == 7 && labels[0].row == 2);
    ck_assert(labels[1].column == 2 && labels[1].row == 1);
    ck_assert_str_eq(labels[1].text, "01234567");
    canvas_free(&canvas);
}
END_TEST

START_TEST(resolving_turns_coverage_into_opacity)
{
    struct canvas canvas = {0};
    struct image image = {0};
    ck_assert(canvas_resize(&canvas, 2, 2));
    canvas_clear(&canvas, (struct rect){0, 0, 2, 2});
    image_row(&canvas.image, 1)[1] = white;
    ck_assert(canvas_resolve(&image, &canvas, true, (struct rgba){0}));
    assert_color(image.pixels.items[0], (struct rgba){255, 255, 255, 64});
    ck_assert(canvas_resolve(&image, &canvas, true, black));
    assert_color(image.pixels.items[0], (struct rgba){64, 64, 64, 255});
    image_free(&image);
    canvas_free(&canvas);
}
END_TEST

SUITE("image", every_srgb_byte_survives_linear_light, the_color_map_brightens_evenly,
      a_background_shows_through_by_what_is_left_of_the_opacity,
      downsampling_averages_light_and_ignores_invisible_colors,
      textures_repeat_clamp_and_blend_between_levels,
      a_label_is_moved_and_truncated_to_fit_its_area, resolving_turns_coverage_into_opacity)
