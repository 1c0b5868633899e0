/* median_cut.h - a palette that suits one image, by median cut (Heckbert, 1982). */
#ifndef ENCODE_MEDIAN_CUT_H
#define ENCODE_MEDIAN_CUT_H

#include "image/image.h"

enum { IMAGE_PALETTE_MAX_COLORS = 256 };

/* The colours are the leaves of a k-d tree, each of whose nodes splits by one channel. */
struct image_palette {
    struct palette_node {
        uint8_t channel, threshold;
        uint16_t first_child; /* of two that are adjacent, or 0 at a leaf */
        uint8_t color;        /* at a leaf, an index in `colors` */
    } nodes[2 * IMAGE_PALETTE_MAX_COLORS];
    struct rgba colors[IMAGE_PALETTE_MAX_COLORS]; /* the first is exactly the background */
    size_t count;
};

/* The image is opaque, and `max_colors` is from 2 to IMAGE_PALETTE_MAX_COLORS. */
void median_cut(struct image_palette *palette, const struct image *image, struct rgba background,
                size_t max_colors);

static inline uint8_t rgb_channel(struct rgba color, size_t channel)
{
    const uint8_t channels[] = {color.r, color.g, color.b};
    return channels[channel];
}

static inline bool rgb_equal(struct rgba a, struct rgba b)
{
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

/* The index that stands for `color`, once `dither` has been added to each of its channels. */
static inline uint8_t image_palette_index(const struct image_palette *palette, struct rgba color,
                                          int32_t dither)
{
    if (rgb_equal(color, palette->colors[0]))
        return 0;
    const struct palette_node *node = palette->nodes;
    while (node->first_child)
        node = &palette->nodes[node->first_child +
                               (rgb_channel(color, node->channel) + dither > node->threshold)];
    return node->color;
}

#endif
