#include "image/canvas.h"

#include <assert.h>
#include <string.h>

bool canvas_resize(struct canvas *canvas, size_t width, size_t height)
{
    canvas->labels.count = 0;
    return image_resize(&canvas->image, width, height) &&
           ARRAY_RESIZE(&canvas->tags, width * height);
}

void canvas_free(struct canvas *canvas)
{
    image_free(&canvas->image);
    ARRAY_FREE(&canvas->tags);
    ARRAY_FREE(&canvas->labels);
}

void canvas_clear(struct canvas *canvas, struct rect area)
{
    assert(area.x >= 0 && area.y >= 0 && area.width >= 0 && area.height >= 0);
    assert((size_t)area.x + (size_t)area.width <= canvas->image.width);
    assert((size_t)area.y + (size_t)area.height <= canvas->image.height);
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        memset(image_row(&canvas->image, (size_t)y) + area.x, 0,
               (size_t)area.width * sizeof(struct rgba));
        memset(canvas_tag_row(canvas, (size_t)y) + area.x, TAG_NONE, (size_t)area.width);
    }
}

static struct rgba mean_of_four(const struct rgba *upper, const struct rgba *lower)
{
    return (struct rgba){(uint8_t)((upper[0].r + upper[1].r + lower[0].r + lower[1].r + 2) / 4),
                         (uint8_t)((upper[0].g + upper[1].g + lower[0].g + lower[1].g + 2) / 4),
                         (uint8_t)((upper[0].b + upper[1].b + lower[0].b + lower[1].b + 2) / 4),
                         (uint8_t)((upper[0].a + upper[1].a + lower[0].a + lower[1].a + 2) / 4)};
}

bool canvas_resolve(struct image *image, const struct canvas *canvas, bool downsample,
                    struct rgba background)
{
    assert(image != &canvas->image);
    if (!image_resize(image, canvas->image.width >> downsample, canvas->image.height >> downsample))
        return false;
    const bool has_background = color_is_set(background);
    for (size_t y = 0; y < image->height; y++) {
        const struct rgba *samples = image_row(&canvas->image, y << downsample);
        struct rgba *pixels = image_row(image, y);
        for (size_t x = 0; x < image->width; x++) {
            const struct rgba sample =
                downsample ? mean_of_four(samples + 2 * x, samples + 2 * x + canvas->image.width)
                           : samples[x];
            pixels[x] =
                has_background ? color_over(sample, background) : color_unpremultiply(sample);
        }
    }
    return true;
}

void canvas_add_label(struct canvas *canvas, struct rect area, struct label label)
{
    assert(canvas->cell_width > 0 && canvas->cell_height > 0);
    const int32_t left = (area.x + canvas->cell_width - 1) / canvas->cell_width;
    const int32_t top = (area.y + canvas->cell_height - 1) / canvas->cell_height;
    const int32_t right = (area.x + area.width) / canvas->cell_width;
    const int32_t bottom = (area.y + area.height) / canvas->cell_height;
    if (right <= left || bottom <= top)
        return;
    const int32_t length = MIN((int32_t)strlen(label.text), right - left);
    label.text[length] = '\0';
    label.column = CLAMP(label.column, left, right - length);
    label.row = CLAMP(label.row, top, bottom - 1);
    /* Without the memory for it, the picture is still worth having. */
    (void)ARRAY_PUSH(&canvas->labels, label);
}
