/*
 * viewer.h - the state of the interactive viewer.
 *
 * Keys and the mouse change only this state, and touch no terminal or file, so they can be tested
 * without either. Whatever needs one is left as a request for the loop to carry out.
 *
 * The folders below this one depend one way: loop/ on files/ and panels/, panels/ on actions/.
 */
#ifndef APP_VIEWER_VIEWER_H
#define APP_VIEWER_VIEWER_H

#include "app/document/render_target.h"
#include "app/options/option.h"
#include "app/viewer/prompt.h"

enum panel { PANEL_NONE, PANEL_HELP, PANEL_INFO, PANEL_TRACE, PANEL_OBJECTS, PANEL_SETTINGS };
enum request { REQUEST_NONE, REQUEST_QUIT, REQUEST_PICK, REQUEST_SAVE, REQUEST_OUTPUT };

/* How much of the screen is out of date. Each includes the ones before it. */
enum redraw {
    REDRAW_NONE,
    REDRAW_RESEND,  /* the link had room only for an approximation of the last frame */
    REDRAW_TEXT,    /* a panel or the status line has changed */
    REDRAW_PICTURE, /* the model must be rendered again */
};

struct cell_position {
    int32_t column, row;
};

struct viewer {
    struct settings *settings;
    struct view_state state;
    bool has_model; /* if false, `state` is closed or still has the last file that could be read */
    struct term_caps caps; /* the terminal updates these as its replies arrive */
    struct pool *pool;     /* the loop replaces it when `settings->threads` changes */
    int32_t columns, rows; /* of the terminal */
    enum redraw redraw;

    bool has_other_files;

    enum panel panel;
    struct rect panel_area;            /* set by panels_lay_out */
    int32_t panel_columns, panel_rows; /* taken from the right and the bottom of the picture */
    int32_t panel_row;                 /* the highlighted row, or the first visible one */
    bool shows_link;                   /* the status line shows frames and bytes a second */
    bool exports_view;                 /* the view's options are printed on exit */
    size_t defects_visited;
    struct ramp spare_ramp; /* the user's own, while the settings panel has it turned off */

    bool has_crosshair;
    struct cell_position pointer; /* the crosshair, or where the mouse last was */
    bool is_pressed, has_dragged; /* of the mouse button */

    struct prompt prompt;
    char output[PROMPT_MAX_BYTES]; /* the pattern for REQUEST_OUTPUT */

    char message[512]; /* for the status line, until the next key */
    enum request request;
    int32_t files_to_skip; /* presses of n, less those of N, that the loop has yet to act on */
};

static inline void viewer_redraw(struct viewer *viewer, enum redraw redraw)
{
    viewer->redraw = MAX(viewer->redraw, redraw);
}

void viewer_set_message(struct viewer *viewer, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Returns `allocated`. If it is false, the status line says that memory ran out. */
bool viewer_check_memory(struct viewer *viewer, bool allocated);

/* The cells that the picture may take: all but the status line, or fewer if --size says so. */
struct extent viewer_full_extent(const struct viewer *viewer);

/* The cells that it takes now, beside or above any panel. It always starts at the top left. */
struct extent viewer_extent(const struct viewer *viewer);

/* The view of the user's own camera. */
struct view viewer_view(const struct viewer *viewer);

/* The display options as they apply now. Pixels that cannot be shown fall back to cells. */
struct glyph_options viewer_glyph_options(const struct viewer *viewer);

/* The picture for the screen, in cells. A draft is what is shown while the view moves. */
struct render_request viewer_render_request(const struct viewer *viewer, bool is_draft);

/* The viewer, as the rows of the option tables see it. */
struct option_target viewer_option_target(struct viewer *viewer);

/*
 * Applies a long option, written as in the configuration file. If it is refused, nothing changes
 * but the status line, which says why.
 */
bool viewer_apply_option(struct viewer *viewer, const char *line);

static inline const struct scene *viewer_scene(const struct viewer *viewer)
{
    return viewer->has_model ? &viewer->state.model->scene : NULL;
}

static inline bool viewer_is_animated(const struct viewer *viewer)
{
    return viewer->has_model && (viewer->state.is_playing || viewer->state.is_spinning);
}

/* Call this after changing the time or what is hidden. */
void viewer_update_pose(struct viewer *viewer);

/* Lets the animation and the spin run on for that long. */
void viewer_advance(struct viewer *viewer, double seconds);

#endif
