/*
 * frame_scheduler.h - decides when to render and when to send, to keep the screen up to date.
 *
 * A change is shown at once, as a draft if the final picture would be slow. Once the keys have
 * paused, the final picture is rendered and sent in parts. Any key interrupts both. Where the final
 * picture is in pixels, drafts are in cells unless the link and the terminal keep up.
 */
#ifndef APP_VIEWER_LOOP_FRAME_SCHEDULER_H
#define APP_VIEWER_LOOP_FRAME_SCHEDULER_H

#include "app/viewer/files/browser.h"
#include "term/pixel_motion.h"
#include "term/terminal.h"

/* What the render target holds. */
enum picture { PICTURE_NONE, PICTURE_DRAFT, PICTURE_FINAL };

/* A zeroed one is ready, once it has a terminal. */
struct frame_scheduler {
    struct terminal *terminal;
    struct render_target target;
    struct grid screen; /* the picture with the text over it */
    bool has_failed;    /* memory ran out even for the screen, so the viewer must end */

    enum picture picture;
    int32_t glyphs;  /* the set that was wanted at rest when the picture was rendered */
    bool is_image;   /* the picture is in pixels, which a draft may not be even if that set is */
    bool is_covered; /* the last frame had text over its picture */

    /* For a picture in pixels: the cells that it covers, and the size of each in screen pixels. */
    struct rect image_cells, cell_pixels;
    struct pixel_motion motion;

    bool was_animated;
    double frame_began_at;
    double refine_at;           /* when a draft is to be replaced by the final picture */
    double final_frame_seconds; /* how long the last final picture took; 0 if there was none */
};

/* Sends the frame that is due, if one is. Returns when to call again, which may be INFINITY. */
double frame_scheduler_run(struct frame_scheduler *scheduler, struct viewer *viewer,
                           const struct browser *browser);

/* During a long load: sends the old picture with a new status line, if the link has room. */
void frame_scheduler_show_progress(struct frame_scheduler *scheduler, struct viewer *viewer,
                                   const struct browser *browser);

/* Frees the picture and the renderer, which must be done before their pool is destroyed. */
void frame_scheduler_drop_picture(struct frame_scheduler *scheduler);

void frame_scheduler_free(struct frame_scheduler *scheduler);

#endif
