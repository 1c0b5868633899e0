/* help_panel.h - lists the keys by topic, leaving out those that are of no use for this file. */
#ifndef APP_VIEWER_PANELS_HELP_PANEL_H
#define APP_VIEWER_PANELS_HELP_PANEL_H

#include "app/viewer/viewer.h"

void help_panel_add_lines(struct buffer *out, struct viewer *viewer);

#endif
