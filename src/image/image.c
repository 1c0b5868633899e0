#include "image/image.h"

#include <assert.h>

bool image_resize(struct image *image, size_t width, size_t height)
{
    const bool sized = ARRAY_RESIZE(&image->pixels, width * height);
    image->width = sized ? width : 0;
    image->height = sized ? height : 0;
    return sized;
}

static struct rgba average(const struct rgba four[static 4])
{
    struct linear_color sum = {0};
    for (size_t i = 0; i < 4; i++) {
        const struct linear_color color = color_decode(four[i]);
        sum.r += color.r * color.a;
        sum.g += color.g * color.a;
        sum.b += color.b * color.a;
        sum.a += color.a;
    }
    if (sum.a == 0)
        return four[0];
    const float scale = 1 / sum.a;
    return color_encode(
        (struct linear_color){sum.r * scale, sum.g * scale, sum.b * scale, sum.a / 4});
}

bool image_downsample(struct image *half, const struct image *image)
{
    assert(half != image);
    if (!image_resize(half, divide_round_up(image->width, 2), divide_round_up(image->height, 2)))
        return false;
    color_tables_init();
    for (size_t y = 0; y < half->height; y++) {
        const struct rgba *upper = image_row(image, 2 * y);
        const struct rgba *lower = image_row(image, MIN(2 * y + 1, image->height - 1));
        struct rgba *out = image_row(half, y);
        for (size_t x = 0; x < half->width; x++) {
            const size_t right = MIN(2 * x + 1, image->width - 1);
            out[x] =
                average((struct rgba[]){upper[2 * x], upper[right], lower[2 * x], lower[right]});
        }
    }
    return true;
}

void image_free(struct image *image)
{
    ARRAY_FREE(&image->pixels);
    *image = (struct image){0};
}
