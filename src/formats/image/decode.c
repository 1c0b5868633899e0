#include "formats/image/decode.h"

#include "formats/image/jpeg.h"
#include "formats/image/png.h"
#include "formats/image/webp.h"

static const struct image_format {
    bool (*probe)(struct span bytes);
    bool (*decode)(struct image *image, struct span bytes, struct error *error);
} image_formats[] = {
    {image_is_png, image_decode_png},
    {image_is_jpeg, image_decode_jpeg},
    {image_is_webp, image_decode_webp},
};

static const struct image_format *find_format(struct span bytes)
{
    for (size_t i = 0; i < COUNT_OF(image_formats); i++) {
        if (image_formats[i].probe(bytes))
            return &image_formats[i];
    }
    return NULL;
}

bool image_is_known(struct span bytes)
{
    return find_format(bytes) != NULL;
}

bool image_decode(struct image *image, struct span bytes, struct error *error)
{
    const struct image_format *format = find_format(bytes);
    if (!format)
        return error_set(error, NO_LOCATION, "only PNG, JPEG and WebP are read");
    return format->decode(image, bytes, error);
}
