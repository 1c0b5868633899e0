/*
 * viewer.h - the state of the interactive viewer.
 *
 * Keys and the mouse turn it into new state and touch no terminal. What needs a terminal or a
 * file is left as a request for the loop.
 */
#ifndef VIEWER_VIEWER_H
#define VIEWER_VIEWER_H

#include "../easel.h"

enum panel { PANEL_NONE, PANEL_HELP, PANEL_INFO, PANEL_TRACE, PANEL_OBJECTS, PANEL_DIALS };
enum request { REQUEST_NONE, REQUEST_QUIT, REQUEST_PICK, REQUEST_SAVE };

struct spot {
    int32_t column, row;
};

struct pick {
    struct hit hit;
    struct vec3 anchor; /* in the coordinates of what was hit, so that the pin moves with that */
};

struct viewer {
    struct studio studio;
    bool has_model; /* else the studio has none, or keeps the last good one for its camera */
    struct display display;
    struct abilities abilities;
    struct pool *pool;
    size_t threads;        /* that the pool should have */
    int32_t columns, rows; /* of the terminal */

    bool is_playing, is_spinning;
    bool shows_link, tells_view_at_exit;
    enum panel panel;
    int32_t panel_row; /* that is chosen, or scrolled to */
    int32_t named_view;
    size_t defects_visited;

    bool has_crosshair;
    struct spot pointer; /* the crosshair, or where the mouse last was */
    bool is_pressed, has_dragged;
    struct pick picks[MAX_PINS]; /* behind the pins of the look */

    char message[512]; /* stays until the next key */
    enum request request;
    int32_t files_to_skip;
    bool is_stale; /* the picture must be drawn again, not only the text over it */
};

void viewer_say(struct viewer *viewer, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Says so if `allocated` is false, and returns it. */
bool viewer_allocated(struct viewer *viewer, bool allocated);

/* The cells that the picture takes: all but the status line, or what --size asks for. */
struct extent viewer_extent(const struct viewer *viewer);

/* That of the free pane. */
struct view viewer_view(const struct viewer *viewer);

/* What the options mean on this terminal. Pixels that it lacks become cells. */
struct matching viewer_matching(const struct viewer *viewer);
bool viewer_can_show(const struct viewer *viewer, enum glyphs glyphs);

static inline bool viewer_is_animated(const struct viewer *viewer)
{
    return viewer->is_playing || viewer->is_spinning;
}

/* Brings the pose and the pins up to date, after the time, the tweaks or what is hidden. */
void viewer_pose(struct viewer *viewer);
void viewer_add_pick(struct viewer *viewer, const struct hit *hit);

bool viewer_has_animation(const struct viewer *viewer);
void viewer_advance(struct viewer *viewer, double seconds);

/* `number` moved by `step`, around a circle of `count`. */
static inline int32_t step_around(int32_t number, int32_t step, int32_t count)
{
    return count > 0 ? ((number + step) % count + count) % count : 0;
}

#endif
