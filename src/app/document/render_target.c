#include "app/document/render_target.h"

#include "app/document/legend.h"
#include "glyphs/bitmap_font.h"
#include "render/tag_color.h"

#include <assert.h>

/* A larger image is not supersampled: it would take a gigabyte, for little gain. */
enum { MAX_SUPERSAMPLED_PIXELS = 9000000 };

/* How a unit of the picture's extent is sampled, and how much room its labels take. */
struct sampling_plan {
    struct sampling sampling;
    int32_t label_width, label_height;
};

void render_target_free(struct render_target *target)
{
    renderer_destroy(target->renderer);
    target->renderer = NULL;
    canvas_free(&target->canvas);
    grid_free(&target->grid);
    image_free(&target->image);
}

static struct rect in_samples(struct rect area, struct sampling sampling)
{
    return (struct rect){area.x * sampling.samples_x, area.y * sampling.samples_y,
                         area.width * sampling.samples_x, area.height * sampling.samples_y};
}

/* Depths and picks leave out the bounding box, which is not a part of the model. */
enum purpose { FOR_DISPLAY, FOR_DEPTHS, FOR_PICKING };

static enum render_result draw_pane(struct render_target *target,
                                    const struct render_request *request, const struct pane *pane,
                                    struct sampling sampling, enum purpose purpose)
{
    const struct view_state *state = request->state;
    const double unit_aspect = request->extent.unit_aspect;
    struct render_params params = {
        .pose = &state->pose,
        .options = &state->options,
        .view = pane->view,
        .bounds = state->bounds,
        .viewport = in_samples(pane->area, sampling),
        .sample_width_over_height = sampling.samples_y / (sampling.samples_x * unit_aspect),
        .line_width = sampling.line_width * sampling.samples_y / unit_aspect,
        .background = request->glyph_options.background,
        .pick_count = state->pick_count,
        .omits_box = purpose != FOR_DISPLAY,
        .wants_contours = sampling.wants_contours,
        .may_simplify = request->may_simplify,
        .is_for_picking = purpose == FOR_PICKING,
        .is_interrupted = request->is_interrupted,
        .context = request->context,
    };
    for (size_t i = 0; i < state->pick_count; i++)
        params.picks[i] = view_state_pick_position(state, i);
    const enum render_result result = render(target->renderer, &params, &target->canvas);
    if (pane->title) {
        struct label title = {.color = tag_color(TAG_LINE, params.background)};
        text_format(title.text, sizeof title.text, "%s", pane->title);
        canvas_add_label(&target->canvas, params.viewport, title);
    }
    /* Only the pane at the top right has the legend. */
    if (pane->area.y == 0 && (pane->area.x > 0 || !pane->title))
        legend_add(&target->canvas, &params, state->model->scene.unit);
    return result;
}

static void draw_divider(struct canvas *canvas, struct rect area, struct rgba background)
{
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            image_row(&canvas->image, (size_t)y)[x] = tag_color(TAG_GUIDE, background);
            canvas_tag_row(canvas, (size_t)y)[x] = TAG_LINE;
        }
    }
}

/* Along the left and bottom edges of their cells, where block glyphs can draw a thin line. */
static void draw_dividers(struct canvas *canvas, struct rect first_pane, struct sampling sampling,
                          struct rgba background)
{
    const struct rect all = {0, 0, (int32_t)canvas->image.width, (int32_t)canvas->image.height};
    const int32_t thickness = sampling.samples_y == 2 ? 2 : 1;
    canvas_clear(canvas, all);
    draw_divider(canvas,
                 (struct rect){first_pane.width * sampling.samples_x, 0,
                               sampling.samples_x == 8 ? 2 : thickness, all.height},
                 background);
    draw_divider(canvas,
                 (struct rect){0, (first_pane.height + 1) * sampling.samples_y - thickness,
                               all.width, thickness},
                 background);
}

static bool prepare(struct render_target *target, const struct render_request *request,
                    struct sampling_plan plan)
{
    const struct extent extent = request->extent;
    assert(request->state->model && extent.width > 0 && extent.height > 0);
    if (!target->renderer)
        target->renderer = renderer_create(request->pool, INSTRUCTIONS_BEST);
    target->canvas.cell_width = plan.label_width;
    target->canvas.cell_height = plan.label_height;
    return target->renderer &&
           canvas_resize(&target->canvas, (size_t)extent.width * (size_t)plan.sampling.samples_x,
                         (size_t)extent.height * (size_t)plan.sampling.samples_y);
}

static enum render_result draw_panes(struct render_target *target,
                                     const struct render_request *request,
                                     struct sampling_plan plan)
{
    if (!prepare(target, request, plan))
        return RENDER_NO_MEMORY;
    const struct layout layout = layout_of(request->state, request->extent);
    if (layout.count > 1)
        draw_dividers(&target->canvas, layout.panes[0].area, plan.sampling,
                      request->glyph_options.background);
    enum render_result result = RENDER_DONE;
    for (size_t i = 0; i < layout.count && result == RENDER_DONE; i++)
        result = draw_pane(target, request, &layout.panes[i], plan.sampling, FOR_DISPLAY);
    return result;
}

