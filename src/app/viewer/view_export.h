/* view_export.h - the options that bring the present view back. */
#ifndef APP_VIEWER_VIEW_EXPORT_H
#define APP_VIEWER_VIEW_EXPORT_H

#include "app/viewer/viewer.h"

/* One line, quoted for a shell. */
void view_export_add_options(struct buffer *out, const struct viewer *viewer);

#endif
