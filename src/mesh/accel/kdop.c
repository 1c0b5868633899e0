#include "mesh/accel/kdop.h"

#include <assert.h>

enum { CLUSTER_CORNERS = 3 * CLUSTER_TRIANGLES };

/* Added to each half width. It far exceeds the rounding errors here and in drawing. */
static const float MARGIN = 0.125F;

/* A cluster's corners, in the coordinates that kdop.h describes. */
struct corners {
    struct vec3f at[CLUSTER_CORNERS];
    size_t count;
};

/* By axis and then by slab, so that each step is one vector instruction. */
struct slabs {
    float directions[3][KDOP_SLABS];
    float min[KDOP_SLABS], max[KDOP_SLABS];
};

static int32_t nearest_integer(float value)
{
    return (int32_t)(value + copysignf(0.5F, value));
}

static struct vec3f surface_normal(const struct corners *corners)
{
    struct vec3f sum = {0};
    for (const struct vec3f *at = corners->at; at < corners->at + corners->count; at += 3)
        sum = vec3f_add(sum, vec3f_cross(vec3f_sub(at[1], at[0]), vec3f_sub(at[2], at[0])));
    return sum;
}

/* The bound is correct for any direction, even zero. A good direction only makes it tighter. */
static void set_direction(struct slabs *slabs, size_t slab, struct vec3f direction)
{
    const float across = MAX(fabsf(direction.x), fabsf(direction.y));
    const float longest = MAX(across, fabsf(direction.z));
    const float scale = longest > 1e-20F ? KDOP_MAX_COMPONENT / longest : 0;
    slabs->directions[0][slab] = (float)nearest_integer(direction.x * scale);
    slabs->directions[1][slab] = (float)nearest_integer(direction.y * scale);
    slabs->directions[2][slab] = (float)nearest_integer(direction.z * scale);
}

static struct slabs slabs_around(const struct corners *corners)
{
    struct slabs slabs = {.min = {INFINITY, INFINITY, INFINITY, INFINITY},
                          .max = {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};
    const struct vec3f normal = surface_normal(corners);
    set_direction(&slabs, 0, normal);
    for (size_t side = 0; side < KDOP_SIDES; side++)
        set_direction(
            &slabs, 1 + side,
            vec3f_cross(normal, vec3f_sub(corners->at[(side + 1) % 3], corners->at[side])));
    for (const struct vec3f *at = corners->at; at < corners->at + corners->count; at++) {
#pragma GCC unroll 1
        for (size_t slab = 0; slab < KDOP_SLABS; slab++) {
            const float along = slabs.directions[0][slab] * at->x +
                                slabs.directions[1][slab] * at->y +
                                slabs.directions[2][slab] * at->z;
            slabs.min[slab] = MIN(slabs.min[slab], along);
            slabs.max[slab] = MAX(slabs.max[slab], along);
        }
    }
    return slabs;
}

static void store_slabs(struct kdop_block *block, size_t lane, const struct slabs *slabs)
{
    for (size_t slab = 0; slab < KDOP_SLABS; slab++) {
        const int32_t middle = nearest_integer((slabs->min[slab] + slabs->max[slab]) / 2);
        const float half = MAX(slabs->max[slab] - (float)middle, (float)middle - slabs->min[slab]);
        uint32_t word = (uint32_t)middle << 24;
        for (size_t axis = 0; axis < 3; axis++)
            word |= ((uint32_t)(int32_t)slabs->directions[axis][slab] & UINT8_MAX) << 8 * axis;
        block->slabs[slab][lane] = word;
        block->half_widths[lane] |= ((uint32_t)(half + MARGIN) + 1) << 8 * slab;
    }
}

/* A cluster too small or large for floats keeps its zeroed slabs, which exclude nothing. */
static void bound_cluster(struct kdop_block *blocks, const struct cluster_table *clusters,
                          const struct mesh *mesh, size_t cluster)
{
    const struct cluster_block *boxes = &clusters->blocks[cluster / BLOCK_CLUSTERS];
    const size_t lane = cluster % BLOCK_CLUSTERS;
    const struct vec3f center = {boxes->center[0][lane], boxes->center[1][lane],
                                 boxes->center[2][lane]};
    const float unit =
        boxes->half_extent[0][lane] + boxes->half_extent[1][lane] + boxes->half_extent[2][lane];
    if (!(unit > 1e-30F && unit < 1e30F))
        return;
    const struct range entries =
        range_of_job(cluster, CLUSTER_CORNERS, 3 * mesh_triangle_count(mesh));
    struct corners corners = {.count = entries.end - entries.first};
    for (size_t i = 0; i < corners.count; i++)
        corners.at[i] = vec3f_scale(
            vec3f_sub(mesh->positions.items[clusters->vertices[entries.first + i]], center),
            1 / unit);
    const struct slabs slabs = slabs_around(&corners);
    store_slabs(&blocks[cluster / BLOCK_CLUSTERS], lane, &slabs);
}

struct kdop_block *kdops_build(const struct cluster_table *clusters, const struct mesh *mesh)
{
    assert(clusters->blocks);
    const size_t count = divide_round_up(mesh_triangle_count(mesh), CLUSTER_TRIANGLES);
    struct kdop_block *blocks =
        memory_alloc_zeroed(divide_round_up(count, BLOCK_CLUSTERS), sizeof *blocks);
    for (size_t cluster = 0; blocks && cluster < count; cluster++)
        bound_cluster(blocks, clusters, mesh, cluster);
    return blocks;
}
