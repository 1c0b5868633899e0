/*
 * frame.h - the constants of one picture.
 *
 * frame_init works them out from the render parameters. Every pass may read them and none may
 * change them. What the passes write is in targets.h.
 */
#ifndef RENDER_FRAME_H
#define RENDER_FRAME_H

#include "render/render.h"
#include "render/simd/kernels.h"

struct frame {
    struct render_params params;
    const struct render_options *options; /* params.options, for short */
    const struct style_desc *style;
    const struct simd_kernels *kernels;

    int32_t width, height; /* of the viewport, in samples */
    int32_t band_rows;     /* the height of a band; a power of two for the fast renderer */

    struct mat4 view_projection; /* from world to clip coordinates */
    struct mat4 inverse_view_projection;
    struct depth_unit depth_unit;
    double nearest_distance, farthest_distance; /* of the scene from the eye */

    /* In window coordinates: its dot product with (x, y, depth, 1) is negative where it cuts. */
    struct vec4 section_plane;

    struct lighting lighting;
    struct rgba surface_color, line_color; /* for elements to which the file gives no color */
};

void frame_init(struct frame *frame, const struct render_params *params,
                const struct simd_kernels *kernels);

/* Where a sample is in the buffers that have one entry for each, row by row. */
static inline size_t frame_index(const struct frame *frame, int32_t x, int32_t y)
{
    return (size_t)y * (size_t)frame->width + (size_t)x;
}

static inline size_t frame_sample_count(const struct frame *frame)
{
    return frame_index(frame, 0, frame->height);
}

static inline size_t frame_band_count(const struct frame *frame)
{
    return divide_round_up((size_t)frame->height, (size_t)frame->band_rows);
}

static inline struct range frame_band_rows(const struct frame *frame, size_t band)
{
    return range_of_job(band, (size_t)frame->band_rows, (size_t)frame->height);
}

/* The perspective divide and the viewport transform in one step, for points and lines. */
static inline struct vec3 frame_to_window(const struct frame *frame, struct vec4 clip)
{
    const double scale = 0.5 / clip.w;
    return (struct vec3){(clip.x * scale + 0.5) * frame->width,
                         (0.5 - clip.y * scale) * frame->height, clip.z * scale + 0.5};
}

/* False for a point in window coordinates that the section plane cuts away. */
static inline bool frame_section_keeps(const struct frame *frame, struct vec3 window)
{
    return !frame->options->section.on || vec4_dot(frame->section_plane, vec4_point(window)) >= 0;
}

static inline float frame_depth_unit_at(const struct frame *frame, float depth)
{
    return frame->depth_unit.constant + frame->depth_unit.per_depth * depth;
}

/* Turns a window depth into a fraction of the distance from the scene's front to its back. */
float frame_linear_depth(const struct frame *frame, float depth);

static inline bool frame_is_line_art(const struct frame *frame)
{
    return frame->style->fill != STYLE_FILL_SHADED;
}

static inline bool frame_rasterizes_triangles(const struct frame *frame)
{
    return frame->style->fill == STYLE_FILL_SHADED || frame->style->fill == STYLE_FILL_DEPTH_ONLY;
}

static inline bool frame_has_smooth_normals(const struct frame *frame)
{
    return frame->style->normals == STYLE_NORMALS_SMOOTH ||
           frame->style->normals == STYLE_NORMALS_WORLD;
}

/* Whether any of the polygons' edges may be drawn. */
static inline bool frame_shows_edges(const struct frame *frame)
{
    return frame->options->edges || frame->style->edges != STYLE_EDGES_NONE;
}

#endif
