#include "render/shading/point_setup.h"

#include "render/shading/base_color.h"

enum { MAX_POINTS_IN_DRAFT = 600000 };

/* A radius of this many times the distance between neighbors closes most gaps of a random scan. */
static const double GAP_CLOSING = 1.5;

/* The stride is odd, so that it does not keep hitting the same columns of a scanner's grid. */
size_t point_stride(const struct frame *frame, const struct draw_item *item)
{
    return frame->params.may_simplify
               ? (item->points.end - item->points.first) / MAX_POINTS_IN_DRAFT | 1
               : 1;
}

double point_radius(const struct frame *frame, const struct draw_item *item)
{
    if (frame->style->fill == STYLE_FILL_VERTICES)
        return 0;
    const double samples_per_unit =
        vec3_length(vec4_xyz(mat4_row(&item->mvp, 1))) * frame->height / 2;
    return GAP_CLOSING * item->shape->point_spacing * sqrt((double)point_stride(frame, item)) *
           samples_per_unit;
}

static const struct submesh *submesh_of_point(const struct draw_item *item, size_t point)
{
    const struct mesh *mesh = &item->shape->mesh;
    if (item->point_source == POINTS_FROM_VERTICES)
        return mesh_only_submesh(mesh);
    return item->point_source == POINTS_FROM_CORNERS
               ? mesh_submesh_of(mesh, ELEMENT_FACE, mesh_face_of_triangle(mesh, point / 3))
               : mesh_submesh_of(mesh, ELEMENT_POINT, point);
}

struct rgba point_color(const struct frame *frame, const struct draw_item *item, size_t point)
{
    const struct submesh *submesh = submesh_of_point(item, point);
    const struct mesh_element element = {
        item,
        submesh ? instance_material(item->instance, &item->shape->mesh, submesh)
                : &default_material,
        {0}};
    const struct rgba fallback =
        frame_is_line_art(frame) ? frame->line_color : frame->surface_color;
    return base_color_at_vertex(frame, &element, point_vertex(item, point), fallback);
}

/*
 * The slope of the depths around (x, y) by least squares, in depth units for each step of (dx, dy).
 * A neighbor that would make it steeper than `steepest` is on another surface, and is left out.
 */
static float slope_toward(const struct frame *frame, const struct atomic_buffer *points, int32_t x,
                          int32_t y, int32_t dx, int32_t dy, float steepest)
{
    const float depth = depth_id_depth(atomic_buffer_load(points, frame_index(frame, x, y)));
    const struct rect all = {0, 0, frame->width, frame->height};
    float rise = 0;
    float run = 0;
    for (int32_t step = -2; step <= 2; step++) {
        if (step == 0 || !rect_contains(all, x + step * dx, y + step * dy))
            continue;
        const float difference = (depth_id_depth(atomic_buffer_load(
                                      points, frame_index(frame, x + step * dx, y + step * dy))) -
                                  depth) /
                                 frame_depth_unit_at(frame, depth);
        if (fabsf(difference) < steepest * fabsf((float)step)) {
            rise += difference * (float)step;
            run += (float)(step * step);
        }
    }
    return run > 0 ? rise / run : 0;
}

struct vec3f point_normal(const struct frame *frame, const struct atomic_buffer *points,
                          const struct draw_item *item, size_t point, int32_t x, int32_t y)
{
    const struct mesh *mesh = &item->shape->mesh;
    if (mesh_has_vertex_normals(mesh)) {
        const struct vec3f given = vec3f_normalize(
            draw_item_transform_normal(item, mesh->normals.items[point_vertex(item, point)]));
        if (vec3f_dot(given, given) > 0)
            return given.z < 0 && frame->style->normals != STYLE_NORMALS_WORLD
                       ? vec3f_scale(given, -1)
                       : given;
    }
    const double tap_distance =
        MAX(1.2 * point_limit_radius(frame, point_radius(frame, item)), frame->height / 250.0);
    const int32_t across = (int32_t)(tap_distance / frame->params.sample_width_over_height) + 1;
    const int32_t down = (int32_t)tap_distance + 1;
    const float width = (float)(across * frame->params.sample_width_over_height);
    return vec3f_normalize((struct vec3f){
        slope_toward(frame, points, x, y, across, 0, 5 * width) / width,
        -slope_toward(frame, points, x, y, 0, down, 5 * (float)down) / (float)down, 1});
}
