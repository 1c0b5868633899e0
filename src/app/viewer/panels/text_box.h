/* text_box.h - draws lines of text in a frame over the picture, scrolling them if need be. */
#ifndef APP_VIEWER_PANELS_TEXT_BOX_H
#define APP_VIEWER_PANELS_TEXT_BOX_H

#include "cells/grid.h"

#include "base/buffer.h"

enum box_anchor { BOX_TOP_LEFT, BOX_TOP_RIGHT, BOX_BOTTOM_LEFT, BOX_CENTER };

struct text_box {
    const char *title, *footer;
    struct buffer lines; /* each ends in a newline; text between a pair of \1 is bold */
    enum box_anchor anchor;
    int32_t *row;        /* the first line to show, or NULL; it is clamped to the lines there are */
    bool highlights_row; /* `*row` is instead a line to highlight and keep in sight */
    bool has_utf8;
};

/* Draws within the top `rows` of the grid, and frees the lines. */
void text_box_draw(struct grid *grid, int32_t rows, struct text_box *box);

#endif
