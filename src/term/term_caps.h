/* term_caps.h - what a terminal can do, and how we know. */
#ifndef TERM_TERM_CAPS_H
#define TERM_TERM_CAPS_H

#include "glyphs/glyphs.h"
#include "term/input.h"

enum multiplexer { MULTIPLEXER_NONE, MULTIPLEXER_TMUX, MULTIPLEXER_SCREEN };

/* Each `why` completes the phrase "known from ...". */
struct term_caps {
    enum color_depth depth;
    const char *depth_source;
    bool has_utf8;
    bool speaks_ansi;   /* cursor moves and queries are safe to send as they are */
    bool is_like_xterm; /* and so are newer queries, and mouse modes */

    double cell_width, cell_height; /* in pixels; 0 if unknown */
    const char *cell_size_source;
    int32_t window_pixels[2];
    struct rgba background; /* unset if unknown */
    bool background_is_exact;
    const char *background_source;

    bool has_seams; /* it takes block glyphs from the font, where they seldom fill the cell */
    bool has_synchronized_output;
    bool has_sixel, has_kitty;
    size_t sixel_colors;
    bool has_replied_to_all;
    char name[64]; /* as it gives it */

    enum multiplexer multiplexer;
    bool is_remote;
};

/* For a pipe or a file, where TERM says nothing. It loads no locale whose name says enough. */
struct term_caps term_caps_for_stream(void);

/* From the environment and terminfo alone. It also sets LC_CTYPE, to UTF-8 if that is meant. */
struct term_caps term_caps_from_environment(void);

/* For a user who asks for glyphs beyond ASCII although the locale does not promise them. */
void term_caps_force_utf8(void);

/* Adds queries for all that the environment does not tell. None of them leaves a mode set. */
void term_caps_add_queries(struct buffer *out, const struct term_caps *caps);

/* The query that the pacer counts on, wrapped to get past a multiplexer. */
const char *term_caps_ack_query(const struct term_caps *caps);

/* Returns whether the answer changes how a picture should be drawn. */
bool term_caps_apply_reply(struct term_caps *caps, const struct term_reply *reply);

/* Reads the size of the terminal on `descriptor`. False if that is none, or does not know. */
bool term_caps_read_window_size(struct term_caps *caps, int descriptor, int32_t *columns,
                                int32_t *rows);

/* A cell's height over its width. */
double term_caps_cell_aspect(const struct term_caps *caps);

/* False for an image protocol that the terminal has not confirmed. Characters are always tried. */
bool term_caps_can_show(const struct term_caps *caps, int32_t glyphs);

#endif
