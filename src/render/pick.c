/* pick.c - reads depths and primitives back from the last picture. */
#include "pipeline/vertex.h"
#include "render/passes/line_raster.h"
#include "render/renderer.h"
#include "render/shading/triangle_setup.h"

#include <assert.h>

/* The depth of the model's own line at a sample. Guides and lines that are on top do not count. */
static float line_depth_at(const struct renderer *renderer, int32_t x, int32_t y)
{
    const struct atomic_buffer *lines = &renderer->targets.lines;
    const depth_id sample = lines->is_used
                                ? atomic_buffer_load(lines, frame_index(&renderer->frame, x, y))
                                : NO_DEPTH_ID;
    return sample != NO_DEPTH_ID && line_sample_tag(sample) != TAG_GUIDE &&
                   depth_id_depth(sample) > 0
               ? depth_id_depth(sample)
               : NO_DEPTH;
}

static float depth_at(const struct renderer *renderer, int32_t x, int32_t y)
{
    const float depth = depth_buffer_row(&renderer->targets.depths, y)[x];
    return depth == NO_DEPTH ? line_depth_at(renderer, x, y) : depth;
}

float render_depth_at(const struct renderer *renderer, int32_t x, int32_t y)
{
    assert(x >= 0 && x < renderer->frame.width && y >= 0 && y < renderer->frame.height);
    return fminf(depth_at(renderer, x, y), 1);
}

static struct pick_hit hit_at(const struct renderer *renderer, int32_t x, int32_t y)
{
    const struct frame *frame = &renderer->frame;
    const uint32_t primitive = depth_buffer_row(&renderer->targets.depths, y)[x] == NO_DEPTH
                                   ? NO_INDEX
                                   : renderer->targets.primitives.items[frame_index(frame, x, y)];
    if (primitive == NO_INDEX) {
        /* Of a line or a cut only the depth is known, so the sample is unprojected. */
        const struct vec4 ndc = {(2.0 * x + 1) / frame->width - 1,
                                 1 - (2.0 * y + 1) / frame->height,
                                 2 * (double)depth_at(renderer, x, y) - 1, 1};
        return (struct pick_hit){
            perspective_divide(mat4_transform(&frame->inverse_view_projection, ndc)), NO_INDEX,
            ELEMENT_LINE, NO_INDEX};
    }
    const struct draw_item *item = draw_list_item_of(&renderer->draw_list, primitive);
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
    assert(frame->params.is_for_picking);

    double nearest = INFINITY;
    for (int32_t y = MAX(area.y, 0); y < MIN(area.y + area.height, frame->height); y++) {
        for (int32_t x = MAX(area.x, 0); x < MIN(area.x + area.width, frame->width); x++) {
            const double distance = hypot((x + 0.5 - area.x - area.width / 2.0) *
                                              frame->params.sample_width_over_height,
                                          y + 0.5 - area.y - area.height / 2.0);
            if (distance < nearest && depth_at(renderer, x, y) != NO_DEPTH) {
                nearest = distance;
                *hit = hit_at(renderer, x, y);
            }
        }
    }
    return isfinite(nearest);
}
