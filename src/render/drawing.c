/* drawing.c - chooses the model's lines: edges, silhouettes, line elements, the rim of a cut. */
#include "ink.h"
#include "paint.h"

enum { LINES_PER_JOB = 8192, CLUSTERS_PER_JOB = 4096 };

static void ink_between(struct frame *frame, const struct item *item,
                        const uint32_t vertices[static 2], const struct pen *pen)
{
    const struct vec3f *positions = item->shape->mesh.positions.items;
    ink_line(frame, projector_apply(&item->projector, positions[vertices[0]]),
             projector_apply(&item->projector, positions[vertices[1]]), pen);
}

/* The eye in the coordinates of the item's positions; in a parallel view its w is 0. */
static struct vec4 eye_for(const struct item *item)
{
    struct mat4 from_clip;
    return mat4_invert(&from_clip, item->to_clip)
               ? mat4_apply(&from_clip, (struct vec4){0, 0, -1, 0})
               : (struct vec4){0};
}

struct edge_work {
    const struct item *item;
    const struct edge_table *table;
    struct vec4 eye;
    struct range faces; /* of the item */
};

static bool faces_eye(const struct edge_work *work, const struct edge *edge, size_t side)
{
    const struct vec3 on_edge =
        vec3_widen(work->item->shape->mesh.positions.items[edge->vertices[0]]);
    const struct vec3 normal =
        vec3_widen(normal_unpack(work->table->face_normals[edge->faces[side]]));
    return vec3_dot(normal, vec3_step(vec4_xyz(work->eye), on_edge, -work->eye.w)) > 0;
}

static bool is_shown(const struct edge_work *work, const struct edge *edge, enum cull cull)
{
    for (size_t side = 0; side < 2; side++) {
        const bool is_ours =
            edge->faces[side] >= work->faces.first && edge->faces[side] < work->faces.end;
        if (is_ours && (cull == CULL_NONE || faces_eye(work, edge, side) == (cull == CULL_BACK)))
            return true;
    }
    return false;
}

static bool is_in_outline(const struct edge_work *work, const struct edge *edge, uint8_t flags)
{
    return flags & (EDGE_BORDER | EDGE_NONMANIFOLD | EDGE_CREASE) ||
           (faces_eye(work, edge, 0) != faces_eye(work, edge, 1)) != ((flags & EDGE_OPPOSED) != 0);
}

/* A defect shows through what hides it, thinly, so that none can be overlooked. */
static void ink_defect(struct frame *frame, const struct item *item, const struct edge *edge,
                       uint8_t flags)
{
    const enum mark mark = flags & EDGE_NONMANIFOLD ? MARK_NONMANIFOLD : MARK_HOLE;
    struct pen pen = {.color = look_mark_color(frame->look, mark), .mark = mark, .width = 1.8};
    ink_between(frame, item, edge->vertices, &pen);
    pen.width = 0.7;
    pen.is_on_top = true;
    ink_between(frame, item, edge->vertices, &pen);
}

static struct pen edge_pen(const struct frame *frame)
{
    const enum style style = frame->look->style;
    if (!style_is_line_art(style))
        return (struct pen){.color = look_mark_color(frame->look, MARK_CONTOUR),
                            .mark = MARK_LINE,
                            .width = 0.6,
                            .fades_when_short = true};
    return (struct pen){.color = frame->line_color,
                        .mark = MARK_LINE,
                        .width = style == STYLE_HIDDEN ? 1 : 0.75,
                        .is_depth_cued = style != STYLE_HIDDEN};
}

/* Lines in a colour that is close to the paper's would be lost. */
static struct rgba legible(const struct frame *frame, struct rgba color)
{
    const int32_t contrast = color_luma(color) - color_luma(frame->look->paper);
    return contrast > -48 && contrast < 48 ? color_blend(color, frame->line_color, 110) : color;
}

static struct rgba edge_color(const struct frame *frame, const struct item *item,
                              const struct edge *edge)
{
    const struct mesh *mesh = &item->shape->mesh;
    const struct painted element = {
        item, mesh_material_of(mesh, mesh_run_of(mesh, ELEMENT_FACE, edge->faces[0])),
        mesh->face_colors.count > 0 ? mesh->face_colors.items[edge->faces[0]] : (struct rgba){0}};
    return legible(frame, paint_at_vertex(frame, &element, edge->vertices[0], frame->line_color));
}

static void ink_edges(struct frame *frame, struct share share, size_t worker)
{
    (void)worker;
    const struct item *item = share.item;
    const struct mesh *mesh = &item->shape->mesh;
    const struct look *look = frame->look;
    const size_t end = item->runs.end < mesh->runs.count
                           ? mesh->runs.items[item->runs.end].first[ELEMENT_FACE]
                           : mesh_face_count(mesh);
    const struct edge_work work = {item,
                                   &item->shape->edges,
                                   eye_for(item),
                                   {mesh->runs.items[item->runs.first].first[ELEMENT_FACE], end}};
    const bool shows_all = look->edges || look->style == STYLE_WIRE;
    const bool has_colors =
        !paint_is_the_files(frame, item) ||
        mesh->materials.count + mesh->vertex_colors.count + mesh->face_colors.count > 0;
    struct pen pen = edge_pen(frame);
    for (size_t i = share.elements.first; i < share.elements.end; i++) {
        const struct edge *edge = &work.table->edges[i];
        const uint8_t flags = work.table->flags[i];
        const bool is_defect =
            look->style == STYLE_DEFECTS && flags & (EDGE_BORDER | EDGE_NONMANIFOLD);
        if (!(is_defect || shows_all ||
              (look->style == STYLE_HIDDEN && is_in_outline(&work, edge, flags))) ||
            !is_shown(&work, edge, look->cull))
            continue;
        if (has_colors && style_is_line_art(look->style))
            pen.color = edge_color(frame, item, edge);
        if (is_defect)
            ink_defect(frame, item, edge, flags);
        else
            ink_between(frame, item, edge->vertices, &pen);
    }
}

