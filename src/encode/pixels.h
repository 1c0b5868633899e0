/* pixels.h - real pixels for terminals that have them: sixel, and kitty's graphics protocol. */
#ifndef ENCODE_PIXELS_H
#define ENCODE_PIXELS_H

#include "image/canvas.h"

/* The room that bitmap_font_draw_labels needs for a character, at a scale of 1. */
enum { BITMAP_FONT_WIDTH = 6, BITMAP_FONT_HEIGHT = 10 };

/* Draws the canvas's labels into its samples, as large as its cells allow. */
void bitmap_font_draw_labels(struct canvas *canvas, struct rgba background);

enum { SIXEL_MAX_COLORS = 256 };

/* One picture's colours, as the leaves of a tree that splits them by one channel at a time. */
struct sixel_palette {
    struct sixel_node {
        uint8_t channel, threshold;
        uint16_t below; /* the first of two children, or 0 at a leaf */
        uint8_t color;  /* at a leaf */
    } nodes[2 * SIXEL_MAX_COLORS];
    struct rgba colors[SIXEL_MAX_COLORS]; /* the first is the paper */
    size_t count;
};

/* The image must be opaque, and `most_colors` from 2 to SIXEL_MAX_COLORS. */
void sixel_choose_palette(struct sixel_palette *palette, const struct image *image,
                          struct rgba background, size_t most_colors);

/* A part of an image, to be shown at the cursor. */
struct tile {
    const struct image *image;
    struct rect area;      /* in the pixels of the screen */
    int32_t magnification; /* screen pixels across one of the image's */
    int32_t columns, rows; /* the cells that it covers */
};

void sixel_encode(struct buffer *out, const struct tile *tile, const struct sixel_palette *palette);

/* An image with an `id` replaces the last of that id, and leaves the cursor where it is. */
void kitty_encode(struct buffer *out, const struct tile *tile, uint32_t id);

#define KITTY_DELETE_ALL "\033_Ga=d,d=A,q=2\033\\"

#endif
