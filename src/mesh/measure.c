#include "ttymesh/mesh/measure.h"

#include "groups.h"

struct survey {
    struct measures *measures;
    const struct mesh *mesh;
    const struct edge_table *edges;
    uint32_t *pieces; /* groups of vertices */
    bool *is_open;    /* for the root of each */
};

static bool find_pieces(struct survey *survey)
{
    const struct edge_table *table = survey->edges;
    const size_t vertices = survey->mesh->positions.count;
    survey->pieces = groups_create(vertices);
    survey->is_open = memory_zeroed(vertices, sizeof *survey->is_open);
    bool *used = memory_zeroed(vertices, sizeof *used);
    const bool allocated = survey->pieces && survey->is_open && used;
    size_t pieces = 0;
    for (size_t i = 0; allocated && i < table->count; i++) {
        const uint32_t *ends = table->edges[i].vertices;
        pieces += (size_t)!used[ends[0]] + !used[ends[1]];
        used[ends[0]] = used[ends[1]] = true;
        pieces -= groups_join(survey->pieces, ends[0], ends[1], false);
    }
    for (size_t i = 0; allocated && i < table->count; i++) {
        if (table->flags[i] & (EDGE_BORDER | EDGE_NONMANIFOLD))
            survey->is_open[groups_find(survey->pieces, table->edges[i].vertices[0]).root] = true;
    }
    survey->measures->components = pieces;
    memory_free(used);
    return allocated;
}

static void extend_defect(struct defect *defect, const struct survey *survey,
                          const struct edge *edge)
{
    box_include(&defect->bounds, mesh_position(survey->mesh, edge->vertices[0]));
    box_include(&defect->bounds, mesh_position(survey->mesh, edge->vertices[1]));
    defect->seen_from = vec3_add(
        defect->seen_from, vec3_widen(normal_unpack(survey->edges->face_normals[edge->faces[0]])));
}

