#include "render/passes/bands.h"

#include "render/passes/section.h"
#include "render/reference.h"
#include "render/shading/shade.h"
#include "render/visibility/visibility.h"

enum { MAX_PEEL_LAYERS = 32, MAX_PEEL_LAYERS_IN_DRAFT = 6 };

static const float NEARLY_OPAQUE = 0.99F;
static const float NEARLY_CLEAR = 0.05F;

/*
 * What a sample holds in later layers once it needs no more. It is as near as can be, so it hides
 * every cluster, and nothing that lies behind a peel depth can equal it.
 */
static const depth_id FINISHED = 0;

/* One band, while it is drawn. */
struct band_work {
    const struct frame *frame;
    const struct draw_list *list;
    struct frame_targets *targets;
    struct jobs *jobs;
    struct band_scratch *scratch;
    struct shader *shader;
    struct band band;
    size_t samples;
    bool is_peeling; /* the scratch's `peel_depths` and `blended` are in use */
};

/* Makes room for more layers. The peel depths start as NO_DEPTH_ID, which means finished. */
static bool start_peeling(struct band_work *work)
{
    struct band_scratch *scratch = work->scratch;
    if (!work->is_peeling) {
        scratch->peel_depths.count = scratch->blended.count = 0;
        work->is_peeling = jobs_allocated(
            work->jobs, ARRAY_PAD(&scratch->peel_depths, work->samples + BAND_PADDING, 0xFF) &&
                            ARRAY_PAD(&scratch->blended, work->samples, 0));
    }
    return work->is_peeling;
}

