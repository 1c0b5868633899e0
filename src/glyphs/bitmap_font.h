/* bitmap_font.h - labels for pictures that are made of pixels, in capitals of 5 by 7 dots. */
#ifndef GLYPHS_BITMAP_FONT_H
#define GLYPHS_BITMAP_FONT_H

#include "image/canvas.h"

/* The samples that one character needs at the smallest scale, with its margin. */
enum { BITMAP_FONT_WIDTH = 6, BITMAP_FONT_HEIGHT = 10 };

/* Draws the canvas's labels into its samples, at the largest whole scale that fits its cells. */
void bitmap_font_draw_labels(struct canvas *canvas, struct rgba background);

#endif
