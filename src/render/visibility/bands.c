/*
 * bands.c - draws the surfaces and points in a band of rows, front to back.
 *
 * Each round finds the nearest primitive above a floor. At first the floor is the section plane,
 * if there is one. Where what was found is transparent it becomes the floor of the next round,
 * which is depth peeling (Everitt, 2001).
 */
#include "render/passes/section.h"
#include "render/reference.h"
#include "render/shading/shade.h"
#include "render/visibility/visibility.h"

enum { MAX_PEEL_LAYERS = 32, MAX_PEEL_LAYERS_IN_DRAFT = 6 };

static const float NEARLY_OPAQUE = 0.99F;
static const float NEARLY_CLEAR = 0.05F;

/* As near as can be, so that it hides every cluster behind it. No key above a floor equals it. */
static const depth_id FINISHED = 0;

struct band_work {
    struct frame *frame;
    struct scratch *scratch;
    struct band band;
    size_t samples;
    bool is_peeling; /* `scratch->floor` and `scratch->light` hold something for each sample */
    struct shader *shader;
};

/* Makes room for more rounds, with every sample marked as finished. */
static bool start_peeling(struct band_work *work)
{
    struct scratch *scratch = work->scratch;
    if (!work->is_peeling) {
        scratch->peel_depths.count = scratch->blended.count = 0;
        work->is_peeling = frame_allocated(
            work->frame, ARRAY_PAD(&scratch->peel_depths, work->samples + BAND_PADDING, 0xFF) &&
                             ARRAY_PAD(&scratch->blended, work->samples, 0));
    }
    return work->is_peeling;
}

static void start_layer(struct band_work *work)
{
    const struct layer *points = &work->frame->points;
    const size_t first = frame_index(work->frame, 0, work->band.top);
    depth_id *depth_ids = work->band.depth_ids;
    const depth_id *peel_depths = work->band.peel_depths =
        work->is_peeling ? work->scratch->peel_depths.items : NULL;
    memset(depth_ids, 0xFF, (work->samples + BAND_PADDING) * sizeof *depth_ids);
    for (size_t i = 0; points->is_used && i < work->samples; i++)
        depth_ids[i] = atomic_buffer_load(points, first + i);
    for (size_t i = 0; peel_depths && i < work->samples; i++) {
        if (depth_ids[i] <= peel_depths[i])
            depth_ids[i] = peel_depths[i] == NO_DEPTH_ID ? FINISHED : NO_DEPTH_ID;
    }
}

/* Puts `color` behind what the sample has gathered, and returns the two together. */
static struct linear_color blend_under(struct linear_color *blended, struct linear_color color)
{
    const float weight = (1 - blended->a) * color.a;
    *blended = (struct linear_color){blended->r + color.r * weight, blended->g + color.g * weight,
                                     blended->b + color.b * weight, blended->a + weight};
    const float scale = 1 / MAX(blended->a, 1e-6F);
    return (struct linear_color){blended->r * scale, blended->g * scale, blended->b * scale,
                                 blended->a};
}

/* Notes the first thing at a sample that is solid enough to hide lines and to be picked. */
static void record_surface(const struct frame *frame, int32_t x, int32_t y, depth_id sample,
                           enum sample_tag mark)
{
    frame_depth_row(frame, y)[x] = depth_id_depth(sample);
    if (frame->params.is_for_picking)
        frame->primitives.items[frame_index(frame, x, y)] =
            mark == TAG_CUT ? NO_INDEX : (uint32_t)sample;
    frame_tag_row(frame, y)[x] = (uint8_t)mark;
}

