/* picks_panel.h - lists the picked points with what they lie on, and the distance between two. */
#ifndef APP_VIEWER_PANELS_PICKS_PANEL_H
#define APP_VIEWER_PANELS_PICKS_PANEL_H

#include "app/viewer/viewer.h"

/* There must be at least one pick. */
void picks_panel_draw(struct grid *grid, const struct viewer *viewer);

#endif
