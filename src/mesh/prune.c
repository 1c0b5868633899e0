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

/* One kind of element, seen as runs of vertex numbers with a colour each. */
struct element_tables {
    index_array *vertices;
    color_array *colors;
    size_t fixed_size;
};

static void keep_face_corners(struct mesh *mesh, size_t face, size_t to, struct range from)
{
    move_indices(&mesh->corner_normals, to, from);
    move_indices(&mesh->corner_uvs, to, from);
    if (mesh->face_starts.count > 0)
        mesh->face_starts.items[face + 1] = (uint32_t)(to + from.end - from.first);
}

/* Returns how many elements are left. */
static size_t prune_kind(struct mesh *mesh, enum element kind, struct element_tables tables)
{
    const size_t count = mesh_element_count(mesh, kind);
    size_t kept = 0;
    size_t filled = 0;
    size_t run = 0;
    struct range own = {0, 0};
    for (size_t element = 0; element <= count; element++) {
        while (run < mesh->submeshes.count && mesh->submeshes.items[run].first[kind] == element)
            mesh->submeshes.items[run++].first[kind] = (uint32_t)kept;
        if (element == count)
            break;
        own.first = own.end;
        own.end = kind == ELEMENT_FACE ? mesh_first_corner(mesh, element + 1)
                                       : own.end + tables.fixed_size;
        if (!all_usable(mesh, tables.vertices->items + own.first, own.end - own.first))
            continue;
        move_indices(tables.vertices, filled, own);
        if (kind == ELEMENT_FACE)
            keep_face_corners(mesh, kept, filled, own);
        if (tables.colors->count > 0)
            tables.colors->items[kept] = tables.colors->items[element];
        filled += own.end - own.first;
        kept++;
    }
    tables.vertices->count = filled;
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
