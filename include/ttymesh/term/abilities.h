/* abilities.h - what a terminal can do, and how we know. */
#ifndef TTYMESH_TERM_ABILITIES_H
#define TTYMESH_TERM_ABILITIES_H

#include "ttymesh/cells/palette.h"
#include "ttymesh/term/input.h"

enum multiplexer { MULTIPLEXER_NONE, MULTIPLEXER_TMUX, MULTIPLEXER_SCREEN };

/* Each `why` completes the phrase "known from ...". */
struct abilities {
    enum color_depth depth;
    const char *why_depth;
    bool has_utf8;
    bool speaks_ansi;   /* cursor moves and queries are safe to send as they are */
    bool is_like_xterm; /* and so are newer queries, and mouse modes */

    double cell_width, cell_height; /* in pixels; 0 if unknown */
    const char *why_cell;
    int32_t window_pixels[2];
    struct rgba paper; /* unset if unknown */
    bool paper_is_exact;
    const char *why_paper;

    bool has_seams; /* it takes block glyphs from the font, where they seldom fill the cell */
    bool has_synchronized_output;
    bool has_sixel, has_kitty;
    size_t sixel_colors;
    bool has_answered_all;
    char name[64]; /* as it gives it */

    enum multiplexer multiplexer;
    bool is_remote;
};

/* For a pipe or a file, where TERM says nothing. It loads no locale whose name says enough. */
struct abilities abilities_of_stream(void);

/* From the environment and terminfo alone. It also sets LC_CTYPE, to UTF-8 if that is meant. */
struct abilities abilities_from_environment(void);

/* For a user who asks for glyphs beyond ASCII although the locale does not promise them. */
void abilities_insist_on_utf8(void);

/* Adds queries for all that the environment does not tell. None of them leaves a mode set. */
void abilities_add_queries(struct buffer *out, const struct abilities *abilities);

/* The query that the pacer counts on, wrapped to get past a multiplexer. */
const char *abilities_arrival_query(const struct abilities *abilities);

/* Returns whether the answer changes how a picture should be drawn. */
bool abilities_learn(struct abilities *abilities, const struct answer *answer);

/* Reads the size of the terminal on `descriptor`. False if that is none, or does not know. */
bool abilities_measure(struct abilities *abilities, int descriptor, int32_t *columns,
                       int32_t *rows);

/* A cell's height over its width. */
double abilities_cell_aspect(const struct abilities *abilities);

#endif
