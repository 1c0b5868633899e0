#include "mesh/prune.h"

static bool all_usable(const struct mesh *mesh, const uint32_t *vertices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (vertices[i] >= mesh->positions.count || isnan(mesh->positions.items[vertices[i]].x))
            return false;
    }
    return true;
}

static void move_indices(index_array *table, size_t to, struct range from)
{
    if (table->count > 0 && to != from.first)
        memmove(table->items + to, table->items + from.first,
                (from.end - from.first) * sizeof *table->items);
}

/* The tables of one kind of element. Faces vary in size, so they have 0 corners_per_element. */
struct element_tables {
    index_array *vertices;
    color_array *colors;
    size_t corners_per_element;
};

static void keep_face_corners(struct mesh *mesh, size_t face, size_t to, struct range from)
{
    move_indices(&mesh->corner_normals, to, from);
    move_indices(&mesh->corner_uvs, to, from);
    if (mesh->face_starts.count > 0)
        mesh->face_starts.items[face + 1] = (uint32_t)(to + from.end - from.first);
}

/* Compacts the tables of one kind in place, and returns how many elements are left. */
static size_t prune_kind(struct mesh *mesh, enum element kind, struct element_tables tables)
{
    const size_t count = mesh_element_count(mesh, kind);
    size_t kept = 0;
    size_t kept_corners = 0;
    size_t submesh = 0;
    struct range corners = {0, 0};
    for (size_t element = 0; element <= count; element++) {
        while (submesh < mesh->submeshes.count &&
               mesh->submeshes.items[submesh].first[kind] == element)
            mesh->submeshes.items[submesh++].first[kind] = (uint32_t)kept;
        if (element == count)
            break;
        corners.first = corners.end;
        corners.end = kind == ELEMENT_FACE ? mesh_first_corner(mesh, element + 1)
                                           : corners.end + tables.corners_per_element;
        if (!all_usable(mesh, tables.vertices->items + corners.first, corners.end - corners.first))
            continue;
        move_indices(tables.vertices, kept_corners, corners);
        if (kind == ELEMENT_FACE)
            keep_face_corners(mesh, kept, kept_corners, corners);
        if (tables.colors->count > 0)
            tables.colors->items[kept] = tables.colors->items[element];
        kept_corners += corners.end - corners.first;
        kept++;
    }
    tables.vertices->count = kept_corners;
    tables.colors->count = MIN(tables.colors->count, kept);
    return kept;
}

void mesh_prune(struct mesh *mesh)
{
    if (mesh->is_cloud)
        return;
    color_array no_colors = {0};
    const size_t faces = prune_kind(mesh, ELEMENT_FACE,
                                    (struct element_tables){&mesh->corners, &mesh->face_colors, 0});
    (void)prune_kind(mesh, ELEMENT_LINE,
                     (struct element_tables){&mesh->lines, &mesh->line_colors, 2});
    (void)prune_kind(mesh, ELEMENT_POINT, (struct element_tables){&mesh->points, &no_colors, 1});

    mesh->face_starts.count = MIN(mesh->face_starts.count, faces + 1);
    mesh->corner_normals.count = MIN(mesh->corner_normals.count, mesh->corners.count);
    mesh->corner_uvs.count = MIN(mesh->corner_uvs.count, mesh->corners.count);
}
