#include "mesh/analysis/edges.h"

#include "mesh/weld.h"

#include <assert.h>
#include <stdlib.h>

enum { ROWS_PER_JOB = 16384, MAX_INSERTION_SORT = 32 };

/*
 * One face's side of an edge. It is stored in the list of the edge's lower vertex, and packs the
 * higher vertex (32 bits), the face (31) and the direction in which the face runs along it (1).
 */
typedef uint64_t half_edge;

static uint32_t higher_vertex(half_edge half)
{
    return (uint32_t)(half >> 32);
}

static uint32_t face_of(half_edge half)
{
    return (uint32_t)half >> 1;
}

struct edge_work {
    struct edge_table *table;
    const struct mesh *mesh;
    const uint32_t *welded_vertex; /* NULL to merge nothing */
    uint32_t *starts;              /* of each vertex's list of half edges */
    half_edge *half_edges;
    size_t jobs;
    size_t *job_starts; /* the first edge of each job */
};

static uint32_t vertex_at(const struct edge_work *work, size_t corner)
{
    const uint32_t vertex = work->mesh->corners.items[corner];
    return work->welded_vertex ? work->welded_vertex[vertex] : vertex;
}

/* A triangle with two corners in one place joins nothing, and would make its edge look shared. */
static bool is_collapsed(const struct edge_work *work, struct range corners)
{
    const uint32_t a = vertex_at(work, corners.first);
    const uint32_t b = vertex_at(work, corners.first + 1);
    const uint32_t c = vertex_at(work, corners.first + 2);
    return corners.end - corners.first == 3 && (a == b || b == c || c == a);
}

/* Both passes of a counting sort: it counts while `half_edges` is NULL, and stores afterwards. */
static void visit_half_edges(const struct edge_work *work)
{
    const size_t faces = mesh_face_count(work->mesh);
    for (size_t face = 0; face < faces; face++) {
        const struct range corners = mesh_face_corners(work->mesh, face);
        if (is_collapsed(work, corners))
            continue;
        uint32_t from = vertex_at(work, corners.end - 1);
        for (size_t corner = corners.first; corner < corners.end; corner++) {
            const uint32_t to = vertex_at(work, corner);
            const size_t lower = MIN(from, to);
            if (from != to && work->half_edges)
                work->half_edges[work->starts[lower + 1]++] =
                    (half_edge)MAX(from, to) << 32 | face << 1 | (from < to);
            else if (from != to)
                work->starts[lower + 2]++;
            from = to;
        }
    }
}

static int compare_half_edges(const void *a, const void *b)
{
    return (*(const half_edge *)a > *(const half_edge *)b) -
           (*(const half_edge *)a < *(const half_edge *)b);
}

static void sort_half_edges(half_edge *half_edges, size_t count)
{
    if (count > MAX_INSERTION_SORT) {
        qsort(half_edges, count, sizeof *half_edges, compare_half_edges);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const half_edge moving = half_edges[i];
        size_t at = i;
        for (; at > 0 && half_edges[at - 1] > moving; at--)
            half_edges[at] = half_edges[at - 1];
        half_edges[at] = moving;
    }
}

static void sort_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct edge_work *work = context;
    const struct range range = range_of_job(job, ROWS_PER_JOB, work->mesh->positions.count);
    size_t edges = 0;
    for (size_t vertex = range.first; vertex < range.end; vertex++) {
        half_edge *half_edges = work->half_edges + work->starts[vertex];
        const size_t count = work->starts[vertex + 1] - work->starts[vertex];
        sort_half_edges(half_edges, count);
        for (size_t i = 0; i < count; i++)
            edges += i == 0 || higher_vertex(half_edges[i]) != higher_vertex(half_edges[i - 1]);
    }
    work->job_starts[job + 1] = edges;
}

static bool collect_half_edges(struct edge_work *work, struct pool *pool)
{
    const size_t vertices = work->mesh->positions.count;
    work->jobs = divide_round_up(vertices, ROWS_PER_JOB);
    work->starts = memory_alloc_zeroed(vertices + 2, sizeof *work->starts);
    work->job_starts = memory_alloc_zeroed(work->jobs + 1, sizeof *work->job_starts);
    if (!work->starts || !work->job_starts)
        return false;
    visit_half_edges(work);
    for (size_t i = 2; i < vertices + 2; i++)
        work->starts[i] += work->starts[i - 1];
    work->half_edges = memory_alloc(work->starts[vertices + 1], sizeof *work->half_edges);
    if (!work->half_edges)
        return false;
    visit_half_edges(work);

    pool_run(pool, work->jobs, sort_job, work);
    for (size_t job = 0; job < work->jobs; job++)
        work->job_starts[job + 1] += work->job_starts[job];
    return true;
}

static void free_work(struct edge_work *work)
{
    memory_free(work->starts);
    memory_free(work->half_edges);
    memory_free(work->job_starts);
}

