/*
 * stagehand.h - keeps the screen up to date with the viewer.
 *
 * A change is answered at once, with a draft if the finished picture would be slow. When the keys
 * rest, the finished one is drawn and sent in slices; a key interrupts either.
 */
#ifndef VIEWER_STAGEHAND_H
#define VIEWER_STAGEHAND_H

#include "shelf.h"
#include "ttymesh/term/terminal.h"

/* Zeroed but for the easel's pool and `is_dirty`, it is ready. */
struct stagehand {
    struct terminal *terminal;
    struct easel easel;
    struct grid screen;

    bool has_picture;
    bool is_draft;
    bool was_animated;
    bool has_failed;    /* there is not even the memory to say so on the screen */
    bool is_dirty;      /* the text over the picture has changed */
    bool is_exact;      /* the terminal shows all of the last frame just as it is */
    enum glyphs glyphs; /* of the picture */
    int32_t magnification, motion_magnification; /* of pixels */

    double frame_began_at, rest_at;
    double finished_seconds; /* that the last finished picture took; 0 if there was none */
};

/* Sends the frame that is due, if one is, and returns when the next may be. */
double stagehand_work(struct stagehand *stagehand, struct viewer *viewer,
                      const struct shelf *shelf);

/* Sends what the screen holds with a new status line, if the link has room: for a long load. */
void stagehand_show_progress(struct stagehand *stagehand, struct viewer *viewer,
                             const struct shelf *shelf);

void stagehand_free(struct stagehand *stagehand);

#endif
