/* items.c - from a pose to the list of things that are drawn, with all the tables they need. */
#include "frame.h"

#include "ttymesh/mesh/levels.h"
#include "ttymesh/render/clip.h"

/* How far a coarser level may be from the truth, in samples. */
static const double TOLERANCE = 1;

/* The least w of the box's corners, or NAN if the box is out of sight. */
static double nearest_w(const struct box *bounds, const struct mat4 *to_clip)
{
    uint32_t outside_all = UINT32_MAX;
    double least = INFINITY;
    for (size_t i = 0; i < BOX_CORNERS; i++) {
        const struct vec4 corner = mat4_apply(to_clip, vec4_point(box_corner(bounds, i)));
        outside_all &= clip_outcode(corner);
        least = LESSER(least, corner.w);
    }
    return outside_all ? (double)NAN : least;
}

static struct shape *choose_level(const struct frame *frame, struct shape *shape,
                                  const struct mat4 *to_clip, double w)
{
    const struct look *look = frame->look;
    const bool needs_the_real_one =
        shape->hidden_objects || look->style == STYLE_DEFECTS || look->section.on ||
        property_find(&shape->mesh, look->coloring.name).table == PROPERTY_NORMAL;
    if (!frame->shot.may_simplify || !shape->coarser || needs_the_real_one)
        return shape;
    const double samples_per_unit = vec3_length(vec4_xyz(mat4_row(to_clip, 1))) * frame->height / 2;
    return levels_choose(shape, TOLERANCE * w / samples_per_unit);
}

static bool prepare_shape(const struct frame *frame, struct shape *shape)
{
    const struct look *look = frame->look;
    const enum style style = look->style;
    if (shape->mesh.is_cloud || shape->mesh.points.count > 0)
        shape_need_spacing(shape);
    if (mesh_face_count(&shape->mesh) == 0)
        return true;
    const bool needs_normals =
        style == STYLE_SMOOTH || style == STYLE_NORMALS || style == STYLE_DEFECTS;
    return (!needs_normals || shape_need_normals(shape, frame->pool)) &&
           shape_need_clusters(shape, frame->pool) &&
           (!look_shows_edges(look) || shape_need_edges(shape, frame->pool)) &&
           (!look->section.on || shape_need_measures(shape, frame->pool));
}

static void set_normal_rows(struct item *item, const struct frame *frame)
{
    const struct mat4 *to_world = &item->placement->to_world;
    const struct mat4 carried = frame->look->style == STYLE_NORMALS
                                    ? *to_world
                                    : mat4_multiply(frame->shot.view.to_eye, *to_world);
    const struct mat4 for_normals = mat4_for_normals(&carried);
    for (size_t row = 0; row < 3; row++)
        item->normal_rows[row] = vec3_narrow(vec4_xyz(mat4_row(&for_normals, row)));
}

static size_t primitives_so_far(const struct frame *frame)
{
    if (frame->items.count == 0)
        return 0;
    const struct item *last = ARRAY_LAST(&frame->items);
    return last->first_primitive + (last->triangles.end - last->triangles.first) +
           (last->points.end - last->points.first);
}

static void add_runs(struct frame *frame, struct item item, struct range runs)
{
    const struct mesh *mesh = &item.shape->mesh;
    item.runs = runs;
    item.triangles = mesh_runs_extent(mesh, ELEMENT_FACE, runs);
    item.points = mesh_runs_extent(mesh, ELEMENT_POINT, runs);
    /* A vertex has no object and no material, so where those matter, the faces' corners stand in.
     */
    const bool goes_by_face =
        item.shape->hidden_objects ||
        (mesh->materials.count > 1 && mesh->lines.count + mesh->points.count == 0);
    item.points_are_vertices =
        mesh->is_cloud || (frame->look->style == STYLE_POINTS && !goes_by_face);
    if (item.points_are_vertices)
        item.points = (struct range){0, mesh->positions.count};
    else if (frame->look->style == STYLE_POINTS)
        item.points = (struct range){3 * item.triangles.first, 3 * item.triangles.end};
    item.first_primitive = primitives_so_far(frame);
    if (frame_allocated(frame, ARRAY_PUSH(&frame->items, item)) &&
        primitives_so_far(frame) >= UINT32_MAX)
        frame->result = RENDER_TOO_MUCH;
}

static void add_visible_runs(struct frame *frame, const struct item *item)
{
    const struct mesh *mesh = &item->shape->mesh;
    size_t first = 0;
    for (size_t run = item->shape->hidden_objects ? 0 : mesh->runs.count; run <= mesh->runs.count;
         run++) {
        if (run < mesh->runs.count && !shape_is_hidden(item->shape, mesh->runs.items[run].object))
            continue;
        if (run > first)
            add_runs(frame, *item, (struct range){first, run});
        first = run + 1;
    }
}

static void add_placement(struct frame *frame, const struct placement *placement)
{
    const struct mat4 to_clip = mat4_multiply(frame->to_clip, placement->to_world);
    const double w = nearest_w(&placement->shape->mesh.bounds, &to_clip);
    if (isnan(w))
        return;
    struct shape *shape = choose_level(frame, placement->shape, &to_clip, w);
    if (!frame_allocated(frame, prepare_shape(frame, shape)))
        return;
    const struct mat4 *projection = &frame->shot.view.projection;
    struct item item = {
        .shape = shape,
        .placement = placement,
        .to_clip = mat4_multiply(to_clip, mat4_translation(shape->mesh.origin)),
        .is_mirrored = (mat4_volume_scale(&placement->to_world) < 0) !=
                       (projection->at[0][0] * projection->at[1][1] < 0),
    };
    if (frame->look->coloring.name[0])
        item.property = property_find(&shape->mesh, frame->look->coloring.name);
    item.projector = projector_for(&item.to_clip, &shape->mesh, frame->shot.viewport);
    if (shape->prisms && projector_add_steps(&item.projector))
        item.prisms = shape->prisms;
    set_normal_rows(&item, frame);
    add_visible_runs(frame, &item);
}

void items_gather(struct frame *frame)
{
    const struct pose *pose = frame->shot.pose;
    frame->items.count = 0;
    for (size_t i = 0; i < pose->nodes.count && frame->result == RENDER_DONE; i++) {
        if (pose->nodes.items[i].shape && !pose->nodes.items[i].hidden)
            add_placement(frame, &pose->nodes.items[i]);
    }
}
