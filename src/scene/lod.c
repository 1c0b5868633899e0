#include "scene/lod.h"

#include "mesh/accel/simplify.h"
#include "mesh/build.h"

#include <assert.h>
#include <stdatomic.h>

enum { MIN_TRIANGLES_TO_SIMPLIFY = 100000, REDUCTION = 4 };

struct lod_builder {
    struct shape *const *shapes;
    size_t count;
    pthread_t thread;
    atomic_bool cancelled;
    atomic_bool done;
};

/* `factor`, times the texel of one of the material's maps if it has that map. */
static struct linear_color mapped(const struct mesh *mesh, const struct texture_map *map,
                                  size_t entry, struct rgba factor)
{
    struct vec2f uv;
    if (!mesh_map_uv_at(mesh, map, entry, &uv))
        return color_decode(factor);
    return color_multiply(texture_sample(&mesh->textures.items[map->texture], uv, 1, map->sampler),
                          color_decode(factor));
}

static struct rgba textured_color_at(const struct mesh *mesh, const struct material *material,
                                     size_t entry)
{
    struct linear_color color = mapped(mesh, &material->maps[MAP_COLOR], entry, material->diffuse);
    if (material->model != SHADING_PHONG) {
        const color_array *colors = &mesh->vertex_colors;
        if (colors->count > 0 && color_is_set(colors->items[mesh_triangles(mesh)[entry]]))
            color = color_multiply(color, color_decode(colors->items[mesh_triangles(mesh)[entry]]));
        const struct linear_color glow =
            mapped(mesh, &material->maps[MAP_EMISSION], entry, material->emission);
        color =
            (struct linear_color){color.r + glow.r, color.g + glow.g, color.b + glow.b, color.a};
    }
    color.a = material_opacity(material, color.a);
    return color_encode(color);
}

/* The color that a triangle has at one of its corners, or none. */
static struct rgba color_at(const struct mesh *mesh, size_t entry)
{
    const size_t face = mesh_face_of_triangle(mesh, entry / 3);
    const struct material *material =
        mesh_material_of(mesh, mesh_submesh_of(mesh, ELEMENT_FACE, face));
    if (material->model != SHADING_PHONG ||
        (material->maps[MAP_COLOR].texture != NO_INDEX && mesh_uv_at(mesh, entry)))
        return textured_color_at(mesh, material, entry);
    if (mesh->face_colors.count > 0 && color_is_set(mesh->face_colors.items[face]))
        return mesh->face_colors.items[face];
    if (mesh->vertex_colors.count > 0)
        return mesh->vertex_colors.items[mesh_triangles(mesh)[entry]];
    return material->has_color ? material->diffuse : (struct rgba){0};
}

/* An unlit scan must not become lit whenever it moves. False without memory. */
static bool keep_unlit(struct mesh *coarse, const struct mesh *fine)
{
    for (size_t i = 0; i < fine->submeshes.count; i++) {
        if (mesh_material_of(fine, &fine->submeshes.items[i])->model != SHADING_UNLIT)
            return true;
    }
    coarse->submeshes.items[0].material = mesh_add_material(coarse, span_of("unlit"));
    if (coarse->materials.count > 0)
        coarse->materials.items[0].model = SHADING_UNLIT;
    return coarse->materials.count > 0;
}

/* A level's triangles are about one sample wide, so vertex colours can replace its textures. */
static bool bake_colors(struct mesh *coarse, const struct mesh *fine, const uint32_t *new_rows)
{
    if (fine->materials.count == 0 && fine->face_colors.count == 0 &&
        fine->vertex_colors.count == 0)
        return true;
    if (!ARRAY_PAD(&coarse->vertex_colors, coarse->positions.count, 0))
        return false;
    const size_t entries = 3 * mesh_triangle_count(fine);
    for (size_t entry = 0; entry < entries; entry++) {
        const uint32_t row = new_rows[mesh_triangles(fine)[entry]];
        if (row > 0 && !color_is_set(coarse->vertex_colors.items[row - 1]))
            coarse->vertex_colors.items[row - 1] = color_at(fine, entry);
    }
    return true;
}

static bool copy_scalars(struct mesh *coarse, const struct mesh *fine, const uint32_t *new_rows)
{
    for (size_t i = 0; i < fine->scalars.count; i++) {
        if (name_table_add(&coarse->scalar_names, span_of(fine->scalar_names.strings.items[i])) ==
                NO_INDEX ||
            !ARRAY_PUSH(&coarse->scalars, (float_array){0}) ||
            !ARRAY_RESIZE(&coarse->scalars.items[i], coarse->positions.count))
            return false;
        for (size_t vertex = 0; vertex < fine->positions.count; vertex++) {
            if (new_rows[vertex] > 0)
                coarse->scalars.items[i].items[new_rows[vertex] - 1] =
                    fine->scalars.items[i].items[vertex];
        }
    }
    return true;
}

