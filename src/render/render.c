#include "render/passes/section.h"
#include "render/renderer.h"

struct renderer *renderer_create(struct pool *pool, enum instruction_set instructions)
{
    struct renderer *renderer = memory_alloc_zeroed(1, sizeof *renderer);
    if (renderer) {
        renderer->frame.pool = pool;
        renderer->frame.kernels = simd_kernels_for(instructions);
        color_tables_init();
    }
    return renderer;
}

static void free_scratch(struct scratch *scratch)
{
    ARRAY_FREE(&scratch->pages);
    ARRAY_FREE(&scratch->band_pages);
    ARRAY_FREE(&scratch->bins);
    ARRAY_FREE(&scratch->sorted);
    ARRAY_FREE(&scratch->depth_ids);
    ARRAY_FREE(&scratch->peel_depths);
    ARRAY_FREE(&scratch->blended);
    ARRAY_FREE(&scratch->crossings);
    ARRAY_FREE(&scratch->occlusion);
    memory_free(scratch->shader);
}

void renderer_destroy(struct renderer *renderer)
{
    if (!renderer)
        return;
    struct frame *frame = &renderer->frame;
    for (size_t worker = 0; worker < POOL_MAX_WORKERS; worker++)
        free_scratch(&frame->scratch[worker]);
    ARRAY_FREE(&frame->items);
    ARRAY_FREE(&frame->work_ranges);
    memory_free((void *)frame->points.keys.items);
    memory_free((void *)frame->lines.keys.items);
    ARRAY_FREE(&frame->depths);
    ARRAY_FREE(&frame->primitives);
    memory_free(renderer);
}

static void set_matrices(struct frame *frame)
{
    const struct view *view = &frame->params.view;
    frame->view_projection = mat4_multiply(view->projection_matrix, view->view_matrix);
    /* Any multiple is the same projection. This one has w = 1 at the target, which suits floats. */
    for (size_t i = 0; !view->parallel && i < 16; i++)
        frame->view_projection.at[i / 4][i % 4] /= view->distance;
    if (!mat4_invert(&frame->inverse_view_projection, frame->view_projection))
        frame->inverse_view_projection = mat4_identity();

    const double sample = 2 / fabs(view->projection_matrix.at[1][1]) / frame->height;
    const double depth_range = view->far - view->near;
    frame->depth_unit =
        view->parallel ? (struct depth_unit){(float)MIN(fabs(sample / depth_range), 1e30), 0}
                       : (struct depth_unit){(float)MIN(sample * view->far / depth_range, 1e30),
                                             (float)-MIN(sample, 1e30)};
}

/* A box's corners stick out beyond most of what is in it, hence the trimming. */
static void set_depth_range(struct frame *frame)
{
    const struct view *view = &frame->params.view;
    const struct box seen = box_transform(&frame->params.pose->bounds, &view->view_matrix);
    const double trim = 0.12 * (seen.max.z - seen.min.z);
    frame->nearest_distance = fmax(-seen.max.z + trim, view->near);
    frame->farthest_distance = fmax(fmin(-seen.min.z - trim, view->far),
                                    frame->nearest_distance + 1e-3 * box_radius(&seen));
}

/* Only the margin needs filling, and only when its place has changed. */
static bool prepare_depths(struct frame *frame, bool is_resized)
{
    const struct rect reach = postprocess_margin(frame);
    const size_t stride = (size_t)frame->width + (size_t)reach.width;
    const size_t origin = (size_t)reach.height * stride + (size_t)reach.width;
    if (!is_resized && frame->depth_stride == stride && frame->depth_origin == origin)
        return true;
    frame->depth_stride = 0;
    if (!ARRAY_RESIZE(&frame->depths, 2 * origin + stride * (size_t)frame->height))
        return false;
    frame->depth_stride = stride;
    frame->depth_origin = origin;
    float *margin = frame->depths.items;
    for (int32_t y = 0; y <= frame->height; y++) {
        const float *end = y < frame->height ? frame_depth_row(frame, y)
                                             : frame->depths.items + frame->depths.count;
        while (margin < end)
            *margin++ = NO_DEPTH;
        margin += y < frame->height ? frame->width : 0;
    }
    return true;
}

static void begin_frame(struct frame *frame, const struct render_params *params,
                        struct canvas *canvas)
{
    const bool is_resized =
        frame->width != params->viewport.width || frame->height != params->viewport.height;
    frame->params = *params;
    frame->options = params->options;
    frame->style = style_at(params->options->style);
    if (!color_is_set(params->background))
        frame->params.background = params->options->background;
    if (params->pin_count == 0) {
        frame->params.pin_count = params->options->pin_count;
        memcpy(frame->params.pins, params->options->pins, sizeof params->pins);
    }
    frame->canvas = canvas;
    frame->width = params->viewport.width;
    frame->height = params->viewport.height;
    frame->band_rows = frame->height > 300 ? 16 : 8;
    if (frame->options->renderer == RENDERER_REFERENCE)
        frame->band_rows = frame->height;
    frame->points.is_used = frame->lines.is_used = false;
    frame->lighting = lighting_for(frame->options->light, frame->params.background);
    frame->surface_color = tag_color(TAG_NONE, frame->params.background);
    frame->line_color = tag_color(TAG_LINE, frame->params.background);
    frame->result = RENDER_DONE;
    set_matrices(frame);
    set_depth_range(frame);
    section_set_plane(frame);
    const size_t picked = params->is_for_picking ? frame_index(frame, 0, frame->height) : 0;
    (void)frame_allocated(frame, prepare_depths(frame, is_resized) &&
                                     ARRAY_RESIZE(&frame->primitives, picked));
}

enum render_result render(struct renderer *renderer, const struct render_params *params,
                          struct canvas *canvas)
{
    static void (*const passes[])(struct frame *) = {
        draw_list_build, points_splat,         bins_fill,     bands_draw,
        edges_draw,      section_draw_outline, overlays_draw, postprocess_apply};
    struct frame *frame = &renderer->frame;
    begin_frame(frame, params, canvas);
    for (size_t i = 0; i < COUNT_OF(passes) && frame->result == RENDER_DONE; i++)
        passes[i](frame);
    return frame->result;
}
