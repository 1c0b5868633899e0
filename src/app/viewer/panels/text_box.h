/* text_box.h - draws lines of text in a frame over the picture, scrolling them if need be. */
#ifndef APP_VIEWER_PANELS_TEXT_BOX_H
#define APP_VIEWER_PANELS_TEXT_BOX_H

#include "cells/grid.h"

#include "base/buffer.h"

struct text_box {
    const char *title, *footer;
    struct buffer lines; /* each ends in a newline; text between a pair of \1 is bold */
    int32_t *row;        /* the first line to show, or NULL; it is clamped to the lines there are */
    bool highlights_row; /* `*row` is instead a line to highlight and keep in sight */
    bool has_utf8;
};

/* The size at which all of the lines and the frame fit. */
struct rect text_box_measure(struct text_box *box);

/* Draws the box to fill `area`, and frees the lines. */
void text_box_draw(struct grid *grid, struct rect area, struct text_box *box);

#endif
