#include "mesh/accel/clusters.h"

#include <assert.h>

enum {
    BLOCK_TRIANGLES = CLUSTER_TRIANGLES * BLOCK_CLUSTERS,
    REGION_TRIANGLES = CLUSTER_TRIANGLES * REGION_CLUSTERS,
    TRIANGLES_PER_JOB = 4 * REGION_TRIANGLES,
    MIN_TRIANGLES_TO_SORT = 20000,
    MORTON_BITS = 10, /* per axis */
    PROBES = 1024,
    PREFETCH_DISTANCE = 32, /* in triangles */
};

/*
 * A cluster counts as scattered if its box is this many times as large as its first triangle. Even
 * a straight strip of 16 triangles is only 8 times as long as one of them.
 */
static const double SCATTERED_RATIO = 20;

struct cluster_work {
    struct cluster_table *table;
    const struct mesh *mesh;
    size_t triangle_count;
    uint64_t *keys; /* the Morton code in the high half, the triangle's number in the low */
    uint32_t *sorted_vertices;
};

/* The fourth float is padding that lets each step be one vector instruction. */
struct padded_box {
    float min[4], max[4];
};

static const struct padded_box empty_box = {{INFINITY, INFINITY, INFINITY, INFINITY},
                                            {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};

static struct padded_box bounds_of(const struct mesh *mesh, const uint32_t *vertices,
                                   size_t triangles)
{
    struct padded_box box = empty_box;
    for (; triangles > 0; triangles--, vertices += 3) {
        float corners[3][4];
        for (size_t i = 0; i < 3; i++)
            memcpy(corners[i], &mesh->positions.items[vertices[i]], sizeof corners[i]);
#pragma GCC unroll 1
        for (size_t axis = 0; axis < 4; axis++) {
            const float min01 = MIN(corners[0][axis], corners[1][axis]);
            const float max01 = MAX(corners[0][axis], corners[1][axis]);
            const float min012 = MIN(min01, corners[2][axis]);
            const float max012 = MAX(max01, corners[2][axis]);
            box.min[axis] = MIN(box.min[axis], min012);
            box.max[axis] = MAX(box.max[axis], max012);
        }
    }
    return box;
}

static double extent_sum(struct padded_box box)
{
    return (double)(box.max[0] - box.min[0]) + (double)(box.max[1] - box.min[1]) +
           (double)(box.max[2] - box.min[2]);
}

/* Whether the mesh's own order gives poor clusters, judged from an even sample of them. */
static bool is_scattered(const struct mesh *mesh, size_t triangle_count)
{
    if (triangle_count < MIN_TRIANGLES_TO_SORT)
        return false;
    const size_t clusters = triangle_count / CLUSTER_TRIANGLES;
    size_t scattered = 0;
    for (size_t probe = 0; probe < PROBES; probe++) {
        const size_t cluster = (size_t)((uint64_t)probe * clusters / PROBES);
        const uint32_t *vertices = mesh_triangles(mesh) + 3 * cluster * CLUSTER_TRIANGLES;
        scattered += extent_sum(bounds_of(mesh, vertices, CLUSTER_TRIANGLES)) >
                     SCATTERED_RATIO * extent_sum(bounds_of(mesh, vertices, 1));
    }
    return scattered > PROBES / 8;
}

/* Spreads the ten bits of a coordinate so that two zero bits lie between each pair. */
static uint64_t spread_bits(double steps)
{
    uint32_t bits = (uint32_t)CLAMP(steps, 0, (1 << MORTON_BITS) - 1);
    bits = (bits | bits << 16) & 0x030000FF;
    bits = (bits | bits << 8) & 0x0300F00F;
    bits = (bits | bits << 4) & 0x030C30C3;
    return (bits | bits << 2) & 0x09249249;
}

/* The sort key of a triangle is the Morton code of its first corner. */
static void morton_key_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct cluster_work *work = context;
    const struct mesh *mesh = work->mesh;
    const struct vec3 size = box_size(&mesh->outliers.inlier_bounds);
    const double scale = (1 << MORTON_BITS) / vec3_component(size, vec3_major_axis(size));
    const struct range range = range_of_job(job, TRIANGLES_PER_JOB, work->triangle_count);
    for (size_t triangle = range.first; triangle < range.end; triangle++) {
        const size_t ahead = MIN(triangle + PREFETCH_DISTANCE, range.end - 1);
        __builtin_prefetch(&mesh->positions.items[mesh_triangles(mesh)[3 * ahead]]);
        const struct vec3 corner = mesh_position(mesh, mesh_triangles(mesh)[3 * triangle]);
        const struct vec3 at =
            vec3_scale(vec3_sub(corner, mesh->outliers.inlier_bounds.min), scale);
        work->keys[triangle] =
            (spread_bits(at.x) | spread_bits(at.y) << 1 | spread_bits(at.z) << 2) << 32 | triangle;
    }
}

static void radix_pass(uint64_t *to, const uint64_t *from, size_t count, size_t shift)
{
    const size_t mask = (1U << MORTON_BITS) - 1;
    size_t starts[(1U << MORTON_BITS) + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i] >> shift & mask) + 1]++;
    for (size_t digit = 0; digit < mask; digit++)
        starts[digit + 1] += starts[digit];
    for (size_t i = 0; i < count; i++)
        to[starts[from[i] >> shift & mask]++] = from[i];
}

