#include "encode/median_cut.h"

#include <assert.h>

/* The palette is chosen from at most this many pixels, spread evenly over what is drawn. */
enum { MAX_SAMPLES = 6000 };

/* Some of the samples, which one node of the tree stands for. */
struct color_box {
    struct rgba *samples;
    size_t count, node;
    float spread; /* the sum of squared errors along `channel`, where that is largest */
    uint8_t channel;
    struct rgba mean;
};

static struct color_box box_of(struct rgba *samples, size_t count, size_t node)
{
    struct color_box box = {.samples = samples, .count = count, .node = node};
    uint8_t means[3] = {0};
    for (uint8_t channel = 0; count > 0 && channel < 3; channel++) {
        uint64_t sum = 0;
        uint64_t squares = 0;
        for (size_t i = 0; i < count; i++) {
            const uint64_t value = rgb_channel(samples[i], channel);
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

/* Splits at the mean. Leaves the lower part in `box`, and returns the upper one. */
static struct color_box split_box(struct image_palette *palette, struct color_box *box,
                                  size_t first_child)
{
    const uint8_t threshold = rgb_channel(box->mean, box->channel);
    size_t below = 0;
    for (size_t i = 0; i < box->count; i++) {
        const struct rgba sample = box->samples[i];
        if (rgb_channel(sample, box->channel) <= threshold) {
            box->samples[i] = box->samples[below];
            box->samples[below++] = sample;
        }
    }
    palette->nodes[box->node] =
        (struct palette_node){box->channel, threshold, (uint16_t)first_child, 0};
    const struct color_box above =
        box_of(box->samples + below, box->count - below, first_child + 1);
    *box = box_of(box->samples, below, first_child);
    return above;
}

void median_cut(struct image_palette *palette, const struct image *image, struct rgba background,
                size_t max_colors)
{
    assert(max_colors >= 2 && max_colors <= IMAGE_PALETTE_MAX_COLORS);
    size_t drawn = 0;
    for (size_t i = 0; i < image->pixels.count; i++)
        drawn += !rgb_equal(image->pixels.items[i], background);
    struct rgba samples[MAX_SAMPLES];
    size_t count = 0;
    /* An odd stride is less likely to sample the same columns in every row. */
    const size_t stride = (drawn / MAX_SAMPLES + 1) | 1;
    for (size_t i = 0, wait = 1; i < image->pixels.count; i++) {
        if (!rgb_equal(image->pixels.items[i], background) && --wait == 0) {
            samples[count++] = image->pixels.items[i];
            wait = stride;
        }
    }
    struct color_box boxes[IMAGE_PALETTE_MAX_COLORS] = {box_of(samples, count, 0)};
    size_t box_count = 1;
    for (; box_count + 1 < max_colors; box_count++) {
        struct color_box *worst = boxes;
        for (struct color_box *box = boxes; box < boxes + box_count; box++)
            worst = box->spread > worst->spread ? box : worst;
        /* Sixel colours are in percent, so a finer split would not show. */
        if (worst->spread <= (float)worst->count)
            break;
        boxes[box_count] = split_box(palette, worst, 2 * box_count - 1);
    }
    palette->colors[0] = background;
    palette->count = box_count + 1;
    for (size_t i = 0; i < box_count; i++) {
        palette->nodes[boxes[i].node] = (struct palette_node){.color = (uint8_t)(i + 1)};
        palette->colors[i + 1] = boxes[i].mean;
    }
}
