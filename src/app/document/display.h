/*
 * display.h - how a rendered picture reaches the user: its size, glyphs, colors and background.
 *
 * Most fields can be left open. The functions here settle them for a given terminal.
 */
#ifndef APP_DOCUMENT_DISPLAY_H
#define APP_DOCUMENT_DISPLAY_H

#include "render/style.h"
#include "term/term_caps.h"

/* The value of a choice that the user has left to the program. */
enum { AUTOMATIC = -1 };

enum { MAX_PICTURE_SIDE = 8192, MAX_CELLS_A_SIDE = 2048 };

enum background_mode { BACKGROUND_AUTO, BACKGROUND_DARK, BACKGROUND_LIGHT, BACKGROUND_COLOR };

struct display {
    int32_t width, height; /* in cells, or in pixels for an image file; 0 for the default */
    double cell_aspect;    /* a cell's height over its width; 0 for the terminal's */
    int32_t glyphs;        /* an index in glyph_sets, or AUTOMATIC */
    int32_t color_depth;   /* an enum color_depth, or AUTOMATIC */
    struct ramp ramp;      /* empty unless the user has given one */
    enum background_mode background_mode;
    struct rgba background_color; /* for BACKGROUND_COLOR */

    /* Only the viewer uses these. */
    bool has_full_detail; /* never draw a simplified mesh, even while the view moves */
    double fps;
    double max_rate; /* in bytes a second; 0 for as many as the link takes */
};

static inline bool display_asks_for_pixels(const struct display *display)
{
    return display->glyphs != AUTOMATIC && glyphs_are_pixels(display->glyphs);
}

/* The value of --color that selects `depth`. */
const char *display_depth_name(enum color_depth depth);

double display_cell_aspect(const struct display *display, const struct term_caps *caps);

/* The size of a cell in pixels: the terminal's if it has told us, else a guess of that aspect. */
struct rect display_cell_pixels(const struct term_caps *caps, double cell_aspect);

/* The set for the viewer's resting picture: the user's if it can be shown, or else the best. */
int32_t display_viewer_glyphs(const struct display *display, const struct term_caps *caps);

/* The same among the sets of characters, for when pixels are not wanted. */
int32_t display_viewer_cell_glyphs(const struct display *display, const struct term_caps *caps);

/* The result points at `display->ramp`. */
struct glyph_options display_glyph_options(const struct display *display,
                                           const struct term_caps *caps, style_id style);

#endif
