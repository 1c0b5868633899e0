#include "paint.h"

float paint_map_position(const struct frame *frame, const struct item *item, uint32_t vertex)
{
    const struct coloring *coloring = &frame->look->coloring;
    if (!coloring->name[0] || frame->look->style == STYLE_DEFECTS)
        return NAN;
    const struct mesh *mesh = &item->shape->mesh;
    const bool by_direction = vec3_dot(coloring->direction, coloring->direction) > 0;
    const double value =
        by_direction ? vec3_dot(mat4_point(&item->placement->to_world, mesh_position(mesh, vertex)),
                                coloring->direction)
                     : property_value(mesh, item->property, vertex);
    if (!isfinite(value))
        return NAN;
    const double position = coloring->high > coloring->low
                                ? (value - coloring->low) / (coloring->high - coloring->low)
                                : 0.5;
    return (float)CLAMP(position, 0, 1);
}

bool paint_is_the_files(const struct frame *frame, const struct item *item)
{
    return !frame->look->coloring.name[0] && frame->look->style != STYLE_DEFECTS &&
           !color_is_set(item->placement->color);
}

struct rgba paint_at_vertex(const struct frame *frame, const struct painted *element,
                            uint32_t vertex, struct rgba fallback)
{
    const struct item *item = element->item;
    if (!paint_is_the_files(frame, item)) {
        const float position = paint_map_position(frame, item, vertex);
        if (!isnan(position))
            return color_map(position);
        return frame->look->coloring.name[0] || frame->look->style == STYLE_DEFECTS
                   ? fallback
                   : item->placement->color;
    }
    const color_array *colors = &item->shape->mesh.vertex_colors;
    struct rgba color = element->own_color;
    if (!color_is_set(color) && colors->count > 0)
        color = colors->items[vertex];
    if (!color_is_set(color)) {
        color = element->material->has_color ? element->material->diffuse : fallback;
        color.a = UINT8_MAX;
    }
    color.a = (uint8_t)(color.a * element->material->diffuse.a / UINT8_MAX);
    return color;
}

struct rgba paint_legibly(const struct frame *frame, struct rgba color)
{
    const int32_t contrast = color_luma(color) - color_luma(frame->look->paper);
    return contrast > -48 && contrast < 48 ? color_blend(color, frame->line_color, 110) : color;
}

struct rgba paint_depth_cued(const struct frame *frame, struct rgba color, float depth)
{
    color.a = UINT8_MAX;
    return color_blend(color, frame->look->paper,
                       color_byte(0.72F * frame_remoteness(frame, depth)));
}
