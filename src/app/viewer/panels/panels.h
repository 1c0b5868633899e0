/* panels.h - the text around the picture: the open panel, the picked points and the crosshair. */
#ifndef APP_VIEWER_PANELS_PANELS_H
#define APP_VIEWER_PANELS_PANELS_H

#include "app/viewer/viewer.h"

/* Finds a place for the open panel, and moves the picture aside. Call it before rendering. */
void panels_lay_out(struct viewer *viewer);

/* It leaves the bottom row for the status line, and keeps `viewer->panel_row` within the panel. */
void panels_draw(struct grid *grid, struct viewer *viewer);

/* Says, in the middle of the grid, why a file cannot be shown. */
void panels_draw_error(struct grid *grid, const struct viewer *viewer, const struct error *error);

/* Offers a key to the open panel. Returns whether the panel has taken it. */
bool panels_handle_key(struct viewer *viewer, int32_t key);

/* Whether the open panel has a highlighted row. The arrows then never move the crosshair. */
bool panels_have_selection(const struct viewer *viewer);

#endif
