#include "render/draw_list.h"

#include "pipeline/clip.h"
#include "scene/lod.h"

/* How far a simplified level may be from the true surface, in samples. */
static const double LOD_TOLERANCE = 1;

/* The least w of the box's corners, or NAN if the box is outside the view volume. */
static double nearest_w(const struct box *bounds, const struct mat4 *mvp)
{
    uint32_t outside_all = UINT32_MAX;
    double min_w = INFINITY;
    for (size_t i = 0; i < BOX_CORNERS; i++) {
        const struct vec4 corner = mat4_transform(mvp, vec4_point(box_corner(bounds, i)));
        outside_all &= clip_outcode(corner);
        min_w = MIN(min_w, corner.w);
    }
    return outside_all ? (double)NAN : min_w;
}

/* `w` is that of the nearest part of the instance, where an error looks largest. */
static struct shape *choose_lod(const struct frame *frame, const struct instance *instance,
                                const struct mat4 *mvp, double w)
{
    struct shape *shape = instance->shape;
    const struct render_options *options = frame->options;
    const bool needs_full_detail =
        options->renderer == RENDERER_REFERENCE || instance_has_hidden_objects(instance) ||
        instance->material != NO_INDEX || frame->style->needs_full_detail || options->section.on ||
        property_find(&shape->mesh, options->coloring.name).table == PROPERTY_NORMAL;
    if (!frame->params.may_simplify || !shape->next_lod || needs_full_detail)
        return shape;
    const double samples_per_unit = vec3_length(vec4_xyz(mat4_row(mvp, 1))) * frame->height / 2;
    return lod_select(shape, LOD_TOLERANCE * w / samples_per_unit);
}

static bool prepare_shape(struct shape *shape, const struct frame *frame, struct pool *pool)
{
    const struct render_options *options = frame->options;
    if (shape->mesh.is_cloud || shape->mesh.points.count > 0)
        shape_need_spacing(shape);
    if (mesh_face_count(&shape->mesh) == 0)
        return true;
    const bool needs_stats = options->section.on || frame->style->edges == STYLE_EDGES_DEFECTS;
    return (!frame_has_smooth_normals(frame) || shape_need_normals(shape, pool)) &&
           shape_need_clusters(shape, pool) &&
           (!frame_shows_edges(frame) || shape_need_edges(shape, pool)) &&
           (!needs_stats || shape_need_stats(shape, pool));
}

/*
 * The two sides of a doubled mesh are simplified separately, and are then no longer twins. So in a
 * simplified level of a mesh that is doubled throughout, all back faces are culled.
 */
static bool choose_culling(struct draw_item *item, const struct frame *frame, struct pool *pool)
{
    struct shape *full = item->instance->shape;
    const size_t triangles = mesh_triangle_count(&full->mesh);
    item->cull = frame->options->cull;
    if (item->cull != CULL_NONE || triangles == 0 || !frame_rasterizes_triangles(frame))
        return true;
    if (!shape_need_twins(full, pool))
        return false;
    if (item->shape == full)
        item->twins = full->twins.clusters;
    else if (full->twins.triangle_count >= triangles - triangles / 100)
        item->cull = CULL_BACK;
    return true;
}

static void set_normal_matrix(struct draw_item *item, const struct frame *frame)
{
    const struct mat4 *model = &item->instance->model_matrix;
    const struct mat4 transform = frame->style->normals == STYLE_NORMALS_WORLD
                                      ? *model
                                      : mat4_multiply(frame->params.view.view_matrix, *model);
    const struct mat4 normal_matrix = mat4_normal_matrix(&transform);
    for (size_t row = 0; row < 3; row++)
        item->normal_matrix[row] = vec3_to_float(vec4_xyz(mat4_row(&normal_matrix, row)));
}

static size_t primitive_count(const struct draw_list *list)
{
    if (list->items.count == 0)
        return 0;
    const struct draw_item *last = ARRAY_LAST(&list->items);
    return last->first_primitive + draw_item_triangle_count(last) +
           (last->points.end - last->points.first);
}

