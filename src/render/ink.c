#include "ink.h"

#include "paint.h"
#include "ttymesh/render/clip.h"

/* How far a line may lie behind the surface around it, in depth units: enough for a valley. */
static const float VALLEY_DEPTH = 1.25F;

/*
 * An edge lies on its surface, so it is no deeper than the deepest of the four samples around
 * it, however steep that surface is. That needs no bias by slope, and so leaves no stitches.
 */
static bool is_visible(const struct frame *frame, struct vec3 at)
{
    const float *above =
        frame_depth_row(frame, (int32_t)(at.y + 0.5) - 1) + (int32_t)(at.x + 0.5) - 1;
    const float *below = above + frame->depth_stride;
    const float upper = GREATER(above[0], above[1]);
    const float lower = GREATER(below[0], below[1]);
    const float depth = (float)at.z;
    return depth <= GREATER(upper, lower) + VALLEY_DEPTH * frame_unit_at(frame, depth) + 2e-7F;
}

/* An edge of fewer line widths than this fades. */
static const double SHORT_EDGE = 8;

/* What all the steps of one line share. */
struct nib {
    const struct pen *pen;
    bool is_steep;
    int32_t thickness; /* in samples */
    uint32_t faintness;
};

static sample_key key_for(const struct frame *frame, const struct nib *nib, double window_depth)
{
    const struct pen *pen = nib->pen;
    const float depth = (float)CLAMP(window_depth, 0, 1);
    const struct rgba color =
        pen->is_depth_cued ? paint_depth_cued(frame, pen->color, depth) : pen->color;
    return key_of(pen->is_on_top ? 0 : depth,
                  ~(uint32_t)pen->mark << INK_MARK_SHIFT | nib->faintness << INK_FAINTNESS_SHIFT |
                      (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b);
}

/* Inks a column or a row of samples, centred on `at`. */
static void ink_across(struct frame *frame, struct vec3 at, const struct nib *nib)
{
    const bool is_steep = nib->is_steep;
    const int32_t thickness = nib->thickness;
    const int32_t limit = is_steep ? frame->width : frame->height;
    const int32_t first = (int32_t)((is_steep ? at.x : at.y) + (thickness + 1) * 0.5) - thickness;
    const int32_t along = is_steep ? LESSER((int32_t)at.y, frame->height - 1)
                                   : LESSER((int32_t)at.x, frame->width - 1);
    const sample_key nearest = key_of(nib->pen->is_on_top || !(at.z > 0) ? 0 : (float)at.z, 0);
    sample_key key = NO_KEY;
    for (int32_t i = GREATER(first, 0); i < LESSER(first + thickness, limit); i++) {
        const size_t index = is_steep ? frame_index(frame, i, along) : frame_index(frame, along, i);
        if (layer_at(&frame->ink, index) < nearest)
            continue;
        if (key == NO_KEY)
            key = key_for(frame, nib, at.z);
        layer_lower(&frame->ink, index, key);
    }
}

static inline void ink_step(struct frame *frame, struct vec3 at, const struct nib *nib)
{
    const struct pen *pen = nib->pen;
    if (pen->is_on_top || ((frame->look->style == STYLE_WIRE || is_visible(frame, at)) &&
                           (pen->is_uncut || frame_keeps(frame, at))))
        ink_across(frame, at, nib);
}

static int32_t whole_samples(double thickness)
{
    return GREATER((int32_t)(thickness + 0.45), 1);
}

static struct vec3 within_window(const struct frame *frame, struct vec3 at)
{
    return (struct vec3){CLAMP(at.x, 0, frame->width), CLAMP(at.y, 0, frame->height), at.z};
}

static uint32_t faintness_of(const struct frame *frame, struct vec3 change)
{
    const double across = change.x * frame->shot.sample_aspect;
    const double share =
        sqrt(across * across + change.y * change.y) / (SHORT_EDGE * frame->shot.line_width);
    return (uint32_t)(CLAMP(1 - share, 0, 0.85) * INK_FAINTEST);
}

void ink_stroke(struct frame *frame, struct vec3 from, struct vec3 to, const struct pen *pen)
{
    const double aspect = frame->shot.sample_aspect;
    const double width = pen->width * frame->shot.line_width;
    const struct vec3 change = vec3_sub(to, from);
    const bool is_steep = fabs(change.y) > fabs(change.x);
    const double start = is_steep ? from.y : from.x;
    const double length = is_steep ? change.y : change.x;
    struct nib nib = {pen, is_steep,
                      .faintness = pen->fades_when_short ? faintness_of(frame, change) : 0};
    /* Nearly all edges of a large scan end here. */
    if (fabs(length) <= 1) {
        nib.thickness = whole_samples(is_steep ? width / aspect : width);
        ink_step(frame, within_window(frame, vec3_mix(from, to, 0.5)), &nib);
        return;
    }
    /* A slanting line is thicker along an axis than it is across. */
    const double per_step = 1 / length;
    nib.thickness =
        whole_samples(width * sqrt(change.x * change.x * aspect * aspect + change.y * change.y) *
                      fabs(per_step) / aspect);
    const int32_t last = (int32_t)GREATER(start, start + length);
    for (int32_t step = (int32_t)LESSER(start, start + length); step <= last; step++) {
        const double t = (step + 0.5 - start) * per_step;
        ink_step(frame, within_window(frame, vec3_step(from, change, CLAMP(t, 0, 1))), &nib);
    }
}

void ink_line(struct frame *frame, struct vec4 from, struct vec4 to, const struct pen *pen)
{
    struct vec4 ends[2] = {from, to};
    if ((clip_is_well_inside(from) && clip_is_well_inside(to)) || clip_line(ends))
        ink_stroke(frame, frame_window(frame, ends[0]), frame_window(frame, ends[1]), pen);
}
