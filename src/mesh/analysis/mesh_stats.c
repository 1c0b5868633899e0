#include "mesh/analysis/mesh_stats.h"

#include "mesh/analysis/shells.h"
#include "mesh/analysis/union_find.h"

#include <assert.h>
#include <stdlib.h>

enum { MIN_FACES_TO_SURROUND = 4 };

struct stats_work {
    struct mesh_stats *stats;
    const struct mesh *mesh;
    const struct edge_table *edges;
    uint32_t *components; /* union-find over the vertices */
    bool *is_open;        /* by a component's root: whether it is not watertight */
    struct shell_set set;
    uint32_t *face_shells; /* the number of each face's shell, or NO_INDEX */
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
    struct defect defect = {kind, box_empty(),
                            vec3_scale(vec3_normalize(mesh_face_vector_area(mesh, face)), -1)};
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

/* Finds the shell of a face, and adds it if this is its first face. NULL without memory. */
static struct shell *shell_of(struct stats_work *work, uint32_t face, uint32_t root)
{
    const uint32_t object = mesh_submesh_of(work->mesh, ELEMENT_FACE, face)->object;
    work->face_shells[face] =
        face == root ? (uint32_t)work->set.shells.count : work->face_shells[root];
    if (face == root &&
        !ARRAY_PUSH(&work->set.shells,
                    (struct shell){.bounds = box_empty(),
                                   .object = object,
                                   .is_closed = is_in_closed_component(work, face)}))
        return NULL;
    assert(work->set.shells.items); /* a root is its surface's first face */
    struct shell *shell = &work->set.shells.items[work->face_shells[face]];
    if (shell->object != object)
        shell->object = SHELL_MANY_OBJECTS;
    return shell;
}

/*
 * A shell's volume is the sum of the signed tetrahedra between each triangle and one apex. The apex
 * is a vertex of the shell's first face, `root`, so that nothing far away costs it digits. The
 * division by 3 is left to measure_shells, so that round volumes come out exactly.
 */
static void add_face_to_shell(const struct stats_work *work, struct shell *shell, size_t face,
                              size_t root, bool flipped)
{
    const struct mesh *mesh = work->mesh;
    const struct vec3f *positions = mesh->positions.items;
    const struct vec3 apex =
        vec3_from_float(positions[mesh->corners.items[mesh_first_corner(mesh, root)]]);
    for (size_t triangle = mesh_first_triangle(mesh, face);
         triangle < mesh_first_triangle(mesh, face + 1); triangle++) {
        const uint32_t *vertices = mesh_triangles(mesh) + 3 * triangle;
        for (size_t i = 0; i < 3; i++)
            box_include(&shell->bounds, vec3_from_float(positions[vertices[i]]));
        if (!shell->is_closed)
            continue;
        const struct vec3 height = vec3_sub(vec3_from_float(positions[vertices[0]]), apex);
        shell->volume +=
            vec3_dot(mesh_triangle_vector_area(mesh, triangle), height) * (flipped ? -1 : 1);
        shell->triangle_count++;
        work->set.is_flipped[triangle] = flipped;
    }
}

static bool measure_face(struct stats_work *work, uint32_t face, uint32_t root, bool flipped,
                         bool is_in_shell)
{
    const struct mesh *mesh = work->mesh;
    struct mesh_stats *stats = work->stats;
    double area = 0;
    for (size_t triangle = mesh_first_triangle(mesh, face);
         triangle < mesh_first_triangle(mesh, face + 1); triangle++)
        area += vec3_length(mesh_triangle_vector_area(mesh, triangle));
    stats->area += area;
    work->face_shells[face] = NO_INDEX;
    if (is_in_shell) {
        struct shell *shell = shell_of(work, face, root);
        if (!shell)
            return false;
        shell->area += area;
        add_face_to_shell(work, shell, face, root, flipped);
    }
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
    work->face_shells = memory_alloc(faces, sizeof *work->face_shells);
    work->set.is_flipped = memory_alloc_zeroed(mesh_triangle_count(work->mesh), sizeof(bool));
    bool done = surfaces && votes && work->face_shells && work->set.is_flipped;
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
        /* An open scrap cannot be around anything, and a soup of triangles has millions of them. */
        const bool is_in_shell = abs(votes[member.root]) >= MIN_FACES_TO_SURROUND ||
                                 is_in_closed_component(work, member.root);
        done = measure_face(work, face, member.root, member.opposite != (votes[member.root] < 0),
                            is_in_shell);
    }
    memory_free(surfaces);
    memory_free(votes);
    return done;
}

static const struct shell *closed_shell_at(const struct stats_work *work, size_t face)
{
    const uint32_t number = work->face_shells[face];
    return number != NO_INDEX && work->set.shells.items[number].is_closed
               ? &work->set.shells.items[number]
               : NULL;
}