/* The flags of an edge, from its `count` half edges. */
static uint8_t classify(const struct edge_table *table, const half_edge *halves, size_t count)
{
    if (count != 2)
        return count == 1 ? EDGE_BOUNDARY : EDGE_NONMANIFOLD;
    /* Faces that are wound alike run along their shared edge in opposite directions. */
    const bool windings_conflict = (halves[0] & 1) == (halves[1] & 1);
    const float cosine = vec3f_dot(normal_unpack(table->face_normals[face_of(halves[0])]),
                                   normal_unpack(table->face_normals[face_of(halves[1])]));
    const packed_normal none = normal_pack((struct vec3f){0});
    const bool has_area = table->face_normals[face_of(halves[0])] != none &&
                          table->face_normals[face_of(halves[1])] != none;
    const bool sharp = has_area && (windings_conflict ? -cosine : cosine) < CREASE_COSINE;
    return (uint8_t)((windings_conflict ? EDGE_WINDING_CONFLICT : 0) | (sharp ? EDGE_CREASE : 0));
}

static void write_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct edge_work *work = context;
    const struct range range = range_of_job(job, ROWS_PER_JOB, work->mesh->positions.count);
    size_t row = work->job_starts[job];
    for (size_t vertex = range.first; vertex < range.end; vertex++) {
        const half_edge *end = work->half_edges + work->starts[vertex + 1];
        for (const half_edge *halves = work->half_edges + work->starts[vertex]; halves < end;
             row++) {
            size_t count = 1;
            while (halves + count < end && higher_vertex(halves[count]) == higher_vertex(halves[0]))
                count++;
            work->table->edges[row] =
                (struct edge){{(uint32_t)vertex, higher_vertex(halves[0])},
                              {face_of(halves[0]), count > 1 ? face_of(halves[1]) : NO_INDEX}};
            work->table->flags[row] = classify(work->table, halves, count);
            halves += count;
        }
    }
}

static void face_normals_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct edge_work *work = context;
    const struct range range = range_of_job(job, ROWS_PER_JOB, mesh_face_count(work->mesh));
    for (size_t face = range.first; face < range.end; face++)
        work->table->face_normals[face] =
            normal_pack(vec3_to_float(vec3_normalize(mesh_face_vector_area(work->mesh, face))));
}

static bool weld_vertices(uint32_t *welded_vertex, const struct mesh *mesh)
{
    if (!mesh->has_own_topology)
        return weld_positions(welded_vertex, mesh->positions.items, mesh->positions.count);
    for (uint32_t i = 0; i < mesh->positions.count; i++)
        welded_vertex[i] = i;
    return true;
}

static bool fill_table(struct edge_work *work, struct pool *pool)
{
    struct edge_table *table = work->table;
    const struct mesh *mesh = work->mesh;
    work->welded_vertex = table->welded_vertex =
        memory_alloc(mesh->positions.count, sizeof(uint32_t));
    if (!table->welded_vertex || !weld_vertices(table->welded_vertex, mesh) ||
        !collect_half_edges(work, pool))
        return false;

    table->count = work->job_starts[work->jobs];
    table->edges = memory_alloc(table->count, sizeof *table->edges);
    table->flags = memory_alloc(table->count, sizeof *table->flags);
    table->face_normals = memory_alloc(mesh_face_count(mesh), sizeof *table->face_normals);
    if (!table->edges || !table->flags || !table->face_normals)
        return false;
    pool_run(pool, divide_round_up(mesh_face_count(mesh), ROWS_PER_JOB), face_normals_job, work);
    pool_run(pool, work->jobs, write_job, work);
    return true;
}

bool edges_build(struct edge_table *table, const struct mesh *mesh, struct pool *pool)
{
    assert(mesh->submeshes.count > 0);
    *table = (struct edge_table){0};
    struct edge_work work = {.table = table, .mesh = mesh};
    const bool built = mesh->corners.count == 0 || fill_table(&work, pool);
    free_work(&work);
    if (!built)
        edges_free(table);
    return built;
}

void edges_free(struct edge_table *table)
{
    memory_free(table->edges);
    memory_free(table->flags);
    memory_free(table->face_normals);
    memory_free(table->welded_vertex);
    *table = (struct edge_table){0};
}

bool edges_count_unwelded(size_t *count, const struct edge_table *table, const struct mesh *mesh,
                          struct pool *pool)
{
    assert(table->welded_vertex || mesh->corners.count == 0);
    bool any_merged = false;
    for (size_t i = 0; table->welded_vertex && i < mesh->positions.count && !any_merged; i++)
        any_merged = table->welded_vertex[i] != i;
    *count = table->count;
    if (!any_merged)
        return true;

    struct edge_work work = {.mesh = mesh};
    const bool collected = collect_half_edges(&work, pool);
    if (collected)
        *count = work.job_starts[work.jobs];
    free_work(&work);
    return collected;
}
