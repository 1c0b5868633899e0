/*
 * tiles.h - sends a frame's image as a grid of tiles, so that only those that have changed are
 * sent, a slow link can take a few at a time, and none is larger than a terminal accepts.
 *
 * Terminals differ in how text goes over an image. So the pixels under text are left out, and a
 * tile is sent again when the text on it moves.
 */
#ifndef TERM_TILES_H
#define TERM_TILES_H

#include "term/frame.h"
#include "term/term_caps.h"

/* Tiles are numbered row by row. Those at the right and bottom edges may be smaller. */
struct tiling {
    struct rect cells;
    int32_t tile_columns, tile_rows;
    int32_t across, count;
};

/* A zeroed one has sent nothing. */
struct tiles {
    const struct image_protocol *protocol; /* of those on the screen */
    struct tiling tiling;
    uint64_t hashes[IMAGE_TILE_MAX_ID]; /* of each tile as it was sent; 0 if it is not shown */

    /* Of the tile in hand. */
    struct image pixels;
    ARRAY(bool) has_text;
};

struct tile_job {
    const struct term_frame *frame;
    const struct term_caps *caps;
    size_t budget;       /* no further tile is begun once this is passed */
    struct grid *shown;  /* what the terminal shows; cells that a tile replaces get GLYPH_IMAGE */
    struct grid *target; /* the frame's grid, to be changed where cells must not be written */
};

/*
 * Adds the tiles that have changed, and returns whether that was all of them. The caller then
 * brings `shown` up to `target`. Running out of memory sets `out->failed`.
 */
bool tiles_paint(struct tiles *tiles, struct buffer *out, const struct tile_job *job);

bool tiles_are_shown(const struct tiles *tiles);

/* Makes the terminal forget all tiles. The caller writes over their cells, or clears the screen. */
void tiles_erase(struct tiles *tiles, struct buffer *out);

/* Notes that no tile is on the screen. */
void tiles_forget(struct tiles *tiles);
void tiles_free(struct tiles *tiles);

#endif
