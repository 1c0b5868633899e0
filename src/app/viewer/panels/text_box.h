/* text_box.h - text in a frame, over the picture. */
#ifndef APP_VIEWER_PANELS_TEXT_BOX_H
#define APP_VIEWER_PANELS_TEXT_BOX_H

#include "cells/grid.h"

enum box_anchor { BOX_TOP_LEFT, BOX_TOP_RIGHT, BOX_BOTTOM_LEFT, BOX_CENTER };

struct text_box {
    const char *title, *footer;
    struct buffer lines; /* each ends in a newline; text between a pair of \1 is bold */
    enum box_anchor anchor;
    int32_t *row;        /* if given, is kept within the lines, and in sight */
    bool highlights_row; /* it is chosen, rather than scrolled to */
    bool has_utf8;
};

/* Keeps to the top `rows` of the grid, and frees the lines. */
void text_box_draw(struct grid *grid, int32_t rows, struct text_box *box);

#endif
