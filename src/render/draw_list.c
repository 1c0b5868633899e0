/* draw_list.c - from a pose to the list of things that are drawn, with all the tables they need. */
#include "render/frame.h"

#include "pipeline/clip.h"
#include "scene/lod.h"

/* How far a coarser level may be from the truth, in samples. */
static const double LOD_TOLERANCE = 1;

/* The least w of the box's corners, or NAN if the box is out of sight. */
static double nearest_w(const struct box *bounds, const struct mat4 *mvp)
{
    uint32_t outside_all = UINT32_MAX;
    double least = INFINITY;
    for (size_t i = 0; i < BOX_CORNERS; i++) {
        const struct vec4 corner = mat4_transform(mvp, vec4_point(box_corner(bounds, i)));
        outside_all &= clip_outcode(corner);
        least = MIN(least, corner.w);
    }
    return outside_all ? (double)NAN : least;
}

static struct shape *choose_lod(const struct frame *frame, struct shape *shape,
                                const struct mat4 *mvp, double w)
{
    const struct render_options *options = frame->options;
    const bool needs_full_detail =
        options->renderer == RENDERER_REFERENCE || shape->hidden_objects ||
        frame->style->needs_full_detail || options->section.on ||
        property_find(&shape->mesh, options->coloring.name).table == PROPERTY_NORMAL;
    if (!frame->params.may_simplify || !shape->next_lod || needs_full_detail)
        return shape;
    const double samples_per_unit = vec3_length(vec4_xyz(mat4_row(mvp, 1))) * frame->height / 2;
    return lod_select(shape, LOD_TOLERANCE * w / samples_per_unit);
}

static bool prepare_shape(const struct frame *frame, struct shape *shape)
{
    const struct render_options *options = frame->options;
    if (shape->mesh.is_cloud || shape->mesh.points.count > 0)
        shape_need_spacing(shape);
    if (mesh_face_count(&shape->mesh) == 0)
        return true;
    return (!frame_has_smooth_normals(frame) || shape_need_normals(shape, frame->pool)) &&
           shape_need_clusters(shape, frame->pool) &&
           (!frame_shows_edges(frame) || shape_need_edges(shape, frame->pool)) &&
           (!options->section.on || shape_need_stats(shape, frame->pool));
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

static size_t primitives_so_far(const struct frame *frame)
{
    if (frame->items.count == 0)
        return 0;
    const struct draw_item *last = ARRAY_LAST(&frame->items);
    return last->first_primitive + (last->triangles.end - last->triangles.first) +
           (last->points.end - last->points.first);
}

static void add_submeshes(struct frame *frame, struct draw_item item, struct range submeshes)
{
    const struct mesh *mesh = &item.shape->mesh;
    item.submeshes = submeshes;
    item.triangles = mesh_submesh_elements(mesh, ELEMENT_FACE, submeshes);
    item.points = mesh_submesh_elements(mesh, ELEMENT_POINT, submeshes);
    /* A vertex has no object and no material, so where those matter, the faces' corners stand in.
     */
    const bool goes_by_face =
        item.shape->hidden_objects ||
        (mesh->materials.count > 1 && mesh->lines.count + mesh->points.count == 0);
    const bool shows_vertices = frame->style->fill == STYLE_FILL_VERTICES;
    if (mesh->is_cloud || (shows_vertices && !goes_by_face)) {
        item.point_source = POINTS_FROM_VERTICES;
        item.points = (struct range){0, mesh->positions.count};
    } else if (shows_vertices) {
        item.point_source = POINTS_FROM_CORNERS;
        item.points = (struct range){3 * item.triangles.first, 3 * item.triangles.end};
    }
    item.first_primitive = primitives_so_far(frame);
    if (frame_allocated(frame, ARRAY_PUSH(&frame->items, item)) &&
        primitives_so_far(frame) >= UINT32_MAX)
        frame->result = RENDER_TOO_MANY_PRIMITIVES;
}

static void add_visible_submeshes(struct frame *frame, const struct draw_item *item)
{
    const struct mesh *mesh = &item->shape->mesh;
    size_t first = 0;
    for (size_t submesh = item->shape->hidden_objects ? 0 : mesh->submeshes.count;
         submesh <= mesh->submeshes.count; submesh++) {
        if (submesh < mesh->submeshes.count &&
            !shape_is_hidden(item->shape, mesh->submeshes.items[submesh].object))
            continue;
        if (submesh > first)
            add_submeshes(frame, *item, (struct range){first, submesh});
        first = submesh + 1;
    }
}

static void add_instance(struct frame *frame, const struct instance *instance)
{
    const struct mat4 mvp = mat4_multiply(frame->view_projection, instance->model_matrix);
    const double w = nearest_w(&instance->shape->mesh.bounds, &mvp);
    if (isnan(w))
        return;
    struct shape *shape = choose_lod(frame, instance->shape, &mvp, w);
    if (!frame_allocated(frame, prepare_shape(frame, shape)))
        return;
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
    if (shape->kdops && clip_transform_add_steps(&item.clip_transform))
        item.kdops = shape->kdops;
    set_normal_matrix(&item, frame);
    add_visible_submeshes(frame, &item);
}

void draw_list_build(struct frame *frame)
{
    const struct pose *pose = frame->params.pose;
    frame->items.count = 0;
    for (size_t i = 0; i < pose->instances.count && frame->result == RENDER_DONE; i++) {
        if (pose->instances.items[i].shape && !pose->instances.items[i].hidden)
            add_instance(frame, &pose->instances.items[i]);
    }
}
