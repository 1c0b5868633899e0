#include "encode/image_protocol.h"

#include <assert.h>

void image_protocol_encode_whole(struct buffer *out, const struct image_protocol *protocol,
                                 struct image_tile tile, struct rgba background)
{
    assert(out && protocol && tile.image);
    struct image_palette palette;
    if (protocol->has_palette) {
        median_cut(&palette, tile.image, background, IMAGE_PALETTE_MAX_COLORS);
        tile.palette = &palette;
    }
    protocol->encode(out, &tile);
}
