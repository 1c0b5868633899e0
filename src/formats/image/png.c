#include "formats/image/png.h"

#include "formats/image/size_check.h"
#include "io/binary.h"

#include <assert.h>
#include <png.h>

bool image_is_png(struct span bytes)
{
    return bytes.length >= 4 && memcmp(bytes.start, "\x89PNG", 4) == 0;
}

bool image_decode_png(struct image *image, struct span bytes, struct error *error)
{
    assert(image && error);
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&png, bytes.start, bytes.length))
        return error_set(error, NO_LOCATION, "%s", png.message);
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    const bool decoded =
        image_allocate_checked(image, png.width, png.height, bytes.length, error) &&
        (png_image_finish_read(&png, NULL, image->pixels.items, 0, NULL) ||
         error_set(error, NO_LOCATION, "%s", png.message));
    png_image_free(&png);
    return decoded;
}

/* libpng's simple interface always applies those chunks, so it is given a copy without them. */
bool image_decode_png_as_srgb(struct image *image, struct span bytes, struct error *error)
{
    enum { SIGNATURE_BYTES = 8, CHUNK_OVERHEAD = 12 };
    struct buffer copy = {0};
    size_t kept = 0;
    for (size_t at = SIGNATURE_BYTES; at + CHUNK_OVERHEAD <= bytes.length;) {
        const size_t length = binary_u32(bytes.start + at, ORDER_BIG_ENDIAN);
        if (length > bytes.length - at - CHUNK_OVERHEAD)
            break;
        if (span_is_one_of((struct span){bytes.start + at + 4, 4}, "gama chrm iccp")) {
            buffer_add(&copy, bytes.start + kept, at - kept);
            kept = at + CHUNK_OVERHEAD + length;
        }
        at += CHUNK_OVERHEAD + length;
    }
    if (kept > 0) {
        buffer_add(&copy, bytes.start + kept, bytes.length - kept);
        bytes = (struct span){copy.items, copy.count};
    }
    const bool decoded =
        copy.failed ? error_no_memory(error) : image_decode_png(image, bytes, error);
    buffer_free(&copy);
    return decoded;
}

bool image_encode_png(struct buffer *out, const struct image *image, struct error *error)
{
    assert(out && image && error);
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)image->width,
        .height = (png_uint_32)image->height,
        .format = PNG_FORMAT_RGBA,
    };
    /* Five bytes a pixel instead of four covers the worst case of deflate. */
    png_alloc_size_t size = (image->width + 1) * image->height * 5 + 4096;
    if (!ARRAY_RESERVE(out, size) ||
        !png_image_write_to_memory(&png, out->items + out->count, &size, 0, image->pixels.items, 0,
                                   NULL))
        return error_no_memory(error);
    out->count += size;
    return true;
}