/* Radix-sorts the keys of each object. An object that fits one block is left as it is. */
static void sort_each_object(const struct cluster_work *work, uint64_t *scratch)
{
    const struct mesh *mesh = work->mesh;
    for (struct range submeshes = {0, 1}; submeshes.first < mesh->submeshes.count;
         submeshes.end++) {
        if (submeshes.end < mesh->submeshes.count &&
            mesh->submeshes.items[submeshes.end].object ==
                mesh->submeshes.items[submeshes.first].object)
            continue;
        const struct range slots = mesh_submesh_elements(mesh, ELEMENT_FACE, submeshes);
        const size_t count = slots.end - slots.first;
        uint64_t *keys = work->keys + slots.first;
        const bool is_sorted = count > BLOCK_TRIANGLES;
        if (is_sorted) {
            radix_pass(scratch, keys, count, 32);
            radix_pass(keys, scratch, count, 32 + MORTON_BITS);
            radix_pass(scratch, keys, count, 32 + 2 * MORTON_BITS);
        }
        for (size_t i = 0; i < count; i++)
            work->table->triangles[slots.first + i] = (uint32_t)(is_sorted ? scratch : keys)[i];
        submeshes.first = submeshes.end;
    }
}

static void gather_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct cluster_work *work = context;
    const struct range range = range_of_job(job, TRIANGLES_PER_JOB, work->triangle_count);
    for (size_t slot = range.first; slot < range.end; slot++)
        memcpy(work->sorted_vertices + 3 * slot,
               mesh_triangles(work->mesh) + 3 * (size_t)work->table->triangles[slot],
               3 * sizeof(uint32_t));
}

static bool sort_triangles(struct cluster_work *work, struct pool *pool, size_t jobs)
{
    const size_t count = work->triangle_count;
    work->keys = memory_alloc(count, 2 * sizeof *work->keys);
    /* One block holds both tables of the new order. */
    work->table->triangles = memory_alloc(count, 4 * sizeof(uint32_t));
    const bool allocated = work->keys && work->table->triangles;
    if (allocated) {
        pool_run(pool, jobs, morton_key_job, work);
        sort_each_object(work, work->keys + count);
    }
    memory_free(work->keys);
    if (!allocated)
        return false;
    work->table->vertices = work->sorted_vertices = work->table->triangles + count;
    pool_run(pool, jobs, gather_job, work);
    return true;
}

static void store_box(struct cluster_block *blocks, size_t number, struct padded_box box)
{
    struct cluster_block *block = &blocks[number / BLOCK_CLUSTERS];
    for (size_t axis = 0; axis < 3; axis++) {
        const float center = (box.min[axis] + box.max[axis]) / 2;
        block->center[axis][number % BLOCK_CLUSTERS] = center;
        block->half_extent[axis][number % BLOCK_CLUSTERS] =
            (box.max[axis] - box.min[axis]) * 0.50001F + fabsf(center) * 1e-6F;
    }
}

static void bound_region(const struct cluster_work *work, size_t region)
{
    const struct range slots = range_of_job(region, REGION_TRIANGLES, work->triangle_count);
    struct padded_box all = empty_box;
    for (size_t slot = slots.first; slot < slots.end; slot += CLUSTER_TRIANGLES) {
        const struct padded_box box = bounds_of(work->mesh, work->table->vertices + 3 * slot,
                                                MIN(CLUSTER_TRIANGLES, slots.end - slot));
        store_box(work->table->blocks, slot / CLUSTER_TRIANGLES, box);
        for (size_t axis = 0; axis < 3; axis++) {
            all.min[axis] = MIN(all.min[axis], box.min[axis]);
            all.max[axis] = MAX(all.max[axis], box.max[axis]);
        }
    }
    store_box(work->table->regions, region, all);
}

static void bound_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct cluster_work *work = context;
    const struct range range = range_of_job(job, TRIANGLES_PER_JOB, work->triangle_count);
    for (size_t slot = range.first; slot < range.end; slot += REGION_TRIANGLES)
        bound_region(work, slot / REGION_TRIANGLES);
}

bool clusters_build(struct cluster_table *table, const struct mesh *mesh, struct pool *pool)
{
    assert(mesh->submeshes.count > 0);
    struct cluster_work work = {
        .table = table, .mesh = mesh, .triangle_count = mesh_triangle_count(mesh)};
    const size_t jobs = divide_round_up(work.triangle_count, TRIANGLES_PER_JOB);
    *table = (struct cluster_table){
        .blocks = memory_alloc_zeroed(divide_round_up(work.triangle_count, BLOCK_TRIANGLES),
                                      sizeof *table->blocks),
        .regions = memory_alloc_zeroed(
            divide_round_up(work.triangle_count, (size_t)REGION_TRIANGLES * BLOCK_CLUSTERS),
            sizeof *table->regions),
        .vertices = mesh_triangles(mesh),
    };
    if (!table->blocks || !table->regions ||
        (is_scattered(mesh, work.triangle_count) && !sort_triangles(&work, pool, jobs))) {
        clusters_free(table);
        return false;
    }
    pool_run(pool, jobs, bound_job, &work);
    return true;
}

void clusters_refit(struct cluster_table *table, const struct mesh *mesh, struct pool *pool)
{
    assert(table->blocks);
    struct cluster_work work = {
        .table = table, .mesh = mesh, .triangle_count = mesh_triangle_count(mesh)};
    pool_run(pool, divide_round_up(work.triangle_count, TRIANGLES_PER_JOB), bound_job, &work);
}

void clusters_free(struct cluster_table *table)
{
    memory_free(table->blocks);
    memory_free(table->regions);
    memory_free(table->triangles);
    *table = (struct cluster_table){0};
}
