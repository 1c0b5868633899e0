#include "render/reference.h"

#include "pipeline/pipeline.h"

#include <assert.h>

/* How often to ask whether the picture is still wanted. */
enum { TRIANGLES_BETWEEN_POLLS = 4096 };

/* Only closed surfaces are counted. An inside-out one has its winding reversed first. */
static bool set_up_stencil_count(struct pipeline *pipeline, const struct draw_item *item,
                                 size_t slot)
{
    const struct shape *shape = item->shape;
    const enum facing facing = shape->stats.facings
                                   ? shape->stats.facings[clusters_triangle(&shape->clusters, slot)]
                                   : FACING_UNKNOWN;
    pipeline->culling =
        (struct face_culling){CULL_NONE, (facing == FACING_INWARD) != item->is_mirrored};
    return facing != FACING_UNKNOWN;
}

static void draw_item(const struct band *band, const struct frame *frame,
                      const struct draw_item *item, struct jobs *jobs)
{
    const struct view *view = &frame->params.view;
    struct pipeline pipeline = {
        .transforms = {item->instance->model_matrix, view->view_matrix, view->projection_matrix},
        .culling = {item->cull, item->is_mirrored},
        .framebuffer = {band->width, band->height, band->depth_ids, band->peel_depths,
                        band->stencil},
    };
    for (size_t slot = item->triangles.first; slot < item->triangles.end; slot++) {
        if (slot % TRIANGLES_BETWEEN_POLLS == 0 && !jobs_should_continue(jobs, 0))
            return;
        const uint32_t one_sided = draw_item_one_sided(item, slot / CLUSTER_TRIANGLES);
        pipeline.culling.mode = one_sided >> slot % CLUSTER_TRIANGLES & 1 ? CULL_BACK : item->cull;
        if (band->stencil && !set_up_stencil_count(&pipeline, item, slot))
            continue;
        /* The shader finds a triangle by its slot in the cluster table, so ids go by slot. */
        const uint32_t *vertices = item->shape->clusters.vertices + 3 * slot;
        struct vec3 positions[3];
        for (size_t i = 0; i < 3; i++)
            positions[i] = mesh_position(&item->shape->mesh, vertices[i]);
        pipeline_draw_triangle(&pipeline, positions, primitive_of_slot(item, slot));
    }
}

void reference_draw(const struct band *band, const struct frame *frame,
                    const struct draw_list *list, struct jobs *jobs)
{
    assert(band->top == 0 && band->bottom == band->height - 1);

    if (!frame_rasterizes_triangles(frame))
        return;
    for (size_t i = 0; i < list->items.count; i++)
        draw_item(band, frame, &list->items.items[i], jobs);
}
