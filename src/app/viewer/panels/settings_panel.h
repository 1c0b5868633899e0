/* settings_panel.h - a list of the numbers that are changed too seldom to have their own keys. */
#ifndef APP_VIEWER_PANELS_SETTINGS_PANEL_H
#define APP_VIEWER_PANELS_SETTINGS_PANEL_H

#include "app/viewer/viewer.h"

void settings_panel_add_lines(struct buffer *out, struct viewer *viewer);

/* Left and right change the highlighted number. Returns whether the key was one of them. */
bool settings_panel_handle_key(struct viewer *viewer, int32_t key);

#endif
