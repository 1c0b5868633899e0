/* status.h - the quiet line under the picture. */
#ifndef VIEWER_STATUS_H
#define VIEWER_STATUS_H

#include "ttymesh/term/terminal.h"
#include "viewer.h"

/* `title` names the file, and its place among the others. */
void status_draw(struct grid *grid, const struct viewer *viewer, const char *title,
                 struct link_stats link);

#endif
