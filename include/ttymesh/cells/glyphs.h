/* glyphs.h - the glyph sets, and the matching of samples to cells. */
#ifndef TTYMESH_CELLS_GLYPHS_H
#define TTYMESH_CELLS_GLYPHS_H

#include "ttymesh/base/pool.h"
#include "ttymesh/cells/palette.h"

enum glyphs {
    GLYPHS_ASCII,
    GLYPHS_HALF,
    GLYPHS_BLOCKS,
    GLYPHS_SEXTANT,
    GLYPHS_BRAILLE,
    GLYPHS_SIXEL,
    GLYPHS_KITTY,
    GLYPH_SETS
};

enum { RAMP_MAX_GLYPHS = 128 };

/* From dark to bright. */
struct ramp {
    uint32_t glyphs[RAMP_MAX_GLYPHS];
    size_t count;
};

enum paper_kind {
    PAPER_GUESSED, /* the terminal's own, which we take to be near `paper` */
    PAPER_KNOWN,
    PAPER_PAINTED,
};

struct matching {
    enum glyphs glyphs;
    enum color_depth depth;
    struct rgba paper;
    enum paper_kind paper_kind;
    bool is_line_art;        /* every drawn sample counts, however dim */
    bool has_seams;          /* the font's blocks stop short of the bottom of the cell */
    const struct ramp *ramp; /* the user's own, or an empty one */
};

/* How a glyph set wants a cell sampled. */
struct sampling {
    int32_t across, down;
    double line_width; /* in cell widths */
    bool wants_contours;
};

static inline bool glyphs_are_pixels(enum glyphs glyphs)
{
    return glyphs >= GLYPHS_SIXEL;
}

/* This and glyphs_match are for cells only: pixels are encoded by pixels.h. */
struct sampling glyphs_sampling(const struct matching *matching, bool is_draft);

/* Fills the top rows of `grid` from a canvas that was sampled so, and writes its labels. */
void glyphs_match(struct grid *grid, const struct canvas *canvas, const struct matching *matching,
                  struct pool *pool);

#endif