static void choose_points(struct draw_item *item, const struct frame *frame)
{
    const struct mesh *mesh = &item->shape->mesh;
    const bool shows_vertices = frame->style->fill == STYLE_FILL_VERTICES;
    /* A vertex has no object and no material. Where those matter, dots come from the faces. */
    const bool needs_faces =
        instance_has_hidden_objects(item->instance) ||
        (mesh->materials.count > 1 && mesh->lines.count + mesh->points.count == 0);
    if (mesh->is_cloud || (shows_vertices && !needs_faces)) {
        item->point_source = POINTS_FROM_VERTICES;
        item->points = (struct range){0, mesh->positions.count};
    } else if (shows_vertices) {
        item->point_source = POINTS_FROM_CORNERS;
        item->points = (struct range){3 * item->triangles.first, 3 * item->triangles.end};
    } else {
        item->point_source = POINTS_FROM_ELEMENTS;
        item->points = mesh_submesh_elements(mesh, ELEMENT_POINT, item->submeshes);
    }
}

static bool add_submeshes(struct draw_list *list, const struct frame *frame, struct draw_item item,
                          struct range submeshes)
{
    item.submeshes = submeshes;
    item.triangles = mesh_submesh_elements(&item.shape->mesh, ELEMENT_FACE, submeshes);
    choose_points(&item, frame);
    item.first_primitive = primitive_count(list);
    item.is_first = list->items.count == 0 || ARRAY_LAST(&list->items)->instance != item.instance;
    return ARRAY_PUSH(&list->items, item);
}

/* Adds an item for each stretch of submeshes between hidden ones. */
static bool add_visible_submeshes(struct draw_list *list, const struct frame *frame,
                                  const struct draw_item *item)
{
    const struct mesh *mesh = &item->shape->mesh;
    const size_t count = mesh->submeshes.count;
    const bool has_hidden = instance_has_hidden_objects(item->instance);
    size_t first = 0;
    for (size_t i = 0; has_hidden && i < count; i++) {
        if (!instance_hides_object(item->instance, mesh->submeshes.items[i].object))
            continue;
        if (i > first && !add_submeshes(list, frame, *item, (struct range){first, i}))
            return false;
        first = i + 1;
    }
    return first == count || add_submeshes(list, frame, *item, (struct range){first, count});
}

/* False without memory. */
static bool add_instance(struct draw_list *list, const struct frame *frame,
                         const struct instance *instance, struct pool *pool)
{
    const struct mat4 mvp = mat4_multiply(frame->view_projection, instance->model_matrix);
    const double w = nearest_w(&instance->shape->mesh.bounds, &mvp);
    if (isnan(w))
        return true;
    struct shape *shape = choose_lod(frame, instance, &mvp, w);
    if (!prepare_shape(shape, frame, pool))
        return false;
    const struct mat4 *projection = &frame->params.view.projection_matrix;
    struct draw_item item = {
        .shape = shape,
        .instance = instance,
        .mvp = mat4_multiply(mvp, mat4_translation(shape->mesh.origin)),
        .is_mirrored = (mat4_det3(&instance->model_matrix) < 0) !=
                       (projection->at[0][0] * projection->at[1][1] < 0),
    };
    if (frame->options->coloring.name[0])
        item.property = property_find(&shape->mesh, frame->options->coloring.name);
    item.clip_transform = clip_transform_for(&item.mvp, &shape->mesh, frame->params.viewport);
    if (shape->kdops && clip_transform_add_screen_basis(&item.clip_transform))
        item.kdops = shape->kdops;
    set_normal_matrix(&item, frame);
    return choose_culling(&item, frame, pool) && add_visible_submeshes(list, frame, &item);
}

enum render_result draw_list_build(struct draw_list *list, const struct frame *frame,
                                   struct pool *pool)
{
    const struct pose *pose = frame->params.pose;
    list->items.count = 0;
    for (size_t i = 0; i < pose->instances.count; i++) {
        const struct instance *instance = &pose->instances.items[i];
        if (instance->shape && !instance->hidden && !add_instance(list, frame, instance, pool))
            return RENDER_NO_MEMORY;
        if (primitive_count(list) >= UINT32_MAX)
            return RENDER_TOO_MANY_PRIMITIVES;
    }
    return RENDER_DONE;
}
