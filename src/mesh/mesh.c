#include "mesh/mesh.h"

#include <assert.h>

#define NO_MAP                                                                                     \
    {                                                                                              \
        .texture = NO_INDEX, .u_row = {1, 0, 0}, .v_row = { 0, 1, 0 }                              \
    }

const struct material default_material = {
    .diffuse = {255, 255, 255, 255},
    .specular = {110, 110, 110, 255},
    .shininess = 40,
    .maps = {NO_MAP, NO_MAP, NO_MAP},
};

void mesh_free(struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->scalars.count; i++)
        memory_free(mesh->scalars.items[i].items);
    for (size_t i = 0; i < mesh->textures.count; i++)
        texture_free(&mesh->textures.items[i]);
    void *const tables[] = {
        mesh->positions.items,  mesh->vertex_colors.items,     mesh->scalars.items,
        mesh->corners.items,    mesh->face_starts.items,       mesh->face_colors.items,
        mesh->normals.items,    mesh->corner_normals.items,    mesh->uvs.items,
        mesh->corner_uvs.items, mesh->triangle_vertices.items, mesh->triangle_corners.items,
        mesh->lines.items,      mesh->line_colors.items,       mesh->points.items,
        mesh->submeshes.items,  mesh->materials.items,         mesh->textures.items,
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        memory_free(tables[i]);
    memory_free(mesh->outliers.roles);
    ARRAY_FREE(&mesh->first_positions);
    ARRAY_FREE(&mesh->second_uvs);
    name_table_free(&mesh->scalar_names);
    name_table_free(&mesh->object_names);
    name_table_free(&mesh->material_names);
    *mesh = (struct mesh){0};
}

size_t mesh_element_count(const struct mesh *mesh, enum element kind)
{
    assert(kind < ELEMENT_KINDS);
    if (kind == ELEMENT_FACE)
        return mesh_face_count(mesh);
    if (kind == ELEMENT_LINE)
        return mesh->lines.count / 2;
    return mesh->is_cloud ? mesh->positions.count : mesh->points.count;
}

size_t mesh_face_of_triangle(const struct mesh *mesh, size_t triangle)
{
    if (mesh->face_starts.count == 0)
        return triangle;
    size_t low = 0;
    for (size_t high = mesh_face_count(mesh); high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        if (mesh_first_triangle(mesh, middle) <= triangle)
            low = middle;
        else
            high = middle;
    }
    return low;
}

const struct submesh *mesh_submesh_of(const struct mesh *mesh, enum element kind, size_t number)
{
    size_t low = 0;
    for (size_t high = mesh->submeshes.count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        if (mesh->submeshes.items[middle].first[kind] <= number)
            low = middle;
        else
            high = middle;
    }
    return &mesh->submeshes.items[low];
}

const struct material *mesh_material_of(const struct mesh *mesh, const struct submesh *submesh)
{
    return submesh->material == NO_INDEX ? &default_material
                                         : &mesh->materials.items[submesh->material];
}

static size_t submesh_start(const struct mesh *mesh, enum element kind, size_t submesh)
{
    const size_t first = submesh < mesh->submeshes.count
                             ? mesh->submeshes.items[submesh].first[kind]
                             : mesh_element_count(mesh, kind);
    return kind == ELEMENT_FACE ? mesh_first_triangle(mesh, first) : first;
}

struct range mesh_submesh_elements(const struct mesh *mesh, enum element kind,
                                   struct range submeshes)
{
    assert(kind < ELEMENT_KINDS);
    assert(submeshes.first <= submeshes.end && submeshes.end <= mesh->submeshes.count);
    return (struct range){submesh_start(mesh, kind, submeshes.first),
                          submesh_start(mesh, kind, submeshes.end)};
}

static uint32_t attribute_row(const struct mesh *mesh, const index_array *by_corner, size_t entry)
{
    return by_corner->count > 0 ? by_corner->items[mesh_corner_of(mesh, entry)]
                                : mesh_triangles(mesh)[entry];
}

const struct vec3f *mesh_normal_at(const struct mesh *mesh, size_t entry)
{
    const uint32_t row = attribute_row(mesh, &mesh->corner_normals, entry);
    return row < mesh->normals.count ? &mesh->normals.items[row] : NULL;
}

const struct vec2f *mesh_uv_at(const struct mesh *mesh, size_t entry)
{
    const uint32_t row = attribute_row(mesh, &mesh->corner_uvs, entry);
    return row < mesh->uvs.count ? &mesh->uvs.items[row] : NULL;
}

bool mesh_map_uv_at(const struct mesh *mesh, const struct texture_map *map, size_t entry,
                    struct vec2f *uv)
{
    if (map->texture == NO_INDEX)
        return false;
    const struct vec2f *given = NULL;
    if (!map->uses_second_uvs)
        given = mesh_uv_at(mesh, entry);
    else if (mesh_triangles(mesh)[entry] < mesh->second_uvs.count)
        given = &mesh->second_uvs.items[mesh_triangles(mesh)[entry]];
    if (given)
        *uv = texture_map_transform(map, *given);
    return given != NULL;
}

/* Summing over a fan gives the true area of any flat polygon, concave ones included. */
static struct vec3 fan_area(const struct mesh *mesh, const uint32_t *vertices, size_t count)
{
    const struct vec3f *positions = mesh->positions.items;
    const struct vec3 first = vec3_from_float(positions[vertices[0]]);
    struct vec3 previous = vec3_sub(vec3_from_float(positions[vertices[1]]), first);
    struct vec3 sum = {0};
    for (size_t i = 2; i < count; i++) {
        const struct vec3 next = vec3_sub(vec3_from_float(positions[vertices[i]]), first);
        sum = vec3_add(sum, vec3_cross(previous, next));
        previous = next;
    }
    return vec3_scale(sum, 0.5);
}

struct vec3 mesh_face_vector_area(const struct mesh *mesh, size_t face)
{
    const struct range corners = mesh_face_corners(mesh, face);
    return fan_area(mesh, mesh->corners.items + corners.first, corners.end - corners.first);
}

struct vec3 mesh_triangle_vector_area(const struct mesh *mesh, size_t triangle)
{
    return fan_area(mesh, mesh_triangles(mesh) + 3 * triangle, 3);
}
