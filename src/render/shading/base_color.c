#include "render/shading/base_color.h"

float base_color_map_position(const struct frame *frame, const struct draw_item *item,
                              uint32_t vertex)
{
    const struct coloring *coloring = &frame->options->coloring;
    if (!coloring->name[0] || frame->style->colors == STYLE_COLORS_PLAIN)
        return NAN;
    const struct mesh *mesh = &item->shape->mesh;
    const bool by_direction = vec3_dot(coloring->direction, coloring->direction) > 0;
    const double value = by_direction ? vec3_dot(mat4_transform_point(&item->instance->model_matrix,
                                                                      mesh_position(mesh, vertex)),
                                                 coloring->direction)
                                      : property_value(mesh, item->property, vertex);
    if (!isfinite(value))
        return NAN;
    const double position = coloring->max > coloring->min
                                ? (value - coloring->min) / (coloring->max - coloring->min)
                                : 0.5;
    return (float)CLAMP(position, 0, 1);
}

bool base_color_is_from_file(const struct frame *frame, const struct draw_item *item)
{
    return !frame->options->coloring.name[0] && frame->style->colors != STYLE_COLORS_PLAIN &&
           !color_is_set(item->instance->color);
}

struct rgba base_color_at_vertex(const struct frame *frame, const struct mesh_element *element,
                                 uint32_t vertex, struct rgba fallback)
{
    const struct draw_item *item = element->item;
    if (!base_color_is_from_file(frame, item)) {
        const float position = base_color_map_position(frame, item, vertex);
        if (!isnan(position))
            return color_map_sample(position);
        return frame->options->coloring.name[0] || frame->style->colors == STYLE_COLORS_PLAIN
                   ? fallback
                   : item->instance->color;
    }
    const color_array *colors = &item->shape->mesh.vertex_colors;
    struct rgba color = element->own_color;
    if (!color_is_set(color) && colors->count > 0)
        color = colors->items[vertex];
    if (color_is_set(color) && element->material->tints_vertex_colors) {
        return color_encode(
            color_multiply(color_decode(color), color_decode(element->material->diffuse)));
    }
    if (!color_is_set(color)) {
        color = element->material->has_color ? element->material->diffuse : fallback;
        color.a = UINT8_MAX;
    }
    color.a = (uint8_t)(color.a * element->material->diffuse.a / UINT8_MAX);
    return color;
}

struct rgba base_color_with_contrast(const struct frame *frame, struct rgba color)
{
    const int32_t contrast = color_luma(color) - color_luma(frame->params.background);
    return contrast > -48 && contrast < 48 ? color_blend(color, frame->line_color, 110) : color;
}

struct rgba base_color_depth_cued(const struct frame *frame, struct rgba color, float depth)
{
    color.a = UINT8_MAX;
    return color_blend(color, frame->params.background,
                       color_unorm8(0.72F * frame_linear_depth(frame, depth)));
}
