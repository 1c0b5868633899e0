#include "app/commands/snapshot.h"

#include "app/commands/console.h"
#include "encode/ansi.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
#include "term/ask.h"

#include <assert.h>
#include <unistd.h>

enum { DEFAULT_COLUMNS = 80, DEFAULT_ROWS = 24, DEFAULT_WIDTH = 800, DEFAULT_HEIGHT = 600 };

/* xterm draws no larger sixel image, unless it says so. tmux does not pass that answer on. */
enum { USUAL_SIXEL_SIDE = 1000 };

/* The terminal is asked only once, however many pictures are printed. */
static struct term_caps caps_of_stdout_terminal(void)
{
    static struct term_caps caps;
    static bool was_asked;
    if (!was_asked) {
        caps = term_caps_from_environment();
        (void)term_caps_read_window_size(&caps, STDOUT_FILENO);
        ask_terminal(&caps);
        was_asked = true;
    }
    return caps;
}

struct destination snapshot_destination(const char *path)
{
    const bool is_terminal = !path && isatty(STDOUT_FILENO);
    struct destination destination = {path ? output_kind_of(path) : OUTPUT_ANSI,
                                      is_terminal ? caps_of_stdout_terminal()
                                                  : term_caps_for_stream(),
                                      DEFAULT_COLUMNS, DEFAULT_ROWS};
    struct term_caps *caps = &destination.caps;
    if (term_caps_read_window_size(caps, STDOUT_FILENO)) {
        destination.columns = MIN(caps->columns, MAX_CELLS_A_SIDE);
        destination.rows = MIN(caps->rows, MAX_CELLS_A_SIDE);
    }
    if (path) {
        /* A file will be shown somewhere else, so this terminal's colors do not apply. */
        caps->depth = COLORS_TRUE;
        caps->background = (struct rgba){0};
    }
    return destination;
}

struct extent snapshot_extent(const struct display *display, const struct destination *destination)
{
    const bool is_image = output_is_image(destination->kind);
    struct extent extent = {DEFAULT_WIDTH, DEFAULT_HEIGHT, 1};
    if (!is_image)
        extent = (struct extent){destination->columns, destination->rows,
                                 display_cell_aspect(display, &destination->caps)};
    if (display->width > 0) {
        extent.width = display->width;
        extent.height = display->height;
    }
    return extent;
}

/* As many of the wanted cells as one image may cover. */
static struct extent limit_image(struct extent cells, struct rect cell,
                                 const struct image_protocol *protocol,
                                 const struct term_caps *caps)
{
    if (protocol->max_rows > 0)
        cells.height = MIN(cells.height, protocol->max_rows);
    if (protocol->has_palette &&
        (caps->sixel_max_width > 0 || caps->multiplexer != MULTIPLEXER_NONE)) {
        cells.width = MIN(cells.width, MAX(caps->sixel_max_width, USUAL_SIXEL_SIDE) / cell.width);
        cells.height =
            MIN(cells.height, MAX(caps->sixel_max_height, USUAL_SIXEL_SIDE) / cell.height);
    }
    return cells;
}

static enum render_result encode_pixels(struct buffer *out, struct render_target *target,
                                        struct render_request request, const struct term_caps *caps)
{
    const struct image_protocol *protocol = term_caps_protocol(caps, request.glyph_options.glyphs);
    const struct rect cell = display_cell_pixels(caps, request.extent.unit_aspect);
    const struct extent cells = limit_image(request.extent, cell, protocol, caps);
    const struct rect area = {0, 0, MIN(cells.width * cell.width, MAX_PICTURE_SIDE),
                              MIN(cells.height * cell.height, MAX_PICTURE_SIDE)};
    request.extent = (struct extent){area.width, area.height, 1};
    const enum render_result result = render_target_draw_image(target, &request);
    if (result != RENDER_DONE)
        return result;
    const struct image_tile tile = {.image = &target->image,
                                    .width = area.width,
                                    .height = area.height,
                                    .columns = cells.width,
                                    .rows = cells.height};
    image_protocol_encode_whole(out, protocol, tile, request.glyph_options.background,
                                caps->sixel_colors);
    buffer_add_char(out, '\n');
    return RENDER_DONE;
}

static enum render_result encode_text(struct buffer *out, struct render_target *target,
                                      const struct render_request *request)
{
    const enum render_result result = render_target_draw_cells(target, request);
    if (result == RENDER_DONE)
        ansi_print_grid(out, &target->grid);
    return result;
}

static enum render_result encode_pfm(struct buffer *out, struct render_target *target,
                                     const struct render_request *request)
{
    float_array depths = {0};
    const enum render_result result = render_target_draw_depths(target, request, &depths);
    if (result == RENDER_DONE)
        image_encode_pfm(out, depths.items, (size_t)request->extent.width,
                         (size_t)request->extent.height);
    ARRAY_FREE(&depths);
    return result;
}

/* Warns if the terminal is known not to show the glyphs. One that has not replied is trusted. */
static bool check_glyphs(const struct term_caps *caps, int32_t glyphs)
{
    const char *reason = term_caps_why_not(caps, glyphs);
    const bool is_known =
        !glyphs_are_pixels(glyphs) || caps->has_replied_to_all || caps->why_no_images;
    if (!reason || !is_known || !caps->speaks_ansi)
        return true;
    struct buffer warning = {0};
    buffer_printf(&warning, "ttymesh: warning: --glyphs=%s: %s\n", glyph_sets[glyphs].name, reason);
    console_write_stderr(&warning);
    return false;
}

struct render_request snapshot_request(const struct view_state *state,
                                       const struct display *display,
                                       const struct destination *destination, struct pool *pool)
{
    struct display used = *display;
    if (destination->kind == OUTPUT_TEXT)
        used.color_depth = COLORS_NONE;
    if (destination->kind != OUTPUT_ANSI && display_asks_for_pixels(display))
        used.glyphs = AUTOMATIC;
    if (used.glyphs != AUTOMATIC && !check_glyphs(&destination->caps, used.glyphs))
        used.glyphs = AUTOMATIC;
    struct render_request request = {
        .state = state,
        .extent = snapshot_extent(display, destination),
        .glyph_options = display_glyph_options(&used, &destination->caps, state->options.style),
        .pool = pool};
    request.glyph_options.ramp = &display->ramp;
    /* A PNG file has no terminal behind it, so a dark or light background is painted too. */
    if (destination->kind == OUTPUT_PNG && display->background_mode != BACKGROUND_AUTO)
        request.glyph_options.background_kind = BACKGROUND_PAINTED;
    return request;
}

bool snapshot_encode(struct buffer *out, struct render_target *target,
                     const struct render_request *request, const struct destination *destination,
                     struct error *error)
{
    assert(destination->kind != OUTPUT_UNKNOWN);
    enum render_result result = RENDER_DONE;
    if (destination->kind == OUTPUT_PNG)
        result = render_target_draw_image(target, request);
    else if (destination->kind == OUTPUT_PFM)
        result = encode_pfm(out, target, request);
    else if (glyphs_are_pixels(request->glyph_options.glyphs))
        result = encode_pixels(out, target, *request, &destination->caps);
    else
        result = encode_text(out, target, request);
    if (result != RENDER_DONE || out->failed)
        return render_result_to_error(result, error);
    return destination->kind != OUTPUT_PNG || image_encode_png(out, &target->image, error);
}
