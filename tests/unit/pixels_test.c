/* pixels_test.c - our sixel, kitty and iTerm2 images, read back by decoders of the protocols. */
#include "encode/iterm.h"
#include "encode/kitty.h"
#include "encode/sixel.h"
#include "pictures.h"

#include <png.h>
#include <zlib.h>

static long value_of(const char *controls, const char *key)
{
    const char *found = strstr(controls, key);
    return found && found < strchr(controls, ';') ? strtol(found + strlen(key), NULL, 10) : -1;
}

static void add_from_base64(struct buffer *out, const char *text, size_t length)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint32_t bits = 0;
    for (size_t i = 0; i < length && text[i] != '='; i++) {
        bits = bits << 6 | (uint32_t)(strchr(digits, text[i]) - digits);
        if (i % 4 > 0)
            buffer_add_char(out, (char)(bits >> (6 - 2 * (i % 4))));
    }
}

/* Returns the number of chunks. After the first, only the keys m and q may be given. */
static size_t join_chunks(struct buffer *payload, const char *at)
{
    size_t chunks = 0;
    for (long more = 1; more == 1; chunks++) {
        ck_assert_mem_eq(at, "\033_G", 3);
        const char *data = strchr(at, ';') + 1;
        const size_t length = strcspn(data, "\033");
        ck_assert(length <= 4096 && length % 4 == 0 && data[length + 1] == '\\');
        ck_assert(chunks == 0 || at + 3 + strspn(at + 3, "mq=,012") == data - 1);
        more = value_of(at, "m=");
        add_from_base64(payload, data, length);
        at = data + length + 2;
    }
    ck_assert_str_eq(at, "");
    return chunks;
}

START_TEST(kitty_images_decode_to_the_same_pixels)
{
    struct rig rig;
    open_file(&rig, "", MODELS "knot.obj");
    const struct image *image = draw_image(&rig, 240, 96);
    struct buffer sent = {0};
    kitty_protocol.encode(&sent, &(struct image_tile){image, 240, 96, 30, 6, .id = 7});
    const char *text = buffer_text(&sent);
    ck_assert(value_of(text, "s=") == 240 && value_of(text, "v=") == 96 &&
              value_of(text, "f=") == 32);
    ck_assert(value_of(text, "c=") == 30 && value_of(text, "r=") == 6 && value_of(text, "i=") > 0);
    ck_assert(value_of(text, "q=") == 2 && value_of(text, "C=") == 1 && strstr(text, "a=T") &&
              strstr(text, "o=z"));

    struct buffer packed = {0};
    ck_assert_uint_gt(join_chunks(&packed, text), 1);
    static uint8_t pixels[240 * 96 * 4];
    uLongf length = sizeof pixels;
    ck_assert_int_eq(uncompress(pixels, &length, (const uint8_t *)packed.items, packed.count),
                     Z_OK);
    ck_assert_uint_eq(length, sizeof pixels);
    ck_assert_int_eq(memcmp(pixels, image->pixels.items, length), 0);
    buffer_free(&packed);
    buffer_free(&sent);
    rig_close(&rig);
}
END_TEST

static char *read_color(char *at, struct rgba palette[static 256], long *number)
{
    *number = strtol(at, &at, 10);
    ck_assert_int_lt(*number, 256);
    if (strncmp(at, ";2", 2) != 0)
        return at;
    uint8_t channels[3];
    at += 2;
    for (size_t i = 0; i < 3; i++)
        channels[i] = (uint8_t)(strtol(at + 1, &at, 10) * 255 / 100);
    palette[*number] = (struct rgba){channels[0], channels[1], channels[2], 255};
    return at;
}

static void decode_sixel(struct image *image, char *at)
{
    ck_assert_mem_eq(at, "\033P0;1q\"1;1;", 11);
    const size_t width = strtoul(at + 11, &at, 10);
    ck_assert(image_resize(image, width, strtoul(at + 1, &at, 10)));
    memset(image->pixels.items, 0, image->pixels.count * sizeof(struct rgba));
    struct rgba palette[256] = {{0}};
    long color = 0;
    for (size_t x = 0, y = 0; *at != '\033';) {
        const char command = *at++;
        if (command == '#') {
            at = read_color(at, palette, &color);
        } else if (command == '$' || command == '-') {
            x = 0;
            y += command == '-' ? 6 : 0;
        } else {
            const size_t repeats = command == '!' ? strtoul(at, &at, 10) : 1;
            const int32_t bits = (command == '!' ? *at++ : command) - '?';
            ck_assert(bits >= 0 && bits < 64 && x + repeats <= width &&
                      bits >> MIN(image->height - y, 6) == 0);
            for (size_t i = 0; i < 6 * repeats; i++) {
                if (bits >> i % 6 & 1)
                    image_row(image, y + i % 6)[x + i / 6] = palette[color];
            }
            x += repeats;
        }
    }
    ck_assert_str_eq(at, "\033\\");
}

