#include "render/passes/points.h"

#include "pipeline/clip.h"
#include "render/shading/point_setup.h"

enum { POINTS_PER_JOB = 32768 };

struct point_work {
    struct atomic_buffer *points;
    const struct frame *frame;
};

static void splat_disc(struct atomic_buffer *points, const struct frame *frame, struct vec3 at,
                       double radius, depth_id sample)
{
    const double per_height = 1 / frame->params.sample_width_over_height;
    const int32_t top = (int32_t)MAX(at.y - radius + 0.5, 0);
    const int32_t end = (int32_t)MIN(at.y + radius + 0.5, frame->height);
    for (int32_t y = top; y < end; y++) {
        const double down = y + 0.5 - at.y;
        const double half_width = sqrt(fabs(radius * radius - down * down)) * per_height;
        const int32_t right = (int32_t)MIN(at.x + half_width + 0.5, frame->width);
        for (int32_t x = (int32_t)MAX(at.x - half_width + 0.5, 0); x < right; x++)
            atomic_buffer_min(points, frame_index(frame, x, y), sample);
    }
}

static void splat_points(const void *context, struct work_range range, size_t worker)
{
    (void)worker;
    const struct point_work *work = context;
    struct atomic_buffer *points = work->points;
    const struct frame *frame = work->frame;
    const struct draw_item *item = range.item;
    const struct vec3f *positions = item->shape->mesh.positions.items;
    const size_t stride = point_stride(frame, item);
    const size_t first_primitive =
        item->first_primitive + draw_item_triangle_count(item) - item->points.first;
    const double radius_at_one = point_radius(frame, item);
    const double smallest_disc = 0.5 * MIN(frame->params.sample_width_over_height, 1);
    for (size_t point = range.elements.first; point < range.elements.end; point += stride) {
        const struct vec4 clip =
            clip_transform_apply(&item->clip_transform, positions[point_vertex(item, point)]);
        if (!clip_is_strictly_inside(clip))
            continue;
        const struct vec3 at = frame_to_window(frame, clip);
        if (!frame_section_keeps(frame, at))
            continue;
        const depth_id sample =
            depth_id_pack((float)fabs(at.z), (uint32_t)(first_primitive + point));
        atomic_buffer_min(points,
                          frame_index(frame, MIN((int32_t)at.x, frame->width - 1),
                                      MIN((int32_t)at.y, frame->height - 1)),
                          sample);
        const double radius = point_limit_radius(frame, radius_at_one / clip.w);
        if (radius > smallest_disc)
            splat_disc(points, frame, at, radius, sample);
    }
}

static struct range points_of(const struct frame *frame, const struct draw_item *item)
{
    (void)frame;
    return item->points;
}

bool points_splat(struct atomic_buffer *points, const struct frame *frame,
                  const struct draw_list *list, struct jobs *jobs)
{
    if (jobs_split(jobs, frame, list, points_of, POINTS_PER_JOB) &&
        jobs_allocated(jobs, atomic_buffer_use(points, frame_sample_count(frame))))
        jobs_run(jobs, splat_points, &(struct point_work){points, frame});
    return jobs_ok(jobs);
}
