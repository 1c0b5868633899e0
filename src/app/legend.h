/* legend.h - says what the colours of a picture mean, where they mean something. */
#ifndef APP_LEGEND_H
#define APP_LEGEND_H

#include "ttymesh/render/look.h"

void legend_add(struct canvas *canvas, struct rect viewport, const struct render_options *options);

#endif