START_TEST(sixel_images_decode_to_nearly_the_same_pixels)
{
    struct rig rig;
    open_file(&rig, "--background=#000000", MODELS "house.obj");
    const struct image *image = draw_image(&rig, 150, 100);
    for (size_t colors = 16; colors <= 256; colors *= 16) {
        struct image_palette palette;
        median_cut(&palette, image, (struct rgba){0, 0, 0, 255}, colors);
        ck_assert_uint_le(palette.count, colors);
        struct buffer sent = {0};
        sixel_protocol.encode(&sent,
                              &(struct image_tile){image, 150, 100, 1, 1, .palette = &palette});
        ck_assert(buffer_text(&sent)[0]);
        struct image decoded = {0};
        decode_sixel(&decoded, sent.items);
        ck_assert_uint_eq(drawn_pixels(&decoded), image->pixels.count);
        double error = 0;
        for (size_t i = 0; i < image->pixels.count; i++)
            error += abs(decoded.pixels.items[i].r - image->pixels.items[i].r) +
                     abs(decoded.pixels.items[i].g - image->pixels.items[i].g);
        ck_assert_double_lt(error / (double)image->pixels.count, colors == 16 ? 8 : 2);
        image_free(&decoded);
        buffer_free(&sent);
    }
    rig_close(&rig);
}
END_TEST

static struct image black_and_white(void)
{
    struct image image = {0};
    ck_assert(image_resize(&image, 2, 2));
    for (size_t i = 0; i < 4; i++)
        image.pixels.items[i] =
            i == 3 ? (struct rgba){255, 255, 255, 255} : (struct rgba){0, 0, 0, 255};
    return image;
}

START_TEST(sixel_stretches_an_image_over_its_tile)
{
    struct image image = black_and_white();
    struct buffer sent = {0};
    image_protocol_encode_whole(&sent, &sixel_protocol,
                                (struct image_tile){&image, 6, 14, .columns = 1, .rows = 1},
                                image.pixels.items[0], 16);
    ck_assert(buffer_text(&sent)[0]);
    decode_sixel(&image, sent.items);
    ck_assert(image.width == 6 && image.height == 14);
    for (size_t i = 0; i < image.pixels.count; i++)
        ck_assert_uint_eq(image.pixels.items[i].g, i % 6 >= 3 && i / 6 >= 7 ? 255 : 0);
    /* In the viewer it must not scroll, so it ends with a whole band. */
    buffer_clear(&sent);
    image_protocol_encode_whole(&sent, &sixel_protocol,
                                (struct image_tile){&image, 6, 14, 1, 1, .id = 1},
                                image.pixels.items[0], 16);
    assert_contains(buffer_text(&sent), "\"1;1;6;12#");
    buffer_free(&sent);
    image_free(&image);
}
END_TEST

START_TEST(iterm_images_are_png_files_of_the_same_pixels)
{
    struct image image = black_and_white();
    struct buffer sent = {0};
    struct buffer file = {0};
    iterm_protocol.encode(&sent, &(struct image_tile){&image, 24, 64, .columns = 3, .rows = 4});
    const char *data = strchr(buffer_text(&sent), ':') + 1;
    add_from_base64(&file, data, strcspn(data, "\a"));
    char header[128];
    text_format(
        header, sizeof header,
        "\033]1337;File=inline=1;size=%zu;width=3;height=4;preserveAspectRatio=0:", file.count);
    ck_assert_mem_eq(sent.items, header, strlen(header));
    png_image png = {.version = PNG_IMAGE_VERSION};
    struct rgba pixels[4];
    ck_assert(png_image_begin_read_from_memory(&png, file.items, file.count) && png.width == 2 &&
              png.height == 2 && png_image_finish_read(&png, NULL, pixels, 0, NULL));
    ck_assert_mem_eq(pixels, image.pixels.items, sizeof pixels);
    buffer_free(&file);
    buffer_free(&sent);
    image_free(&image);
}
END_TEST

START_TEST(placeholders_name_the_image_and_their_place_in_it)
{
    struct image image = black_and_white();
    struct buffer sent = {0};
    kitty_placeholder_protocol.encode(
        &sent, &(struct image_tile){&image, 32, 16, 4, 1, .id = 3,
                                    .has_text = (const bool[]){false, false, true, false}});
    const char *text = buffer_text(&sent);
    ck_assert_mem_eq(text, "\033Ptmux;\033\033_Ga=T,q=2,", 19);
    const char *controls = strstr(text, "_G");
    ck_assert(value_of(controls, "U=") == 1 && value_of(controls, "i=") % (1 << 24) == 18);
    /* Row 0 and column 0, a cell that follows from it, the text, and then row 0 and column 3. */
    assert_contains(text, "\033[38;5;18m\U0010EEEE\u0305\u0305");
    assert_contains(text, "\U0010EEEE\033[C\U0010EEEE\u0305\u0310");
    buffer_free(&sent);
    image_free(&image);
}
END_TEST

START_TEST(viewers_in_different_panes_use_different_image_ids)
{
    struct buffer sent[2] = {0};
    for (size_t pane = 0; pane < COUNT_OF(sent); pane++) {
        ck_assert_int_eq(setenv("TMUX_PANE", pane == 0 ? "%7" : "%8", 1), 0);
        kitty_placeholder_protocol.erase(&sent[pane], 1);
    }
    ck_assert_int_eq(unsetenv("TMUX_PANE"), 0);
    assert_contains(buffer_text(&sent[0]), ",i=134217744,"); /* 8 << 24 | 16 */
    assert_contains(buffer_text(&sent[1]), ",i=150994960,");
    buffer_free(&sent[0]);
    buffer_free(&sent[1]);
}
END_TEST

SUITE("pixels", viewers_in_different_panes_use_different_image_ids,
      kitty_images_decode_to_the_same_pixels, sixel_images_decode_to_nearly_the_same_pixels,
      sixel_stretches_an_image_over_its_tile, iterm_images_are_png_files_of_the_same_pixels,
      placeholders_name_the_image_and_their_place_in_it)
