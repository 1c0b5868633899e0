#include "validate.h"

static bool all_usable(const struct mesh *mesh, const uint32_t *vertices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (vertices[i] >= mesh->positions.count ||
            !vec3_is_finite(mesh_position(mesh, vertices[i])))
            return false;
    }
    return true;
}

static bool is_optional(size_t count, size_t rows)
{
    return count == 0 || count == rows;
}

static bool optional_tables_are_complete(const struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->scalars.count; i++) {
        if (mesh->scalars.items[i].count != mesh->positions.count)
            return false;
    }
    return is_optional(mesh->vertex_colors.count, mesh->positions.count) &&
           is_optional(mesh->face_colors.count, mesh_face_count(mesh)) &&
           is_optional(mesh->line_colors.count, mesh->lines.count / 2) &&
           is_optional(mesh->corner_uvs.count, mesh->corners.count) &&
           is_optional(mesh->corner_normals.count, mesh->corners.count);
}

static bool faces_are_polygons(const struct mesh *mesh)
{
    for (size_t face = 0; face < mesh_face_count(mesh); face++) {
        const struct range corners = mesh_face_corners(mesh, face);
        if (corners.end < corners.first + 3 ||
            mesh_face_of_triangle(mesh, mesh_first_triangle(mesh, face)) != face)
            return false;
    }
    return mesh_first_corner(mesh, mesh_face_count(mesh)) == mesh->corners.count;
}

static bool submeshes_are_in_order(const struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->submeshes.count; i++) {
        const struct submesh *submesh = &mesh->submeshes.items[i];
        for (enum element kind = 0; kind < ELEMENT_KINDS; kind++) {
            if (submesh->first[kind] > mesh_element_count(mesh, kind) ||
                (i == 0 ? submesh->first[kind] != 0
                        : submesh->first[kind] < submesh[-1].first[kind]))
                return false;
        }
        if ((submesh->material != NO_INDEX && submesh->material >= mesh->materials.count) ||
            (submesh->object != NO_INDEX && submesh->object >= mesh->object_names.strings.count))
            return false;
        for (enum map_kind kind = 0; kind < MAP_KINDS; kind++) {
            const uint32_t texture = mesh_material_of(mesh, submesh)->maps[kind].texture;
            if (texture != NO_INDEX && texture >= mesh->textures.count)
                return false;
        }
    }
    return mesh->submeshes.count > 0;
}

static bool bounds_hold_vertices(const struct mesh *mesh)
{
    const double slack =
        1e-6 * box_radius(&mesh->bounds) + 1e-15 * vec3_length(mesh->origin) + 1e-44;
    for (size_t i = 0; i < mesh->positions.count; i++) {
        struct box wider = mesh->bounds;
        box_include(&wider, mesh_position(mesh, i));
        if (vec3_distance(wider.min, mesh->bounds.min) > slack ||
            vec3_distance(wider.max, mesh->bounds.max) > slack)
            return false;
    }
    return vec3_is_finite(box_size(&mesh->bounds));
}

/* A table that could not be built for lack of memory is skipped. */
static const char *validate_derived(struct shape *shape)
{
    const struct mesh *mesh = &shape->mesh;
    for (size_t entry = 0; entry < 3 * mesh_triangle_count(mesh) && shape_need_normals(shape, NULL);
         entry++) {
        const double length = vec3_length(vec3_from_float(normal_unpack(
            normals_at(&shape->normals, mesh_triangles(mesh)[entry], entry / 3, entry % 3))));
        if (length != 0 && !(fabs(length - 1) < 0.01))
            return "a normal is neither zero nor of unit length";
    }
    if (!shape_need_clusters(shape, NULL) || !shape_need_stats(shape, NULL))
        return NULL;
    for (size_t i = 0; i < shape->edges.count; i++) {
        const struct edge *edge = &shape->edges.edges[i];
        const bool is_border = shape->edges.flags[i] & EDGE_BOUNDARY;
        if (!all_usable(mesh, edge->vertices, 2) || edge->faces[0] >= mesh_face_count(mesh) ||
            is_border != (edge->faces[1] >= mesh_face_count(mesh)))
            return "an edge names a vertex or face that is not there";
    }
    return isfinite(shape->stats.area) && isfinite(shape->stats.volume) ? NULL
                                                                        : "a measure is not finite";
}

const char *validate_shape(struct shape *shape)
{
    const struct mesh *mesh = &shape->mesh;
    if (!faces_are_polygons(mesh))
        return "the face table is inconsistent";
    if (!all_usable(mesh, mesh->corners.items, mesh->corners.count) ||
        !all_usable(mesh, mesh_triangles(mesh), 3 * mesh_triangle_count(mesh)) ||
        !all_usable(mesh, mesh->lines.items, mesh->lines.count) ||
        !all_usable(mesh, mesh->points.items, mesh->points.count))
        return "an element uses a missing or non-finite vertex";
    if (!optional_tables_are_complete(mesh))
        return "an optional table is incomplete";
    if (!submeshes_are_in_order(mesh))
        return "the submeshes are inconsistent";
    if (!bounds_hold_vertices(mesh))
        return "a vertex is outside the bounds";
    return validate_derived(shape);
}

const char *validate_scene(const struct scene *scene)
{
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const struct node *node = &scene->nodes.items[i];
        if ((node->parent != NO_INDEX && node->parent >= i) ||
            (node->matrix != NO_INDEX && node->matrix >= scene->matrices.count) ||
            (node->shape != NO_INDEX && node->shape >= scene->shapes.count))
            return "a node names a parent, matrix or shape that is not there";
        for (uint32_t track = node->last_track; track != NO_INDEX;
             track = scene->tracks.items[track].previous) {
            if (track >= scene->tracks.count || scene->tracks.items[track].keyframe_count == 0)
                return "a track is missing or has no key";
        }
    }
    const char *broken = NULL;
    for (size_t i = 0; i < scene->shapes.count && !broken; i++)
        broken = validate_shape(scene->shapes.items[i]);
    return broken;
}
