/*
 * glyphs.h - the table of glyph sets: the ways in which a terminal can show a picture.
 *
 * A set either matches each cell's samples to a character, or sends real pixels with an image
 * protocol. Everything that differs between sets is in their rows, so other code asks the row and
 * never tests for a particular set. To add one, write its matcher (glyphs/match.h) or its protocol
 * (encode/image_protocol.h), and add a row in glyphs.c.
 */
#ifndef GLYPHS_GLYPHS_H
#define GLYPHS_GLYPHS_H

#include "base/pool.h"
#include "cells/palette.h"
#include "encode/image_protocol.h"

/* What a glyph set needs of the terminal. */
enum glyph_needs {
    NEEDS_NOTHING,
    NEEDS_UTF8,
    NEEDS_UNICODE_13,
    NEEDS_SIXEL,
    NEEDS_KITTY,
    NEEDS_ITERM
};

/* How the renderer should sample one cell. */
struct sampling {
    int32_t samples_x, samples_y;
    double line_width;   /* in cell widths */
    bool wants_contours; /* silhouettes and creases should be tagged */
};

struct cell_samples;

/* Chooses the character and the colours for one cell. Any thread may call it. */
typedef struct cell matcher(const struct cell_samples *patch);

struct glyph_set {
    const char *name; /* as --glyphs takes it */
    enum glyph_needs needs;

    /* A set of pixels has only these. */
    const struct image_protocol *protocol;
    const struct image_protocol *protocol_in_tmux; /* if it differs */
    int32_t preference; /* of those that a terminal offers, the highest is the default */

    /* A set of characters has these instead. */
    matcher *match;
    struct sampling final, draft;
    bool has_crisp_lines;         /* line art always takes the draft's one sample for each dot */
    bool has_shades;              /* with 16 colours, it may mix two of them with ░▒▓ */
    const char *better_for_lines; /* the name of a set to suggest for line art, or NULL */
};

/* In the order in which help lists them and the viewer steps through them. */
extern const struct glyph_set glyph_sets[];
extern const int32_t glyph_set_count;

/* The index in glyph_sets of the set with this name, or -1. */
int32_t glyphs_find(const char *name);

/* The index of the set to use when the user has chosen none. It is a set of characters. */
int32_t glyphs_automatic(enum color_depth depth, bool has_utf8, bool has_ramp);

static inline bool glyphs_are_pixels(int32_t glyphs)
{
    return glyph_sets[glyphs].protocol != NULL;
}

enum { RAMP_MAX_GLYPHS = 128 };

/* The characters of --ramp, from dark to bright. */
struct ramp {
    uint32_t glyphs[RAMP_MAX_GLYPHS];
    size_t count;
};

enum background_kind {
    BACKGROUND_GUESSED, /* the terminal's own, which we assume to be near the given colour */
    BACKGROUND_KNOWN,   /* the terminal's own, which it has told us */
    BACKGROUND_PAINTED, /* our own, which must be written into every empty cell */
};

struct glyph_options {
    int32_t glyphs; /* an index in glyph_sets */
    enum color_depth depth;
    struct rgba background;
    enum background_kind background_kind;
    bool is_line_art;        /* every drawn sample counts, however dim */
    bool has_seams;          /* the font's blocks stop short of the bottom of the cell */
    const struct ramp *ramp; /* the user's own, or an empty one */
};

/* Whether the image must be composited over the background before it is encoded or saved. */
bool glyphs_need_opaque_image(const struct glyph_options *options);

/* How to sample the canvas for glyphs_match. Only for a set of characters. */
struct sampling glyphs_sampling(const struct glyph_options *options, bool is_draft);

/* Writes the canvas's labels as text, in the options' colours. glyphs_match does so itself. */
void glyphs_write_labels(struct grid *grid, const struct canvas *canvas,
                         const struct glyph_options *options);

/*
 * Fills the top rows of `grid` from `canvas`, writes the canvas's labels over them, and reduces
 * the colours to the options' depth. The canvas is as many cells wide as the grid, and sampled as
 * glyphs_sampling says. `pool` may be NULL.
 */
void glyphs_match(struct grid *grid, const struct canvas *canvas,
                  const struct glyph_options *options, struct pool *pool);

#endif