/* The corners of `coarse` still refer to the vertices of `fine`. This gives it its own copies. */
static bool copy_used_vertices(struct mesh *coarse, const struct mesh *fine)
{
    /* For each vertex of `fine`, its number in `coarse` plus one, or 0 if it is not used. */
    uint32_t *new_rows = memory_alloc_zeroed(fine->positions.count, sizeof *new_rows);
    bool copied = new_rows != NULL;
    for (size_t i = 0; copied && i < coarse->corners.count; i++) {
        const uint32_t vertex = coarse->corners.items[i];
        if (new_rows[vertex] == 0) {
            copied = ARRAY_PUSH(&coarse->positions, fine->positions.items[vertex]);
            new_rows[vertex] = (uint32_t)coarse->positions.count;
        }
        coarse->corners.items[i] = new_rows[vertex] - 1;
    }
    coarse->origin = fine->origin;
    coarse->bounds = fine->bounds;
    copied = copied && keep_unlit(coarse, fine) && bake_colors(coarse, fine, new_rows) &&
             copy_scalars(coarse, fine, new_rows);
    memory_free(new_rows);
    return copied;
}

/*
 * Vertices were merged within the cells of a grid, so none moved more than about half a cell.
 * The surface has about two triangles per cell, which gives the size of a cell.
 */
static double estimate_error(const struct mesh *coarse)
{
    const struct mat4 identity = mat4_identity();
    const double area = mesh_transformed_area(coarse, &identity);
    return sqrt(2 * area / (double)mesh_triangle_count(coarse)) / 2;
}

static struct shape *build_level(const struct shape *fine, const atomic_bool *cancelled)
{
    struct shape *level = shape_create();
    struct error ignored;
    if (level &&
        mesh_simplify(&level->mesh.corners, &fine->mesh,
                      mesh_triangle_count(&fine->mesh) / REDUCTION) &&
        !*cancelled && copy_used_vertices(&level->mesh, &fine->mesh) &&
        mesh_finish(&level->mesh, MESH_KNOWN_VALID, NULL, &ignored) && !*cancelled &&
        shape_need_clusters(level, NULL) && shape_need_normals(level, NULL) &&
        normals_expand_to_corners(&level->normals, &level->mesh)) {
        level->lod_error = fmax(fine->lod_error, estimate_error(&level->mesh));
        return level;
    }
    shape_destroy(level);
    return NULL;
}

static bool is_worth_simplifying(const struct shape *shape)
{
    const struct mesh *mesh = &shape->mesh;
    return mesh_triangle_count(mesh) >= MIN_TRIANGLES_TO_SIMPLIFY && mesh->lines.count == 0 &&
           mesh->points.count == 0 && shape->deformation.joint_count == 0;
}

static void add_kdops(struct shape *shape)
{
    if (is_worth_simplifying(shape) && shape->has_clusters && !shape->kdops)
        shape->kdops = kdops_build(&shape->clusters, &shape->mesh);
}

static void *builder_main(void *argument)
{
    struct lod_builder *builder = argument;
    for (size_t i = 0; i < builder->count && !builder->cancelled; i++)
        add_kdops(builder->shapes[i]);
    for (size_t i = 0; i < builder->count; i++) {
        for (struct shape *shape = builder->shapes[i];
             shape && is_worth_simplifying(shape) && !builder->cancelled; shape = shape->next_lod) {
            if (!shape->next_lod)
                shape->next_lod = build_level(shape, &builder->cancelled);
        }
    }
    builder->done = true;
    return NULL;
}

struct lod_builder *lod_builder_start(struct shape *const *shapes, size_t count)
{
    assert(shapes || count == 0);
    bool any = false;
    for (size_t i = 0; i < count; i++)
        any |= is_worth_simplifying(shapes[i]);
    struct lod_builder *builder = any ? memory_alloc_zeroed(1, sizeof *builder) : NULL;
    if (!builder)
        return NULL;
    builder->shapes = shapes;
    builder->count = count;
    color_tables_init();
    if (thread_start(&builder->thread, builder_main, builder))
        return builder;
    memory_free(builder);
    return NULL;
}

bool lod_builder_is_done(const struct lod_builder *builder)
{
    return !builder || builder->done;
}

void lod_builder_stop(struct lod_builder *builder)
{
    if (!builder)
        return;
    builder->cancelled = true;
    pthread_join(builder->thread, NULL);
    memory_free(builder);
}

struct shape *lod_select(struct shape *shape, double tolerance)
{
    assert(shape);
    for (struct shape *next; (next = shape->next_lod) != NULL && next->lod_error <= tolerance;)
        shape = next;
    return shape;
}
