/* settings_panel.h - the panel of numbers that are changed too seldom to have keys of their own. */
#ifndef APP_VIEWER_PANELS_SETTINGS_PANEL_H
#define APP_VIEWER_PANELS_SETTINGS_PANEL_H

#include "app/viewer/viewer.h"

/* A line for each. */
void settings_panel_add_lines(struct buffer *out, const struct viewer *viewer);

/* Returns whether the key was for the chosen dial. */
bool settings_panel_handle_key(struct viewer *viewer, int32_t key);

#endif
