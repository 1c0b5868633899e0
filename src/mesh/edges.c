#include "ttymesh/mesh/edges.h"

#include "ttymesh/mesh/weld.h"

#include <stdlib.h>

enum { ROWS_PER_JOB = 16384, SHORT_LIST = 32 };

/* One face's use of an edge, filed under the lower vertex: higher vertex, face, direction. */
typedef uint64_t side;

static uint32_t higher_vertex(side use)
{
    return (uint32_t)(use >> 32);
}

static uint32_t face_of(side use)
{
    return (uint32_t)use >> 1;
}

struct edge_work {
    struct edge_table *table;
    const struct mesh *mesh;
    const uint32_t *first_equal; /* NULL to merge nothing */
    uint32_t *starts;            /* of each vertex's sides */
    side *sides;
    size_t jobs;
    size_t *job_starts; /* the first edge of each job */
};

static uint32_t vertex_at(const struct edge_work *work, size_t corner)
{
    const uint32_t vertex = work->mesh->corners.items[corner];
    return work->first_equal ? work->first_equal[vertex] : vertex;
}

/* A triangle with two corners in one place joins nothing, and would make its edge look shared. */
static bool is_collapsed(const struct edge_work *work, struct range corners)
{
    const uint32_t a = vertex_at(work, corners.first);
    const uint32_t b = vertex_at(work, corners.first + 1);
    const uint32_t c = vertex_at(work, corners.first + 2);
    return corners.end - corners.first == 3 && (a == b || b == c || c == a);
}

/* Both passes of a counting sort: it counts until `sides` exists, and then files. */
static void visit_sides(const struct edge_work *work)
{
    const size_t faces = mesh_face_count(work->mesh);
    for (size_t face = 0; face < faces; face++) {
        const struct range corners = mesh_face_corners(work->mesh, face);
        if (is_collapsed(work, corners))
            continue;
        uint32_t from = vertex_at(work, corners.end - 1);
        for (size_t corner = corners.first; corner < corners.end; corner++) {
            const uint32_t to = vertex_at(work, corner);
            const size_t lower = LESSER(from, to);
            if (from != to && work->sides)
                work->sides[work->starts[lower + 1]++] =
                    (side)GREATER(from, to) << 32 | face << 1 | (from < to);
            else if (from != to)
                work->starts[lower + 2]++;
            from = to;
        }
    }
}

static int compare_sides(const void *a, const void *b)
{
    return (*(const side *)a > *(const side *)b) - (*(const side *)a < *(const side *)b);
}

static void sort_sides(side *sides, size_t count)
{
    if (count > SHORT_LIST) {
        qsort(sides, count, sizeof *sides, compare_sides);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const side moving = sides[i];
        size_t at = i;
        for (; at > 0 && sides[at - 1] > moving; at--)
            sides[at] = sides[at - 1];
        sides[at] = moving;
    }
}

static void sort_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct edge_work *work = context;
    const struct range share = range_of_job(job, ROWS_PER_JOB, work->mesh->positions.count);
    size_t edges = 0;
    for (size_t vertex = share.first; vertex < share.end; vertex++) {
        side *sides = work->sides + work->starts[vertex];
        const size_t count = work->starts[vertex + 1] - work->starts[vertex];
        sort_sides(sides, count);
        for (size_t i = 0; i < count; i++)
            edges += i == 0 || higher_vertex(sides[i]) != higher_vertex(sides[i - 1]);
    }
    work->job_starts[job + 1] = edges;
}

static bool collect_sides(struct edge_work *work, struct pool *pool)
{
    const size_t vertices = work->mesh->positions.count;
    work->jobs = divide_up(vertices, ROWS_PER_JOB);
    work->starts = memory_zeroed(vertices + 2, sizeof *work->starts);
    work->job_starts = memory_zeroed(work->jobs + 1, sizeof *work->job_starts);
    if (!work->starts || !work->job_starts)
        return false;
    visit_sides(work);
    for (size_t i = 2; i < vertices + 2; i++)
        work->starts[i] += work->starts[i - 1];
    work->sides = memory_alloc(work->starts[vertices + 1], sizeof *work->sides);
    if (!work->sides)
        return false;
    visit_sides(work);

    pool_run(pool, work->jobs, sort_job, work);
    for (size_t job = 0; job < work->jobs; job++)
        work->job_starts[job + 1] += work->job_starts[job];
    return true;
}

