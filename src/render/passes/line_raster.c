#include "render/passes/line_raster.h"

#include "pipeline/clip.h"
#include "render/shading/base_color.h"

/* How far a line may lie behind the surface around it, in depth units: enough for a valley. */
static const float VALLEY_DEPTH = 1.25F;

/*
 * An edge lies on its surface, so it is no deeper than the deepest of the four samples around
 * it, however steep that surface is. So no slope-scaled bias is needed, and lines do not z-fight.
 */
static bool is_visible(const struct line_target *target, struct vec3 at)
{
    const struct frame *frame = target->frame;
    const float *above =
        depth_buffer_row(target->depths, (int32_t)(at.y + 0.5) - 1) + (int32_t)(at.x + 0.5) - 1;
    const float *below = above + target->depths->stride;
    const float upper = MAX(above[0], above[1]);
    const float lower = MAX(below[0], below[1]);
    const float depth = (float)at.z;
    return depth <= MAX(upper, lower) + VALLEY_DEPTH * frame_depth_unit_at(frame, depth) + 2e-7F;
}

/* An edge that is shorter than this many line widths fades. */
static const double SHORT_EDGE = 8;

/* What all the steps of one line share. */
struct line_setup {
    const struct line_style *line;
    bool is_steep;
    int32_t thickness; /* in samples */
    uint32_t transparency;
};

static depth_id pack_sample(const struct frame *frame, const struct line_setup *setup,
                            double window_depth)
{
    const struct line_style *line = setup->line;
    const float depth = (float)CLAMP(window_depth, 0, 1);
    const struct rgba color =
        line->is_depth_cued ? base_color_depth_cued(frame, line->color, depth) : line->color;
    return depth_id_pack(line->is_on_top ? 0 : depth,
                         ~(uint32_t)(line->tag - TAG_GUIDE) << LINE_TAG_SHIFT |
                             setup->transparency << LINE_TRANSPARENCY_SHIFT |
                             (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b);
}

/* Draws one step of a line: a column or a row of samples as long as the line is thick. */
static void draw_across(const struct line_target *target, struct vec3 at,
                        const struct line_setup *setup)
{
    const struct frame *frame = target->frame;
    const bool is_steep = setup->is_steep;
    const int32_t thickness = setup->thickness;
    const int32_t limit = is_steep ? frame->width : frame->height;
    const int32_t first = (int32_t)((is_steep ? at.x : at.y) + (thickness + 1) * 0.5) - thickness;
    const int32_t along =
        is_steep ? MIN((int32_t)at.y, frame->height - 1) : MIN((int32_t)at.x, frame->width - 1);
    const depth_id nearest =
        depth_id_pack(setup->line->is_on_top || !(at.z > 0) ? 0 : (float)at.z, 0);
    depth_id sample = NO_DEPTH_ID;
    for (int32_t i = MAX(first, 0); i < MIN(first + thickness, limit); i++) {
        const size_t index = is_steep ? frame_index(frame, i, along) : frame_index(frame, along, i);
        if (atomic_buffer_load(target->lines, index) < nearest)
            continue;
        if (sample == NO_DEPTH_ID)
            sample = pack_sample(frame, setup, at.z);
        atomic_buffer_min(target->lines, index, sample);
    }
}

static inline void draw_step(const struct line_target *target, struct vec3 at,
                             const struct line_setup *setup)
{
    const struct frame *frame = target->frame;
    const struct line_style *line = setup->line;
    if (line->is_on_top || ((frame->style->fill == STYLE_FILL_NONE || is_visible(target, at)) &&
                            (line->ignores_section || frame_section_keeps(frame, at))))
        draw_across(target, at, setup);
}

static int32_t whole_samples(double thickness)
{
    return MAX((int32_t)(thickness + 0.45), 1);
}

static struct vec3 within_window(const struct frame *frame, struct vec3 at)
{
    return (struct vec3){CLAMP(at.x, 0, frame->width), CLAMP(at.y, 0, frame->height), at.z};
}

static uint32_t transparency_of(const struct frame *frame, struct vec3 change)
{
    const double across = change.x * frame->params.sample_width_over_height;
    const double fraction =
        sqrt(across * across + change.y * change.y) / (SHORT_EDGE * frame->params.line_width);
    return (uint32_t)(CLAMP(1 - fraction, 0, 0.85) * LINE_MAX_TRANSPARENCY);
}

bool line_target_use(const struct line_target *target, struct jobs *jobs)
{
    return jobs_allocated(jobs,
                          atomic_buffer_use(target->lines, frame_sample_count(target->frame)));
}

/* A DDA: one step for each sample along the axis on which the line is longer. */
void line_draw_in_window(const struct line_target *target, struct vec3 from, struct vec3 to,
                         const struct line_style *line)
{
    const struct frame *frame = target->frame;
    const double aspect = frame->params.sample_width_over_height;
    const double width = line->width * frame->params.line_width;
    const struct vec3 change = vec3_sub(to, from);
    const bool is_steep = fabs(change.y) > fabs(change.x);
    const double start = is_steep ? from.y : from.x;
    const double length = is_steep ? change.y : change.x;
    struct line_setup setup = {line, is_steep,
                               .transparency =
                                   line->fades_when_short ? transparency_of(frame, change) : 0};
    /* Nearly all edges of a large scan are this short. */
    if (fabs(length) <= 1) {
        setup.thickness = whole_samples(is_steep ? width / aspect : width);
        draw_step(target, within_window(frame, vec3_lerp(from, to, 0.5)), &setup);
        return;
    }
    /* A slanting line is thicker along an axis than it is across. */
    const double per_step = 1 / length;
    setup.thickness =
        whole_samples(width * sqrt(change.x * change.x * aspect * aspect + change.y * change.y) *
                      fabs(per_step) / aspect);
    const int32_t last = (int32_t)MAX(start, start + length);
    for (int32_t step = (int32_t)MIN(start, start + length); step <= last; step++) {
        const double t = (step + 0.5 - start) * per_step;
        draw_step(target, within_window(frame, vec3_madd(from, change, CLAMP(t, 0, 1))), &setup);
    }
}

void line_draw(const struct line_target *target, struct vec4 from, struct vec4 to,
               const struct line_style *line)
{
    const struct frame *frame = target->frame;
    struct vec4 ends[2] = {from, to};
    if ((clip_is_strictly_inside(from) && clip_is_strictly_inside(to)) || clip_line(ends))
        line_draw_in_window(target, frame_to_window(frame, ends[0]),
                            frame_to_window(frame, ends[1]), line);
}
