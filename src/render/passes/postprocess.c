/*
 * postprocess.c - what is read off the depths around a sample: occlusion, outlines and contours.
 *
 * Reaches are shares of the viewport, so that a picture looks alike at any resolution.
 */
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
    struct frame *frame;
    struct tap_pair pairs[PATTERNS][PAIRS]; /* rows take turns, which doubles the taps of a cell */
};

static double shorter_side(const struct frame *frame)
{
    return MIN(frame->height, frame->width * frame->params.sample_aspect);
}

struct rect postprocess_margin(const struct frame *frame)
{
    const double radius = OCCLUSION_RADIUS * shorter_side(frame);
    return (struct rect){.width = (int32_t)(radius / frame->params.sample_aspect) + CONTOUR_RADIUS +
                                  MAX_LANES,
                         .height = (int32_t)radius + CONTOUR_RADIUS};
}

/* Its `scale` turns a dip into a slope. */
static struct tap_pair pair_at(const struct frame *frame, double radius, double angle)
{
    const double aspect = frame->params.sample_aspect;
    double x = round(radius * cos_degrees(angle) / aspect);
    double y = round(radius * sin_degrees(angle));
    if (x == 0 && y == 0) {
        x = round(cos_degrees(angle));
        y = round(sin_degrees(angle));
    }
    return (struct tap_pair){.offset = (ptrdiff_t)y * (ptrdiff_t)frame->depth_stride + (ptrdiff_t)x,
                             .scale = (float)(1 / hypot(x * aspect, y))};
}

static void choose_pairs(struct tap_pair pairs[static PAIRS], const struct frame *frame,
                         size_t pattern)
{
    for (size_t i = 0; i < OCCLUSION_PAIRS; i++) {
        const double number = (double)(i * PATTERNS + (i % 2 ? pattern : PATTERNS - 1 - pattern));
        const double fraction = (number + 2) / (OCCLUSION_PAIRS * PATTERNS + 1);
        pairs[i] = pair_at(frame, fraction * OCCLUSION_RADIUS * shorter_side(frame),
                           ((double)i + 0.5 * (double)pattern) * GOLDEN_ANGLE);
        pairs[i].scale *= 1.5F;
        pairs[i].bias = 0.06F;
        pairs[i].weight = 0.62F / OCCLUSION_PAIRS;
    }
    for (size_t i = 0; i < OUTLINE_PAIRS; i++) {
        struct tap_pair *pair = &pairs[OCCLUSION_PAIRS + i];
        *pair = pair_at(frame, OUTLINE_RADIUS * shorter_side(frame), 90 * (double)i);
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
    frame->kernels->ssao_row(sums, frame_depth_row(frame, y) + drawn.first, count,
                             work->pairs[y % PATTERNS], PAIRS, frame->depth_unit);
    struct rgba *colors = frame_color_row(frame, y) + drawn.first;
    for (size_t i = 0; i < count; i++) {
        const int32_t kept = (int32_t)(256.5F - 256 * MIN(sums[i], 0.6F));
        colors[i] =
            (struct rgba){(uint8_t)(colors[i].r * kept >> 8), (uint8_t)(colors[i].g * kept >> 8),
                          (uint8_t)(colors[i].b * kept >> 8), colors[i].a};
    }
}

/* Whether the surface ends, jumps or folds at a sample, along one axis. */
static bool breaks_at(const float *depth, ptrdiff_t step, float per_unit)
{
    if (depth[-step] == NO_DEPTH || depth[step] == NO_DEPTH)
        return true;
    const float behind = (depth[-step] - *depth) * per_unit;
    const float ahead = (depth[step] - *depth) * per_unit;
    if (behind + ahead > 7)
        return true;
    /* A fold is straight on both sides; a curve, however tight, is not. */
    const float before = (depth[-2 * step] - depth[-step]) * per_unit;
    const float after = (depth[2 * step] - depth[step]) * per_unit;
    const float cosine = 1 - before * after;
    const bool is_sharp =
        cosine < 0 || cosine * cosine < 0.67F * (1 + before * before) * (1 + after * after);
    return is_sharp && fabsf(before) + fabsf(after) < 14 &&
           fabsf(behind + ahead) > 0.48F * fabsf(before + after);
}

static void tag_contours(const struct frame *frame, int32_t y, struct range drawn)
{
    const float *depths = frame_depth_row(frame, y);
    uint8_t *tags = frame_tag_row(frame, y);
    for (size_t x = drawn.first; x < drawn.end; x++) {
        if (depths[x] == NO_DEPTH || tags[x] != TAG_NONE)
            continue;
        const float per_unit = 1 / frame_depth_unit_at(frame, depths[x]);
        if (breaks_at(&depths[x], 1, per_unit / (float)frame->params.sample_aspect) ||
            breaks_at(&depths[x], (ptrdiff_t)frame->depth_stride, per_unit))
            tags[x] = TAG_CONTOUR;
    }
}

static void composite_lines(const struct frame *frame, int32_t y)
{
    struct rgba *colors = frame_color_row(frame, y);
    uint8_t *tags = frame_tag_row(frame, y);
    for (int32_t x = 0; x < frame->width; x++) {
        const depth_id key = atomic_buffer_load(&frame->lines, frame_index(frame, x, y));
        if (key == NO_DEPTH_ID)
            continue;
        const uint32_t transparency = line_sample_transparency(key);
        /* On the premultiplied samples, this leaves faint ink partly clear beside a surface. */
        colors[x] = color_blend(line_sample_color(key), colors[x], transparency);
        if (transparency < 128)
            tags[x] = (uint8_t)line_sample_tag(key);
    }
}

static struct range drawn_part(const struct frame *frame, int32_t y)
{
    const float *depths = frame_depth_row(frame, y);
    struct range drawn = {0, (size_t)frame->width};
    while (drawn.first < drawn.end && depths[drawn.first] == NO_DEPTH)
        drawn.first++;
    while (drawn.first < drawn.end && depths[drawn.end - 1] == NO_DEPTH)
        drawn.end--;
    return drawn;
}

static void postprocess_band(void *context, size_t job, size_t worker)
{
    const struct postprocess_work *work = context;
    struct frame *frame = work->frame;
    float_array *sums = &frame->scratch[worker].occlusion;
    if (!frame_should_continue(frame, worker) ||
        !frame_allocated(frame, ARRAY_RESIZE(sums, (size_t)frame->width + MAX_LANES)))
        return;
    const struct range rows = range_of_job(job, (size_t)frame->band_rows, (size_t)frame->height);
    for (int32_t y = (int32_t)rows.first; y < (int32_t)rows.end; y++) {
        const struct range drawn = drawn_part(frame, y);
        if (frame->options->occlusion && frame->style->is_lit)
            darken_row(work, y, drawn, sums->items);
        if (frame->params.wants_contours && !frame_is_line_art(frame))
            tag_contours(frame, y, drawn);
        if (frame->lines.is_used)
            composite_lines(frame, y);
    }
}

void postprocess_apply(struct frame *frame)
{
    struct postprocess_work work = {.frame = frame};
    for (size_t pattern = 0; pattern < PATTERNS; pattern++)
        choose_pairs(work.pairs[pattern], frame, pattern);
    pool_run(frame->pool, frame_band_count(frame), postprocess_band, &work);
}
