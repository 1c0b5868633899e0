/* pick.c - reads depths and primitives back from the last picture. */
#include "pipeline/vertex.h"
#include "render/passes/line_raster.h"
#include "render/passes/points.h"
#include "render/renderer.h"
#include "render/shading/triangle_setup.h"

/* The model's own line at a sample, if there is one. */
static depth_id line_at(const struct frame *frame, int32_t x, int32_t y)
{
    const depth_id key = frame->lines.is_used
                             ? atomic_buffer_load(&frame->lines, frame_index(frame, x, y))
                             : NO_DEPTH_ID;
    return key != NO_DEPTH_ID && line_sample_tag(key) != TAG_GUIDE && depth_id_depth(key) > 0
               ? key
               : NO_DEPTH_ID;
}

static float depth_at(const struct frame *frame, int32_t x, int32_t y)
{
    const float depth = frame_depth_row(frame, y)[x];
    return depth == NO_DEPTH && line_at(frame, x, y) != NO_DEPTH_ID
               ? depth_id_depth(line_at(frame, x, y))
               : depth;
}

float render_depth_at(const struct renderer *renderer, int32_t x, int32_t y)
{
    return fminf(depth_at(&renderer->frame, x, y), 1);
}

static struct pick_hit hit_at(const struct frame *frame, int32_t x, int32_t y)
{
    const uint32_t primitive = frame_depth_row(frame, y)[x] == NO_DEPTH
                                   ? NO_INDEX
                                   : frame->primitives.items[frame_index(frame, x, y)];
    if (primitive == NO_INDEX) {
        const struct vec4 ndc = {(2.0 * x + 1) / frame->width - 1,
                                 1 - (2.0 * y + 1) / frame->height,
                                 2 * (double)depth_at(frame, x, y) - 1, 1};
        return (struct pick_hit){
            perspective_divide(mat4_transform(&frame->inverse_view_projection, ndc)), NO_INDEX,
            ELEMENT_LINE, NO_INDEX};
    }
    const struct draw_item *item = frame_item_of(frame, primitive);
    const struct mesh *mesh = &item->shape->mesh;
    struct pick_hit hit = {.node = (uint32_t)(item->instance - frame->params.pose->instances.items),
                           .kind = ELEMENT_FACE};
    if (primitive_is_point(item, primitive)) {
        hit.kind = ELEMENT_POINT;
        hit.index = point_vertex(item, point_of_primitive(item, primitive));
        hit.position = mesh_position(mesh, hit.index);
    } else {
        struct triangle_setup setup;
        triangle_setup_barycentrics(&setup, frame, item, primitive, x, y);
        const struct vec3f barycentrics = barycentrics_at(&setup.interpolants, x, y);
        const struct vec3 first = mesh_position(mesh, setup.vertices[0]);
        hit.position =
            vec3_madd(vec3_lerp(first, mesh_position(mesh, setup.vertices[1]), barycentrics.y),
                      vec3_sub(mesh_position(mesh, setup.vertices[2]), first), barycentrics.z);
        hit.index = (uint32_t)mesh_face_of_triangle(mesh, setup.triangle);
    }
    hit.position = mat4_transform_point(&item->instance->model_matrix, hit.position);
    return hit;
}

bool render_pick(const struct renderer *renderer, struct rect area, struct pick_hit *hit)
{
    const struct frame *frame = &renderer->frame;
    double nearest = INFINITY;
    for (int32_t y = MAX(area.y, 0); y < MIN(area.y + area.height, frame->height); y++) {
        for (int32_t x = MAX(area.x, 0); x < MIN(area.x + area.width, frame->width); x++) {
            const double distance =
                hypot((x + 0.5 - area.x - area.width / 2.0) * frame->params.sample_aspect,
                      y + 0.5 - area.y - area.height / 2.0);
            if (distance < nearest && depth_at(frame, x, y) != NO_DEPTH) {
                nearest = distance;
                *hit = hit_at(frame, x, y);
            }
        }
    }
    return isfinite(nearest);
}
