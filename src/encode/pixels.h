/* pixels.h - the former interface to the image protocols, until its callers have moved. */
#ifndef ENCODE_PIXELS_H
#define ENCODE_PIXELS_H

#include "encode/kitty.h"
#include "encode/sixel.h"
#include "glyphs/bitmap_font.h"

#define SIXEL_MAX_COLORS IMAGE_PALETTE_MAX_COLORS
#define sixel_palette image_palette
#define sixel_choose_palette median_cut

struct tile {
    const struct image *image;
    struct rect area;
    int32_t magnification, columns, rows;
};

static inline void sixel_encode(struct buffer *out, const struct tile *tile,
                                const struct image_palette *palette)
{
    sixel_protocol.encode(out, &(struct image_tile){tile->image, tile->area, tile->magnification,
                                                    tile->columns, tile->rows, 0, palette});
}

static inline void kitty_encode(struct buffer *out, const struct tile *tile, uint32_t id)
{
    kitty_protocol.encode(out, &(struct image_tile){tile->image, tile->area, tile->magnification,
                                                    tile->columns, tile->rows, id, NULL});
}

#endif
