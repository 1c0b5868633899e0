#include "render/passes/points.h"

#include "pipeline/clip.h"
#include "render/shading/base_color.h"
#include "render/shading/triangle_setup.h"

enum { POINTS_PER_JOB = 32768, MAX_POINTS_IN_DRAFT = 600000 };

/* A disc this many times the distance between neighbours closes most gaps of a random scan. */
static const double GAP_CLOSING = 1.5;

/* Of the viewport's height: a handful of points should not turn into balloons. */
static const double MAX_RADIUS = 1.0 / 90;

size_t point_of_primitive(const struct draw_item *item, uint32_t primitive)
{
    return item->points.first + (primitive - item->first_primitive) -
           (item->triangles.end - item->triangles.first);
}

uint32_t point_vertex(const struct draw_item *item, size_t point)
{
    const struct mesh *mesh = &item->shape->mesh;
    if (item->point_source == POINTS_FROM_VERTICES)
        return (uint32_t)point;
    return item->point_source == POINTS_FROM_CORNERS ? mesh_triangles(mesh)[point]
                                                     : mesh->points.items[point];
}

/* Odd, so that it does not keep to the same columns of a scanner's grid. */
static size_t stride_for(const struct frame *frame, const struct draw_item *item)
{
    return frame->params.may_simplify
               ? (item->points.end - item->points.first) / MAX_POINTS_IN_DRAFT | 1
               : 1;
}

/* A point's radius in sample heights, at w = 1. */
static double radius_for(const struct frame *frame, const struct draw_item *item)
{
    if (frame->style->fill == STYLE_FILL_VERTICES)
        return 0;
    const double samples_per_unit =
        vec3_length(vec4_xyz(mat4_row(&item->mvp, 1))) * frame->height / 2;
    return GAP_CLOSING * item->shape->point_spacing * sqrt((double)stride_for(frame, item)) *
           samples_per_unit;
}

static double limit_radius(const struct frame *frame, double radius)
{
    const double least = 0.6 * frame->params.line_width;
    const double most = MAX(MAX_RADIUS * frame->height, least);
    return radius > 0 ? MIN(radius, most) : least;
}

static void splat_disc(struct frame *frame, struct vec3 at, double radius, depth_id key)
{
    const double per_height = 1 / frame->params.sample_aspect;
    const int32_t top = (int32_t)MAX(at.y - radius + 0.5, 0);
    const int32_t end = (int32_t)MIN(at.y + radius + 0.5, frame->height);
    for (int32_t y = top; y < end; y++) {
        const double down = y + 0.5 - at.y;
        const double reach = sqrt(fabs(radius * radius - down * down)) * per_height;
        const int32_t right = (int32_t)MIN(at.x + reach + 0.5, frame->width);
        for (int32_t x = (int32_t)MAX(at.x - reach + 0.5, 0); x < right; x++)
            atomic_buffer_min(&frame->points, frame_index(frame, x, y), key);
    }
}

static void splat_points(struct frame *frame, struct work_range work, size_t worker)
{
    (void)worker;
    const struct draw_item *item = work.item;
    const struct vec3f *positions = item->shape->mesh.positions.items;
    const size_t stride = stride_for(frame, item);
    const size_t first_primitive =
        item->first_primitive + (item->triangles.end - item->triangles.first) - item->points.first;
    const double radius_at_one = radius_for(frame, item);
    const double smallest_disc = 0.5 * MIN(frame->params.sample_aspect, 1);
    for (size_t point = work.elements.first; point < work.elements.end; point += stride) {
        const struct vec4 clip =
            clip_transform_apply(&item->clip_transform, positions[point_vertex(item, point)]);
        if (!clip_is_strictly_inside(clip))
            continue;
        const struct vec3 at = frame_window(frame, clip);
        if (!section_keeps(frame, at))
            continue;
        const depth_id key = depth_id_pack((float)fabs(at.z), (uint32_t)(first_primitive + point));
        atomic_buffer_min(&frame->points,
                          frame_index(frame, MIN((int32_t)at.x, frame->width - 1),
                                      MIN((int32_t)at.y, frame->height - 1)),
                          key);
        const double radius = limit_radius(frame, radius_at_one / clip.w);
        if (radius > smallest_disc)
            splat_disc(frame, at, radius, key);
    }
}

static struct range points_of(const struct frame *frame, const struct draw_item *item)
{
    (void)frame;
    return item->points;
}

void points_splat(struct frame *frame)
{
    frame_run_in_layer(frame, &frame->points, points_of, POINTS_PER_JOB, splat_points);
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
        item, submesh ? mesh_material_of(&item->shape->mesh, submesh) : &default_material, {0}};
    const struct rgba fallback =
        frame_is_line_art(frame) ? frame->line_color : frame->surface_color;
    return base_color_at_vertex(frame, &element, point_vertex(item, point), fallback);
}

/* The mean rise towards (x + dx, y + dy), over taps that are not across a gap, in depth units. */
static float slope_towards(const struct frame *frame, int32_t x, int32_t y, int32_t dx, int32_t dy,
                           float steepest)
{
    const float depth =
        depth_id_depth(atomic_buffer_load(&frame->points, frame_index(frame, x, y)));
    const struct rect all = {0, 0, frame->width, frame->height};
    float rise = 0;
    float run = 0;
    for (int32_t step = -2; step <= 2; step++) {
        if (step == 0 || !rect_contains(all, x + step * dx, y + step * dy))
            continue;
        const float difference =
            (depth_id_depth(atomic_buffer_load(&frame->points,
                                               frame_index(frame, x + step * dx, y + step * dy))) -
             depth) /
            frame_depth_unit_at(frame, depth);
        if (fabsf(difference) < steepest * fabsf((float)step)) {
            rise += difference * (float)step;
            run += (float)(step * step);
        }
    }
    return run > 0 ? rise / run : 0;
}

struct vec3f point_normal(const struct frame *frame, const struct draw_item *item, size_t point,
                          int32_t x, int32_t y)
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
    const double reach =
        MAX(1.2 * limit_radius(frame, radius_for(frame, item)), frame->height / 250.0);
    const int32_t across = (int32_t)(reach / frame->params.sample_aspect) + 1;
    const int32_t down = (int32_t)reach + 1;
    const float width = (float)(across * frame->params.sample_aspect);
    return vec3f_normalize(
        (struct vec3f){slope_towards(frame, x, y, across, 0, 5 * width) / width,
                       -slope_towards(frame, x, y, 0, down, 5 * (float)down) / (float)down, 1});
}
