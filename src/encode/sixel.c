/* sixel.c - DEC's sixel graphics, with a palette by median cut (Heckbert, 1982). */
#include "cells/palette.h"
#include "encode/pixels.h"

enum { MAX_FIT_SAMPLES = 6000, BAND_ROWS = 6, FEWEST_WITHOUT_DITHER = 64 };

struct cut_box {
    struct rgba *samples;
    size_t count, node;
    float spread; /* the squared error along its worst channel */
    uint8_t channel;
    struct rgba mean;
};

static uint8_t channel_of(struct rgba color, size_t channel)
{
    const uint8_t channels[] = {color.r, color.g, color.b};
    return channels[channel];
}

static bool is_same(struct rgba a, struct rgba b)
{
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

static struct cut_box box_of(struct rgba *samples, size_t count, size_t node)
{
    struct cut_box box = {.samples = samples, .count = count, .node = node};
    uint8_t means[3] = {0};
    for (uint8_t channel = 0; count > 0 && channel < 3; channel++) {
        uint64_t sum = 0;
        uint64_t squares = 0;
        for (size_t i = 0; i < count; i++) {
            const uint64_t value = channel_of(samples[i], channel);
            sum += value;
            squares += value * value;
        }
        means[channel] = (uint8_t)(sum / count);
        const float spread = (float)(squares * count - sum * sum) / (float)count;
        if (spread > box.spread) {
            box.spread = spread;
            box.channel = channel;
        }
    }
    box.mean = (struct rgba){means[0], means[1], means[2], 255};
    return box;
}

/* Leaves the darker part in `box`, and returns the other. */
static struct cut_box split_box(struct sixel_palette *palette, struct cut_box *box,
                                size_t first_child)
{
    const uint8_t threshold = channel_of(box->mean, box->channel);
    size_t below = 0;
    for (size_t i = 0; i < box->count; i++) {
        const struct rgba sample = box->samples[i];
        if (channel_of(sample, box->channel) <= threshold) {
            box->samples[i] = box->samples[below];
            box->samples[below++] = sample;
        }
    }
    palette->nodes[box->node] =
        (struct sixel_node){box->channel, threshold, (uint16_t)first_child, 0};
    const struct cut_box above = box_of(box->samples + below, box->count - below, first_child + 1);
    *box = box_of(box->samples, below, first_child);
    return above;
}

void sixel_choose_palette(struct sixel_palette *palette, const struct image *image,
                          struct rgba background, size_t most_colors)
{
    size_t drawn = 0;
    for (size_t i = 0; i < image->pixels.count; i++)
        drawn += !is_same(image->pixels.items[i], background);
    struct rgba samples[MAX_FIT_SAMPLES];
    size_t count = 0;
    const size_t stride = (drawn / MAX_FIT_SAMPLES + 1) | 1;
    for (size_t i = 0, wait = 1; i < image->pixels.count; i++) {
        if (!is_same(image->pixels.items[i], background) && --wait == 0) {
            samples[count++] = image->pixels.items[i];
            wait = stride;
        }
    }
    struct cut_box boxes[SIXEL_MAX_COLORS] = {box_of(samples, count, 0)};
    size_t box_count = 1;
    for (; box_count + 1 < most_colors; box_count++) {
        struct cut_box *worst = boxes;
        for (struct cut_box *box = boxes; box < boxes + box_count; box++)
            worst = box->spread > worst->spread ? box : worst;
        /* Sixel colours are in percent, so a finer split would not show. */
        if (worst->spread <= (float)worst->count)
            break;
        boxes[box_count] = split_box(palette, worst, 2 * box_count - 1);
    }
    palette->colors[0] = background;
    palette->count = box_count + 1;
    for (size_t i = 0; i < box_count; i++) {
        palette->nodes[boxes[i].node] = (struct sixel_node){.color = (uint8_t)(i + 1)};
        palette->colors[i + 1] = boxes[i].mean;
    }
}

static uint8_t color_number(const struct sixel_palette *palette, struct rgba color, int32_t nudge)
{
    if (is_same(color, palette->colors[0]))
        return 0;
    const struct sixel_node *node = palette->nodes;
    while (node->below)
        node = &palette->nodes[node->below +
                               (channel_of(color, node->channel) + nudge > node->threshold)];
    return node->color;
}

struct sixel_writer {
    struct buffer *out;
    const struct tile *tile;
    const struct sixel_palette *palette;
    uint8_t *bits; /* for each colour, six bits a column; all zero between bands */
    struct {
        int32_t first, end;
        bool is_defined;
    } uses[SIXEL_MAX_COLORS];
};

static void gather_band(struct sixel_writer *writer, int32_t top)
{
    const struct tile *tile = writer->tile;
    const int32_t scale = tile->magnification;
    /* Dither would undo the long runs that a magnified picture is there for. */
    const bool dithers = writer->palette->count < FEWEST_WITHOUT_DITHER && scale == 1;
    const int32_t step = dithers ? MIN(200 / (int32_t)writer->palette->count, 14) : 0;
    for (int32_t y = top; y < MIN(top + BAND_ROWS, tile->area.height); y++) {
        const struct rgba *row = image_row(
            tile->image, MIN((size_t)((tile->area.y + y) / scale), tile->image->height - 1));
        for (int32_t x = 0; x < tile->area.width; x++) {
            const struct rgba color =
                row[MIN((size_t)((tile->area.x + x) / scale), tile->image->width - 1)];
            const uint8_t number =
                color_number(writer->palette, color, (dither_threshold(x, y) - 32) * step / 64);
            writer->bits[number * tile->area.width + x] |= (uint8_t)(1 << (y - top));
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

    uint8_t *bits = writer->bits + number * (size_t)writer->tile->area.width;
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

void sixel_encode(struct buffer *out, const struct tile *tile, const struct sixel_palette *palette)
{
    struct sixel_writer writer = {
        .out = out,
        .tile = tile,
        .palette = palette,
        .bits = memory_alloc_zeroed(palette->count, (size_t)tile->area.width)};
    if (!writer.bits) {
        out->failed = true;
        return;
    }
    /* Square pixels, and those that the last band leaves unset stay as they are. */
    buffer_printf(out, "\033P0;1q\"1;1;%d;%d", tile->area.width, tile->area.height);
    for (int32_t top = 0; top < tile->area.height; top += BAND_ROWS) {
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
