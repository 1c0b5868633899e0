/* point_setup.h - the size, color and normal of a point. */
#ifndef RENDER_SHADING_POINT_SETUP_H
#define RENDER_SHADING_POINT_SETUP_H

#include "render/draw_list.h"
#include "render/targets.h"

/* While the view moves, only every so many points of a very large item are drawn. */
size_t point_stride(const struct frame *frame, const struct draw_item *item);

/* The radius of an item's points in sample heights, at w = 1 and before any limit. 0 for dots. */
double point_radius(const struct frame *frame, const struct draw_item *item);

/* A dot is about as wide as a line, and the few points of a sparse cloud must not become huge. */
static inline double point_limit_radius(const struct frame *frame, double radius)
{
    const double dot = 0.6 * frame->params.line_width;
    const double largest = MAX((1.0 / 90) * frame->height, dot);
    return radius > 0 ? MIN(radius, largest) : dot;
}

/* The unlit color. */
struct rgba point_color(const struct frame *frame, const struct draw_item *item, size_t point);

/* The file's normal, or else one that is estimated from the `points` around sample (x, y). */
struct vec3f point_normal(const struct frame *frame, const struct atomic_buffer *points,
                          const struct draw_item *item, size_t point, int32_t x, int32_t y);

#endif
