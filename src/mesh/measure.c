#include "ttymesh/mesh/measure.h"

#include "groups.h"

struct survey {
    struct measures *measures;
    const struct mesh *mesh;
    const struct edge_table *edges;
};

static bool count_components(const struct survey *survey)
{
    const struct mesh *mesh = survey->mesh;
    uint32_t *groups = groups_create(mesh->positions.count);
    bool *used = memory_zeroed(mesh->positions.count, sizeof *used);
    const bool allocated = groups && used;
    size_t pieces = 0;
    for (size_t i = 0; allocated && i < survey->edges->count; i++) {
        const uint32_t *ends = survey->edges->edges[i].vertices;
        pieces += (size_t)!used[ends[0]] + !used[ends[1]];
        used[ends[0]] = used[ends[1]] = true;
        pieces -= groups_join(groups, ends[0], ends[1], false);
    }
    survey->measures->components = pieces;
    memory_free(groups);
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

/* The volume is the sum of the signed cones from one point to each triangle. */
static bool survey_face(const struct survey *survey, size_t face, bool flipped)
{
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
        measures->volume += vec3_dot(patch, vec3_sub(corner, apex)) / (flipped ? -3 : 3);
    }
    measures->area += area;
    if (area == 0)
        return note_face(survey, face, DEFECT_DEGENERATE, &measures->degenerate_faces);
    return !flipped || note_face(survey, face, DEFECT_FLIPPED, &measures->flipped_faces);
}

/* Faces joined across plain edges vote on which way round their sheet is. */
static bool survey_faces(const struct survey *survey)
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

bool measure_mesh(struct measures *measures, const struct mesh *mesh,
                  const struct edge_table *edges, struct pool *pool)
{
    *measures = (struct measures){0};
    const struct survey survey = {measures, mesh, edges};
    if (!edges_count_as_written(&measures->edges, edges, mesh, pool) ||
        !count_components(&survey) ||
        !survey_edges(&survey, EDGE_BORDER, DEFECT_HOLE, &measures->boundary_edges) ||
        !survey_edges(&survey, EDGE_NONMANIFOLD, DEFECT_NONMANIFOLD,
                      &measures->nonmanifold_edges) ||
        !survey_faces(&survey)) {
        measures_free(measures);
        return false;
    }
    measures->watertight =
        edges->count > 0 && measures->boundary_edges == 0 && measures->nonmanifold_edges == 0;
    return true;
}

void measures_free(struct measures *measures)
{
    ARRAY_FREE(&measures->defects);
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
