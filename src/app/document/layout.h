/* layout.h - divides a picture into panes, and gives each its view and projection matrices. */
#ifndef APP_DOCUMENT_LAYOUT_H
#define APP_DOCUMENT_LAYOUT_H

#include "app/document/view_state.h"

/* A picture's size in whole units, which are cells or pixels. */
struct extent {
    int32_t width, height;
    double unit_aspect; /* a unit's height over its width */
};

struct pane {
    struct rect area; /* in units */
    double aspect;    /* its true width over its height */
    struct view view;
    const char *title; /* NULL if it is the only pane */
};

/* One pane, or four with one unit between them for a divider. */
struct layout {
    struct pane panes[4];
    size_t count;
};

struct layout layout_of(const struct view_state *state, struct extent extent);

/* The pane that shows the user's own camera, as opposed to the fixed front, top and right views. */
static inline const struct pane *layout_free_pane(const struct layout *layout)
{
    return &layout->panes[layout->count - 1];
}

/* The view of that pane. */
struct view layout_free_view(const struct view_state *state, struct extent extent);

#endif
