/* status_line.h - the bottom row of the screen: the file's name, a message or summary, and a hint.
 */
#ifndef APP_VIEWER_PANELS_STATUS_LINE_H
#define APP_VIEWER_PANELS_STATUS_LINE_H

#include "app/viewer/viewer.h"
#include "term/terminal.h"

/* `title` names the file, and its place among the others. */
void status_line_draw(struct grid *grid, const struct viewer *viewer, const char *title,
                      struct link_stats link);

#endif
