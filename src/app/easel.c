#include "easel.h"

#include "legend.h"
#include "ttymesh/cells/pixels.h"

/* A larger image is not supersampled: it would take a gigabyte, for little gain. */
enum { LARGEST_SUPERSAMPLED = 9000000 };

/* How a unit of the picture's extent is sampled, and how much room its labels take. */
struct plan {
    struct sampling sampling;
    int32_t label_width, label_height;
};

void easel_free(struct easel *easel)
{
    renderer_destroy(easel->renderer);
    easel->renderer = NULL;
    canvas_free(&easel->canvas);
    grid_free(&easel->grid);
    image_free(&easel->image);
}

double easel_cell_aspect(const struct display *display, const struct abilities *abilities)
{
    return display->cell_aspect > 0 ? display->cell_aspect : abilities_cell_aspect(abilities);
}

struct matching easel_matching(const struct display *display, const struct abilities *abilities,
                               enum style style)
{
    const struct rgba black = {0, 0, 0, 255};
    const struct rgba white = {255, 255, 255, 255};
    struct matching matching = {
        .depth = display->depth == AUTOMATIC ? abilities->depth : (enum color_depth)display->depth,
        .paper = color_is_set(abilities->paper) ? abilities->paper : black,
        .paper_kind = abilities->paper_is_exact ? PAPER_KNOWN : PAPER_GUESSED,
        .is_line_art = style_is_line_art(style),
        .has_seams = abilities->has_seams,
        .ramp = &display->ramp,
    };
    const bool is_rich =
        matching.depth != COLORS_NONE && abilities->has_utf8 && display->ramp.count == 0;
    matching.glyphs = is_rich ? GLYPHS_BLOCKS : GLYPHS_ASCII;
    if (display->glyphs != AUTOMATIC)
        matching.glyphs = (enum glyphs)display->glyphs;
    if (display->background == BACKGROUND_COLOR) {
        matching.paper = display->background_color;
        matching.paper_kind = PAPER_PAINTED;
    } else if (display->background != BACKGROUND_AUTO &&
               (display->background == BACKGROUND_LIGHT) != color_is_light(matching.paper)) {
        matching.paper = display->background == BACKGROUND_LIGHT ? white : black;
        matching.paper_kind = PAPER_GUESSED;
    }
    return matching;
}

static struct rect in_samples(struct rect area, struct sampling sampling)
{
    return (struct rect){area.x * sampling.across, area.y * sampling.down,
                         area.width * sampling.across, area.height * sampling.down};
}

/* Depths and picks are of the model alone. */
enum purpose { FOR_LOOKING, FOR_DEPTHS, FOR_PICKING };

static enum render_result paint_pane(struct easel *easel, const struct commission *commission,
                                     const struct pane *pane, struct sampling sampling,
                                     enum purpose purpose)
{
    struct look look = commission->studio->look;
    look.box &= purpose == FOR_LOOKING;
    look.paper = commission->matching.paper;
    const double unit_aspect = commission->extent.unit_aspect;
    const struct shot shot = {
        .pose = &commission->studio->pose,
        .look = &look,
        .view = pane->view,
        .bounds = commission->studio->bounds,
        .viewport = in_samples(pane->area, sampling),
        .sample_aspect = sampling.down / (sampling.across * unit_aspect),
        .line_width = sampling.line_width * sampling.down / unit_aspect,
        .wants_contours = sampling.wants_contours,
        .may_simplify = commission->may_simplify,
        .is_for_picking = purpose == FOR_PICKING,
        .is_interrupted = commission->is_interrupted,
        .context = commission->context,
    };
    const enum render_result result = render(easel->renderer, &shot, &easel->canvas);
    if (pane->title) {
        struct label title = {.color = look_mark_color(&look, MARK_LINE)};
        text_format(title.text, sizeof title.text, "%s", pane->title);
        canvas_add_label(&easel->canvas, shot.viewport, title);
    }
    if (pane->area.y == 0 && (pane->area.x > 0 || !pane->title))
        legend_add(&easel->canvas, shot.viewport, &look);
    return result;
}

static void draw_rule(struct canvas *canvas, struct rect area, struct rgba paper)
{
    const struct look look = {.paper = paper};
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            image_row(&canvas->image, (size_t)y)[x] = look_mark_color(&look, MARK_GUIDE);
            canvas_mark_row(canvas, (size_t)y)[x] = MARK_LINE;
        }
    }
}

/* Along the near side of their units, where block glyphs can draw a thin line. */
static void draw_rules(struct canvas *canvas, struct rect first_pane, struct sampling sampling,
                       struct rgba paper)
{
    const struct rect all = {0, 0, (int32_t)canvas->image.width, (int32_t)canvas->image.height};
    const int32_t thickness = sampling.down == 2 ? 2 : 1;
    canvas_clear(canvas, all);
    draw_rule(canvas,
              (struct rect){first_pane.width * sampling.across, 0,
                            sampling.across == 8 ? 2 : thickness, all.height},
              paper);
    draw_rule(
        canvas,
        (struct rect){0, (first_pane.height + 1) * sampling.down - thickness, all.width, thickness},
        paper);
}

