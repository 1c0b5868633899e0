/* save.h - writes the viewer's picture to a file, and says in the status line how that went. */
#ifndef APP_VIEWER_LOOP_SAVE_H
#define APP_VIEWER_LOOP_SAVE_H

#include "app/viewer/viewer.h"

/* To the pattern of --output, or to a numbered PNG if it is NULL. It never replaces a file. */
void save_view(struct viewer *viewer, const char *pattern);

#endif
