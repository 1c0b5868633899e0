/* render_target.h - makes a studio's picture, as cells or as an image. */
#ifndef APP_DOCUMENT_RENDER_TARGET_H
#define APP_DOCUMENT_RENDER_TARGET_H

#include "app/document/layout.h"
#include "render/render.h"
#include "term/term_caps.h"

/* One picture to make. */
struct render_request {
    const struct view_state *state;
    struct extent extent;
    struct glyph_options glyph_options;
    bool is_draft;     /* fewer samples will do */
    bool may_simplify; /* and so will fewer triangles */
    bool (*is_interrupted)(void *context);
    void *context;
};

/* Zeroed but for the pool, it is ready. It keeps its buffers between pictures. */
struct render_target {
    struct pool *pool;
    struct renderer *renderer;
    struct canvas canvas;
    struct grid grid;
    struct image image;
};

void render_target_free(struct render_target *target);

double display_cell_aspect(const struct display *display, const struct term_caps *caps);

/* Settles what the display's options have left open, for a terminal that can do this much. */
struct glyph_options display_glyph_options(const struct display *display,
                                           const struct term_caps *caps, enum style style);

/* Into `grid`, and into `image`, whose background is clear unless it is painted. */
enum render_result render_target_draw_cells(struct render_target *target,
                                            const struct render_request *request);
enum render_result render_target_draw_image(struct render_target *target,
                                            const struct render_request *request);

/* Window depths at the centres of the pixels, top row first. */
enum render_result render_target_draw_depths(struct render_target *target,
                                             const struct render_request *request,
                                             float_array *depths);

/* What is drawn in one cell of the picture, or nearest to it in the cells around. */
bool render_target_pick(struct render_target *target, const struct render_request *request,
                        int32_t column, int32_t row, struct pick_hit *hit);

/* Says why a picture could not be made. Returns false. */
bool render_result_to_error(enum render_result result, struct error *error);

#endif