static bool prepare(struct easel *easel, struct extent extent, struct plan plan)
{
    if (!easel->renderer)
        easel->renderer = renderer_create(easel->pool, INSTRUCTIONS_BEST);
    easel->canvas.cell_width = plan.label_width;
    easel->canvas.cell_height = plan.label_height;
    return easel->renderer &&
           canvas_resize(&easel->canvas, (size_t)extent.width * (size_t)plan.sampling.across,
                         (size_t)extent.height * (size_t)plan.sampling.down);
}

static enum render_result paint(struct easel *easel, const struct commission *commission,
                                struct plan plan)
{
    if (!prepare(easel, commission->extent, plan))
        return RENDER_NO_MEMORY;
    const struct layout layout = layout_of(commission->studio, commission->extent);
    if (layout.count > 1)
        draw_rules(&easel->canvas, layout.panes[0].area, plan.sampling, commission->matching.paper);
    enum render_result result = RENDER_DONE;
    for (size_t i = 0; i < layout.count && result == RENDER_DONE; i++)
        result = paint_pane(easel, commission, &layout.panes[i], plan.sampling, FOR_LOOKING);
    return result;
}

enum render_result easel_paint_cells(struct easel *easel, const struct commission *commission)
{
    /* A drawing of lines alone is line art in any style. */
    struct matching matching = commission->matching;
    const struct model *model = commission->studio->model;
    matching.is_line_art |=
        model_count(model, ELEMENT_FACE) == 0 && model_count(model, ELEMENT_LINE) > 0;
    const struct sampling sampling = glyphs_sampling(&matching, commission->is_draft);
    const enum render_result result =
        paint(easel, commission, (struct plan){sampling, sampling.across, sampling.down});
    if (result != RENDER_DONE)
        return result;
    if (!grid_resize(&easel->grid, commission->extent.width, commission->extent.height))
        return RENDER_NO_MEMORY;
    glyphs_match(&easel->grid, &easel->canvas, &matching, easel->pool);
    return RENDER_DONE;
}

static struct plan plan_for_pixels(struct extent extent, int32_t samples)
{
    const int32_t side = LESSER(extent.width, extent.height);
    const int32_t scale = GREATER(side * samples / 400, samples);
    return (struct plan){{samples, samples, GREATER(side / 560.0, 1.1), false},
                         LETTER_WIDTH * scale,
                         LETTER_HEIGHT * scale};
}

enum render_result easel_paint_image(struct easel *easel, const struct commission *commission)
{
    const struct matching *matching = &commission->matching;
    const bool supersamples =
        !commission->is_draft &&
        commission->extent.width * commission->extent.height <= LARGEST_SUPERSAMPLED;
    const enum render_result result =
        paint(easel, commission, plan_for_pixels(commission->extent, supersamples ? 2 : 1));
    if (result != RENDER_DONE)
        return result;
    lettering_draw(&easel->canvas, matching->paper);
    /* Sixel has no partly clear pixels, and a clear one would not erase the last frame. */
    const bool is_painted =
        matching->paper_kind == PAPER_PAINTED || matching->glyphs == GLYPHS_SIXEL;
    const struct rgba backdrop = is_painted ? matching->paper : (struct rgba){0};
    return canvas_develop(&easel->image, &easel->canvas, supersamples, backdrop) ? RENDER_DONE
                                                                                 : RENDER_NO_MEMORY;
}

enum render_result easel_paint_depths(struct easel *easel, const struct commission *commission,
                                      float_array *depths)
{
    const struct extent extent = commission->extent;
    const struct plan plan = plan_for_pixels(extent, 1);
    if (!prepare(easel, extent, plan) || !ARRAY_RESIZE(depths, easel->canvas.marks.count))
        return RENDER_NO_MEMORY;
    for (size_t i = 0; i < depths->count; i++)
        depths->items[i] = 1;
    const struct layout layout = layout_of(commission->studio, extent);
    for (const struct pane *pane = layout.panes; pane < layout.panes + layout.count; pane++) {
        const enum render_result result =
            paint_pane(easel, commission, pane, plan.sampling, FOR_DEPTHS);
        if (result != RENDER_DONE)
            return result;
        for (int32_t y = 0; y < pane->area.height; y++) {
            float *row =
                depths->items + (size_t)(pane->area.y + y) * (size_t)extent.width + pane->area.x;
            for (int32_t x = 0; x < pane->area.width; x++)
                row[x] = render_depth_at(easel->renderer, x, y);
        }
    }
    return RENDER_DONE;
}

bool easel_pick(struct easel *easel, const struct commission *commission, int32_t column,
                int32_t row, struct hit *hit)
{
    /* Odd, so that one sample is at the very middle of the cell. */
    const struct sampling sampling = {3, 5, 0.5, false};
    const struct layout layout = layout_of(commission->studio, commission->extent);
    for (const struct pane *pane = layout.panes; pane < layout.panes + layout.count; pane++) {
        if (rect_contains(pane->area, column, row))
            return prepare(easel, commission->extent,
                           (struct plan){sampling, sampling.across, sampling.down}) &&
                   paint_pane(easel, commission, pane, sampling, FOR_PICKING) == RENDER_DONE &&
                   render_pick(easel->renderer,
                               in_samples((struct rect){column - pane->area.x - 1,
                                                        row - pane->area.y - 1, 3, 3},
                                          sampling),
                               hit);
    }
    return false;
}

bool easel_explain(enum render_result result, struct error *error)
{
    return result == RENDER_TOO_MUCH
               ? error_set(error, NO_PLACE, "more than 4 billion triangles and points are in view")
               : error_no_memory(error);
}
