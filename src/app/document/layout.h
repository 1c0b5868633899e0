/* layout.h - divides a picture into viewports, each with its view. */
#ifndef APP_DOCUMENT_LAYOUT_H
#define APP_DOCUMENT_LAYOUT_H

#include "app/document/view_state.h"

/* A picture's size in whole units, which are cells or pixels. */
struct extent {
    int32_t width, height;
    double unit_aspect; /* a unit's height over its width */
};

struct pane {
    struct rect area;
    double aspect; /* its true width over its height */
    struct view view;
    const char *title; /* NULL if it is the only one */
};

/* The free view is the last. Between panes, one unit is left for a rule. */
struct layout {
    struct pane panes[4];
    size_t count;
};

struct layout layout_of(const struct view_state *state, struct extent extent);

static inline const struct pane *layout_free_pane(const struct layout *layout)
{
    return &layout->panes[layout->count - 1];
}

#endif
