/* legend.h - the key to a picture's colors, for a color map or a style that has one. */
#ifndef APP_DOCUMENT_LEGEND_H
#define APP_DOCUMENT_LEGEND_H

#include "render/render.h"

/* Adds labels at the top right of the picture that `params` describes, if it needs any. A map of
 * heights or coordinates is labeled with `unit`. */
void legend_add(struct canvas *canvas, const struct render_params *params, enum length_unit unit);

#endif
