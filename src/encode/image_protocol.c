#include "encode/image_protocol.h"

#include <assert.h>

void image_protocol_encode_whole(struct buffer *out, const struct image_protocol *protocol,
                                 struct image_tile tile, struct rgba background, size_t max_colors)
{
    assert(out && protocol && tile.image);
    struct image_palette palette;
    if (protocol->has_palette) {
        median_cut(&palette, tile.image, background, max_colors);
        tile.palette = &palette;
    }
    protocol->encode(out, &tile);
}

void base64_encode(struct buffer *out, const uint8_t *bytes, size_t count)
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
