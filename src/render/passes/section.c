#include "render/passes/section.h"

enum { CLUSTERS_PER_JOB = 4096 };

depth_id section_peel_depth(const struct frame *frame, int32_t x, int32_t y)
{
    const double at_near = vec4_dot(frame->section_plane, (struct vec4){x + 0.5, y + 0.5, 0, 1});
    if (at_near >= 0)
        return 0;
    return -at_near > frame->section_plane.z
               ? NO_DEPTH_ID
               : depth_id_pack((float)(-at_near / frame->section_plane.z), 0);
}

struct rgba section_hatching(const struct frame *frame, int32_t x, int32_t y)
{
    const double period = MAX(frame->height / 28.0, 5 * frame->params.line_width);
    const double phase = (x * frame->params.sample_width_over_height + y) / period;
    return color_blend(tag_color(TAG_CUT, frame->params.background), (struct rgba){0, 0, 0, 255},
                       phase - floor(phase) < 0.25 ? 80 : 36);
}

static void draw_cut_of_triangle(const struct line_target *target, const struct draw_item *item,
                                 const uint32_t *vertices, struct vec4 plane,
                                 const struct line_style *line)
{
    struct vec4 corners[3];
    double distances[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i] = vec4_point(vec3_from_float(item->shape->mesh.positions.items[vertices[i]]));
        distances[i] = vec4_dot(plane, corners[i]);
    }
    struct vec4 ends[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3;
        if ((distances[i] < 0) != (distances[next] < 0))
            ends[count++] = mat4_transform(
                &item->mvp, vec4_lerp(corners[i], corners[next],
                                      distances[i] / (distances[i] - distances[next])));
    }
    if (count == 2)
        line_draw(target, ends[0], ends[1], line);
}

static bool cluster_meets(const struct cluster_table *table, size_t cluster, struct vec4 plane)
{
    const struct cluster_block *block = &table->blocks[cluster / BLOCK_CLUSTERS];
    double distance = plane.w;
    double support = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        distance += vec3_component(vec4_xyz(plane), axis) *
                    (double)block->center[axis][cluster % BLOCK_CLUSTERS];
        support += fabs(vec3_component(vec4_xyz(plane), axis)) *
                   (double)block->half_extent[axis][cluster % BLOCK_CLUSTERS];
    }
    return fabs(distance) <= support;
}

static void draw_cut(const void *context, struct work_range range, size_t worker)
{
    (void)worker;
    const struct line_target *target = context;
    const struct frame *frame = target->frame;
    const struct draw_item *item = range.item;
    const struct mat4 model =
        mat4_multiply(item->instance->model_matrix, mat4_translation(item->shape->mesh.origin));
    struct vec4 plane = mat4_row(&model, frame->options->section.axis);
    plane.w -= frame->options->section.position;
    const struct line_style line = {.color = tag_color(TAG_CUT, frame->params.background),
                                    .tag = TAG_CUT,
                                    .width = 1.2,
                                    .ignores_section = true};
    for (size_t cluster = range.elements.first; cluster < range.elements.end; cluster++) {
        if (!cluster_meets(&item->shape->clusters, cluster, plane))
            continue;
        const struct range slots = range_of_job(cluster, CLUSTER_TRIANGLES, item->triangles.end);
        for (size_t slot = MAX(slots.first, item->triangles.first); slot < slots.end; slot++)
            draw_cut_of_triangle(target, item, item->shape->clusters.vertices + 3 * slot, plane,
                                 &line);
    }
}

static struct range cut_clusters_of(const struct frame *frame, const struct draw_item *item)
{
    return frame->options->section.on ? draw_item_clusters(item) : (struct range){0, 0};
}

bool section_draw_cut_line(const struct line_target *target, const struct draw_list *list,
                           struct jobs *jobs)
{
    if (jobs_split(jobs, target->frame, list, cut_clusters_of, CLUSTERS_PER_JOB) &&
        line_target_use(target, jobs))
        jobs_run(jobs, draw_cut, target);
    return jobs_ok(jobs);
}
