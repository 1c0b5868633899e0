/* objects_panel.h - the list of a scene's named nodes and of the objects in its meshes. */
#ifndef APP_VIEWER_PANELS_OBJECTS_PANEL_H
#define APP_VIEWER_PANELS_OBJECTS_PANEL_H

#include "app/viewer/viewer.h"

/* A line for each. */
void objects_panel_add_lines(struct buffer *out, const struct viewer *viewer);

/* Space hides or shows the chosen one, Enter shows it alone, and `a` shows all. */
bool objects_panel_handle_key(struct viewer *viewer, int32_t key);

#endif