/* A counting sort of the closed shells' triangles. */
static bool group_triangles(struct stats_work *work)
{
    struct shell *shells = work->set.shells.items;
    uint32_t total = 0;
    for (size_t i = 0; i < work->set.shells.count; i++) {
        shells[i].first_triangle = total;
        total += shells[i].triangle_count;
        shells[i].triangle_count = 0;
    }
    work->set.triangles = memory_alloc(total, sizeof *work->set.triangles);
    for (size_t face = 0; work->set.triangles && face < mesh_face_count(work->mesh); face++) {
        if (!closed_shell_at(work, face))
            continue;
        struct shell *shell = &shells[work->face_shells[face]];
        for (size_t triangle = mesh_first_triangle(work->mesh, face);
             triangle < mesh_first_triangle(work->mesh, face + 1); triangle++)
            work->set.triangles[shell->first_triangle + shell->triangle_count++] =
                (uint32_t)triangle;
    }
    return work->set.triangles != NULL;
}

static bool add_shell_defect(const struct stats_work *work, const struct shell *shell)
{
    if (++work->stats->inverted_shells > MAX_DEFECTS_PER_KIND)
        return true;
    const struct vec3 origin = work->mesh->origin;
    const struct defect defect = {
        .kind = DEFECT_INVERTED_SHELL,
        .bounds = {vec3_add(origin, shell->bounds.min), vec3_add(origin, shell->bounds.max)}};
    return ARRAY_PUSH(&work->stats->defects, defect);
}

static bool label_faces(const struct stats_work *work)
{
    const struct mesh *mesh = work->mesh;
    struct mesh_stats *stats = work->stats;
    stats->facings = memory_alloc_zeroed(mesh_triangle_count(mesh), 1);
    if (stats->inverted_shells > 0)
        stats->is_in_inverted_shell = memory_alloc_zeroed(mesh_face_count(mesh), sizeof(bool));
    if (!stats->facings || (stats->inverted_shells > 0 && !stats->is_in_inverted_shell))
        return false;
    for (size_t face = 0; face < mesh_face_count(mesh); face++) {
        const struct shell *shell = closed_shell_at(work, face);
        if (!shell)
            continue;
        if (shell->is_inverted)
            stats->is_in_inverted_shell[face] = true;
        for (size_t triangle = mesh_first_triangle(mesh, face);
             triangle < mesh_first_triangle(mesh, face + 1); triangle++)
            stats->facings[triangle] = work->set.is_flipped[triangle] != shell->is_in_inverted_body
                                           ? FACING_INWARD
                                           : FACING_OUTWARD;
    }
    return true;
}

static bool measure_shells(struct stats_work *work)
{
    bool has_volume = false;
    for (size_t i = 0; i < work->set.shells.count; i++) {
        work->set.shells.items[i].volume /= 3;
        work->stats->volume += work->set.shells.items[i].volume;
        has_volume |= work->set.shells.items[i].volume != 0;
    }
    if (!has_volume)
        return true;
    if ((work->set.shells.count > 1 && !group_triangles(work)) ||
        !shells_find_inverted(&work->set, work->mesh))
        return false;
    for (size_t i = 0; i < work->set.shells.count; i++) {
        const struct shell *shell = &work->set.shells.items[i];
        if (shell->is_inverted && !add_shell_defect(work, shell))
            return false;
    }
    if (work->stats->inverted_shells > 0)
        work->stats->volume = NAN;
    return label_faces(work);
}

bool mesh_stats_compute(struct mesh_stats *stats, const struct mesh *mesh,
                        const struct edge_table *edges, struct pool *pool)
{
    assert(edges->welded_vertex || mesh->corners.count == 0);
    *stats = (struct mesh_stats){0};
    struct stats_work work = {.stats = stats, .mesh = mesh, .edges = edges};
    const bool measured =
        edges_count_unwelded(&stats->edges, edges, mesh, pool) && find_components(&work) &&
        find_edge_defects(&work, EDGE_BOUNDARY, DEFECT_HOLE, &stats->boundary_edges) &&
        find_edge_defects(&work, EDGE_NONMANIFOLD, DEFECT_NONMANIFOLD, &stats->nonmanifold_edges) &&
        measure_faces(&work) && measure_shells(&work);
    ARRAY_FREE(&work.set.shells);
    memory_free(work.set.triangles);
    memory_free(work.set.is_flipped);
    memory_free(work.face_shells);
    memory_free(work.components);
    memory_free(work.is_open);
    if (!measured) {
        mesh_stats_free(stats);
        return false;
    }
    stats->watertight =
        edges->count > 0 && stats->boundary_edges == 0 && stats->nonmanifold_edges == 0;
    return true;
}

void mesh_stats_free(struct mesh_stats *stats)
{
    ARRAY_FREE(&stats->defects);
    memory_free(stats->facings);
    memory_free(stats->is_in_inverted_shell);
    stats->facings = NULL;
    stats->is_in_inverted_shell = NULL;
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
