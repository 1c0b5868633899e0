#include "app/commands/snapshot.h"

#include "encode/ansi.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"

#include <assert.h>
#include <unistd.h>

enum { DEFAULT_COLUMNS = 80, DEFAULT_ROWS = 24, DEFAULT_WIDTH = 800, DEFAULT_HEIGHT = 600 };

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

static enum render_result encode_pixels(struct buffer *out, struct render_target *target,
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
    const struct image_tile tile = {.image = &target->image,
                                    .area = area,
                                    .magnification = 1,
                                    .columns = cells.width,
                                    .rows = cells.height};
    image_protocol_encode_whole(out, glyph_sets[request.glyph_options.glyphs].protocol, tile,
                                request.glyph_options.background);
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

struct render_request snapshot_request(const struct view_state *state,
                                       const struct display *display,
                                       const struct destination *destination, struct pool *pool)
{
    struct display used = *display;
    if (destination->kind == OUTPUT_TEXT)
        used.color_depth = COLORS_NONE;
    if (destination->kind != OUTPUT_ANSI && display_asks_for_pixels(display))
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
