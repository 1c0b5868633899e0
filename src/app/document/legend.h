/* legend.h - says what the colours of a picture mean, where they mean something. */
#ifndef APP_DOCUMENT_LEGEND_H
#define APP_DOCUMENT_LEGEND_H

#include "render/render_options.h"

void legend_add(struct canvas *canvas, struct rect viewport, const struct render_options *options);

#endif