enum render_result render_target_draw_cells(struct render_target *target,
                                            const struct render_request *request)
{
    assert(!glyphs_are_pixels(request->glyph_options.glyphs));
    /* A drawing of lines alone is line art in any style. */
    struct glyph_options glyph_options = request->glyph_options;
    const struct model *model = request->state->model;
    glyph_options.is_line_art |=
        model_count(model, ELEMENT_FACE) == 0 && model_count(model, ELEMENT_LINE) > 0;
    const struct sampling sampling = glyphs_sampling(&glyph_options, request->is_draft);
    const enum render_result result = draw_panes(
        target, request, (struct sampling_plan){sampling, sampling.samples_x, sampling.samples_y});
    if (result != RENDER_DONE)
        return result;
    if (!grid_resize(&target->grid, request->extent.width, request->extent.height))
        return RENDER_NO_MEMORY;
    glyphs_match(&target->grid, &target->canvas, &glyph_options, request->pool);
    return RENDER_DONE;
}

/* `samples` is along each side of a pixel. Lines and labels grow with the image. */
static struct sampling_plan plan_for_pixels(struct extent extent, int32_t samples)
{
    const int32_t side = MIN(extent.width, extent.height);
    const int32_t scale = MAX(side * samples / 400, samples);
    return (struct sampling_plan){{samples, samples, MAX(side / 560.0, 1.1), false},
                                  BITMAP_FONT_WIDTH * scale,
                                  BITMAP_FONT_HEIGHT * scale};
}

enum render_result render_target_draw_image(struct render_target *target,
                                            const struct render_request *request)
{
    const struct glyph_options *glyph_options = &request->glyph_options;
    const bool supersamples =
        !request->is_draft &&
        request->extent.width * request->extent.height <= MAX_SUPERSAMPLED_PIXELS;
    const bool draws_labels = request->text_cell.width == 0;
    struct sampling_plan plan = plan_for_pixels(request->extent, supersamples ? 2 : 1);
    if (!draws_labels) {
        plan.label_width = request->text_cell.width * plan.sampling.samples_x;
        plan.label_height = request->text_cell.height * plan.sampling.samples_y;
    }
    const enum render_result result = draw_panes(target, request, plan);
    if (result != RENDER_DONE)
        return result;
    if (draws_labels)
        bitmap_font_draw_labels(&target->canvas, glyph_options->background);
    const struct rgba background =
        glyphs_need_opaque_image(glyph_options) ? glyph_options->background : (struct rgba){0};
    return canvas_resolve(&target->image, &target->canvas, supersamples, background)
               ? RENDER_DONE
               : RENDER_NO_MEMORY;
}

enum render_result render_target_draw_depths(struct render_target *target,
                                             const struct render_request *request,
                                             float_array *depths)
{
    const struct extent extent = request->extent;
    const struct sampling_plan plan = plan_for_pixels(extent, 1);
    if (!prepare(target, request, plan) || !ARRAY_RESIZE(depths, target->canvas.tags.count))
        return RENDER_NO_MEMORY;
    for (size_t i = 0; i < depths->count; i++)
        depths->items[i] = 1;
    const struct layout layout = layout_of(request->state, extent);
    for (const struct pane *pane = layout.panes; pane < layout.panes + layout.count; pane++) {
        const enum render_result result =
            draw_pane(target, request, pane, plan.sampling, FOR_DEPTHS);
        if (result != RENDER_DONE)
            return result;
        for (int32_t y = 0; y < pane->area.height; y++) {
            float *row =
                depths->items + (size_t)(pane->area.y + y) * (size_t)extent.width + pane->area.x;
            for (int32_t x = 0; x < pane->area.width; x++)
                row[x] = render_depth_at(target->renderer, x, y);
        }
    }
    return RENDER_DONE;
}

bool render_target_pick(struct render_target *target, const struct render_request *request,
                        int32_t column, int32_t row, struct pick_hit *hit)
{
    /* Odd numbers, so that one sample is at the very center of the cell. */
    const struct sampling sampling = {3, 5, 0.5, false};
    const struct layout layout = layout_of(request->state, request->extent);
    for (const struct pane *pane = layout.panes; pane < layout.panes + layout.count; pane++) {
        if (rect_contains(pane->area, column, row))
            return prepare(
                       target, request,
                       (struct sampling_plan){sampling, sampling.samples_x, sampling.samples_y}) &&
                   draw_pane(target, request, pane, sampling, FOR_PICKING) == RENDER_DONE &&
                   render_pick(target->renderer,
                               in_samples((struct rect){column - pane->area.x - 1,
                                                        row - pane->area.y - 1, 3, 3},
                                          sampling),
                               hit);
    }
    return false;
}

bool render_result_to_error(enum render_result result, struct error *error)
{
    return result == RENDER_TOO_MANY_PRIMITIVES
               ? error_set(error, NO_LOCATION,
                           "more than 4 billion triangles and points are in view")
               : error_no_memory(error);
}
