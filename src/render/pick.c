/* pick.c - reads depths and primitives back from the last picture. */
#include "ink.h"
#include "points.h"
#include "renderer.h"
#include "surface.h"

/* The model's own line at a sample, if there is one. */
static sample_key line_at(const struct frame *frame, int32_t x, int32_t y)
{
    const sample_key key =
        frame->ink.is_used ? layer_at(&frame->ink, frame_index(frame, x, y)) : NO_KEY;
    return key != NO_KEY && ink_mark(key) != MARK_GUIDE && key_depth(key) > 0 ? key : NO_KEY;
}

static float depth_at(const struct frame *frame, int32_t x, int32_t y)
{
    const float depth = frame_depth_row(frame, y)[x];
    return depth == NO_DEPTH && line_at(frame, x, y) != NO_KEY ? key_depth(line_at(frame, x, y))
                                                               : depth;
}

float render_depth_at(const struct renderer *renderer, int32_t x, int32_t y)
{
    return fminf(depth_at(&renderer->frame, x, y), 1);
}

static struct hit hit_at(const struct frame *frame, int32_t x, int32_t y)
{
    const uint32_t primitive = frame_depth_row(frame, y)[x] == NO_DEPTH
                                   ? NO_INDEX
                                   : frame->primitives.items[frame_index(frame, x, y)];
    if (primitive == NO_INDEX) {
        const struct vec4 ndc = {(2.0 * x + 1) / frame->width - 1,
                                 1 - (2.0 * y + 1) / frame->height,
                                 2 * (double)depth_at(frame, x, y) - 1, 1};
        return (struct hit){vec4_divide(mat4_apply(&frame->to_world, ndc)), NO_INDEX, ELEMENT_LINE,
                            NO_INDEX};
    }
    const struct item *item = frame_item_of(frame, primitive);
    const struct mesh *mesh = &item->shape->mesh;
    struct hit hit = {.node = (uint32_t)(item->placement - frame->shot.pose->nodes.items),
                      .kind = ELEMENT_FACE};
    if (item_has_as_point(item, primitive)) {
        hit.kind = ELEMENT_POINT;
        hit.number = point_vertex(frame, item, point_of_primitive(item, primitive));
        hit.position = mesh_position(mesh, hit.number);
    } else {
        struct surface surface;
        surface_locate(&surface, frame, item, primitive, x, y);
        const struct vec3f weights = facet_weights(&surface.facet, x, y);
        const struct vec3 first = mesh_position(mesh, surface.vertices[0]);
        hit.position =
            vec3_step(vec3_mix(first, mesh_position(mesh, surface.vertices[1]), weights.y),
                      vec3_sub(mesh_position(mesh, surface.vertices[2]), first), weights.z);
        hit.number = (uint32_t)mesh_face_of_triangle(mesh, surface.triangle);
    }
    hit.position = mat4_point(&item->placement->to_world, hit.position);
    return hit;
}

bool render_pick(const struct renderer *renderer, struct rect area, struct hit *hit)
{
    const struct frame *frame = &renderer->frame;
    double nearest = INFINITY;
    for (int32_t y = GREATER(area.y, 0); y < LESSER(area.y + area.height, frame->height); y++) {
        for (int32_t x = GREATER(area.x, 0); x < LESSER(area.x + area.width, frame->width); x++) {
            const double distance =
                hypot((x + 0.5 - area.x - area.width / 2.0) * frame->shot.sample_aspect,
                      y + 0.5 - area.y - area.height / 2.0);
            if (distance < nearest && depth_at(frame, x, y) != NO_DEPTH) {
                nearest = distance;
                *hit = hit_at(frame, x, y);
            }
        }
    }
    return isfinite(nearest);
}