/* The plane is within a solid where more of the surfaces behind it face away than towards us. */
static void start_at_section(struct band_work *work)
{
    struct frame *frame = work->frame;
    struct scratch *scratch = work->scratch;
    scratch->crossings.count = 0;
    if (!start_peeling(work) ||
        !frame_allocated(frame, ARRAY_PAD(&scratch->crossings, work->samples, 0)))
        return;
    struct band band = work->band;
    depth_id *peel_depths = scratch->peel_depths.items;
    const size_t width = (size_t)band.width;
    for (size_t i = 0; i < work->samples; i++)
        peel_depths[i] =
            section_peel_depth(frame, (int32_t)(i % width), band.top + (int32_t)(i / width));
    band.peel_depths = peel_depths;
    band.crossings = scratch->crossings.items;
    if (frame->options->renderer == RENDERER_REFERENCE)
        reference_draw(frame, &band);
    else
        visibility_count_crossings(frame, &band, &scratch->sorted);
    for (size_t i = 0; i < work->samples; i++) {
        if (band.crossings[i] <= 0 || peel_depths[i] == 0)
            continue;
        const int32_t x = (int32_t)(i % width);
        const int32_t y = band.top + (int32_t)(i / width);
        record_surface(frame, x, y, peel_depths[i], TAG_CUT);
        frame_color_row(frame, y)[x] = section_hatching(frame, x, y);
        peel_depths[i] = NO_DEPTH_ID;
    }
}

/* Returns whether something behind the sample shows through it. */
static bool shade_one(struct band_work *work, int32_t x, int32_t y)
{
    const struct frame *frame = work->frame;
    const size_t index = frame_index(frame, x, y - work->band.top);
    const depth_id sample = work->band.depth_ids[index];
    struct fragment fragment = shade_sample(work->shader, sample, x, y);
    if (frame_depth_row(frame, y)[x] == NO_DEPTH && fragment.color.a > NEARLY_CLEAR)
        record_surface(frame, x, y, sample, fragment.tag);
    bool shows_through = false;
    if (work->band.peel_depths || (fragment.color.a < NEARLY_OPAQUE && start_peeling(work))) {
        fragment.color = blend_under(&work->scratch->blended.items[index], fragment.color);
        shows_through = fragment.color.a < NEARLY_OPAQUE;
        work->scratch->peel_depths.items[index] = shows_through ? sample : NO_DEPTH_ID;
    }
    /* In a hidden-line drawing, surfaces only hide. */
    if (frame->style->fill != STYLE_FILL_DEPTH_ONLY || fragment.tag != TAG_NONE)
        frame_color_row(frame, y)[x] = color_premultiply(color_encode(fragment.color));
    return shows_through;
}

static void record_span(const struct frame *frame, const depth_id *depth_ids, struct rect span)
{
    float *depths = frame_depth_row(frame, span.y);
    for (int32_t x = span.x; x < span.x + span.width; x++)
        depths[x] = depth_id_depth(depth_ids[x]);
    for (int32_t x = span.x; frame->params.is_for_picking && x < span.x + span.width; x++)
        frame->primitives.items[frame_index(frame, x, span.y)] = (uint32_t)depth_ids[x];
}

/* Whether nothing in front of what this round found has given the sample any colour. */
static bool has_no_color_yet(const struct band_work *work, size_t index)
{
    return !work->band.peel_depths ||
           (work->band.depth_ids[index] != FINISHED && work->scratch->blended.items[index].a == 0);
}

/* Takes what it can of the bare samples of one primitive from (x, y) on; returns how many. */
static int32_t shade_opaque_span(struct band_work *work, int32_t x, int32_t y)
{
    const size_t row = frame_index(work->frame, 0, y - work->band.top);
    const depth_id *depth_ids = work->band.depth_ids + row;
    int32_t end = x;
    while (end < work->band.width && (uint32_t)depth_ids[end] == (uint32_t)depth_ids[x] &&
           has_no_color_yet(work, row + (size_t)end))
        end++;
    const int32_t taken =
        end > x ? shade_span(work->shader, (uint32_t)depth_ids[x], (struct rect){x, y, end - x, 1})
                : 0;
    record_span(work->frame, depth_ids, (struct rect){x, y, taken, 1});
    for (int32_t i = x; work->band.peel_depths && i < x + taken; i++)
        work->scratch->peel_depths.items[row + (size_t)i] = NO_DEPTH_ID;
    return taken;
}

