/* retell.h - the options that bring the present view back. */
#ifndef VIEWER_RETELL_H
#define VIEWER_RETELL_H

#include "viewer.h"

/* One line, quoted for a shell. */
void view_export_add_options(struct buffer *out, const struct viewer *viewer);

#endif
