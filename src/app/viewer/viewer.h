/*
 * viewer.h - the state of the interactive viewer.
 *
 * Keys and the mouse turn it into new state and touch no terminal. What needs a terminal or a
 * file is left as a request for the loop.
 */
#ifndef APP_VIEWER_VIEWER_H
#define APP_VIEWER_VIEWER_H

#include "app/document/render_target.h"

enum panel { PANEL_NONE, PANEL_HELP, PANEL_INFO, PANEL_TRACE, PANEL_OBJECTS, PANEL_SETTINGS };
enum request { REQUEST_NONE, REQUEST_QUIT, REQUEST_PICK, REQUEST_SAVE };

struct cell_position {
    int32_t column, row;
};

struct pick {
    struct pick_hit hit;
    struct vec3 anchor; /* in the coordinates of what was hit, so that the pin moves with that */
};

struct viewer {
    struct view_state state;
    bool has_model; /* else the studio has none, or keeps the last good one for its camera */
    struct display display;
    struct term_caps caps;
    struct pool *pool;
    size_t threads;        /* that the pool should have */
    int32_t columns, rows; /* of the terminal */

    bool is_playing, is_spinning;
    bool shows_link, exports_view;
    enum panel panel;
    int32_t panel_row; /* that is chosen, or scrolled to */
    int32_t named_view;
    size_t defects_visited;

    bool has_crosshair;
    struct cell_position pointer; /* the crosshair, or where the mouse last was */
    bool is_pressed, has_dragged;
    struct pick picks[MAX_PINS]; /* behind the pins of the look */

    char message[512]; /* stays until the next key */
    enum request request;
    int32_t files_to_skip;
    bool is_stale; /* the picture must be drawn again, not only the text over it */
};

void viewer_set_message(struct viewer *viewer, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Says so if `allocated` is false, and returns it. */
bool viewer_check_memory(struct viewer *viewer, bool allocated);

/* The cells that the picture takes: all but the status line, or what --size asks for. */
struct extent viewer_extent(const struct viewer *viewer);

/* That of the free pane. */
struct view viewer_view(const struct viewer *viewer);

/* What the options mean on this terminal. Pixels that it lacks become cells. */
struct glyph_options viewer_glyph_options(const struct viewer *viewer);
bool viewer_can_show(const struct viewer *viewer, enum glyph_set_id glyphs);

static inline bool viewer_is_animated(const struct viewer *viewer)
{
    return viewer->is_playing || viewer->is_spinning;
}

/* Brings the pose and the pins up to date, after the time, the tweaks or what is hidden. */
void viewer_update_pose(struct viewer *viewer);
void viewer_add_pick(struct viewer *viewer, const struct pick_hit *hit);

bool viewer_has_animation(const struct viewer *viewer);
void viewer_advance(struct viewer *viewer, double seconds);

/* `number` moved by `step`, around a circle of `count`. */
static inline int32_t wrap_index(int32_t number, int32_t step, int32_t count)
{
    return count > 0 ? ((number + step) % count + count) % count : 0;
}

#endif
