#include "render/passes/postprocess.h"

#include "render/passes/line_raster.h"

enum {
    OCCLUSION_PAIRS = 12,
    OUTLINE_PAIRS = 2,
    PAIRS = OCCLUSION_PAIRS + OUTLINE_PAIRS,
    PATTERNS = 2,
    CONTOUR_RADIUS = 2
};

static const double OCCLUSION_RADIUS = 0.055;
static const double OUTLINE_RADIUS = 1.0 / 256;
static const double GOLDEN_ANGLE = 137.50776405;

struct postprocess_work {
    const struct color_buffer *colors;
    const struct depth_buffer *depths;
    const struct atomic_buffer *lines;
    const struct frame *frame;
    struct jobs *jobs;
    float *sums;        /* a row for each worker */
    size_t sums_stride; /* from one worker's to the next */

    /* Rows use the patterns in turn, so a character cell averages twice as many taps. */
    struct tap_pair pairs[PATTERNS][PAIRS];
};

static double shorter_side(const struct frame *frame)
{
    return MIN(frame->height, frame->width * frame->params.sample_width_over_height);
}

struct margin postprocess_margin(const struct frame *frame)
{
    const double radius = OCCLUSION_RADIUS * shorter_side(frame);
    return (struct margin){.columns = (int32_t)(radius / frame->params.sample_width_over_height) +
                                      CONTOUR_RADIUS + MAX_LANES,
                           .rows = (int32_t)radius + CONTOUR_RADIUS};
}

/* The taps at `radius` from a sample. Their `scale` turns the depth of a dip into its slope. */
static struct tap_pair pair_at(const struct postprocess_work *work, double radius, double angle)
{
    const double aspect = work->frame->params.sample_width_over_height;
    double x = round(radius * cos_degrees(angle) / aspect);
    double y = round(radius * sin_degrees(angle));
    if (x == 0 && y == 0) {
        x = round(cos_degrees(angle));
        y = round(sin_degrees(angle));
    }
    return (struct tap_pair){.offset =
                                 (ptrdiff_t)y * (ptrdiff_t)work->depths->stride + (ptrdiff_t)x,
                             .scale = (float)(1 / hypot(x * aspect, y))};
}

/* Occlusion taps lie on a spiral. The outline comes from two near pairs that only a jump trips. */
static void choose_pairs(struct postprocess_work *work, size_t pattern)
{
    const struct frame *frame = work->frame;
    struct tap_pair *pairs = work->pairs[pattern];
    for (size_t i = 0; i < OCCLUSION_PAIRS; i++) {
        const double number = (double)(i * PATTERNS + (i % 2 ? pattern : PATTERNS - 1 - pattern));
        const double fraction = (number + 2) / (OCCLUSION_PAIRS * PATTERNS + 1);
        pairs[i] = pair_at(work, fraction * OCCLUSION_RADIUS * shorter_side(frame),
                           ((double)i + 0.5 * (double)pattern) * GOLDEN_ANGLE);
        pairs[i].scale *= 1.5F;
        pairs[i].bias = 0.06F;
        pairs[i].weight = 0.62F / OCCLUSION_PAIRS;
    }
    for (size_t i = 0; i < OUTLINE_PAIRS; i++) {
        struct tap_pair *pair = &pairs[OCCLUSION_PAIRS + i];
        *pair = pair_at(work, OUTLINE_RADIUS * shorter_side(frame), 90 * (double)i);
        pair->scale *= 0.25F;
        pair->bias = 0.6F;
        pair->weight = 0.16F;
    }
}

/* Scaling sRGB bytes is the same as scaling light by a power of the factor, and much cheaper. */
static void darken_row(const struct postprocess_work *work, int32_t y, struct range drawn,
                       float *sums)
{
    const struct frame *frame = work->frame;
    const size_t count = drawn.end - drawn.first;
    frame->kernels->ssao_row(sums, depth_buffer_row(work->depths, y) + drawn.first, count,
                             work->pairs[y % PATTERNS], PAIRS, frame->depth_unit);
    struct rgba *colors = color_buffer_row(work->colors, y) + drawn.first;
    for (size_t i = 0; i < count; i++) {
        const int32_t kept = (int32_t)(256.5F - 256 * MIN(sums[i], 0.6F));
        colors[i] =
            (struct rgba){(uint8_t)(colors[i].r * kept >> 8), (uint8_t)(colors[i].g * kept >> 8),
                          (uint8_t)(colors[i].b * kept >> 8), colors[i].a};
    }
}

