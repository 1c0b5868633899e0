/*
 * render_target.h - renders a view state, pane by pane, into cells, an image or a depth map.
 *
 * A zeroed target is ready. It keeps its renderer and buffers from one picture to the next.
 */
#ifndef APP_DOCUMENT_RENDER_TARGET_H
#define APP_DOCUMENT_RENDER_TARGET_H

#include "app/document/display.h"
#include "app/document/layout.h"

/* One picture to make. */
struct render_request {
    const struct view_state *state;
    struct extent extent;
    struct glyph_options glyph_options;
    struct pool *pool; /* free the target before giving it another pool */
    bool is_draft;     /* take fewer samples */
    bool may_simplify; /* draw a coarser level of detail, if there is one */

    /* For an image under a terminal's text: its pixels to a cell. Labels are then left as text. */
    struct rect text_cell;

    /* If given, this is asked now and then whether to give up. */
    bool (*is_interrupted)(void *context);
    void *context;
};

struct render_target {
    struct renderer *renderer;
    struct canvas canvas;
    struct grid grid;
    struct image image;
};

void render_target_free(struct render_target *target);

/* Fills `target->grid`. The request's glyphs must be characters, not pixels. */
enum render_result render_target_draw_cells(struct render_target *target,
                                            const struct render_request *request);

/* Fills `target->image`, whose background is transparent unless it is to be painted. */
enum render_result render_target_draw_image(struct render_target *target,
                                            const struct render_request *request);

/* Fills `depths` with the window depth at the center of each pixel, top row first. */
enum render_result render_target_draw_depths(struct render_target *target,
                                             const struct render_request *request,
                                             float_array *depths);

/* Finds what is drawn in one cell, or else in the eight around it. False if nothing is. */
bool render_target_pick(struct render_target *target, const struct render_request *request,
                        int32_t column, int32_t row, struct pick_hit *hit);

/* Sets `error` to why a picture could not be made, and returns false. */
bool render_result_to_error(enum render_result result, struct error *error);

#endif
