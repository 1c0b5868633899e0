#include "mesh/analysis/mesh_stats.h"

#include "mesh/analysis/union_find.h"

#include <assert.h>

struct stats_work {
    struct mesh_stats *stats;
    const struct mesh *mesh;
    const struct edge_table *edges;
    uint32_t *components; /* union-find over the vertices */
    bool *is_open;        /* by a component's root: whether it is not watertight */
};

static bool find_components(struct stats_work *work)
{
    const struct edge_table *table = work->edges;
    const size_t vertices = work->mesh->positions.count;
    work->components = union_find_create(vertices);
    work->is_open = memory_alloc_zeroed(vertices, sizeof *work->is_open);
    bool *used = memory_alloc_zeroed(vertices, sizeof *used);
    const bool allocated = work->components && work->is_open && used;
    size_t count = 0;
    for (size_t i = 0; allocated && i < table->count; i++) {
        const uint32_t *ends = table->edges[i].vertices;
        count += (size_t)!used[ends[0]] + !used[ends[1]];
        used[ends[0]] = used[ends[1]] = true;
        count -= union_find_join(work->components, ends[0], ends[1], false);
    }
    for (size_t i = 0; allocated && i < table->count; i++) {
        if (table->flags[i] & (EDGE_BOUNDARY | EDGE_NONMANIFOLD))
            work->is_open[union_find_root(work->components, table->edges[i].vertices[0]).root] =
                true;
    }
    work->stats->components = count;
    memory_free(used);
    return allocated;
}

static void extend_defect(struct defect *defect, const struct stats_work *work,
                          const struct edge *edge)
{
    box_include(&defect->bounds, mesh_position(work->mesh, edge->vertices[0]));
    box_include(&defect->bounds, mesh_position(work->mesh, edge->vertices[1]));
    defect->view_direction =
        vec3_add(defect->view_direction,
                 vec3_from_float(normal_unpack(work->edges->face_normals[edge->faces[0]])));
}

/* Adds one defect for each connected chain of edges that have `flag`. */
static bool list_edge_chains(const struct stats_work *work, uint32_t *chains, enum edge_flag flag,
                             enum defect_kind kind)
{
    struct mesh_stats *stats = work->stats;
    const size_t first = stats->defects.count;
    uint32_t roots[MAX_DEFECTS_PER_KIND];
    size_t root_count = 0;
    uint32_t latest_root = 0;
    for (size_t i = 0; i < work->edges->count; i++) {
        if (!(work->edges->flags[i] & flag))
            continue;
        /* Edges are sorted by lower vertex, so chains first appear in the order of their roots. */
        const struct edge *edge = &work->edges->edges[i];
        const uint32_t root = union_find_root(chains, edge->vertices[0]).root;
        if (root_count == 0 || root > latest_root) {
            latest_root = root;
            stats->holes += kind == DEFECT_HOLE;
            if (root_count < COUNT_OF(roots)) {
                if (!ARRAY_PUSH(&stats->defects,
                                (struct defect){.kind = kind, .bounds = box_empty()}))
                    return false;
                roots[root_count++] = root;
            }
        }
        if (root > roots[root_count - 1])
            continue;
        size_t at = 0;
        for (size_t count = root_count; count > 1; count -= count / 2)
            at += roots[at + count / 2] <= root ? count / 2 : 0;
        extend_defect(&stats->defects.items[first + at], work, edge);
    }
    return true;
}

static bool find_edge_defects(const struct stats_work *work, enum edge_flag flag,
                              enum defect_kind kind, size_t *count)
{
    for (size_t i = 0; i < work->edges->count; i++)
        *count += (work->edges->flags[i] & flag) != 0;
    if (*count == 0)
        return true;
    uint32_t *chains = union_find_create(work->mesh->positions.count);
    for (size_t i = 0; chains && i < work->edges->count; i++) {
        const uint32_t *ends = work->edges->edges[i].vertices;
        if (work->edges->flags[i] & flag)
            (void)union_find_join(chains, ends[0], ends[1], false);
    }
    const bool listed = chains && list_edge_chains(work, chains, flag, kind);
    memory_free(chains);
    return listed;
}

static bool add_face_defect(const struct stats_work *work, size_t face, enum defect_kind kind,
                            size_t *count)
{
    if (++*count > MAX_DEFECTS_PER_KIND)
        return true;
    const struct mesh *mesh = work->mesh;
    struct defect defect = {kind, box_empty(), vec3_scale(mesh_face_vector_area(mesh, face), -1)};
    const struct range corners = mesh_face_corners(mesh, face);
    for (size_t corner = corners.first; corner < corners.end; corner++)
        box_include(&defect.bounds, mesh_position(mesh, mesh->corners.items[corner]));
    return ARRAY_PUSH(&work->stats->defects, defect);
}

static bool is_in_closed_component(const struct stats_work *work, size_t face)
{
    const uint32_t vertex = work->mesh->corners.items[mesh_first_corner(work->mesh, face)];
    return !work->is_open[union_find_root(work->components, work->edges->welded_vertex[vertex])
                              .root];
}