static void free_work(struct edge_work *work)
{
    memory_free(work->starts);
    memory_free(work->sides);
    memory_free(work->job_starts);
}

static uint8_t classify(const struct edge_table *table, const side *uses, size_t count)
{
    if (count != 2)
        return count == 1 ? EDGE_BORDER : EDGE_NONMANIFOLD;
    const bool opposed = (uses[0] & 1) == (uses[1] & 1);
    const float cosine = vec3f_dot(normal_unpack(table->face_normals[face_of(uses[0])]),
                                   normal_unpack(table->face_normals[face_of(uses[1])]));
    const packed_normal none = normal_pack((struct vec3f){0});
    const bool has_area = table->face_normals[face_of(uses[0])] != none &&
                          table->face_normals[face_of(uses[1])] != none;
    const bool sharp = has_area && (opposed ? -cosine : cosine) < CREASE_COSINE;
    return (uint8_t)((opposed ? EDGE_OPPOSED : 0) | (sharp ? EDGE_CREASE : 0));
}

static void write_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct edge_work *work = context;
    const struct range share = range_of_job(job, ROWS_PER_JOB, work->mesh->positions.count);
    size_t row = work->job_starts[job];
    for (size_t vertex = share.first; vertex < share.end; vertex++) {
        const side *end = work->sides + work->starts[vertex + 1];
        for (const side *uses = work->sides + work->starts[vertex]; uses < end; row++) {
            size_t count = 1;
            while (uses + count < end && higher_vertex(uses[count]) == higher_vertex(uses[0]))
                count++;
            work->table->edges[row] =
                (struct edge){{(uint32_t)vertex, higher_vertex(uses[0])},
                              {face_of(uses[0]), count > 1 ? face_of(uses[1]) : NO_INDEX}};
            work->table->flags[row] = classify(work->table, uses, count);
            uses += count;
        }
    }
}

static void face_normals_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct edge_work *work = context;
    const struct range share = range_of_job(job, ROWS_PER_JOB, mesh_face_count(work->mesh));
    for (size_t face = share.first; face < share.end; face++)
        work->table->face_normals[face] =
            normal_pack(vec3_narrow(vec3_unit(mesh_face_area(work->mesh, face))));
}

static bool fill_table(struct edge_work *work, struct pool *pool)
{
    struct edge_table *table = work->table;
    const struct mesh *mesh = work->mesh;
    work->first_equal = table->first_equal = memory_alloc(mesh->positions.count, sizeof(uint32_t));
    if (!table->first_equal ||
        !weld_positions(table->first_equal, mesh->positions.items, mesh->positions.count) ||
        !collect_sides(work, pool))
        return false;

    table->count = work->job_starts[work->jobs];
    table->edges = memory_alloc(table->count, sizeof *table->edges);
    table->flags = memory_alloc(table->count, sizeof *table->flags);
    table->face_normals = memory_alloc(mesh_face_count(mesh), sizeof *table->face_normals);
    if (!table->edges || !table->flags || !table->face_normals)
        return false;
    pool_run(pool, divide_up(mesh_face_count(mesh), ROWS_PER_JOB), face_normals_job, work);
    pool_run(pool, work->jobs, write_job, work);
    return true;
}

bool edges_build(struct edge_table *table, const struct mesh *mesh, struct pool *pool)
{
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
    memory_free(table->first_equal);
    *table = (struct edge_table){0};
}

bool edges_count_as_written(size_t *count, const struct edge_table *table, const struct mesh *mesh,
                            struct pool *pool)
{
    bool any_merged = false;
    for (size_t i = 0; table->first_equal && i < mesh->positions.count && !any_merged; i++)
        any_merged = table->first_equal[i] != i;
    *count = table->count;
    if (!any_merged)
        return true;

    struct edge_work work = {.mesh = mesh};
    const bool collected = collect_sides(&work, pool);
    if (collected)
        *count = work.job_starts[work.jobs];
    free_work(&work);
    return collected;
}
