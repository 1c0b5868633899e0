/* points.h - the points of an item, once they are in the frame's layer of points. */
#ifndef RENDER_PASSES_POINTS_H
#define RENDER_PASSES_POINTS_H

#include "render/frame.h"

static inline bool primitive_is_point(const struct draw_item *item, uint32_t primitive)
{
    return primitive - item->first_primitive >= item->triangles.end - item->triangles.first;
}

/* Its number within the range `item->points`. */
size_t point_of_primitive(const struct draw_item *item, uint32_t primitive);
uint32_t point_vertex(const struct draw_item *item, size_t point);

/* The unlit colour. */
struct rgba point_color(const struct frame *frame, const struct draw_item *item, size_t point);

/* The file's normal, or else one that is read off the depths around sample (x, y). */
struct vec3f point_normal(const struct frame *frame, const struct draw_item *item, size_t point,
                          int32_t x, int32_t y);

#endif
