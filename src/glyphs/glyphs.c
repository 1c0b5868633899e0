#include "glyphs/glyphs.h"

#include "encode/iterm.h"
#include "encode/kitty.h"
#include "encode/sixel.h"
#include "glyphs/match.h"

#include <assert.h>
#include <string.h>

const struct glyph_set glyph_sets[] = {
    {"ascii", NEEDS_NOTHING, .match = match_ascii, .final = {4, 8, 0.25, true},
     .draft = {3, 6, 0.25, true}},
    {"half", NEEDS_UTF8, .match = match_half, .final = {4, 8, 0.8, false},
     .draft = {2, 4, 0.8, false}},
    {"blocks", NEEDS_UTF8, .match = match_blocks, .final = {8, 8, 0.55, false},
     .draft = {2, 4, 0.55, false}, .has_shades = true, .better_for_lines = "braille"},
    {"sextant", NEEDS_UNICODE_13, .match = match_sextant, .final = {6, 9, 0.55, false},
     .draft = {2, 3, 0.55, false}},
    {"braille", NEEDS_UTF8, .match = match_braille, .final = {4, 8, 0.45, false},
     .draft = {2, 4, 0.45, false}, .has_crisp_lines = true},
    {"sixel", NEEDS_SIXEL, .protocol = &sixel_protocol, .preference = 1},
    {"kitty", NEEDS_KITTY, .protocol = &kitty_protocol,
     .protocol_in_tmux = &kitty_placeholder_protocol, .preference = 3},
    {"iterm", NEEDS_ITERM, .protocol = &iterm_protocol, .preference = 2},
};

const int32_t glyph_set_count = COUNT_OF(glyph_sets);

int32_t glyphs_find(const char *name)
{
    assert(name);
    for (int32_t i = 0; i < glyph_set_count; i++) {
        if (strcmp(glyph_sets[i].name, name) == 0)
            return i;
    }
    return -1;
}

int32_t glyphs_automatic(enum color_depth depth, bool has_utf8, bool has_ramp)
{
    return glyphs_find(depth != COLORS_NONE && has_utf8 && !has_ramp ? "blocks" : "ascii");
}

static const struct glyph_set *set_of(const struct glyph_options *options)
{
    assert(options->glyphs >= 0 && options->glyphs < glyph_set_count);
    return &glyph_sets[options->glyphs];
}

bool glyphs_need_opaque_image(const struct glyph_options *options)
{
    const struct image_protocol *protocol = set_of(options)->protocol;
    return options->background_kind == BACKGROUND_PAINTED || (protocol && !protocol->has_alpha);
}

struct sampling glyphs_sampling(const struct glyph_options *options, bool is_draft)
{
    const struct glyph_set *set = set_of(options);
    assert(set->match);
    return is_draft || (set->has_crisp_lines && options->is_line_art) ? set->draft : set->final;
}
