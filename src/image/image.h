/* image.h - a rectangle of colours, top row first. A zeroed image is empty. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "image/color.h"

struct image {
    size_t width;
    size_t height;
    ARRAY(struct rgba) pixels;
};

/* Leaves the pixels' values to the caller. On failure the image is empty. */
bool image_resize(struct image *image, size_t width, size_t height);

/* Makes `half` half as wide and high, rounding up, by averaging light weighted by opacity. */
bool image_downsample(struct image *half, const struct image *image);

void image_free(struct image *image);

static inline struct rgba *image_row(const struct image *image, size_t y)
{
    return image->pixels.items + y * image->width;
}

#endif
