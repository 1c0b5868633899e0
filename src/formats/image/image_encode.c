#include "formats/image/image_file.h"

#include "base/library.h"

#include <png.h>

bool image_encode_png(struct buffer *out, const struct image *image, struct error *error)
{
    void *libpng = library_open(LIBPNG, error);
    if (!libpng)
        return false;
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)image->width,
        .height = (png_uint_32)image->height,
        .format = PNG_FORMAT_RGBA,
    };
    /* Deflate never grows its input by as much as this leaves spare. */
    png_alloc_size_t size = (image->width + 1) * image->height * 5 + 4096;
    if (!ARRAY_RESERVE(out, size) ||
        !FROM(libpng, png_image_write_to_memory)(&png, out->items + out->count, &size, 0,
                                                 image->pixels.items, 0, NULL))
        return error_no_memory(error);
    out->count += size;
    return true;
}

void image_encode_pfm(struct buffer *out, const float *depths, size_t width, size_t height)
{
    const bool little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    buffer_printf(out, "Pf\n%zu %zu\n%s\n", width, height, little_endian ? "-1.0" : "1.0");
    for (size_t y = height; y-- > 0;)
        buffer_add(out, depths + y * width, width * sizeof *depths);
}
