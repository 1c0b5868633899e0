#include "encode/kitty.h"

#include <assert.h>
#include <zlib.h>

/* The protocol allows 4096 characters a chunk. */
enum { CHUNK_BYTES = 4096 / 4 * 3 };

static void add_base64(struct buffer *out, const uint8_t *bytes, size_t count)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < count; at += 3) {
        const size_t present = MIN(count - at, 3);
        uint32_t group = 0;
        for (size_t i = 0; i < present; i++)
            group |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        char text[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= present; i++)
            text[i] = digits[group >> (18 - 6 * i) & 63];
        buffer_add(out, text, sizeof text);
    }
}

/* The pixels of the image that a tile shows. The terminal stretches them over its cells. */
static struct rect source_of(const struct image_tile *tile)
{
    const int32_t scale = tile->magnification;
    const int32_t left = MIN(tile->area.x / scale, (int32_t)tile->image->width - 1);
    const int32_t top = MIN(tile->area.y / scale, (int32_t)tile->image->height - 1);
    const int32_t right =
        CLAMP((tile->area.x + tile->area.width) / scale, left + 1, (int32_t)tile->image->width);
    const int32_t bottom =
        CLAMP((tile->area.y + tile->area.height) / scale, top + 1, (int32_t)tile->image->height);
    return (struct rect){left, top, right - left, bottom - top};
}

static void add_chunks(struct buffer *out, const uint8_t *bytes, size_t count)
{
    for (size_t at = 0; at < count; at += CHUNK_BYTES) {
        buffer_printf(out, "%sm=%d;", at > 0 ? "\033_Gq=2," : "", count - at > CHUNK_BYTES);
        add_base64(out, bytes + at, MIN(count - at, CHUNK_BYTES));
        buffer_add_text(out, "\033\\");
    }
}

static void kitty_encode(struct buffer *out, const struct image_tile *tile)
{
    assert(tile->magnification > 0 && tile->image->pixels.count > 0);
    const struct rect source = source_of(tile);
    const size_t row_bytes = (size_t)source.width * sizeof(struct rgba);
    const size_t plain_bytes = row_bytes * (size_t)source.height;
    uLongf packed_bytes = compressBound(plain_bytes);
    uint8_t *plain = memory_alloc(plain_bytes + packed_bytes, 1);
    for (size_t y = 0; plain && y < (size_t)source.height; y++)
        memcpy(plain + y * row_bytes, image_row(tile->image, (size_t)source.y + y) + source.x,
               row_bytes);
    if (plain &&
        compress2(plain + plain_bytes, &packed_bytes, plain, plain_bytes, Z_BEST_SPEED) == Z_OK) {
        buffer_printf(out, "\033_Ga=T,q=2,f=32,o=z,s=%d,v=%d,c=%d,r=%d,", source.width,
                      source.height, tile->columns, tile->rows);
        /* p=1 replaces the last placement too, and C=1 leaves the cursor where it is. */
        if (tile->id > 0)
            buffer_printf(out, "i=%u,p=1,C=1,", tile->id);
        add_chunks(out, plain + plain_bytes, packed_bytes);
    } else {
        out->failed = true;
    }
    memory_free(plain);
}

#define DELETE_ALL_IMAGES "\033_Ga=d,d=A,q=2\033\\"

const struct image_protocol kitty_protocol = {
    .has_alpha = true,
    .has_palette = false,
    .encode = kitty_encode,
    .erase_before_clear = DELETE_ALL_IMAGES,
    .erase_at_exit = DELETE_ALL_IMAGES,
};