/* Clears the band to its points, less those that have been peeled away. */
static void start_layer(struct band_work *work)
{
    const struct atomic_buffer *points = &work->targets->points;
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

/* Blends `color` behind the layers so far, and returns the result, not premultiplied. */
static struct linear_color blend_under(struct linear_color *blended, struct linear_color color)
{
    const float weight = (1 - blended->a) * color.a;
    *blended = (struct linear_color){blended->r + color.r * weight, blended->g + color.g * weight,
                                     blended->b + color.b * weight, blended->a + weight};
    const float scale = 1 / MAX(blended->a, 1e-6F);
    return (struct linear_color){blended->r * scale, blended->g * scale, blended->b * scale,
                                 blended->a};
}

/* Records the first thing at a sample that is opaque enough to hide lines and to be picked. */
static void record_surface(const struct band_work *work, int32_t x, int32_t y, depth_id sample,
                           enum sample_tag tag)
{
    const struct frame *frame = work->frame;
    depth_buffer_writable_row(&work->targets->depths, y)[x] = depth_id_depth(sample);
    if (frame->params.is_for_picking)
        work->targets->primitives.items[frame_index(frame, x, y)] =
            tag == TAG_CUT ? NO_INDEX : (uint32_t)sample;
    color_buffer_tag_row(&work->targets->colors, y)[x] = (uint8_t)tag;
}

static void rasterize(const struct band_work *work, const struct band *band)
{
    const binned_cluster_array *clusters = &work->scratch->clusters.sorted;
    if (work->frame->options->renderer == RENDERER_REFERENCE)
        reference_draw(band, work->frame, work->list, work->jobs);
    else if (band->stencil)
        visibility_count_crossings(band, clusters, work->frame, work->list);
    else
        visibility_rasterize(band, clusters, work->frame, work->list);
}

/*
 * Makes the section plane the first peel depth, and hatches it where it is inside a solid. That is
 * where more of the surfaces behind it face away from the eye than toward it.
 */
static void start_at_section(struct band_work *work)
{
    const struct frame *frame = work->frame;
    struct band_scratch *scratch = work->scratch;
    scratch->stencil.count = 0;
    if (!start_peeling(work) ||
        !jobs_allocated(work->jobs, ARRAY_PAD(&scratch->stencil, work->samples, 0)))
        return;
    struct band band = work->band;
    depth_id *peel_depths = scratch->peel_depths.items;
    const size_t width = (size_t)band.width;
    for (size_t i = 0; i < work->samples; i++)
        peel_depths[i] =
            section_peel_depth(frame, (int32_t)(i % width), band.top + (int32_t)(i / width));
    band.peel_depths = peel_depths;
    band.stencil = scratch->stencil.items;
    rasterize(work, &band);
    for (size_t i = 0; i < work->samples; i++) {
        if (band.stencil[i] <= 0 || peel_depths[i] == 0)
            continue;
        const int32_t x = (int32_t)(i % width);
        const int32_t y = band.top + (int32_t)(i / width);
        record_surface(work, x, y, peel_depths[i], TAG_CUT);
        color_buffer_row(&work->targets->colors, y)[x] = section_hatching(frame, x, y);
        peel_depths[i] = NO_DEPTH_ID;
    }
}

/* Returns whether something behind the sample shows through it. */
static bool shade_one(struct band_work *work, int32_t x, int32_t y)
{
    const struct frame *frame = work->frame;
    const size_t index = frame_index(frame, x, y - work->band.top);
    const depth_id sample = work->band.depth_ids[index];
    struct shading_output output = shade_sample(work->shader, sample, x, y);
    if (depth_buffer_row(&work->targets->depths, y)[x] == NO_DEPTH && output.color.a > NEARLY_CLEAR)
        record_surface(work, x, y, sample, output.tag);
    bool shows_through = false;
    if (work->band.peel_depths || (output.color.a < NEARLY_OPAQUE && start_peeling(work))) {
        output.color = blend_under(&work->scratch->blended.items[index], output.color);
        shows_through = output.color.a < NEARLY_OPAQUE;
        work->scratch->peel_depths.items[index] = shows_through ? sample : NO_DEPTH_ID;
    }
    /* A depth-only surface has no color, but the dots in front of it have. */
    if (frame->style->fill != STYLE_FILL_DEPTH_ONLY || output.tag != TAG_NONE)
        color_buffer_row(&work->targets->colors, y)[x] =
            color_premultiply(color_encode(output.color));
    return shows_through;
}

static void record_span(const struct band_work *work, const depth_id *depth_ids, struct rect span)
{
    const struct frame *frame = work->frame;
    float *depths = depth_buffer_writable_row(&work->targets->depths, span.y);
    for (int32_t x = span.x; x < span.x + span.width; x++)
        depths[x] = depth_id_depth(depth_ids[x]);
    for (int32_t x = span.x; frame->params.is_for_picking && x < span.x + span.width; x++)
        work->targets->primitives.items[frame_index(frame, x, span.y)] = (uint32_t)depth_ids[x];
}

/* Whether the layers in front of this one have left the sample fully transparent. */
static bool has_no_color_yet(const struct band_work *work, size_t index)
{
    return !work->band.peel_depths ||
           (work->band.depth_ids[index] != FINISHED && work->scratch->blended.items[index].a == 0);
}

/* Offers shade_span the samples of one primitive from (x, y) on, and returns how many it took. */
static int32_t shade_opaque_span(struct band_work *work, int32_t x, int32_t y)
{
    const size_t row = frame_index(work->frame, 0, y - work->band.top);
    const depth_id *depth_ids = work->band.depth_ids + row;
    int32_t end = x;
    while (end < work->band.width && (uint32_t)depth_ids[end] == (uint32_t)depth_ids[x] &&
           has_no_color_yet(work, row + (size_t)end))
        end++;
    struct rgba *colors = color_buffer_row(&work->targets->colors, y) + x;
    const int32_t taken = end > x ? shade_span(work->shader, colors, (uint32_t)depth_ids[x],
                                               (struct rect){x, y, end - x, 1})
                                  : 0;
    record_span(work, depth_ids, (struct rect){x, y, taken, 1});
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

static void clear_band(const struct band_work *work)
{
    const struct band *band = &work->band;
    const struct rect viewport = work->targets->colors.viewport;
    canvas_clear(work->targets->colors.canvas,
                 (struct rect){viewport.x, viewport.y + band->top, viewport.width,
                               band->bottom - band->top + 1});
    for (int32_t y = band->top; y <= band->bottom; y++) {
        float *depths = depth_buffer_writable_row(&work->targets->depths, y);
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
        rasterize(work, &work->band);
        shows_through = false;
        if (work->scratch->clusters.sorted.count * CLUSTER_TRIANGLES > work->samples)
            shader_prefetch(work->shader, work->band.depth_ids, work->samples);
        for (int32_t y = work->band.top; y <= work->band.bottom; y++)
            shows_through |= shade_row(work, y);
        shader_flush(work->shader);
    }
}

/* What all bands share. */
struct bands_pass {
    struct frame_targets *targets;
    struct band_scratch *scratch; /* by worker */
    const struct bins *bins;
    const struct frame *frame;
    const struct draw_list *list;
    struct jobs *jobs;
};

static bool prepare_scratch(struct band_scratch *scratch, size_t samples)
{
    if (!scratch->shader)
        scratch->shader = memory_alloc(1, sizeof *scratch->shader);
    return scratch->shader && ARRAY_RESIZE(&scratch->depth_ids, samples + BAND_PADDING);
}

static void draw_band(void *context, size_t band, size_t worker)
{
    const struct bands_pass *pass = context;
    const struct frame *frame = pass->frame;
    struct band_scratch *scratch = &pass->scratch[worker];
    const struct range rows = frame_band_rows(frame, band);
    const size_t samples = (rows.end - rows.first) * (size_t)frame->width;
    if (!jobs_should_continue(pass->jobs, worker) ||
        !jobs_allocated(pass->jobs, prepare_scratch(scratch, samples) &&
                                        bins_gather(&scratch->clusters, pass->bins, band)))
        return;
    struct band_work work = {
        .frame = frame,
        .list = pass->list,
        .targets = pass->targets,
        .jobs = pass->jobs,
        .scratch = scratch,
        .shader = scratch->shader,
        .band = {.depth_ids = scratch->depth_ids.items,
                 .width = frame->width,
                 .height = frame->height,
                 .top = (int32_t)rows.first,
                 .bottom = (int32_t)rows.end - 1},
        .samples = samples,
    };
    clear_band(&work);
    if (frame->options->renderer == RENDERER_FAST && scratch->clusters.sorted.count == 0 &&
        !pass->targets->points.is_used)
        return;
    if (frame->options->section.on)
        start_at_section(&work);
    shader_begin(work.shader, frame, pass->list, &pass->targets->points);
    draw_layers(&work);
}

bool bands_draw(struct frame_targets *targets, struct band_scratch *scratch,
                const struct bins *bins, const struct frame *frame, const struct draw_list *list,
                struct jobs *jobs)
{
    struct bands_pass pass = {targets, scratch, bins, frame, list, jobs};
    pool_run(jobs->pool, frame_band_count(frame), draw_band, &pass);
    return jobs_ok(jobs);
}

void band_scratch_free(struct band_scratch *scratch)
{
    ARRAY_FREE(&scratch->clusters.pages);
    ARRAY_FREE(&scratch->clusters.sorted);
    ARRAY_FREE(&scratch->depth_ids);
    ARRAY_FREE(&scratch->peel_depths);
    ARRAY_FREE(&scratch->blended);
    ARRAY_FREE(&scratch->stencil);
    memory_free(scratch->shader);
    scratch->shader = NULL;
}
