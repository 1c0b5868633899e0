#include "still.h"

#include "ttymesh/cells/ansi.h"
#include "ttymesh/cells/pixels.h"
#include "ttymesh/formats/image_file.h"

#include <unistd.h>

enum {
    DEFAULT_COLUMNS = 80,
    DEFAULT_ROWS = 24,
    DEFAULT_WIDTH = 800,
    DEFAULT_HEIGHT = 600,
    USUAL_CELL_WIDTH = 8
};

struct destination still_destination(const char *path)
{
    const bool is_terminal = !path && isatty(STDOUT_FILENO);
    struct destination destination = {path ? output_kind_of(path) : OUTPUT_ANSI,
                                      is_terminal ? abilities_from_environment()
                                                  : abilities_of_stream(),
                                      DEFAULT_COLUMNS, DEFAULT_ROWS};
    struct abilities *abilities = &destination.abilities;
    (void)abilities_measure(abilities, STDOUT_FILENO, &destination.columns, &destination.rows);
    destination.columns = LESSER(destination.columns, MAX_CELLS_A_SIDE);
    destination.rows = LESSER(destination.rows, MAX_CELLS_A_SIDE);
    if (path) {
        abilities->depth = COLORS_TRUE;
        abilities->paper = (struct rgba){0};
    }
    return destination;
}

struct extent still_extent(const struct display *display, const struct destination *destination)
{
    const bool is_image = destination->kind >= OUTPUT_PNG;
    struct extent extent = {DEFAULT_WIDTH, DEFAULT_HEIGHT, 1};
    if (!is_image)
        extent = (struct extent){destination->columns, destination->rows,
                                 easel_cell_aspect(display, &destination->abilities)};
    if (display->width > 0) {
        extent.width = display->width;
        extent.height = display->height;
    }
    return extent;
}

struct rect still_cell_pixels(const struct abilities *abilities, double cell_aspect)
{
    if (abilities->cell_width > 0)
        return (struct rect){.width = (int32_t)abilities->cell_width,
                             .height = (int32_t)abilities->cell_height};
    return (struct rect){.width = USUAL_CELL_WIDTH,
                         .height = (int32_t)ceil(USUAL_CELL_WIDTH * cell_aspect)};
}

static enum render_result make_pixels(struct buffer *out, struct easel *easel,
                                      struct commission commission,
                                      const struct abilities *abilities)
{
    const struct extent cells = commission.extent;
    const struct rect cell = still_cell_pixels(abilities, cells.unit_aspect);
    const struct rect area = {0, 0, LESSER(cells.width * cell.width, MAX_PICTURE_SIDE),
                              LESSER(cells.height * cell.height, MAX_PICTURE_SIDE)};
    commission.extent = (struct extent){area.width, area.height, 1};
    const enum render_result result = easel_paint_image(easel, &commission);
    if (result != RENDER_DONE)
        return result;
    const struct tile tile = {&easel->image, area, 1, cells.width, cells.height};
    if (commission.matching.glyphs == GLYPHS_SIXEL) {
        struct sixel_palette palette;
        sixel_choose_palette(&palette, &easel->image, commission.matching.paper, SIXEL_MAX_COLORS);
        sixel_encode(out, &tile, &palette);
    } else {
        kitty_encode(out, &tile, 0);
    }
    buffer_add_char(out, '\n');
    return RENDER_DONE;
}

static enum render_result make_text(struct buffer *out, struct easel *easel,
                                    const struct commission *commission)
{
    const enum render_result result = easel_paint_cells(easel, commission);
    if (result == RENDER_DONE)
        ansi_print(out, &easel->grid);
    return result;
}

static enum render_result make_pfm(struct buffer *out, struct easel *easel,
                                   const struct commission *commission)
{
    float_array depths = {0};
    const enum render_result result = easel_paint_depths(easel, commission, &depths);
    if (result == RENDER_DONE)
        image_encode_pfm(out, depths.items, (size_t)commission->extent.width,
                         (size_t)commission->extent.height);
    ARRAY_FREE(&depths);
    return result;
}

bool still_make(struct buffer *out, struct easel *easel, const struct studio *studio,
                const struct display *display, const struct destination *destination,
                struct error *error)
{
    struct display used = *display;
    if (destination->kind == OUTPUT_TEXT)
        used.depth = COLORS_NONE;
    if (destination->kind != OUTPUT_ANSI && display_asks_for_pixels(display))
        used.glyphs = AUTOMATIC;
    struct commission commission = {
        studio, still_extent(&used, destination),
        easel_matching(&used, &destination->abilities, studio->look.style), .is_draft = false};
    /* An image has no terminal behind it whose background dark or light could describe. */
    if (destination->kind == OUTPUT_PNG && used.background != BACKGROUND_AUTO)
        commission.matching.paper_kind = PAPER_PAINTED;

    enum render_result result = RENDER_DONE;
    if (destination->kind == OUTPUT_PNG)
        result = easel_paint_image(easel, &commission);
    else if (destination->kind == OUTPUT_PFM)
        result = make_pfm(out, easel, &commission);
    else if (glyphs_are_pixels(commission.matching.glyphs))
        result = make_pixels(out, easel, commission, &destination->abilities);
    else
        result = make_text(out, easel, &commission);
    if (result != RENDER_DONE || out->failed)
        return easel_explain(result, error);
    return destination->kind != OUTPUT_PNG || image_encode_png(out, &easel->image, error);
}
