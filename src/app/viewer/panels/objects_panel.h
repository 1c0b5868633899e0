/* objects_panel.h - lists a scene's named nodes and the objects in its meshes, to hide and show. */
#ifndef APP_VIEWER_PANELS_OBJECTS_PANEL_H
#define APP_VIEWER_PANELS_OBJECTS_PANEL_H

#include "app/viewer/viewer.h"

void objects_panel_add_lines(struct buffer *out, struct viewer *viewer);

/* Space hides or shows the highlighted one, Enter shows it alone, and `a` shows all. */
bool objects_panel_handle_key(struct viewer *viewer, int32_t key);

#endif
