/* image.h - an RGBA image, top row first. A zeroed image is empty. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "image/color.h"

struct image {
    size_t width;
    size_t height;
    ARRAY(struct rgba) pixels;
};

/* The pixels are uninitialized afterwards. On failure the image is empty. */
bool image_resize(struct image *image, size_t width, size_t height);

/* Halves the width and height, rounding up. Colours are averaged in linear light, by opacity. */
bool image_downsample(struct image *half, const struct image *image);

void image_free(struct image *image);

static inline struct rgba *image_row(const struct image *image, size_t y)
{
    return image->pixels.items + y * image->width;
}

#endif
