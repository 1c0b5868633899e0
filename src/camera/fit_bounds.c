#include "camera/fit_bounds.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_FIT_SAMPLES = 60000, EVEN_TIMES = 12, CLIP_STEPS = 24, MAX_TIMES = 48 };

/* About this many vertices are morphed or skinned for one fit, over all of its times. */
enum { MAX_DEFORMED_VERTICES = 4000000 };

/* How far from a plane, relative to the radius, still counts as flat. It allows for six digits. */
static const double FLATNESS = 2e-5;

typedef ARRAY(struct vec3) point_array;

static bool sample_instance(point_array *points, struct box *bounds,
                            const struct instance *instance, size_t max_points)
{
    const struct mesh *mesh = &instance->shape->mesh;
    const struct box visible = instance_visible_bounds(instance);
    if (box_is_empty(&visible))
        return true;
    const struct box in_world = instance_has_hidden_objects(instance)
                                    ? box_transform(&visible, &instance->model_matrix)
                                    : instance->bounds;
    box_merge(bounds, &in_world);
    const size_t count = mesh->positions.count;
    const bool is_sparse =
        count > max_points && instance->omits_outliers && mesh->outliers.inliers < count / 2;
    /* Too few vertices would miss the extremes; the corners of the box never do. */
    const bool uses_box = is_sparse || (count > max_points && max_points < 256) ||
                          instance_has_hidden_objects(instance);
    const size_t stride =
        uses_box || count <= max_points ? 1 : divide_round_up(count, max_points) | 1;
    for (size_t i = 0; i < (uses_box ? BOX_CORNERS : count); i += stride) {
        if (!uses_box && !instance_fits_vertex(instance, i))
            continue;
        const struct vec3 point = uses_box ? box_corner(&visible, i) : mesh_position(mesh, i);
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

/* Sorts the times and keeps `wanted` of them, evenly spread from the first to the last. */
static void thin_times(double *times, size_t count, size_t wanted)
{
    qsort(times, count, sizeof *times, compare_times);
    for (size_t i = 1; i < wanted; i++)
        times[i] = times[i * (count - 1) / (wanted - 1)];
}

static void add_time(double times[static MAX_TIMES], size_t *count, double time)
{
    size_t same = 0;
    while (same < *count && times[same] != time)
        same++;
    if (same == *count && *count < MAX_TIMES)
        times[(*count)++] = time;
}

/* A clip may have a key for every frame, so its keys get only the places that even steps leave. */
static void add_clip_times(double times[static MAX_TIMES], size_t *count,
                           const struct animation_set *set, const struct clip *clip)
{
    for (size_t step = 0; step <= CLIP_STEPS; step++)
        add_time(times, count, clip->duration * (double)step / CLIP_STEPS);
    for (size_t i = clip->channels.first; i < clip->channels.end; i++) {
        const struct channel *channel = &set->channels.items[i];
        const size_t stride = divide_round_up(channel->key_count, MAX_TIMES - CLIP_STEPS);
        for (size_t key = 0; key < channel->key_count && *count < MAX_TIMES; key += stride)
            add_time(times, count, set->keys.items[channel->first_time + key]);
    }
}

static uint64_t deformable_vertices(const struct scene *scene)
{
    uint64_t count = 0;
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const struct node *node = &scene->nodes.items[i];
        const struct shape *shape =
            node->shape == NO_INDEX ? NULL : scene->shapes.items[node->shape];
        if (shape && (node->skin != NO_INDEX || shape->deformation.targets.count > 0))
            count += shape->mesh.positions.count;
    }
    return count;
}

/* The times to sample. Even steps alone could miss a fast track, so the keyframes are added. */
static size_t list_times(double times[static MAX_TIMES], const struct pose *pose,
                         const struct scene *scene)
{
    const double duration = pose_duration(pose, scene);
    size_t count = 0;
    for (; count < (duration > 0 ? EVEN_TIMES : 1); count++)
        times[count] = duration * (double)count / EVEN_TIMES;
    for (size_t key = 0; scene->duration > 0 && key < scene->keyframes.count && count < MAX_TIMES;
         key++)
        add_time(times, &count, scene->keyframes.items[key].time);
    const struct animation_set *set = &scene->animation;
    for (size_t i = 0; duration > 0 && pose->plays_clip && i < set->clips.count; i++) {
        if (animation_plays_clip(set, pose->clip, i))
            add_clip_times(times, &count, set, &set->clips.items[i]);
    }
    const size_t by_nodes = MAX(MAX_FIT_SAMPLES / MAX(scene->nodes.count, 1), 2);
    const size_t by_vertices =
        (size_t)(MAX_DEFORMED_VERTICES / (deformable_vertices(scene) + 1)) + 5;
    const size_t kept = MIN(MIN(by_nodes, by_vertices), count);
    assert(kept > 0);
    thin_times(times, count, kept);
    return kept;
}

static bool sample_scene(point_array *points, struct fit_bounds *fit_bounds, struct pose *pose,
                         const struct scene *scene, const struct mat4 *model)
{
    double times[MAX_TIMES];
    const size_t time_count = list_times(times, pose, scene);
    const size_t max_points = MAX_FIT_SAMPLES / time_count / MAX(scene->nodes.count, 1);
    bool sampled = true;
    for (size_t moment = 0; sampled && moment < time_count; moment++) {
        sampled = pose_update(pose, scene, model, times[moment]);
        box_merge(&fit_bounds->box_with_hidden, &pose->bounds);
        for (size_t i = 0; sampled && i < pose->instances.count; i++) {
            const struct instance *instance = &pose->instances.items[i];
            sampled = !instance->shape || instance->hidden ||
                      sample_instance(points, &fit_bounds->box, instance, max_points);
        }
    }
    return sampled;
}

static const struct fit_cylinder empty_cylinder = {INFINITY, -INFINITY, -1};

static void grow_cylinder(struct fit_cylinder *cylinder, const struct fit_bounds *fit_bounds,
                          struct vec3 point)
{
    const struct vec3 offset = vec3_sub(point, fit_bounds->center);
    const double height = vec3_dot(offset, fit_bounds->up);
    const double radius = vec3_length(vec3_madd(offset, fit_bounds->up, -height));
    *cylinder = (struct fit_cylinder){MIN(cylinder->bottom, height), MAX(cylinder->top, height),
                                      MAX(cylinder->radius, radius)};
}

static void include_in_cylinders(struct fit_bounds *fit_bounds, struct vec3 point)
{
    const double height = vec3_dot(vec3_sub(point, fit_bounds->center), fit_bounds->up);
    const double slice = (height / fit_bounds->radius + 1) / 2 * FIT_CYLINDERS;
    grow_cylinder(&fit_bounds->cylinders[(size_t)CLAMP(slice, 0, FIT_CYLINDERS - 1)], fit_bounds,
                  point);
}

/* The longest offset from the first point, ignoring its component along the unit vector `along`. */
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

static void build_cylinders(struct fit_bounds *fit_bounds, const point_array *points)
{
    for (size_t i = 0; i < FIT_CYLINDERS; i++)
        fit_bounds->cylinders[i] = empty_cylinder;
    for (size_t i = 0; i < points->count; i++)
        include_in_cylinders(fit_bounds, points->items[i]);

    /* A thin spike may have slipped between the samples, but it touches a side of the box. */
    const struct vec3 size = box_size(&fit_bounds->box);
    for (size_t side = 0; points->count > MAX_FIT_SAMPLES / 4 && side < 6; side++) {
        const double offset = vec3_component(size, side / 2) * (side % 2 ? 0.5 : -0.5);
        include_in_cylinders(fit_bounds,
                             vec3_madd(fit_bounds->center, vec3_axis(side / 2), offset));
    }

    fit_bounds->box_cylinder = empty_cylinder;
    for (size_t corner = 0; corner < BOX_CORNERS; corner++)
        grow_cylinder(&fit_bounds->box_cylinder, fit_bounds, box_corner(&fit_bounds->box, corner));
}

/* Completes `fit_bounds`, whose boxes are known, from the sampled points. */
static void enclose_points(struct fit_bounds *fit_bounds, const point_array *points)
{
    const bool all_hidden = box_is_empty(&fit_bounds->box);
    if (all_hidden)
        fit_bounds->box = fit_bounds->box_with_hidden;
    fit_bounds->center = box_center(&fit_bounds->box);
    fit_bounds->radius = box_radius(&fit_bounds->box);
    if (!(fit_bounds->radius > 1e-100))
        fit_bounds->radius = fmax(1, vec3_length(fit_bounds->center) * 1e-6);
    build_cylinders(fit_bounds, points);
    if (all_hidden)
        fit_bounds->cylinders[0] = fit_bounds->box_cylinder;
    fit_bounds->plane_normal = find_plane(fit_bounds, points);
}

bool fit_bounds_build(struct fit_bounds *fit_bounds, struct pose *pose, const struct scene *scene,
                      const struct mat4 *model, struct vec3 up)
{
    *fit_bounds = (struct fit_bounds){
        .box = box_empty(), .box_with_hidden = box_empty(), .up = vec3_normalize(up)};
    point_array points = {0};
    const bool sampled = sample_scene(&points, fit_bounds, pose, scene, model);
    if (sampled)
        enclose_points(fit_bounds, &points);
    ARRAY_FREE(&points);
    return sampled;
}

double fit_bounds_support(const struct fit_bounds *fit_bounds, enum fit_target target,
                          struct vec3 direction)
{
    assert(fit_bounds->radius > 0);
    const double upward = vec3_dot(direction, fit_bounds->up);
    const double outward = vec3_length(vec3_madd(direction, fit_bounds->up, -upward));
    double support = 0;
    for (size_t i = 0; i < (target == FIT_BOX ? 1 : FIT_CYLINDERS); i++) {
        const struct fit_cylinder *cylinder =
            target == FIT_BOX ? &fit_bounds->box_cylinder : &fit_bounds->cylinders[i];
        if (cylinder->radius >= 0)
            support = fmax(support, (upward > 0 ? cylinder->top : cylinder->bottom) * upward +
                                        cylinder->radius * outward);
    }
    return support;
}

double fit_bounds_tight_support(const struct fit_bounds *fit_bounds, enum fit_target target,
                                struct vec3 direction)
{
    const struct vec3 lengths = {fabs(direction.x), fabs(direction.y), fabs(direction.z)};
    return fmin(fit_bounds_support(fit_bounds, target, direction),
                vec3_dot(box_size(&fit_bounds->box), lengths) / 2);
}