static bool list_edge_groups(const struct survey *survey, uint32_t *groups, enum edge_flag flag,
                             enum defect_kind kind)
{
    struct measures *measures = survey->measures;
    const size_t first = measures->defects.count;
    uint32_t roots[MEASURE_MAX_DEFECTS_OF_A_KIND];
    size_t root_count = 0;
    uint32_t latest_root = 0;
    for (size_t i = 0; i < survey->edges->count; i++) {
        if (!(survey->edges->flags[i] & flag))
            continue;
        /* Edges ascend by their lower vertex, so groups turn up in the order of their roots. */
        const struct edge *edge = &survey->edges->edges[i];
        const uint32_t root = groups_find(groups, edge->vertices[0]).root;
        if (root_count == 0 || root > latest_root) {
            latest_root = root;
            measures->holes += kind == DEFECT_HOLE;
            if (root_count < COUNT_OF(roots)) {
                if (!ARRAY_PUSH(&measures->defects,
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
        extend_defect(&measures->defects.items[first + at], survey, edge);
    }
    return true;
}

static bool survey_edges(const struct survey *survey, enum edge_flag flag, enum defect_kind kind,
                         size_t *count)
{
    for (size_t i = 0; i < survey->edges->count; i++)
        *count += (survey->edges->flags[i] & flag) != 0;
    if (*count == 0)
        return true;
    uint32_t *groups = groups_create(survey->mesh->positions.count);
    for (size_t i = 0; groups && i < survey->edges->count; i++) {
        const uint32_t *ends = survey->edges->edges[i].vertices;
        if (survey->edges->flags[i] & flag)
            (void)groups_join(groups, ends[0], ends[1], false);
    }
    const bool listed = groups && list_edge_groups(survey, groups, flag, kind);
    memory_free(groups);
    return listed;
}

static bool note_face(const struct survey *survey, size_t face, enum defect_kind kind,
                      size_t *count)
{
    if (++*count > MEASURE_MAX_DEFECTS_OF_A_KIND)
        return true;
    const struct mesh *mesh = survey->mesh;
    struct defect defect = {kind, box_empty(), vec3_scale(mesh_face_area(mesh, face), -1)};
    const struct range corners = mesh_face_corners(mesh, face);
    for (size_t corner = corners.first; corner < corners.end; corner++)
        box_include(&defect.bounds, mesh_position(mesh, mesh->corners.items[corner]));
    return ARRAY_PUSH(&survey->measures->defects, defect);
}

static bool is_in_closed_piece(const struct survey *survey, size_t face)
{
    const uint32_t vertex = survey->mesh->corners.items[mesh_first_corner(survey->mesh, face)];
    return !survey->is_open[groups_find(survey->pieces, survey->edges->first_equal[vertex]).root];
}

/* The volume is the sum of the signed cones from one point to each triangle. */
static bool survey_face(struct survey *survey, size_t face, bool flipped)
{
    const bool is_closed = is_in_closed_piece(survey, face);
    const struct mesh *mesh = survey->mesh;
    struct measures *measures = survey->measures;
    const struct vec3 apex = vec3_sub(box_centre(&mesh->bounds), mesh->origin);
    double area = 0;
    for (size_t triangle = mesh_first_triangle(mesh, face);
         triangle < mesh_first_triangle(mesh, face + 1); triangle++) {
        const struct vec3 patch = mesh_triangle_area(mesh, triangle);
        const struct vec3 corner =
            vec3_widen(mesh->positions.items[mesh_triangles(mesh)[3 * triangle]]);
        area += vec3_length(patch);
        if (is_closed) {
            measures->volume += vec3_dot(patch, vec3_sub(corner, apex)) / (flipped ? -3 : 3);
            measures->sides[triangle] = flipped ? SIDE_INWARD : SIDE_OUTWARD;
        }
    }
    measures->area += area;
    if (area == 0)
        return note_face(survey, face, DEFECT_DEGENERATE, &measures->degenerate_faces);
    return !flipped || note_face(survey, face, DEFECT_FLIPPED, &measures->flipped_faces);
}

/* Faces joined across plain edges vote on which way round their sheet is. */
static bool survey_faces(struct survey *survey)
{
    const size_t faces = mesh_face_count(survey->mesh);
    uint32_t *sheets = groups_create(faces);
    int32_t *votes = memory_zeroed(faces, sizeof *votes);
    bool done = sheets && votes;
    for (size_t i = 0; done && i < survey->edges->count; i++) {
        const uint32_t *pair = survey->edges->edges[i].faces;
        const uint8_t flags = survey->edges->flags[i];
        if (!(flags & (EDGE_BORDER | EDGE_NONMANIFOLD)))
            (void)groups_join(sheets, pair[0], pair[1], flags & EDGE_OPPOSED);
    }
    for (uint32_t face = 0; done && face < faces; face++) {
        const struct membership member = groups_find(sheets, face);
        votes[member.root] += member.opposite ? -1 : 1;
    }
    for (uint32_t face = 0; done && face < faces; face++) {
        const struct membership member = groups_find(sheets, face);
        done = survey_face(survey, face, member.opposite != (votes[member.root] < 0));
    }
    memory_free(sheets);
    memory_free(votes);
    return done;
}

/* The sides so far go by the winding of most faces, which is wrong if all is inside out. */
static void settle_sides(struct measures *measures, size_t triangles)
{
    for (size_t i = 0; measures->volume < 0 && i < triangles; i++) {
        if (measures->sides[i] != SIDE_OPEN)
            measures->sides[i] = measures->sides[i] == SIDE_INWARD ? SIDE_OUTWARD : SIDE_INWARD;
    }
    if (measures->volume == 0) {
        memory_free(measures->sides);
        measures->sides = NULL;
    }
}

bool measure_mesh(struct measures *measures, const struct mesh *mesh,
                  const struct edge_table *edges, struct pool *pool)
{
    *measures = (struct measures){.sides = memory_zeroed(mesh_triangle_count(mesh), 1)};
    struct survey survey = {.measures = measures, .mesh = mesh, .edges = edges};
    const bool measured =
        measures->sides && edges_count_as_written(&measures->edges, edges, mesh, pool) &&
        find_pieces(&survey) &&
        survey_edges(&survey, EDGE_BORDER, DEFECT_HOLE, &measures->boundary_edges) &&
        survey_edges(&survey, EDGE_NONMANIFOLD, DEFECT_NONMANIFOLD, &measures->nonmanifold_edges) &&
        survey_faces(&survey);
    memory_free(survey.pieces);
    memory_free(survey.is_open);
    if (!measured) {
        measures_free(measures);
        return false;
    }
    settle_sides(measures, mesh_triangle_count(mesh));
    measures->watertight =
        edges->count > 0 && measures->boundary_edges == 0 && measures->nonmanifold_edges == 0;
    return true;
}

void measures_free(struct measures *measures)
{
    ARRAY_FREE(&measures->defects);
    memory_free(measures->sides);
    measures->sides = NULL;
}

double measure_area(const struct mesh *mesh, const struct mat4 *transform)
{
    double area = 0;
    const uint32_t *vertices = mesh_triangles(mesh);
    for (size_t left = mesh_triangle_count(mesh); left > 0; left--, vertices += 3) {
        struct vec3 corners[3];
        for (size_t i = 0; i < 3; i++)
            corners[i] = mat4_direction(transform, vec3_widen(mesh->positions.items[vertices[i]]));
        area += vec3_length(vec3_cross(vec3_sub(corners[1], corners[0]),
                                       vec3_sub(corners[2], corners[0]))) /
                2;
    }
    return area;
}
