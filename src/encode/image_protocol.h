/*
 * image_protocol.h - what the protocols that send real pixels to a terminal have in common.
 *
 * Each protocol is one constant of this type, named by its row in the table of glyph sets.
 */
#ifndef ENCODE_IMAGE_PROTOCOL_H
#define ENCODE_IMAGE_PROTOCOL_H

#include "encode/median_cut.h"
#include "image/canvas.h"

/* Every protocol takes a tile of this many cells a side, and ids up to this one. */
enum { IMAGE_TILE_MAX_CELLS = 128, IMAGE_TILE_MAX_ID = 240 };

/* An image that is stretched over some cells, the top left one of which is at the cursor. */
struct image_tile {
    const struct image *image;
    int32_t width, height; /* in screen pixels */
    int32_t columns, rows;

    /*
     * With an id, the tile replaces the last one of that id, and nothing scrolls. With 0 it is
     * printed like text, and a newline after it moves the cursor to below it.
     */
    uint32_t id;
    const struct image_palette *palette; /* only for a protocol that has one */
    const bool *has_text;                /* if given: for each cell, whether text will go there */
};

struct image_protocol {
    bool has_alpha;   /* without it, the image must be opaque */
    bool has_palette; /* so its tiles need one from median_cut */
    bool is_layer;    /* images lie over the cells, instead of replacing what is in them */
    int32_t max_rows; /* of a printed image; 0 for no limit */

    /* Adds the tile's escape sequences. Running out of memory sets `out->failed`. */
    void (*encode)(struct buffer *out, const struct image_tile *tile);

    /* Makes the terminal forget a tile. NULL if writing over its cells is all that takes. */
    void (*erase)(struct buffer *out, uint32_t id);
};

/* Encodes an image that is a single tile, with the best palette of up to `max_colors`. */
void image_protocol_encode_whole(struct buffer *out, const struct image_protocol *protocol,
                                 struct image_tile tile, struct rgba background, size_t max_colors);

/* Adds `count` bytes in base64, with padding. */
void base64_encode(struct buffer *out, const uint8_t *bytes, size_t count);

#endif
