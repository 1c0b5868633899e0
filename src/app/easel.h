/* easel.h - makes a studio's picture, as cells or as an image. */
#ifndef APP_EASEL_H
#define APP_EASEL_H

#include "layout.h"
#include "ttymesh/render/render.h"
#include "ttymesh/term/abilities.h"

/* One picture to make. */
struct commission {
    const struct studio *studio;
    struct extent extent;
    struct matching matching;
    bool is_draft;     /* fewer samples will do */
    bool may_simplify; /* and so will fewer triangles */
    bool (*is_interrupted)(void *context);
    void *context;
};

/* Zeroed but for the pool, it is ready. It keeps its buffers between pictures. */
struct easel {
    struct pool *pool;
    struct renderer *renderer;
    struct canvas canvas;
    struct grid grid;
    struct image image;
};

void easel_free(struct easel *easel);

double easel_cell_aspect(const struct display *display, const struct abilities *abilities);

/* Settles what the display's options have left open, for a terminal that can do this much. */
struct matching easel_matching(const struct display *display, const struct abilities *abilities,
                               enum style style);

/* Into `grid`, and into `image`, whose background is clear unless it is painted. */
enum render_result easel_paint_cells(struct easel *easel, const struct commission *commission);
enum render_result easel_paint_image(struct easel *easel, const struct commission *commission);

/* Window depths at the centres of the pixels, top row first. */
enum render_result easel_paint_depths(struct easel *easel, const struct commission *commission,
                                      float_array *depths);

/* What is drawn in one cell of the picture, or nearest to it in the cells around. */
bool easel_pick(struct easel *easel, const struct commission *commission, int32_t column,
                int32_t row, struct hit *hit);

/* Says why a picture could not be made. Returns false. */
bool easel_explain(enum render_result result, struct error *error);

#endif