static struct range edges_of(const struct frame *frame, const struct item *item)
{
    const enum style style = frame->look->style;
    const bool shows_edges = frame->look->edges || style == STYLE_WIRE || style == STYLE_HIDDEN ||
                             style == STYLE_DEFECTS;
    return (struct range){0, shows_edges && item->triangles.end > item->triangles.first
                                 ? item->shape->edges.count
                                 : 0};
}

static void ink_line_elements(struct frame *frame, struct share share, size_t worker)
{
    (void)worker;
    const struct mesh *mesh = &share.item->shape->mesh;
    struct pen pen = {
        .mark = MARK_LINE, .width = 1, .is_depth_cued = frame->look->style == STYLE_WIRE};
    for (size_t i = share.elements.first; i < share.elements.end; i++) {
        const uint32_t *vertices = &mesh->lines.items[2 * i];
        const struct painted element = {
            share.item, mesh_material_of(mesh, mesh_run_of(mesh, ELEMENT_LINE, i)),
            mesh->line_colors.count > 0 ? mesh->line_colors.items[i] : (struct rgba){0}};
        pen.color =
            legible(frame, paint_at_vertex(frame, &element, vertices[0], frame->line_color));
        ink_between(frame, share.item, vertices, &pen);
    }
}

static struct range line_elements_of(const struct frame *frame, const struct item *item)
{
    return frame->look->style == STYLE_POINTS
               ? (struct range){0, 0}
               : mesh_runs_extent(&item->shape->mesh, ELEMENT_LINE, item->runs);
}

static void ink_cut_of_triangle(struct frame *frame, const struct item *item,
                                const uint32_t *vertices, struct vec4 plane, const struct pen *pen)
{
    struct vec4 corners[3];
    double heights[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i] = vec4_point(vec3_widen(item->shape->mesh.positions.items[vertices[i]]));
        heights[i] = vec4_dot(plane, corners[i]);
    }
    struct vec4 ends[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3;
        if ((heights[i] < 0) != (heights[next] < 0))
            ends[count++] =
                mat4_apply(&item->to_clip, vec4_mix(corners[i], corners[next],
                                                    heights[i] / (heights[i] - heights[next])));
    }
    if (count == 2)
        ink_line(frame, ends[0], ends[1], pen);
}

static bool cluster_meets(const struct cluster_table *table, size_t cluster, struct vec4 plane)
{
    const struct cluster_block *block = &table->blocks[cluster / BLOCK_CLUSTERS];
    double height = plane.w;
    double reach = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        height +=
            vec3_at(vec4_xyz(plane), axis) * (double)block->centre[axis][cluster % BLOCK_CLUSTERS];
        reach += fabs(vec3_at(vec4_xyz(plane), axis)) *
                 (double)block->reach[axis][cluster % BLOCK_CLUSTERS];
    }
    return fabs(height) <= reach;
}

static void ink_cut(struct frame *frame, struct share share, size_t worker)
{
    (void)worker;
    const struct item *item = share.item;
    const struct mat4 to_world =
        mat4_multiply(item->placement->to_world, mat4_translation(item->shape->mesh.origin));
    struct vec4 plane = mat4_row(&to_world, frame->look->section.axis);
    plane.w -= frame->look->section.position;
    const struct pen pen = {.color = look_mark_color(frame->look, MARK_CUT),
                            .mark = MARK_CUT,
                            .width = 1.2,
                            .is_uncut = true};
    for (size_t cluster = share.elements.first; cluster < share.elements.end; cluster++) {
        if (!cluster_meets(&item->shape->clusters, cluster, plane))
            continue;
        const struct range slots = range_of_job(cluster, CLUSTER_TRIANGLES, item->triangles.end);
        for (size_t slot = GREATER(slots.first, item->triangles.first); slot < slots.end; slot++)
            ink_cut_of_triangle(frame, item, item->shape->clusters.vertices + 3 * slot, plane,
                                &pen);
    }
}

static struct range cut_clusters_of(const struct frame *frame, const struct item *item)
{
    return frame->look->section.on ? item_clusters(item) : (struct range){0, 0};
}

static void ink_all(struct frame *frame, element_chooser *choose, size_t batch, share_job *job)
{
    bool any = false;
    for (size_t i = 0; !any && i < frame->items.count; i++) {
        const struct range elements = choose(frame, &frame->items.items[i]);
        any = elements.end > elements.first;
    }
    if (any && frame_use_layer(frame, &frame->ink))
        frame_run_shares(frame, choose, batch, job);
}

void drawing_ink(struct frame *frame)
{
    ink_all(frame, edges_of, LINES_PER_JOB, ink_edges);
    ink_all(frame, line_elements_of, LINES_PER_JOB, ink_line_elements);
    ink_all(frame, cut_clusters_of, CLUSTERS_PER_JOB, ink_cut);
}
