#include "ttymesh/scene/hull.h"

#include <stdlib.h>

enum { MOST_SAMPLES = 60000, EVEN_MOMENTS = 12, MOST_MOMENTS = 48 };

/* Relative to the radius. Six printed digits of a tilted plane are this far off. */
static const double FLATNESS = 2e-5;

typedef ARRAY(struct vec3) point_array;

static bool sample_placement(point_array *points, struct box *bounds,
                             const struct placement *placement, size_t allowance)
{
    const struct mesh *mesh = &placement->shape->mesh;
    const struct box shown = shape_shown_bounds(placement->shape);
    if (box_is_empty(&shown))
        return true;
    const struct box placed = placement->shape->hidden_objects
                                  ? box_transform(&shown, &placement->to_world)
                                  : placement->bounds;
    box_merge(bounds, &placed);
    const size_t count = mesh->positions.count;
    /* Too few vertices would miss the extremes; the corners of the box never do. */
    const bool by_box = (count > allowance && allowance < 256) || placement->shape->hidden_objects;
    const size_t stride = by_box || count <= allowance ? 1 : divide_up(count, allowance) | 1;
    for (size_t i = 0; i < (by_box ? BOX_CORNERS : count); i += stride) {
        const struct vec3 point = by_box ? box_corner(&shown, i) : mesh_position(mesh, i);
        if (!isnan(point.x) && !ARRAY_PUSH(points, mat4_point(&placement->to_world, point)))
            return false;
    }
    return true;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Keeps `wanted` of the moments, spread from the first to the last. */
static void thin_moments(double *moments, size_t count, size_t wanted)
{
    qsort(moments, count, sizeof *moments, compare_times);
    for (size_t i = 1; i < wanted; i++)
        moments[i] = moments[i * (count - 1) / (wanted - 1)];
}

/* Even steps alone could fall in with a quick track, so the times of keys are added. */
static size_t list_moments(double moments[static MOST_MOMENTS], const struct scene *scene)
{
    size_t count = 0;
    for (; count < (scene->duration > 0 ? EVEN_MOMENTS : 1); count++)
        moments[count] = scene->duration * (double)count / EVEN_MOMENTS;
    for (size_t key = 0; scene->duration > 0 && key < scene->keys.count && count < MOST_MOMENTS;
         key++) {
        size_t same = 0;
        while (same < count && moments[same] != scene->keys.items[key].time)
            same++;
        if (same == count)
            moments[count++] = scene->keys.items[key].time;
    }
    const size_t afforded =
        LESSER(GREATER(MOST_SAMPLES / GREATER(scene->nodes.count, 1), 2), count);
    thin_moments(moments, count, afforded);
    return afforded;
}

static bool sample_scene(point_array *points, struct hull *hull, struct pose *pose,
                         const struct scene *scene, const struct mat4 *model)
{
    double times[MOST_MOMENTS];
    const size_t moments = list_moments(times, scene);
    const size_t allowance = MOST_SAMPLES / moments / GREATER(scene->nodes.count, 1);
    bool sampled = true;
    for (size_t moment = 0; sampled && moment < moments; moment++) {
        sampled = pose_update(pose, scene, model, times[moment]);
        box_merge(&hull->whole, &pose->bounds);
        for (size_t i = 0; sampled && i < pose->nodes.count; i++) {
            const struct placement *placement = &pose->nodes.items[i];
            sampled = !placement->shape || placement->hidden ||
                      sample_placement(points, &hull->bounds, placement, allowance);
        }
    }
    return sampled;
}

static const struct ring empty_ring = {INFINITY, -INFINITY, -1};

static void widen(struct ring *ring, const struct hull *hull, struct vec3 point)
{
    const struct vec3 offset = vec3_sub(point, hull->centre);
    const double height = vec3_dot(offset, hull->up);
    const double radius = vec3_length(vec3_step(offset, hull->up, -height));
    *ring = (struct ring){LESSER(ring->low, height), GREATER(ring->high, height),
                          GREATER(ring->radius, radius)};
}

static void include_in_rings(struct hull *hull, struct vec3 point)
{
    const double height = vec3_dot(vec3_sub(point, hull->centre), hull->up);
    const double slice = (height / hull->radius + 1) / 2 * HULL_RINGS;
    widen(&hull->rings[(size_t)CLAMP(slice, 0, HULL_RINGS - 1)], hull, point);
}

/* The offset from the first point that sticks out most, not counting the unit vector `along`. */
static struct vec3 widest_offset(const point_array *points, struct vec3 along)
{
    struct vec3 widest = {0};
    for (size_t i = 1; i < points->count; i++) {
        struct vec3 offset = vec3_sub(points->items[i], points->items[0]);
        offset = vec3_step(offset, along, -vec3_dot(offset, along));
        if (vec3_dot(offset, offset) > vec3_dot(widest, widest))
            widest = offset;
    }
    return widest;
}

static struct vec3 find_plane(const struct hull *hull, const point_array *points)
{
    const double tolerance = FLATNESS * hull->radius;
    const struct vec3 size = box_size(&hull->bounds);
    for (size_t axis = 3; axis-- > 0;) {
        if (vec3_at(size, axis) <= tolerance)
            return vec3_axis(axis);
    }
    const struct vec3 along = vec3_unit(widest_offset(points, (struct vec3){0}));
    const struct vec3 normal = vec3_unit(vec3_cross(along, widest_offset(points, along)));
    for (size_t i = 1; i < points->count; i++) {
        if (fabs(vec3_dot(vec3_sub(points->items[i], points->items[0]), normal)) > tolerance)
            return (struct vec3){0};
    }
    return normal;
}

bool hull_build(struct hull *hull, struct pose *pose, const struct scene *scene,
                const struct mat4 *model, struct vec3 up)
{
    *hull = (struct hull){.bounds = box_empty(), .whole = box_empty(), .up = vec3_unit(up)};
    point_array points = {0};
    const bool sampled = sample_scene(&points, hull, pose, scene, model);
    if (sampled) {
        const bool shows_nothing = box_is_empty(&hull->bounds);
        hull->bounds = shows_nothing ? hull->whole : hull->bounds;
        hull->centre = box_centre(&hull->bounds);
        hull->radius = box_radius(&hull->bounds);
        if (!(hull->radius > 1e-100))
            hull->radius = fmax(1, vec3_length(hull->centre) * 1e-6);
        for (size_t i = 0; i < HULL_RINGS; i++)
            hull->rings[i] = empty_ring;
        for (size_t i = 0; i < points.count; i++)
            include_in_rings(hull, points.items[i]);
        /* A thin spike may have slipped between the samples, but it touches a side of the box. */
        for (size_t side = 0; points.count > MOST_SAMPLES / 4 && side < 6; side++) {
            const double reach =
                vec3_at(box_size(&hull->bounds), side / 2) * (side % 2 ? 0.5 : -0.5);
            include_in_rings(hull, vec3_step(hull->centre, vec3_axis(side / 2), reach));
        }
        hull->around_box = empty_ring;
        for (size_t corner = 0; corner < BOX_CORNERS; corner++)
            widen(&hull->around_box, hull, box_corner(&hull->bounds, corner));
        if (shows_nothing)
            hull->rings[0] = hull->around_box;
        hull->plane_normal = find_plane(hull, &points);
    }
    ARRAY_FREE(&points);
    return sampled;
}

double hull_reach(const struct hull *hull, enum hull_part part, struct vec3 direction)
{
    const double upward = vec3_dot(direction, hull->up);
    const double outward = vec3_length(vec3_step(direction, hull->up, -upward));
    double reach = 0;
    for (size_t i = 0; i < (part == HULL_BOX ? 1 : HULL_RINGS); i++) {
        const struct ring *ring = part == HULL_BOX ? &hull->around_box : &hull->rings[i];
        if (ring->radius >= 0)
            reach = fmax(reach,
                         (upward > 0 ? ring->high : ring->low) * upward + ring->radius * outward);
    }
    return reach;
}

double hull_tight_reach(const struct hull *hull, enum hull_part part, struct vec3 direction)
{
    const struct vec3 lengths = {fabs(direction.x), fabs(direction.y), fabs(direction.z)};
    return fmin(hull_reach(hull, part, direction), vec3_dot(box_size(&hull->bounds), lengths) / 2);
}