/* Returns whether anything behind the row shows through. */
static bool shade_row(struct band_work *work, int32_t y)
{
    const depth_id *depth_ids =
        work->band.depth_ids + frame_index(work->frame, 0, y - work->band.top);
    const int32_t width = work->band.width;
    const depth_id finished = work->band.peel_depths ? FINISHED : NO_DEPTH_ID;
    bool shows_through = false;
    for (int32_t x = 0; x < width;) {
        if (depth_ids[x] == NO_DEPTH_ID || depth_ids[x] == finished) {
            x++;
            continue;
        }
        const uint32_t primitive = (uint32_t)depth_ids[x];
        x += shade_opaque_span(work, x, y);
        for (; x < width && (uint32_t)depth_ids[x] == primitive && depth_ids[x] != finished; x++)
            shows_through |= shade_one(work, x, y);
    }
    return shows_through;
}

static void clear_band(const struct frame *frame, const struct band *band)
{
    const struct rect viewport = frame->params.viewport;
    canvas_clear(frame->canvas, (struct rect){viewport.x, viewport.y + band->top, viewport.width,
                                              band->bottom - band->top + 1});
    for (int32_t y = band->top; y <= band->bottom; y++) {
        float *depths = frame_depth_row(frame, y);
        for (int32_t x = 0; x < band->width; x++)
            depths[x] = NO_DEPTH;
    }
}

static void draw_layers(struct band_work *work)
{
    const size_t max_layers =
        work->frame->params.may_simplify ? MAX_PEEL_LAYERS_IN_DRAFT : MAX_PEEL_LAYERS;
    bool shows_through = true;
    for (size_t layer = 0; shows_through && layer < max_layers; layer++) {
        start_layer(work);
        if (work->frame->options->renderer == RENDERER_REFERENCE)
            reference_draw(work->frame, &work->band);
        else
            visibility_resolve(work->frame, &work->band, &work->scratch->sorted);
        shows_through = false;
        if (work->scratch->sorted.count * CLUSTER_TRIANGLES > work->samples)
            shader_prefetch(work->shader, work->band.depth_ids, work->samples);
        for (int32_t y = work->band.top; y <= work->band.bottom; y++)
            shows_through |= shade_row(work, y);
        shader_flush(work->shader);
    }
}

static void draw_band(void *context, size_t job, size_t worker)
{
    struct frame *frame = context;
    if (!frame_should_continue(frame, worker))
        return;
    const struct range rows = range_of_job(job, (size_t)frame->band_rows, (size_t)frame->height);
    struct scratch *scratch = &frame->scratch[worker];
    if (!scratch->shader)
        scratch->shader = memory_alloc(1, sizeof *scratch->shader);
    struct band_work work = {.frame = frame,
                             .scratch = scratch,
                             .shader = scratch->shader,
                             .samples = (rows.end - rows.first) * (size_t)frame->width};
    if (!frame_allocated(frame, ARRAY_RESIZE(&scratch->depth_ids, work.samples + BAND_PADDING) &&
                                    work.shader && visibility_sort(scratch, frame, job)))
        return;
    work.band = (struct band){.depth_ids = scratch->depth_ids.items,
                              .width = frame->width,
                              .height = frame->height,
                              .top = (int32_t)rows.first,
                              .bottom = (int32_t)rows.end - 1};
    clear_band(frame, &work.band);
    if (frame->options->renderer == RENDERER_FAST && scratch->sorted.count == 0 &&
        !frame->points.is_used)
        return;
    if (frame->options->section.on)
        start_at_section(&work);

    shader_begin(work.shader, frame);
    draw_layers(&work);
}

void bands_draw(struct frame *frame)
{
    pool_run(frame->pool, frame_band_count(frame), draw_band, frame);
}
