/* dials.h - the panel of numbers that are changed too seldom to have keys of their own. */
#ifndef VIEWER_DIALS_H
#define VIEWER_DIALS_H

#include "viewer.h"

/* A line for each. */
void settings_panel_add_lines(struct buffer *out, const struct viewer *viewer);

/* Returns whether the key was for the chosen dial. */
bool settings_panel_handle_key(struct viewer *viewer, int32_t key);

#endif
