#include "app/commands/snapshot.h"

#include "encode/ansi.h"
#include "encode/pixels.h"
#include "image/image_file.h"

#include <unistd.h>

enum {
    DEFAULT_COLUMNS = 80,
    DEFAULT_ROWS = 24,
    DEFAULT_WIDTH = 800,
    DEFAULT_HEIGHT = 600,
    USUAL_CELL_WIDTH = 8
};

struct destination snapshot_destination(const char *path)
{
    const bool is_terminal = !path && isatty(STDOUT_FILENO);
    struct destination destination = {path ? output_kind_of(path) : OUTPUT_ANSI,
                                      is_terminal ? term_caps_from_environment()
                                                  : term_caps_for_stream(),
                                      DEFAULT_COLUMNS, DEFAULT_ROWS};
    struct term_caps *caps = &destination.caps;
    (void)term_caps_read_window_size(caps, STDOUT_FILENO, &destination.columns, &destination.rows);
    destination.columns = MIN(destination.columns, MAX_CELLS_A_SIDE);
    destination.rows = MIN(destination.rows, MAX_CELLS_A_SIDE);
    if (path) {
        caps->depth = COLORS_TRUE;
        caps->background = (struct rgba){0};
    }
    return destination;
}

struct extent snapshot_extent(const struct display *display, const struct destination *destination)
{
    const bool is_image = destination->kind >= OUTPUT_PNG;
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

struct rect display_cell_pixels(const struct term_caps *caps, double cell_aspect)
{
    if (caps->cell_width > 0)
        return (struct rect){.width = (int32_t)caps->cell_width,
                             .height = (int32_t)caps->cell_height};
    return (struct rect){.width = USUAL_CELL_WIDTH,
                         .height = (int32_t)ceil(USUAL_CELL_WIDTH * cell_aspect)};
}

static enum render_result make_pixels(struct buffer *out, struct render_target *target,
                                      struct render_request request, const struct term_caps *caps)
{
    const struct extent cells = request.extent;
    const struct rect cell = display_cell_pixels(caps, cells.unit_aspect);
    const struct rect area = {0, 0, MIN(cells.width * cell.width, MAX_PICTURE_SIDE),
                              MIN(cells.height * cell.height, MAX_PICTURE_SIDE)};
    request.extent = (struct extent){area.width, area.height, 1};
    const enum render_result result = render_target_draw_image(target, &request);
    if (result != RENDER_DONE)
        return result;
    const struct tile tile = {&target->image, area, 1, cells.width, cells.height};
    if (request.glyph_options.glyphs == GLYPHS_SIXEL) {
        struct sixel_palette palette;
        sixel_choose_palette(&palette, &target->image, request.glyph_options.background,
                             SIXEL_MAX_COLORS);
        sixel_encode(out, &tile, &palette);
    } else {
        kitty_encode(out, &tile, 0);
    }
    buffer_add_char(out, '\n');
    return RENDER_DONE;
}

static enum render_result make_text(struct buffer *out, struct render_target *target,
                                    const struct render_request *request)
{
    const enum render_result result = render_target_draw_cells(target, request);
    if (result == RENDER_DONE)
        ansi_print_grid(out, &target->grid);
    return result;
}

static enum render_result make_pfm(struct buffer *out, struct render_target *target,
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

bool snapshot_encode(struct buffer *out, struct render_target *target,
                     const struct view_state *state, const struct display *display,
                     const struct destination *destination, struct error *error)
{
    struct display used = *display;
    if (destination->kind == OUTPUT_TEXT)
        used.color_depth = COLORS_NONE;
    if (destination->kind != OUTPUT_ANSI && display_asks_for_pixels(display))
        used.glyphs = AUTOMATIC;
    struct render_request request = {
        state, snapshot_extent(&used, destination),
        display_glyph_options(&used, &destination->caps, state->options.style), .is_draft = false};
    /* An image has no terminal behind it whose background dark or light could describe. */
    if (destination->kind == OUTPUT_PNG && used.background_mode != BACKGROUND_AUTO)
        request.glyph_options.background_kind = BACKGROUND_PAINTED;

    enum render_result result = RENDER_DONE;
    if (destination->kind == OUTPUT_PNG)
        result = render_target_draw_image(target, &request);
    else if (destination->kind == OUTPUT_PFM)
        result = make_pfm(out, target, &request);
    else if (glyphs_are_pixels(request.glyph_options.glyphs))
        result = make_pixels(out, target, request, &destination->caps);
    else
        result = make_text(out, target, &request);
    if (result != RENDER_DONE || out->failed)
        return render_result_to_error(result, error);
    return destination->kind != OUTPUT_PNG || image_encode_png(out, &target->image, error);
}