/* Whether the surface ends, jumps or has a crease at a sample, along one axis. */
static bool breaks_at(const float *depth, ptrdiff_t step, float per_unit)
{
    if (depth[-step] == NO_DEPTH || depth[step] == NO_DEPTH)
        return true;
    const float behind = (depth[-step] - *depth) * per_unit;
    const float ahead = (depth[step] - *depth) * per_unit;
    if (behind + ahead > 7)
        return true;
    /* A crease is flat on both sides, which tells it from a tight curve. */
    const float before = (depth[-2 * step] - depth[-step]) * per_unit;
    const float after = (depth[2 * step] - depth[step]) * per_unit;
    const float cosine = 1 - before * after;
    const bool is_sharp =
        cosine < 0 || cosine * cosine < 0.67F * (1 + before * before) * (1 + after * after);
    return is_sharp && fabsf(before) + fabsf(after) < 14 &&
           fabsf(behind + ahead) > 0.48F * fabsf(before + after);
}

static void tag_contours(const struct postprocess_work *work, int32_t y, struct range drawn)
{
    const struct frame *frame = work->frame;
    const float *depths = depth_buffer_row(work->depths, y);
    uint8_t *tags = color_buffer_tag_row(work->colors, y);
    for (size_t x = drawn.first; x < drawn.end; x++) {
        if (depths[x] == NO_DEPTH || tags[x] != TAG_NONE)
            continue;
        const float per_unit = 1 / frame_depth_unit_at(frame, depths[x]);
        if (breaks_at(&depths[x], 1, per_unit / (float)frame->params.sample_width_over_height) ||
            breaks_at(&depths[x], (ptrdiff_t)work->depths->stride, per_unit))
            tags[x] = TAG_CONTOUR;
    }
}

static void composite_lines(const struct postprocess_work *work, int32_t y)
{
    const struct frame *frame = work->frame;
    struct rgba *colors = color_buffer_row(work->colors, y);
    uint8_t *tags = color_buffer_tag_row(work->colors, y);
    for (int32_t x = 0; x < frame->width; x++) {
        const depth_id sample = atomic_buffer_load(work->lines, frame_index(frame, x, y));
        if (sample == NO_DEPTH_ID)
            continue;
        const uint32_t transparency = line_sample_transparency(sample);
        /* Colors are premultiplied, so beside a surface a faint line stays partly transparent. */
        colors[x] = color_blend(line_sample_color(sample), colors[x], transparency);
        if (transparency < 128)
            tags[x] = (uint8_t)line_sample_tag(sample);
    }
}

/* From the first to the last sample of the row that has a depth. */
static struct range drawn_part(const struct postprocess_work *work, int32_t y)
{
    const float *depths = depth_buffer_row(work->depths, y);
    struct range drawn = {0, (size_t)work->frame->width};
    while (drawn.first < drawn.end && depths[drawn.first] == NO_DEPTH)
        drawn.first++;
    while (drawn.first < drawn.end && depths[drawn.end - 1] == NO_DEPTH)
        drawn.end--;
    return drawn;
}

static void postprocess_band(void *context, size_t band, size_t worker)
{
    const struct postprocess_work *work = context;
    const struct frame *frame = work->frame;
    if (!jobs_should_continue(work->jobs, worker))
        return;
    const struct range rows = frame_band_rows(frame, band);
    for (int32_t y = (int32_t)rows.first; y < (int32_t)rows.end; y++) {
        const struct range drawn = drawn_part(work, y);
        if (frame->options->occlusion && frame->style->has_occlusion)
            darken_row(work, y, drawn, work->sums + worker * work->sums_stride);
        if (frame->params.wants_contours && !frame_is_line_art(frame))
            tag_contours(work, y, drawn);
        if (work->lines->is_used)
            composite_lines(work, y);
    }
}

bool postprocess_apply(const struct color_buffer *colors, float_array *scratch,
                       const struct depth_buffer *depths, const struct atomic_buffer *lines,
                       const struct frame *frame, struct jobs *jobs)
{
    /* The kernel writes whole vectors, and two workers should not share a cache line. */
    const size_t stride = (size_t)frame->width + MAX_LANES + CACHE_LINE / sizeof(float);
    if (!jobs_allocated(jobs, ARRAY_RESIZE(scratch, stride * pool_workers(jobs->pool))))
        return false;
    struct postprocess_work work = {
        colors, depths, lines, frame, jobs, .sums = scratch->items, .sums_stride = stride};
    for (size_t pattern = 0; pattern < PATTERNS; pattern++)
        choose_pairs(&work, pattern);
    pool_run(jobs->pool, frame_band_count(frame), postprocess_band, &work);
    return jobs_ok(jobs);
}
