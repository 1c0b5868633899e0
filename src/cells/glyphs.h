/* glyphs.h - the glyph sets, and the matching of samples to cells. */
#ifndef CELLS_GLYPHS_H
#define CELLS_GLYPHS_H

#include "base/pool.h"
#include "cells/palette.h"

enum glyph_set_id {
    GLYPHS_ASCII,
    GLYPHS_HALF,
    GLYPHS_BLOCKS,
    GLYPHS_SEXTANT,
    GLYPHS_BRAILLE,
    GLYPHS_SIXEL,
    GLYPHS_KITTY,
    GLYPH_SET_COUNT
};

enum { RAMP_MAX_GLYPHS = 128 };

/* From dark to bright. */
struct ramp {
    uint32_t glyphs[RAMP_MAX_GLYPHS];
    size_t count;
};

enum background_kind {
    BACKGROUND_GUESSED, /* the terminal's own, which we take to be near `paper` */
    BACKGROUND_KNOWN,
    BACKGROUND_PAINTED,
};

struct glyph_options {
    enum glyph_set_id glyphs;
    enum color_depth depth;
    struct rgba background;
    enum background_kind background_kind;
    bool is_line_art;        /* every drawn sample counts, however dim */
    bool has_seams;          /* the font's blocks stop short of the bottom of the cell */
    const struct ramp *ramp; /* the user's own, or an empty one */
};

/* How a glyph set wants a cell sampled. */
struct sampling {
    int32_t samples_x, samples_y;
    double line_width; /* in cell widths */
    bool wants_contours;
};

static inline bool glyphs_are_pixels(enum glyph_set_id glyphs)
{
    return glyphs >= GLYPHS_SIXEL;
}

/* This and glyphs_match are for cells only: pixels are encoded by pixels.h. */
struct sampling glyphs_sampling(const struct glyph_options *glyph_options, bool is_draft);

/* Fills the top rows of `grid` from a canvas that was sampled so, and writes its labels. */
void glyphs_match(struct grid *grid, const struct canvas *canvas,
                  const struct glyph_options *glyph_options, struct pool *pool);

#endif
