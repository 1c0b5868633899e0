#include "mesh/triangulate.h"

#include "mesh/ear_clipping.h"

#include <assert.h>
#include <stdatomic.h>

enum { FACES_PER_JOB = 8192 };

typedef ARRAY(struct point2) outline_array;

struct triangulation {
    struct mesh *mesh;
    atomic_bool failed;
};

/* Projects a face to 2D along the major axis of its normal, so that it runs counterclockwise. */
static void project_face(struct point2 *outline, const struct mesh *mesh, size_t face)
{
    const struct vec3 normal = mesh_face_vector_area(mesh, face);
    const size_t dropped = vec3_major_axis(normal);
    const double mirror = vec3_component(normal, dropped) < 0 ? -1 : 1;
    const struct range corners = mesh_face_corners(mesh, face);
    for (size_t corner = corners.first; corner < corners.end; corner++) {
        const struct vec3 position =
            vec3_from_float(mesh->positions.items[mesh->corners.items[corner]]);
        *outline++ = (struct point2){mirror * vec3_component(position, (dropped + 1) % 3),
                                     vec3_component(position, (dropped + 2) % 3)};
    }
}

static bool is_convex(const struct point2 *outline, size_t count)
{
    struct point2 before = outline[count - 2];
    struct point2 at = outline[count - 1];
    for (size_t i = 0; i < count; i++) {
        const double turn = orient2d(before, at, outline[i]);
        /* A repeated corner or a spike may hide a reflex vertex, except in a quadrilateral. */
        if (turn < 0 || (turn == 0 && count > 4))
            return false;
        before = at;
        at = outline[i];
    }
    return true;
}

static void write_fan(uint32_t *triangles, size_t count)
{
    for (uint32_t corner = 2; corner < count; corner++) {
        *triangles++ = 0;
        *triangles++ = corner - 1;
        *triangles++ = corner;
    }
}

static bool triangulate_face(struct mesh *mesh, size_t face, outline_array *outline)
{
    const struct range corners = mesh_face_corners(mesh, face);
    const size_t count = corners.end - corners.first;
    const size_t first_entry = 3 * mesh_first_triangle(mesh, face);
    uint32_t *triangles = mesh->triangle_vertices.items + first_entry;

    assert(count >= 3);
    if (!ARRAY_RESIZE(outline, count))
        return false;
    project_face(outline->items, mesh, face);
    if (count == 3 || is_convex(outline->items, count))
        write_fan(triangles, count);
    else if (!ear_clipping_triangulate(triangles, outline->items, (uint32_t)count))
        return false;

    for (size_t i = 0; i < 3 * (count - 2); i++) {
        const size_t corner = corners.first + triangles[i];
        triangles[i] = mesh->corners.items[corner];
        if (mesh->triangle_corners.count > 0)
            mesh->triangle_corners.items[first_entry + i] = (uint32_t)corner;
    }
    return true;
}

static void triangulate_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    struct triangulation *work = context;
    const struct range faces = range_of_job(job, FACES_PER_JOB, mesh_face_count(work->mesh));
    outline_array outline = {0};
    for (size_t face = faces.first; face < faces.end && !work->failed; face++) {
        if (!triangulate_face(work->mesh, face, &outline))
            work->failed = true;
    }
    ARRAY_FREE(&outline);
}

bool mesh_triangulate(struct mesh *mesh, struct pool *pool)
{
    if (mesh->face_starts.count == 0)
        return true;
    const size_t entries = 3 * mesh_triangle_count(mesh);
    const bool by_corner = mesh->corner_normals.count > 0 || mesh->corner_uvs.count > 0;
    if (!ARRAY_RESIZE(&mesh->triangle_vertices, entries) ||
        (by_corner && !ARRAY_RESIZE(&mesh->triangle_corners, entries)))
        return false;
    struct triangulation work = {.mesh = mesh};
    pool_run(pool, divide_round_up(mesh_face_count(mesh), FACES_PER_JOB), triangulate_job, &work);
    return !work.failed;
}
