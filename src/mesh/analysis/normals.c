#include "mesh/analysis/normals.h"

#include <assert.h>
#include <stdatomic.h>

/*
 * Each vertex sums the packed unit normals of its triangles in one 64-bit word: three fields of 18
 * bits, and a count. If their mean has nearly unit length, the triangles agree and the mean is the
 * vertex's normal. Otherwise the vertex is on a crease, and each of its triangles gets a normal
 * blended from only those that lie at a small angle to it.
 */
enum {
    FIELD_BITS = 18,
    MAX_SUMMED = 200,  /* before a field could overflow */
    MAX_COMPARED = 48, /* triangles per corner, so that the centre of a huge fan stays cheap */
    MAX_SUM_JOBS = 8,  /* each reads all triangles */
    ROWS_PER_JOB = 16384,
    BATCH = 64,
};

static const uint64_t ONE_TERM = (uint64_t)1 << 3 * FIELD_BITS;
static const float MIN_MEAN_LENGTH = 0.975F;

struct normal_work {
    struct normal_table *table;
    const struct mesh *mesh;
    float scale; /* brings the mesh to about unit size, where float products are safe */
    bool has_groups;
    uint64_t *sums;
    size_t vertices_per_job;
    size_t creases;
    index_array
        *crease_entries; /* for each job, its entries of mesh_triangles that are on a crease */
    atomic_bool failed;
};

static struct vec3f edge_vector(const struct normal_work *work, uint32_t from, uint32_t to)
{
    const struct vec3f *positions = work->mesh->positions.items;
    return vec3f_scale(vec3f_sub(positions[to], positions[from]), work->scale);
}

/* What one triangle adds to the sum of each of its vertices. */
static uint64_t sum_term(struct vec3f normal)
{
    const float inverse_length = 1 / sqrtf(vec3f_dot(normal, normal) + 1e-36F);
    const uint64_t wide = normal_pack(vec3f_scale(normal, inverse_length));
    return (wide & 1023) | (wide >> 10 & 1023) << FIELD_BITS | (wide >> 20) << 2 * FIELD_BITS |
           ONE_TERM;
}

/* Plain loops, which compilers turn into vector code. The table's padding allows a fourth float. */
static void compute_terms(uint64_t *terms, const struct normal_work *work,
                          const uint32_t *const *triangles, size_t count)
{
    float sides[2][BATCH][4];
    for (size_t i = 0; i < count; i++) {
        float corners[3][4];
        for (size_t corner = 0; corner < 3; corner++)
            memcpy(corners[corner], &work->mesh->positions.items[triangles[i][corner]],
                   sizeof corners[corner]);
#pragma GCC unroll 1
        for (size_t axis = 0; axis < 4; axis++) {
            sides[0][i][axis] = (corners[1][axis] - corners[0][axis]) * work->scale;
            sides[1][i][axis] = (corners[2][axis] - corners[0][axis]) * work->scale;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const float *a = sides[0][i];
        const float *b = sides[1][i];
        terms[i] = sum_term(
            vec3f_cross((struct vec3f){a[0], a[1], a[2]}, (struct vec3f){b[0], b[1], b[2]}));
    }
}

static void sum_batch(const struct normal_work *work, const uint32_t *const *triangles,
                      size_t count, struct range own)
{
    uint64_t terms[BATCH];
    compute_terms(terms, work, triangles, count);
    uint64_t *sums = work->sums;
    for (size_t i = 0; i < count; i++) {
        for (size_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = triangles[i][corner];
            if (vertex - own.first < own.end - own.first &&
                sums[vertex] < (MAX_SUMMED + 1) * ONE_TERM)
                sums[vertex] += terms[i];
        }
    }
}

static bool any_within(const uint32_t *vertices, size_t count, struct range own)
{
    uint32_t any = 0;
    for (size_t i = 0; i < count; i++)
        any |= vertices[i] - (uint32_t)own.first < (uint32_t)(own.end - own.first);
    return any;
}

/* Consecutive triangles mostly belong to one job, so the other jobs skip them a batch at a time. */
static void sum_triangles(const struct normal_work *work, struct range own)
{
    const size_t total = mesh_triangle_count(work->mesh);
    for (size_t first = 0; first < total; first += BATCH) {
        const uint32_t *v = mesh_triangles(work->mesh) + 3 * first;
        const size_t size = MIN(BATCH, total - first);
        if (!any_within(v, 3 * size, own))
            continue;
        const uint32_t *batch[BATCH];
        size_t count = 0;
        for (size_t i = 0; i < size; i++, v += 3) {
            batch[count] = v;
            count += any_within(v, 3, own);
        }
        sum_batch(work, batch, count, own);
    }
}

static uint32_t normal_from_sum(uint64_t sum)
{
    const uint32_t field = (1U << FIELD_BITS) - 1;
    const int32_t count = (int32_t)(sum >> 3 * FIELD_BITS);
    const struct vec3f total = {(float)((int32_t)(sum & field) - 512 * count),
                                (float)((int32_t)(sum >> FIELD_BITS & field) - 512 * count),
                                (float)((int32_t)(sum >> 2 * FIELD_BITS & field) - 512 * count)};
    const float length = sqrtf(vec3f_dot(total, total));
    if (count > MAX_SUMMED || length <= MIN_MEAN_LENGTH * 511 * (float)count)
        return ON_CREASE;
    return normal_pack(vec3f_scale(total, 1 / length));
}

/*
 * A job owns a range of vertices, so no two threads add to one sum. To save memory, it then writes
 * its normals over the start of its own sums.
 */
static void sum_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct normal_work *work = context;
    const struct range own = range_of_job(job, work->vertices_per_job, work->mesh->positions.count);
    if (!work->has_groups)
        sum_triangles(work, own);
    char *normals = (char *)(work->sums + own.first);
    for (size_t vertex = own.first; vertex < own.end; vertex++, normals += sizeof(uint32_t)) {
        const uint32_t normal = normal_from_sum(work->sums[vertex]);
        memcpy(normals, &normal, sizeof normal);
    }
}

