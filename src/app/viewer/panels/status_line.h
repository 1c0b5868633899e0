/* status_line.h - the bottom row: the file's name with a message or summary, or the prompt. */
#ifndef APP_VIEWER_PANELS_STATUS_LINE_H
#define APP_VIEWER_PANELS_STATUS_LINE_H

#include "app/viewer/viewer.h"
#include "term/terminal.h"

/* `title` names the file, and its place among the others. */
void status_line_draw(struct grid *grid, const struct viewer *viewer, const char *title,
                      struct link_stats link);

#endif
