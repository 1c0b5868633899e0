#include "section.h"

#include "ink.h"

enum { CLUSTERS_PER_JOB = 4096 };

void section_place(struct frame *frame)
{
    const struct section *section = &frame->look->section;
    const struct vec3 normal = vec3_axis(section->axis);
    const struct mat4 transposed = mat4_transpose(frame->to_world);
    const struct vec4 in_ndc =
        mat4_apply(&transposed, (struct vec4){normal.x, normal.y, normal.z, -section->position});
    const struct vec4 in_window = {2 * in_ndc.x / frame->width, -2 * in_ndc.y / frame->height,
                                   2 * in_ndc.z, in_ndc.w - in_ndc.x + in_ndc.y - in_ndc.z};
    struct vec4 *kept = &frame->kept;
    *kept = vec4_mix((struct vec4){0}, in_window, in_window.z > 0 ? 1 : -1);
    /* A face that lies in the plane is kept whole, however snapping and rounding move it. */
    kept->w += (fabs(kept->x) + fabs(kept->y)) * 2 / SUBSAMPLES + kept->z * 4e-6;
}

sample_key section_floor(const struct frame *frame, int32_t x, int32_t y)
{
    const double at_near = vec4_dot(frame->kept, (struct vec4){x + 0.5, y + 0.5, 0, 1});
    if (at_near >= 0)
        return 0;
    return -at_near > frame->kept.z ? NO_KEY : key_of((float)(-at_near / frame->kept.z), 0);
}

struct rgba section_hatching(const struct frame *frame, int32_t x, int32_t y)
{
    const double period = GREATER(frame->height / 28.0, 5 * frame->shot.line_width);
    const double phase = (x * frame->shot.sample_aspect + y) / period;
    return color_blend(look_mark_color(frame->look, MARK_CUT), (struct rgba){0, 0, 0, 255},
                       phase - floor(phase) < 0.25 ? 80 : 36);
}

static void ink_cut_of_triangle(struct frame *frame, const struct item *item,
                                const uint32_t *vertices, struct vec4 plane, const struct pen *pen)
{
    struct vec4 corners[3];
    double heights[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i] = vec4_point(vec3_widen(item->shape->mesh.positions.items[vertices[i]]));
        heights[i] = vec4_dot(plane, corners[i]);
    }
    struct vec4 ends[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3;
        if ((heights[i] < 0) != (heights[next] < 0))
            ends[count++] =
                mat4_apply(&item->to_clip, vec4_mix(corners[i], corners[next],
                                                    heights[i] / (heights[i] - heights[next])));
    }
    if (count == 2)
        ink_line(frame, ends[0], ends[1], pen);
}

static bool cluster_meets(const struct cluster_table *table, size_t cluster, struct vec4 plane)
{
    const struct cluster_block *block = &table->blocks[cluster / BLOCK_CLUSTERS];
    double height = plane.w;
    double reach = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        height +=
            vec3_at(vec4_xyz(plane), axis) * (double)block->centre[axis][cluster % BLOCK_CLUSTERS];
        reach += fabs(vec3_at(vec4_xyz(plane), axis)) *
                 (double)block->reach[axis][cluster % BLOCK_CLUSTERS];
    }
    return fabs(height) <= reach;
}

static void ink_cut(struct frame *frame, struct share share, size_t worker)
{
    (void)worker;
    const struct item *item = share.item;
    const struct mat4 to_world =
        mat4_multiply(item->placement->to_world, mat4_translation(item->shape->mesh.origin));
    struct vec4 plane = mat4_row(&to_world, frame->look->section.axis);
    plane.w -= frame->look->section.position;
    const struct pen pen = {.color = look_mark_color(frame->look, MARK_CUT),
                            .mark = MARK_CUT,
                            .width = 1.2,
                            .is_uncut = true};
    for (size_t cluster = share.elements.first; cluster < share.elements.end; cluster++) {
        if (!cluster_meets(&item->shape->clusters, cluster, plane))
            continue;
        const struct range slots = range_of_job(cluster, CLUSTER_TRIANGLES, item->triangles.end);
        for (size_t slot = GREATER(slots.first, item->triangles.first); slot < slots.end; slot++)
            ink_cut_of_triangle(frame, item, item->shape->clusters.vertices + 3 * slot, plane,
                                &pen);
    }
}

static struct range cut_clusters_of(const struct frame *frame, const struct item *item)
{
    return frame->look->section.on ? item_clusters(item) : (struct range){0, 0};
}

void section_ink(struct frame *frame)
{
    frame_run_in_layer(frame, &frame->ink, cut_clusters_of, CLUSTERS_PER_JOB, ink_cut);
}
