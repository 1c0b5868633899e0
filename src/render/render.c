#include "renderer.h"
#include "section.h"

struct renderer *renderer_create(struct pool *pool, enum instruction_set instructions)
{
    struct renderer *renderer = memory_zeroed(1, sizeof *renderer);
    if (renderer) {
        renderer->frame.pool = pool;
        renderer->frame.kernel = kernel_for(instructions);
        renderer->frame.look = &renderer->look;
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
    ARRAY_FREE(&scratch->keys);
    ARRAY_FREE(&scratch->floor);
    ARRAY_FREE(&scratch->light);
    ARRAY_FREE(&scratch->crossings);
    ARRAY_FREE(&scratch->sums);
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
    ARRAY_FREE(&frame->shares);
    memory_free((void *)frame->points.keys.items);
    memory_free((void *)frame->ink.keys.items);
    ARRAY_FREE(&frame->depths);
    ARRAY_FREE(&frame->primitives);
    memory_free(renderer);
}

static void set_matrices(struct frame *frame)
{
    const struct view *view = &frame->shot.view;
    frame->to_clip = mat4_multiply(view->projection, view->to_eye);
    /* Any multiple is the same projection. This one has w = 1 at the target, which suits floats. */
    for (size_t i = 0; !view->parallel && i < 16; i++)
        frame->to_clip.at[i / 4][i % 4] /= view->distance;
    if (!mat4_invert(&frame->to_world, frame->to_clip))
        frame->to_world = mat4_identity();

    const double sample = 2 / fabs(view->projection.at[1][1]) / frame->height;
    const double depth_range = view->far - view->near;
    frame->unit = view->parallel
                      ? (struct depth_unit){(float)LESSER(fabs(sample / depth_range), 1e30), 0}
                      : (struct depth_unit){(float)LESSER(sample * view->far / depth_range, 1e30),
                                            (float)-LESSER(sample, 1e30)};
}

/* A box's corners stick out beyond most of what is in it, hence the trimming. */
static void set_depth_range(struct frame *frame)
{
    const struct view *view = &frame->shot.view;
    const struct box seen = box_transform(&frame->shot.pose->bounds, &view->to_eye);
    const double trim = 0.12 * (seen.high.z - seen.low.z);
    frame->nearest = fmax(-seen.high.z + trim, view->near);
    frame->farthest =
        fmax(fmin(-seen.low.z - trim, view->far), frame->nearest + 1e-3 * box_radius(&seen));
}

/* Only the margin needs filling, and only when its place has changed. */
static bool prepare_depths(struct frame *frame, bool is_resized)
{
    const struct rect reach = finish_reach(frame);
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

static void begin_frame(struct frame *frame, const struct shot *shot, struct canvas *canvas)
{
    const bool is_resized =
        frame->width != shot->viewport.width || frame->height != shot->viewport.height;
    frame->shot = *shot;
    frame->canvas = canvas;
    frame->width = shot->viewport.width;
    frame->height = shot->viewport.height;
    frame->band_rows = frame->height > 300 ? 16 : 8;
    frame->points.is_used = frame->ink.is_used = false;
    frame->lighting = lighting_for(frame->look);
    frame->plain_color = look_mark_color(frame->look, MARK_NONE);
    frame->line_color = look_mark_color(frame->look, MARK_LINE);
    frame->result = RENDER_DONE;
    set_matrices(frame);
    set_depth_range(frame);
    section_place(frame);
    const size_t picked = shot->is_for_picking ? frame_index(frame, 0, frame->height) : 0;
    (void)frame_allocated(frame, prepare_depths(frame, is_resized) &&
                                     ARRAY_RESIZE(&frame->primitives, picked));
}

enum render_result render(struct renderer *renderer, const struct shot *shot, struct canvas *canvas)
{
    static void (*const passes[])(struct frame *) = {items_gather, points_splat,  bins_fill,
                                                     bands_draw,   drawing_ink,   section_ink,
                                                     overlays_ink, finish_picture};
    struct frame *frame = &renderer->frame;
    renderer->look = *shot->look;
    begin_frame(frame, shot, canvas);
    for (size_t i = 0; i < COUNT_OF(passes) && frame->result == RENDER_DONE; i++)
        passes[i](frame);
    return frame->result;
}
