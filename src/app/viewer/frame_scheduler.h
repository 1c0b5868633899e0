/*
 * frame_scheduler.h - keeps the screen up to date with the viewer.
 *
 * A change is answered at once, with a draft if the finished picture would be slow. When the keys
 * rest, the finished one is drawn and sent in slices; a key interrupts either.
 */
#ifndef APP_VIEWER_FRAME_SCHEDULER_H
#define APP_VIEWER_FRAME_SCHEDULER_H

#include "app/viewer/file_list.h"
#include "term/terminal.h"

/* Zeroed but for the easel's pool and `is_dirty`, it is ready. */
struct frame_scheduler {
    struct terminal *terminal;
    struct render_target target;
    struct grid screen;

    bool has_picture;
    bool is_draft;
    bool was_animated;
    bool has_failed;          /* there is not even the memory to say so on the screen */
    bool is_dirty;            /* the text over the picture has changed */
    bool is_exact;            /* the terminal shows all of the last frame just as it is */
    enum glyph_set_id glyphs; /* of the picture */
    int32_t magnification, motion_magnification; /* of pixels */

    double frame_began_at, refine_at;
    double final_frame_seconds; /* that the last finished picture took; 0 if there was none */
};

/* Sends the frame that is due, if one is, and returns when the next may be. */
double frame_scheduler_run(struct frame_scheduler *scheduler, struct viewer *viewer,
                           const struct file_list *files);

/* Sends what the screen holds with a new status line, if the link has room: for a long load. */
void frame_scheduler_show_progress(struct frame_scheduler *scheduler, struct viewer *viewer,
                                   const struct file_list *files);

void frame_scheduler_free(struct frame_scheduler *scheduler);

#endif
