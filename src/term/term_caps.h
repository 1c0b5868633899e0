/*
 * term_caps.h - a terminal's capabilities. They start from the environment and terminfo, and are
 * refined by the terminal's replies to our queries, which SSH cannot drop as it does variables.
 */
#ifndef TERM_TERM_CAPS_H
#define TERM_TERM_CAPS_H

#include "glyphs/glyphs.h"
#include "term/input.h"

enum multiplexer { MULTIPLEXER_NONE, MULTIPLEXER_TMUX, MULTIPLEXER_SCREEN };

/* Each `*_source` is for --diagnose, and completes the phrase "known from ...". */
struct term_caps {
    enum color_depth depth;
    const char *depth_source;
    bool has_utf8;
    bool speaks_ansi;   /* cursor moves and queries are safe to send as they are */
    bool is_like_xterm; /* and so are newer queries, and mouse modes */

    double cell_width, cell_height; /* in pixels; 0 if unknown */
    const char *cell_size_source;
    int32_t window_pixels[2]; /* as the kernel last gave them */
    struct rgba background;   /* unset if unknown */
    bool background_is_exact;
    const char *background_source;

    bool has_seams; /* it takes block glyphs from the font, where they seldom fill the cell */
    bool has_synchronized_output;
    bool has_sixel, has_kitty;
    size_t sixel_colors;
    bool has_replied_to_all;
    char name[64]; /* its reply to XTVERSION */

    enum multiplexer multiplexer;
    bool is_remote;
};

/* For a pipe or a file, so TERM is ignored. The locale is loaded only if its name lacks UTF-8. */
struct term_caps term_caps_for_stream(void);

/* From the environment and terminfo alone. It also sets LC_CTYPE, to UTF-8 if the locale names it.
 */
struct term_caps term_caps_from_environment(void);

/* For a user who asks for glyphs beyond ASCII although the locale does not promise them. */
void term_caps_force_utf8(void);

/* Adds queries for what the environment does not say. None of them leaves a mode set. */
void term_caps_add_queries(struct buffer *out, const struct term_caps *caps);

/* The query whose reply acknowledges a frame, wrapped to get past a multiplexer. */
const char *term_caps_ack_query(const struct term_caps *caps);

/* Returns whether the reply changes how a picture should be drawn. */
bool term_caps_apply_reply(struct term_caps *caps, const struct term_reply *reply);

/* Reads the size of the terminal on `descriptor`. False if it is no terminal or has no size. */
bool term_caps_read_window_size(struct term_caps *caps, int descriptor, int32_t *columns,
                                int32_t *rows);

/* A cell's height over its width. */
double term_caps_cell_aspect(const struct term_caps *caps);

/* False for an image protocol that the terminal has not confirmed. Characters are always tried. */
bool term_caps_can_show(const struct term_caps *caps, int32_t glyphs);

#endif
