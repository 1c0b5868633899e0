/*
 * image_protocol.h - what the protocols that send real pixels to a terminal have in common.
 *
 * Each protocol is one constant of this type, named by its row in the table of glyph sets.
 */
#ifndef ENCODE_IMAGE_PROTOCOL_H
#define ENCODE_IMAGE_PROTOCOL_H

#include "encode/median_cut.h"
#include "image/canvas.h"

/* A part of an image, to be shown with its top left corner at the cursor. */
struct image_tile {
    const struct image *image;
    struct rect area;      /* in screen pixels, from the top left of the whole image */
    int32_t magnification; /* screen pixels across one pixel of the image */
    int32_t columns, rows; /* the cells that it covers */
    uint32_t id;           /* if not 0, the tile replaces the last one with this id */
    const struct image_palette *palette; /* only for a protocol that has one */
};

struct image_protocol {
    bool has_alpha;   /* without it, the image must be opaque */
    bool has_palette; /* so its tiles need one from median_cut */

    /* Adds the tile's escape sequences. Running out of memory sets `out->failed`. */
    void (*encode)(struct buffer *out, const struct image_tile *tile);

    const char *erase_before_clear; /* removes what clearing the screen would leave behind */
    const char *erase_at_exit;      /* removes what leaving the alternate screen might */
};

/* Encodes an image that is a single tile, with the best palette if the protocol needs one. */
void image_protocol_encode_whole(struct buffer *out, const struct image_protocol *protocol,
                                 struct image_tile tile, struct rgba background);

#endif
