#include "encode/iterm.h"

#include <assert.h>
#include <png.h>

static void iterm_encode(struct buffer *out, const struct image_tile *tile)
{
    assert(tile->image->pixels.count > 0);
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)tile->image->width,
                     .height = (png_uint_32)tile->image->height,
                     .format = PNG_FORMAT_RGBA,
                     .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    uint8_t *file = memory_alloc(size, 1);
    if (file &&
        png_image_write_to_memory(&png, file, &size, 0, tile->image->pixels.items, 0, NULL)) {
        buffer_printf(
            out, "\033]1337;File=inline=1;size=%zu;width=%d;height=%d;preserveAspectRatio=0%s:",
            (size_t)size, tile->columns, tile->rows, tile->id > 0 ? ";doNotMoveCursor=1" : "");
        base64_encode(out, file, size);
        buffer_add_char(out, '\a');
    } else {
        out->failed = true;
    }
    memory_free(file);
}

/* Some terminals draw a new image over the last one, which would show through, so it is opaque. */
const struct image_protocol iterm_protocol = {.has_alpha = false, .encode = iterm_encode};
