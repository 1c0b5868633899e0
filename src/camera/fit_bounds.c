#include "camera/fit_bounds.h"

#include <stdlib.h>

enum { MAX_FIT_SAMPLES = 60000, EVEN_TIMES = 12, MAX_TIMES = 48 };

/* Relative to the radius. Six printed digits of a tilted plane are this far off. */
static const double FLATNESS = 2e-5;

typedef ARRAY(struct vec3) point_array;

static bool sample_instance(point_array *points, struct box *bounds,
                            const struct instance *instance, size_t allowance)
{
    const struct mesh *mesh = &instance->shape->mesh;
    const struct box shown = shape_visible_bounds(instance->shape);
    if (box_is_empty(&shown))
        return true;
    const struct box placed = instance->shape->hidden_objects
                                  ? box_transform(&shown, &instance->model_matrix)
                                  : instance->bounds;
    box_merge(bounds, &placed);
    const size_t count = mesh->positions.count;
    /* Too few vertices would miss the extremes; the corners of the box never do. */
    const bool by_box = (count > allowance && allowance < 256) || instance->shape->hidden_objects;
    const size_t stride = by_box || count <= allowance ? 1 : divide_round_up(count, allowance) | 1;
    for (size_t i = 0; i < (by_box ? BOX_CORNERS : count); i += stride) {
        const struct vec3 point = by_box ? box_corner(&shown, i) : mesh_position(mesh, i);
        if (!isnan(point.x) &&
            !ARRAY_PUSH(points, mat4_transform_point(&instance->model_matrix, point)))
            return false;
    }
    return true;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Keeps `wanted` of the moments, spread from the first to the last. */
static void thin_times(double *moments, size_t count, size_t wanted)
{
    qsort(moments, count, sizeof *moments, compare_times);
    for (size_t i = 1; i < wanted; i++)
        moments[i] = moments[i * (count - 1) / (wanted - 1)];
}

/* Even steps alone could fall in with a quick track, so the times of keys are added. */
static size_t list_times(double moments[static MAX_TIMES], const struct scene *scene)
{
    size_t count = 0;
    for (; count < (scene->duration > 0 ? EVEN_TIMES : 1); count++)
        moments[count] = scene->duration * (double)count / EVEN_TIMES;
    for (size_t key = 0; scene->duration > 0 && key < scene->keyframes.count && count < MAX_TIMES;
         key++) {
        size_t same = 0;
        while (same < count && moments[same] != scene->keyframes.items[key].time)
            same++;
        if (same == count)
            moments[count++] = scene->keyframes.items[key].time;
    }
    const size_t afforded = MIN(MAX(MAX_FIT_SAMPLES / MAX(scene->nodes.count, 1), 2), count);
    thin_times(moments, count, afforded);
    return afforded;
}

static bool sample_scene(point_array *points, struct fit_bounds *fit_bounds, struct pose *pose,
                         const struct scene *scene, const struct mat4 *model)
{
    double times[MAX_TIMES];
    const size_t moments = list_times(times, scene);
    const size_t allowance = MAX_FIT_SAMPLES / moments / MAX(scene->nodes.count, 1);
    bool sampled = true;
    for (size_t moment = 0; sampled && moment < moments; moment++) {
        sampled = pose_update(pose, scene, model, times[moment]);
        box_merge(&fit_bounds->box_with_hidden, &pose->bounds);
        for (size_t i = 0; sampled && i < pose->instances.count; i++) {
            const struct instance *instance = &pose->instances.items[i];
            sampled = !instance->shape || instance->hidden ||
                      sample_instance(points, &fit_bounds->box, instance, allowance);
        }
    }
    return sampled;
}

static const struct fit_cylinder empty_cylinder = {INFINITY, -INFINITY, -1};

static void grow_cylinder(struct fit_cylinder *ring, const struct fit_bounds *fit_bounds,
                          struct vec3 point)
{
    const struct vec3 offset = vec3_sub(point, fit_bounds->center);
    const double height = vec3_dot(offset, fit_bounds->up);
    const double radius = vec3_length(vec3_madd(offset, fit_bounds->up, -height));
    *ring = (struct fit_cylinder){MIN(ring->bottom, height), MAX(ring->top, height),
                                  MAX(ring->radius, radius)};
}

static void include_in_cylinders(struct fit_bounds *fit_bounds, struct vec3 point)
{
    const double height = vec3_dot(vec3_sub(point, fit_bounds->center), fit_bounds->up);
    const double slice = (height / fit_bounds->radius + 1) / 2 * FIT_CYLINDERS;
    grow_cylinder(&fit_bounds->cylinders[(size_t)CLAMP(slice, 0, FIT_CYLINDERS - 1)], fit_bounds,
                  point);
}

/* The offset from the first point that sticks out most, not counting the unit vector `along`. */
static struct vec3 widest_offset(const point_array *points, struct vec3 along)
{
    struct vec3 widest = {0};
    for (size_t i = 1; i < points->count; i++) {
        struct vec3 offset = vec3_sub(points->items[i], points->items[0]);
        offset = vec3_madd(offset, along, -vec3_dot(offset, along));
        if (vec3_dot(offset, offset) > vec3_dot(widest, widest))
            widest = offset;
    }
    return widest;
}

static struct vec3 find_plane(const struct fit_bounds *fit_bounds, const point_array *points)
{
    const double tolerance = FLATNESS * fit_bounds->radius;
    const struct vec3 size = box_size(&fit_bounds->box);
    for (size_t axis = 3; axis-- > 0;) {
        if (vec3_component(size, axis) <= tolerance)
            return vec3_axis(axis);
    }
    const struct vec3 along = vec3_normalize(widest_offset(points, (struct vec3){0}));
    const struct vec3 normal = vec3_normalize(vec3_cross(along, widest_offset(points, along)));
    for (size_t i = 1; i < points->count; i++) {
        if (fabs(vec3_dot(vec3_sub(points->items[i], points->items[0]), normal)) > tolerance)
            return (struct vec3){0};
    }
    return normal;
}

bool fit_bounds_build(struct fit_bounds *fit_bounds, struct pose *pose, const struct scene *scene,
                      const struct mat4 *model, struct vec3 up)
{
    *fit_bounds = (struct fit_bounds){
        .box = box_empty(), .box_with_hidden = box_empty(), .up = vec3_normalize(up)};
    point_array points = {0};
    const bool sampled = sample_scene(&points, fit_bounds, pose, scene, model);
    if (sampled) {
        const bool shows_nothing = box_is_empty(&fit_bounds->box);
        fit_bounds->box = shows_nothing ? fit_bounds->box_with_hidden : fit_bounds->box;
        fit_bounds->center = box_center(&fit_bounds->box);
        fit_bounds->radius = box_radius(&fit_bounds->box);
        if (!(fit_bounds->radius > 1e-100))
            fit_bounds->radius = fmax(1, vec3_length(fit_bounds->center) * 1e-6);
        for (size_t i = 0; i < FIT_CYLINDERS; i++)
            fit_bounds->cylinders[i] = empty_cylinder;
        for (size_t i = 0; i < points.count; i++)
            include_in_cylinders(fit_bounds, points.items[i]);
        /* A thin spike may have slipped between the samples, but it touches a side of the box. */
        for (size_t side = 0; points.count > MAX_FIT_SAMPLES / 4 && side < 6; side++) {
            const double reach =
                vec3_component(box_size(&fit_bounds->box), side / 2) * (side % 2 ? 0.5 : -0.5);
            include_in_cylinders(fit_bounds,
                                 vec3_madd(fit_bounds->center, vec3_axis(side / 2), reach));
        }
        fit_bounds->box_cylinder = empty_cylinder;
        for (size_t corner = 0; corner < BOX_CORNERS; corner++)
            grow_cylinder(&fit_bounds->box_cylinder, fit_bounds,
                          box_corner(&fit_bounds->box, corner));
        if (shows_nothing)
            fit_bounds->cylinders[0] = fit_bounds->box_cylinder;
        fit_bounds->plane_normal = find_plane(fit_bounds, &points);
    }
    ARRAY_FREE(&points);
    return sampled;
}

double fit_bounds_support(const struct fit_bounds *fit_bounds, enum fit_target part,
                          struct vec3 direction)
{
    const double upward = vec3_dot(direction, fit_bounds->up);
    const double outward = vec3_length(vec3_madd(direction, fit_bounds->up, -upward));
    double reach = 0;
    for (size_t i = 0; i < (part == FIT_BOX ? 1 : FIT_CYLINDERS); i++) {
        const struct fit_cylinder *ring =
            part == FIT_BOX ? &fit_bounds->box_cylinder : &fit_bounds->cylinders[i];
        if (ring->radius >= 0)
            reach = fmax(reach,
                         (upward > 0 ? ring->top : ring->bottom) * upward + ring->radius * outward);
    }
    return reach;
}

double fit_bounds_tight_support(const struct fit_bounds *fit_bounds, enum fit_target part,
                                struct vec3 direction)
{
    const struct vec3 lengths = {fabs(direction.x), fabs(direction.y), fabs(direction.z)};
    return fmin(fit_bounds_support(fit_bounds, part, direction),
                vec3_dot(box_size(&fit_bounds->box), lengths) / 2);
}
