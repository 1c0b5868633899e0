/*
 * bands.c - draws the surfaces and points in a band of rows, front to back.
 *
 * Each round finds the nearest primitive above a floor. At first the floor is the section plane,
 * if there is one. Where what was found is transparent it becomes the floor of the next round,
 * which is depth peeling (Everitt, 2001).
 */
#include "section.h"
#include "shade.h"
#include "visibility.h"

enum { MOST_ROUNDS = 32, MOST_ROUNDS_IN_MOTION = 6 };

static const float NEARLY_OPAQUE = 0.99F;
static const float NEARLY_CLEAR = 0.05F;

/* As near as can be, so that it hides every cluster behind it. No key above a floor equals it. */
static const sample_key FINISHED = 0;

struct band_work {
    struct frame *frame;
    struct scratch *scratch;
    struct band band;
    size_t samples;
    bool is_layered; /* `scratch->floor` and `scratch->light` hold something for each sample */
    struct shader *shader;
};

/* Makes room for more rounds, with every sample marked as finished. */
static bool start_layers(struct band_work *work)
{
    struct scratch *scratch = work->scratch;
    if (!work->is_layered) {
        scratch->floor.count = scratch->light.count = 0;
        work->is_layered = frame_allocated(
            work->frame, ARRAY_PAD(&scratch->floor, work->samples + BAND_SPARE_KEYS, 0xFF) &&
                             ARRAY_PAD(&scratch->light, work->samples, 0));
    }
    return work->is_layered;
}

static void start_round(struct band_work *work)
{
    const struct layer *points = &work->frame->points;
    const size_t first = frame_index(work->frame, 0, work->band.top);
    sample_key *keys = work->band.keys;
    const sample_key *floor = work->band.floor =
        work->is_layered ? work->scratch->floor.items : NULL;
    memset(keys, 0xFF, (work->samples + BAND_SPARE_KEYS) * sizeof *keys);
    for (size_t i = 0; points->is_used && i < work->samples; i++)
        keys[i] = layer_at(points, first + i);
    for (size_t i = 0; floor && i < work->samples; i++) {
        if (keys[i] <= floor[i])
            keys[i] = floor[i] == NO_KEY ? FINISHED : NO_KEY;
    }
}

/* Puts `color` behind what the sample has gathered, and returns the two together. */
static struct linear_color add_layer(struct linear_color *gathered, struct linear_color color)
{
    const float share = (1 - gathered->a) * color.a;
    *gathered = (struct linear_color){gathered->r + color.r * share, gathered->g + color.g * share,
                                      gathered->b + color.b * share, gathered->a + share};
    const float scale = 1 / GREATER(gathered->a, 1e-6F);
    return (struct linear_color){gathered->r * scale, gathered->g * scale, gathered->b * scale,
                                 gathered->a};
}

/* Notes the first thing at a sample that is solid enough to hide lines and to be picked. */
static void note_surface(const struct frame *frame, int32_t x, int32_t y, sample_key key,
                         enum mark mark)
{
    frame_depth_row(frame, y)[x] = key_depth(key);
    if (frame->shot.is_for_picking)
        frame->primitives.items[frame_index(frame, x, y)] =
            mark == MARK_CUT ? NO_INDEX : (uint32_t)key;
    frame_mark_row(frame, y)[x] = (uint8_t)mark;
}

/* The plane is within a solid where more of the surfaces behind it face away than towards us. */
static void start_at_section(struct band_work *work)
{
    struct frame *frame = work->frame;
    struct scratch *scratch = work->scratch;
    scratch->crossings.count = 0;
    if (!start_layers(work) ||
        !frame_allocated(frame, ARRAY_PAD(&scratch->crossings, work->samples, 0)))
        return;
    struct band band = work->band;
    sample_key *floor = scratch->floor.items;
    const size_t width = (size_t)band.width;
    for (size_t i = 0; i < work->samples; i++)
        floor[i] = section_floor(frame, (int32_t)(i % width), band.top + (int32_t)(i / width));
    band.floor = floor;
    band.crossings = scratch->crossings.items;
    visibility_count(frame, &band, &scratch->sorted);
    for (size_t i = 0; i < work->samples; i++) {
        if (band.crossings[i] <= 0 || floor[i] == 0)
            continue;
        const int32_t x = (int32_t)(i % width);
        const int32_t y = band.top + (int32_t)(i / width);
        note_surface(frame, x, y, floor[i], MARK_CUT);
        frame_color_row(frame, y)[x] = section_hatching(frame, x, y);
        floor[i] = NO_KEY;
    }
}

/* Returns whether something behind the sample shows through it. */
static bool shade_one(struct band_work *work, int32_t x, int32_t y)
{
    const struct frame *frame = work->frame;
    const size_t index = frame_index(frame, x, y - work->band.top);
    const sample_key key = work->band.keys[index];
    struct shade shade = shade_sample(work->shader, key, x, y);
    if (frame_depth_row(frame, y)[x] == NO_DEPTH && shade.color.a > NEARLY_CLEAR)
        note_surface(frame, x, y, key, shade.mark);
    bool shows_through = false;
    if (work->band.floor || (shade.color.a < NEARLY_OPAQUE && start_layers(work))) {
        shade.color = add_layer(&work->scratch->light.items[index], shade.color);
        shows_through = shade.color.a < NEARLY_OPAQUE;
        work->scratch->floor.items[index] = shows_through ? key : NO_KEY;
    }
    /* In a hidden-line drawing, surfaces only hide. */
    if (frame->look->style != STYLE_HIDDEN || shade.mark != MARK_NONE)
        frame_color_row(frame, y)[x] = color_premultiply(color_encode(shade.color));
    return shows_through;
}

