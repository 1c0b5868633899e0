#include "app/document/display.h"

#include <assert.h>

enum { GUESSED_CELL_WIDTH = 8 };

const char *display_depth_name(enum color_depth depth)
{
    static const char *const names[COLOR_DEPTH_COUNT] = {"none", "16", "256", "true"};
    assert(depth < COLOR_DEPTH_COUNT);
    return names[depth];
}

double display_cell_aspect(const struct display *display, const struct term_caps *caps)
{
    return display->cell_aspect > 0 ? display->cell_aspect : term_caps_cell_aspect(caps);
}

struct rect display_cell_pixels(const struct term_caps *caps, double cell_aspect)
{
    assert(cell_aspect > 0);
    if (caps->cell_width > 0)
        return (struct rect){.width = (int32_t)caps->cell_width,
                             .height = (int32_t)caps->cell_height};
    return (struct rect){.width = GUESSED_CELL_WIDTH,
                         .height = (int32_t)ceil(GUESSED_CELL_WIDTH * cell_aspect)};
}

static enum color_depth depth_of(const struct display *display, const struct term_caps *caps)
{
    return display->color_depth == AUTOMATIC ? caps->depth : (enum color_depth)display->color_depth;
}

int32_t display_viewer_cell_glyphs(const struct display *display, const struct term_caps *caps)
{
    if (display->glyphs != AUTOMATIC && !glyphs_are_pixels(display->glyphs) &&
        term_caps_can_show(caps, display->glyphs))
        return display->glyphs;
    return glyphs_automatic(caps->speaks_ansi ? depth_of(display, caps) : COLORS_NONE,
                            caps->has_utf8, display->ramp.count > 0);
}

int32_t display_viewer_glyphs(const struct display *display, const struct term_caps *caps)
{
    if (display->glyphs != AUTOMATIC && term_caps_can_show(caps, display->glyphs))
        return display->glyphs;
    /* An image has colours of its own, so it would ignore a ramp or a request for few colours. */
    const bool may_use_pixels =
        display->glyphs == AUTOMATIC && display->ramp.count == 0 &&
        depth_of(display, caps) != COLORS_NONE &&
        (display->color_depth == AUTOMATIC || display->color_depth == COLORS_TRUE);
    const int32_t pixels = may_use_pixels ? term_caps_best_pixels(caps) : -1;
    return pixels >= 0 ? pixels : display_viewer_cell_glyphs(display, caps);
}

static void choose_background(struct glyph_options *options, const struct display *display,
                              const struct term_caps *caps)
{
    const struct rgba black = {0, 0, 0, 255};
    const struct rgba white = {255, 255, 255, 255};
    const bool wants_light = display->background_mode == BACKGROUND_LIGHT;
    options->background = color_is_set(caps->background) ? caps->background : black;
    options->background_kind = caps->background_is_exact ? BACKGROUND_KNOWN : BACKGROUND_GUESSED;
    if (display->background_mode == BACKGROUND_COLOR) {
        options->background = display->background_color;
        options->background_kind = BACKGROUND_PAINTED;
    } else if (display->background_mode != BACKGROUND_AUTO &&
               wants_light != color_is_light(options->background)) {
        /* The terminal's exact color is kept unless the user contradicts it. */
        options->background = wants_light ? white : black;
        options->background_kind = BACKGROUND_GUESSED;
    }
}

struct glyph_options display_glyph_options(const struct display *display,
                                           const struct term_caps *caps, style_id style)
{
    assert(display->glyphs >= AUTOMATIC && display->glyphs < glyph_set_count);
    struct glyph_options options = {
        .glyphs = display->glyphs,
        .depth = depth_of(display, caps),
        .is_line_art = style_is_line_art(style),
        .has_seams = caps->has_seams,
        .ramp = &display->ramp,
    };
    if (options.glyphs == AUTOMATIC)
        options.glyphs = glyphs_automatic(options.depth, caps->has_utf8, display->ramp.count > 0);
    choose_background(&options, display, caps);
    return options;
}