/* The volume is the sum of the signed tetrahedra between one apex and each triangle. */
static bool measure_face(struct stats_work *work, size_t face, bool flipped)
{
    const bool is_closed = is_in_closed_component(work, face);
    const struct mesh *mesh = work->mesh;
    struct mesh_stats *stats = work->stats;
    const struct vec3 apex = vec3_sub(box_center(&mesh->bounds), mesh->origin);
    double area = 0;
    for (size_t triangle = mesh_first_triangle(mesh, face);
         triangle < mesh_first_triangle(mesh, face + 1); triangle++) {
        const struct vec3 vector_area = mesh_triangle_vector_area(mesh, triangle);
        const struct vec3 corner =
            vec3_from_float(mesh->positions.items[mesh_triangles(mesh)[3 * triangle]]);
        area += vec3_length(vector_area);
        if (is_closed) {
            stats->volume += vec3_dot(vector_area, vec3_sub(corner, apex)) / (flipped ? -3 : 3);
            stats->facings[triangle] = flipped ? FACING_INWARD : FACING_OUTWARD;
        }
    }
    stats->area += area;
    if (area == 0)
        return add_face_defect(work, face, DEFECT_DEGENERATE, &stats->degenerate_faces);
    return !flipped || add_face_defect(work, face, DEFECT_FLIPPED, &stats->flipped_faces);
}

/*
 * Faces joined across manifold edges form a surface. The winding of most of its faces is taken to
 * be right, and the others count as flipped.
 */
static bool measure_faces(struct stats_work *work)
{
    const size_t faces = mesh_face_count(work->mesh);
    uint32_t *surfaces = union_find_create(faces);
    int32_t *votes = memory_alloc_zeroed(faces, sizeof *votes);
    bool done = surfaces && votes;
    for (size_t i = 0; done && i < work->edges->count; i++) {
        const uint32_t *pair = work->edges->edges[i].faces;
        const uint8_t flags = work->edges->flags[i];
        if (!(flags & (EDGE_BOUNDARY | EDGE_NONMANIFOLD)))
            (void)union_find_join(surfaces, pair[0], pair[1], flags & EDGE_WINDING_CONFLICT);
    }
    for (uint32_t face = 0; done && face < faces; face++) {
        const struct set_member member = union_find_root(surfaces, face);
        votes[member.root] += member.opposite ? -1 : 1;
    }
    for (uint32_t face = 0; done && face < faces; face++) {
        const struct set_member member = union_find_root(surfaces, face);
        done = measure_face(work, face, member.opposite != (votes[member.root] < 0));
    }
    memory_free(surfaces);
    memory_free(votes);
    return done;
}

/* The facings assume that most faces are wound outward. A negative volume shows the opposite. */
static void correct_facings(struct mesh_stats *stats, size_t triangles)
{
    for (size_t i = 0; stats->volume < 0 && i < triangles; i++) {
        if (stats->facings[i] != FACING_UNKNOWN)
            stats->facings[i] = stats->facings[i] == FACING_INWARD ? FACING_OUTWARD : FACING_INWARD;
    }
    if (stats->volume == 0) {
        memory_free(stats->facings);
        stats->facings = NULL;
    }
}

bool mesh_stats_compute(struct mesh_stats *stats, const struct mesh *mesh,
                        const struct edge_table *edges, struct pool *pool)
{
    assert(edges->welded_vertex || mesh->corners.count == 0);
    *stats = (struct mesh_stats){.facings = memory_alloc_zeroed(mesh_triangle_count(mesh), 1)};
    struct stats_work work = {.stats = stats, .mesh = mesh, .edges = edges};
    const bool measured =
        stats->facings && edges_count_unwelded(&stats->edges, edges, mesh, pool) &&
        find_components(&work) &&
        find_edge_defects(&work, EDGE_BOUNDARY, DEFECT_HOLE, &stats->boundary_edges) &&
        find_edge_defects(&work, EDGE_NONMANIFOLD, DEFECT_NONMANIFOLD, &stats->nonmanifold_edges) &&
        measure_faces(&work);
    memory_free(work.components);
    memory_free(work.is_open);
    if (!measured) {
        mesh_stats_free(stats);
        return false;
    }
    correct_facings(stats, mesh_triangle_count(mesh));
    stats->watertight =
        edges->count > 0 && stats->boundary_edges == 0 && stats->nonmanifold_edges == 0;
    return true;
}

void mesh_stats_free(struct mesh_stats *stats)
{
    ARRAY_FREE(&stats->defects);
    memory_free(stats->facings);
    stats->facings = NULL;
}

double mesh_transformed_area(const struct mesh *mesh, const struct mat4 *transform)
{
    double area = 0;
    const uint32_t *vertices = mesh_triangles(mesh);
    for (size_t left = mesh_triangle_count(mesh); left > 0; left--, vertices += 3) {
        struct vec3 corners[3];
        for (size_t i = 0; i < 3; i++)
            corners[i] = mat4_transform_direction(
                transform, vec3_from_float(mesh->positions.items[vertices[i]]));
        area += vec3_length(vec3_cross(vec3_sub(corners[1], corners[0]),
                                       vec3_sub(corners[2], corners[0]))) /
                2;
    }
    return area;
}