static void note_run(const struct frame *frame, const sample_key *keys, struct rect run)
{
    float *depths = frame_depth_row(frame, run.y);
    for (int32_t x = run.x; x < run.x + run.width; x++)
        depths[x] = key_depth(keys[x]);
    for (int32_t x = run.x; frame->shot.is_for_picking && x < run.x + run.width; x++)
        frame->primitives.items[frame_index(frame, x, run.y)] = (uint32_t)keys[x];
}

/* Whether nothing in front of what this round found has given the sample any colour. */
static bool is_bare(const struct band_work *work, size_t index)
{
    return !work->band.floor ||
           (work->band.keys[index] != FINISHED && work->scratch->light.items[index].a == 0);
}

/* Takes what it can of the bare samples of one primitive from (x, y) on; returns how many. */
static int32_t shade_opaque_run(struct band_work *work, int32_t x, int32_t y)
{
    const size_t row = frame_index(work->frame, 0, y - work->band.top);
    const sample_key *keys = work->band.keys + row;
    int32_t end = x;
    while (end < work->band.width && (uint32_t)keys[end] == (uint32_t)keys[x] &&
           is_bare(work, row + (size_t)end))
        end++;
    const int32_t taken =
        end > x ? shade_run(work->shader, (uint32_t)keys[x], (struct rect){x, y, end - x, 1}) : 0;
    note_run(work->frame, keys, (struct rect){x, y, taken, 1});
    for (int32_t i = x; work->band.floor && i < x + taken; i++)
        work->scratch->floor.items[row + (size_t)i] = NO_KEY;
    return taken;
}

/* Returns whether anything behind the row shows through. */
static bool shade_row(struct band_work *work, int32_t y)
{
    const sample_key *keys = work->band.keys + frame_index(work->frame, 0, y - work->band.top);
    const int32_t width = work->band.width;
    const sample_key finished = work->band.floor ? FINISHED : NO_KEY;
    bool shows_through = false;
    for (int32_t x = 0; x < width;) {
        if (keys[x] == NO_KEY || keys[x] == finished) {
            x++;
            continue;
        }
        const uint32_t primitive = (uint32_t)keys[x];
        x += shade_opaque_run(work, x, y);
        for (; x < width && (uint32_t)keys[x] == primitive && keys[x] != finished; x++)
            shows_through |= shade_one(work, x, y);
    }
    return shows_through;
}

static void clear_band(const struct frame *frame, const struct band *band)
{
    const struct rect viewport = frame->shot.viewport;
    canvas_clear(frame->canvas, (struct rect){viewport.x, viewport.y + band->top, viewport.width,
                                              band->bottom - band->top + 1});
    for (int32_t y = band->top; y <= band->bottom; y++) {
        float *depths = frame_depth_row(frame, y);
        for (int32_t x = 0; x < band->width; x++)
            depths[x] = NO_DEPTH;
    }
}

static void draw_rounds(struct band_work *work)
{
    const size_t rounds = work->frame->shot.may_simplify ? MOST_ROUNDS_IN_MOTION : MOST_ROUNDS;
    bool shows_through = true;
    for (size_t round = 0; shows_through && round < rounds; round++) {
        start_round(work);
        visibility_resolve(work->frame, &work->band, &work->scratch->sorted);
        shows_through = false;
        if (work->scratch->sorted.count * CLUSTER_TRIANGLES > work->samples)
            shader_look_ahead(work->shader, work->band.keys, work->samples);
        for (int32_t y = work->band.top; y <= work->band.bottom; y++)
            shows_through |= shade_row(work, y);
        shader_finish(work->shader);
    }
}

static void draw_band(void *context, size_t job, size_t worker)
{
    struct frame *frame = context;
    if (!frame_goes_on(frame, worker))
        return;
    const struct range rows = range_of_job(job, (size_t)frame->band_rows, (size_t)frame->height);
    struct scratch *scratch = &frame->scratch[worker];
    if (!scratch->shader)
        scratch->shader = memory_alloc(1, sizeof *scratch->shader);
    struct band_work work = {.frame = frame,
                             .scratch = scratch,
                             .shader = scratch->shader,
                             .samples = (rows.end - rows.first) * (size_t)frame->width};
    if (!frame_allocated(frame, ARRAY_RESIZE(&scratch->keys, work.samples + BAND_SPARE_KEYS) &&
                                    work.shader && visibility_sort(scratch, frame, job)))
        return;
    work.band = (struct band){.keys = scratch->keys.items,
                              .width = frame->width,
                              .height = frame->height,
                              .top = (int32_t)rows.first,
                              .bottom = (int32_t)rows.end - 1};
    clear_band(frame, &work.band);
    if (scratch->sorted.count == 0 && !frame->points.is_used)
        return;
    if (frame->look->section.on)
        start_at_section(&work);

    shader_begin(work.shader, frame);
    draw_rounds(&work);
}

void bands_draw(struct frame *frame)
{
    pool_run(frame->pool, frame_band_count(frame), draw_band, frame);
}
