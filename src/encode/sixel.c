#include "encode/sixel.h"

#include "cells/palette.h"

#include <assert.h>

enum { BAND_ROWS = 6, MIN_COLORS_WITHOUT_DITHER = 64 };

/* A band is gathered as one row of six-bit columns for each colour, and then written out. */
struct sixel_writer {
    struct buffer *out;
    const struct image_tile *tile;
    const struct image_palette *palette;
    uint8_t *bits; /* for each colour, six bits a column; all zero between bands */
    struct {
        int32_t first, end; /* the columns of this band that have the colour; `end` is 0 if none */
        bool is_defined;
    } uses[IMAGE_PALETTE_MAX_COLORS];
};

static void gather_band(struct sixel_writer *writer, int32_t top)
{
    const struct image_tile *tile = writer->tile;
    const struct image *image = tile->image;
    /* Dither would break up the long runs of one colour that make a stretched image small. */
    const bool dithers =
        writer->palette->count < MIN_COLORS_WITHOUT_DITHER && image->width == (size_t)tile->width;
    const int32_t step = dithers ? MIN(200 / (int32_t)writer->palette->count, 14) : 0;
    /* Image pixels to a screen pixel, in fixed point and rounded up. */
    const uint64_t x_step = (((uint64_t)image->width << 32) - 1) / (uint64_t)tile->width + 1;
    for (int32_t y = top; y < MIN(top + BAND_ROWS, tile->height); y++) {
        const struct rgba *row = image_row(image, (size_t)y * image->height / (size_t)tile->height);
        for (int32_t x = 0; x < tile->width; x++) {
            const struct rgba color = row[(uint64_t)x * x_step >> 32];
            const uint8_t number = image_palette_index(writer->palette, color,
                                                       (dither_threshold(x, y) - 32) * step / 64);
            writer->bits[number * tile->width + x] |= (uint8_t)(1 << (y - top));
            if (writer->uses[number].end == 0 || x < writer->uses[number].first)
                writer->uses[number].first = x;
            writer->uses[number].end = MAX(writer->uses[number].end, x + 1);
        }
    }
}

static void add_run(struct buffer *out, uint8_t bits, int32_t length)
{
    if (length > 3) {
        buffer_add_char(out, '!');
        buffer_add_decimal(out, (uint32_t)length);
    }
    for (int32_t i = length > 3 ? 1 : length; i > 0; i--)
        buffer_add_char(out, (char)('?' + bits));
}

static void write_color(struct sixel_writer *writer, uint32_t number)
{
    const struct rgba color = writer->palette->colors[number];
    if (!writer->uses[number].is_defined)
        buffer_printf(writer->out, "#%u;2;%d;%d;%d", number, (color.r * 100 + 127) / 255,
                      (color.g * 100 + 127) / 255, (color.b * 100 + 127) / 255);
    writer->uses[number].is_defined = true;
    buffer_add_char(writer->out, '#');
    buffer_add_decimal(writer->out, number);

    uint8_t *bits = writer->bits + number * (size_t)writer->tile->width;
    const int32_t first = writer->uses[number].first;
    const int32_t end = writer->uses[number].end;
    add_run(writer->out, 0, first);
    for (int32_t x = first, start = first; x < end; start = x) {
        while (x < end && bits[x] == bits[start])
            x++;
        add_run(writer->out, bits[start], x - start);
    }
    memset(bits + first, 0, (size_t)(end - first));
    writer->uses[number].end = 0;
    buffer_add_char(writer->out, '$');
}

static void sixel_encode(struct buffer *out, const struct image_tile *tile)
{
    const struct image_palette *palette = tile->palette;
    assert(palette && tile->width > 0 && tile->height > 0);
    struct sixel_writer writer = {.out = out,
                                  .tile = tile,
                                  .palette = palette,
                                  .bits = memory_alloc_zeroed(palette->count, (size_t)tile->width)};
    if (!writer.bits) {
        out->failed = true;
        return;
    }
    /* Konsole rounds a partial band up, and scrolls if that reaches the last line. */
    const bool drops_partial_band = tile->id > 0 && tile->height > BAND_ROWS;
    const int32_t height = tile->height - (drops_partial_band ? tile->height % BAND_ROWS : 0);
    /* The parameters ask for square pixels, and for unset ones to stay as they are. */
    buffer_printf(out, "\033P0;1q\"1;1;%d;%d", tile->width, height);
    for (int32_t top = 0; top < height; top += BAND_ROWS) {
        if (top > 0)
            buffer_add_char(out, '-');
        gather_band(&writer, top);
        for (uint32_t number = 0; number < palette->count; number++) {
            if (writer.uses[number].end > 0)
                write_color(&writer, number);
        }
    }
    buffer_add_text(out, "\033\\");
    memory_free(writer.bits);
}

/* A transparent pixel would keep the last frame's colour, so images are opaque. */
const struct image_protocol sixel_protocol = {
    .has_alpha = false,
    .has_palette = true,
    .encode = sixel_encode,
};