static void find_creases_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    struct normal_work *work = context;
    const struct range range = range_of_job(job, ROWS_PER_JOB, mesh_triangle_count(work->mesh));
    const uint32_t *vertices = mesh_triangles(work->mesh);
    const uint32_t *by_vertex = work->table->by_vertex;
    index_array crease_entries = {0};
    for (size_t entry = 3 * range.first; entry < 3 * range.end; entry++) {
        if (by_vertex[vertices[entry]] & ON_CREASE && !ARRAY_PUSH(&crease_entries, (uint32_t)entry))
            work->failed = true;
    }
    work->crease_entries[job] = crease_entries;
}

/* A counting sort by vertex. Until resolve_vertex, `normal` holds the corner's number, 0 to 2. */
static bool group_crease_corners(struct normal_work *work, size_t jobs)
{
    struct normal_table *table = work->table;
    for (size_t vertex = 0; vertex < work->mesh->positions.count; vertex++) {
        if (table->by_vertex[vertex] == ON_CREASE)
            table->by_vertex[vertex] |= (uint32_t)work->creases++;
    }
    uint32_t *starts = table->crease_starts =
        memory_alloc_zeroed(work->creases + 2, sizeof *starts);
    if (!starts)
        return false;
    const uint32_t *vertices = mesh_triangles(work->mesh);
    for (const index_array *crease_entries = work->crease_entries;
         crease_entries < work->crease_entries + jobs; crease_entries++) {
        for (size_t i = 0; i < crease_entries->count; i++)
            starts[(table->by_vertex[vertices[crease_entries->items[i]]] & ~ON_CREASE) + 2]++;
    }
    for (size_t i = 2; i < work->creases + 2; i++)
        starts[i] += starts[i - 1];
    table->crease_corners = memory_alloc(starts[work->creases + 1], sizeof *table->crease_corners);
    if (!table->crease_corners)
        return false;
    for (const index_array *crease_entries = work->crease_entries;
         crease_entries < work->crease_entries + jobs; crease_entries++) {
        for (size_t i = 0; i < crease_entries->count; i++) {
            const uint32_t entry = crease_entries->items[i];
            const size_t at = starts[(table->by_vertex[vertices[entry]] & ~ON_CREASE) + 1]++;
            table->crease_corners[at] = (struct crease_corner){entry / 3, entry % 3};
        }
    }
    return true;
}

/* One triangle as seen from one of its corners. */
struct wedge {
    struct vec3f normal;
    float angle;
    uint32_t smoothing;
};

static struct wedge wedge_at(const struct normal_work *work, struct crease_corner corner)
{
    const uint32_t *v = mesh_triangles(work->mesh) + 3 * (size_t)corner.triangle;
    const uint32_t first = corner.normal;
    const struct vec3f a = vec3f_normalize(edge_vector(work, v[first], v[(first + 1) % 3]));
    const struct vec3f b = vec3f_normalize(edge_vector(work, v[first], v[(first + 2) % 3]));
    /* The arc cosine to within 1%, which is plenty for a weight. */
    const float cosine = vec3f_dot(a, b);
    const float acute = sqrtf(fabsf(1 - fabsf(cosine))) * (1.5708F - 0.1681F * fabsf(cosine));
    struct wedge wedge = {vec3f_normalize(vec3f_cross(a, b)), cosine < 0 ? 3.1416F - acute : acute,
                          0};
    if (work->has_groups) {
        const size_t face = mesh_face_of_triangle(work->mesh, corner.triangle);
        wedge.smoothing = mesh_submesh_of(work->mesh, ELEMENT_FACE, face)->smoothing;
    }
    return wedge;
}

