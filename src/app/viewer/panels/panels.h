/* panels.h - all that is written over the picture: the open panel, the picks and the crosshair. */
#ifndef APP_VIEWER_PANELS_PANELS_H
#define APP_VIEWER_PANELS_PANELS_H

#include "app/viewer/viewer.h"

void panels_draw(struct grid *grid, struct viewer *viewer);

/* Says, in the middle of the grid, why a file cannot be shown. */
void panels_draw_error(struct grid *grid, const struct viewer *viewer, const struct error *error);

#endif