/* Weighting by angle (Thürmer and Wüthrich, 1998) ignores how polygons were triangulated. */
static void resolve_vertex(const struct normal_work *work, struct crease_corner *corners,
                           size_t count)
{
    struct wedge around[MAX_COMPARED];
    const size_t compared = MIN(count, MAX_COMPARED);
    for (size_t i = 0; i < compared; i++)
        around[i] = wedge_at(work, corners[count == compared ? i : i * count / compared]);

    for (size_t i = 0; i < count; i++) {
        const struct wedge own = count == compared ? around[i] : wedge_at(work, corners[i]);
        struct vec3f sum = vec3f_scale(own.normal, 1e-4F);
        for (const struct wedge *other = around; other < around + compared; other++) {
            const bool blends = (other->smoothing == own.smoothing) &
                                (vec3f_dot(other->normal, own.normal) >= CREASE_COSINE);
            sum = vec3f_madd(sum, other->normal, (float)blends * other->angle);
        }
        corners[i].normal = normal_pack(vec3f_normalize(sum));
    }
}

static void resolve_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct normal_work *work = context;
    const uint32_t *starts = work->table->crease_starts;
    const struct range range = range_of_job(job, ROWS_PER_JOB / 8, work->creases);
    for (size_t i = range.first; i < range.end; i++)
        resolve_vertex(work, work->table->crease_corners + starts[i], starts[i + 1] - starts[i]);
}

static bool sum_normals(struct normal_work *work, struct pool *pool)
{
    const size_t vertices = work->mesh->positions.count;
    const size_t jobs = MIN(pool_workers(pool), MAX_SUM_JOBS);
    work->vertices_per_job = MAX(divide_round_up(vertices, jobs), ROWS_PER_JOB);
    work->sums = memory_alloc_zeroed(vertices, sizeof *work->sums);
    if (!work->sums)
        return false;
    pool_run(pool, divide_round_up(vertices, work->vertices_per_job), sum_job, work);
    for (size_t first = 0; first < vertices; first += work->vertices_per_job)
        memmove((char *)work->sums + first * sizeof(uint32_t), work->sums + first,
                MIN(work->vertices_per_job, vertices - first) * sizeof(uint32_t));
    void *shrunk = memory_resize(work->sums, vertices, sizeof(uint32_t));
    work->table->by_vertex = shrunk ? shrunk : (void *)work->sums;
    return true;
}

static bool resolve_creases(struct normal_work *work, struct pool *pool)
{
    const size_t jobs = divide_round_up(mesh_triangle_count(work->mesh), ROWS_PER_JOB);
    work->crease_entries = memory_alloc_zeroed(jobs, sizeof *work->crease_entries);
    if (!work->crease_entries)
        return false;
    pool_run(pool, jobs, find_creases_job, work);
    const bool grouped = !work->failed && group_crease_corners(work, jobs);
    for (size_t job = 0; job < jobs; job++)
        ARRAY_FREE(&work->crease_entries[job]);
    memory_free(work->crease_entries);
    if (grouped)
        pool_run(pool, divide_round_up(work->creases, ROWS_PER_JOB / 8), resolve_job, work);
    return grouped;
}

bool normals_build(struct normal_table *table, const struct mesh *mesh, struct pool *pool)
{
    assert(mesh->submeshes.count > 0);
    *table = (struct normal_table){0};
    /* Outliers have faces too, whose products must not overflow. */
    const double radius = fmax(box_radius(&mesh->outliers.inlier_bounds),
                               mesh->outliers.count > 0 ? 1e-6 * box_radius(&mesh->bounds) : 0);
    struct normal_work work = {
        .table = table, .mesh = mesh, .scale = (float)(1e3 / fmax(radius, 1e-34))};
    for (size_t i = 1; i < mesh->submeshes.count; i++)
        work.has_groups |= mesh->submeshes.items[i].smoothing != mesh->submeshes.items[0].smoothing;
    if (sum_normals(&work, pool) && resolve_creases(&work, pool))
        return true;
    normals_free(table);
    return false;
}

void normals_free(struct normal_table *table)
{
    memory_free(table->by_vertex);
    memory_free(table->crease_starts);
    memory_free(table->crease_corners);
    memory_free(table->by_corner);
    *table = (struct normal_table){0};
}

packed_normal normals_on_crease(const struct normal_table *table, uint32_t crease, size_t triangle)
{
    const uint32_t *starts = &table->crease_starts[crease];
    const struct crease_corner *corner = table->crease_corners + starts[0];
    for (size_t count = starts[1] - starts[0]; count > 1; count -= count / 2)
        corner += corner[count / 2].triangle <= triangle ? count / 2 : 0;
    return corner->normal;
}

bool normals_expand_to_corners(struct normal_table *table, const struct mesh *mesh)
{
    assert(table->by_vertex);
    const size_t corners = 3 * mesh_triangle_count(mesh);
    packed_normal *by_corner = memory_alloc(corners, sizeof *by_corner);
    if (!by_corner)
        return false;
    for (size_t i = 0; i < corners; i++)
        by_corner[i] = normals_at(table, mesh_triangles(mesh)[i], i / 3, i % 3);
    normals_free(table);
    table->by_corner = by_corner;
    return true;
}
