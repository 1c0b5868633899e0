/* drawing.c - chooses the model's lines: edges, silhouettes and line elements. */
#include "ink.h"
#include "paint.h"

enum { LINES_PER_JOB = 8192, MOST_SHADES = 32 };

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

static bool is_ours(const struct edge_work *work, uint32_t face)
{
    return face >= work->faces.first && face < work->faces.end;
}

static bool is_shown(const struct edge_work *work, const struct edge *edge, enum cull cull)
{
    for (size_t side = 0; side < 2; side++) {
        if (is_ours(work, edge->faces[side]) &&
            (cull == CULL_NONE || faces_eye(work, edge, side) == (cull == CULL_BACK)))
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

/* One for every few samples of a line's length. */
static int32_t shades_for(const struct frame *frame, const struct vec4 ends[static 2])
{
    if (!(ends[0].w > 0 && ends[1].w > 0))
        return MOST_SHADES;
    const struct vec3 change = vec3_sub(frame_window(frame, ends[1]), frame_window(frame, ends[0]));
    return (int32_t)CLAMP((fabs(change.x) + fabs(change.y)) / 3, 1, MOST_SHADES);
}

/* In the element's colour, or in pieces that go from that of one end to that of the other. */
static void ink_painted(struct frame *frame, const struct painted *element,
                        const uint32_t vertices[static 2], struct pen pen)
{
    const struct item *item = element->item;
    struct vec4 ends[2];
    struct rgba colors[2];
    float places[2];
    for (size_t i = 0; i < 2; i++) {
        ends[i] = projector_apply(&item->projector, item->shape->mesh.positions.items[vertices[i]]);
        colors[i] = paint_at_vertex(frame, element, vertices[i], frame->line_color);
        places[i] = paint_map_position(frame, item, vertices[i]);
    }
    const int32_t shades =
        memcmp(&colors[0], &colors[1], sizeof *colors) == 0 ? 1 : shades_for(frame, ends);
    for (int32_t i = 0; i < shades; i++) {
        const float share = ((float)i + 0.5F) / (float)shades;
        const float place = places[0] + (places[1] - places[0]) * share;
        pen.color =
            paint_legibly(frame, isnan(place) ? color_blend(colors[0], colors[1], color_byte(share))
                                              : color_map(place));
        ink_line(frame, vec4_mix(ends[0], ends[1], (double)i / shades),
                 vec4_mix(ends[0], ends[1], (double)(i + 1) / shades), &pen);
    }
}

static struct painted face_at(const struct edge_work *work, const struct edge *edge)
{
    const struct mesh *mesh = &work->item->shape->mesh;
    const uint32_t face = edge->faces[!is_ours(work, edge->faces[0])];
    return (struct painted){
        work->item, mesh_material_of(mesh, mesh_run_of(mesh, ELEMENT_FACE, face)),
        mesh->face_colors.count > 0 ? mesh->face_colors.items[face] : (struct rgba){0}};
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
    const struct pen pen = edge_pen(frame);
    for (size_t i = share.elements.first; i < share.elements.end; i++) {
        const struct edge *edge = &work.table->edges[i];
        const uint8_t flags = work.table->flags[i];
        const bool is_defect =
            look->style == STYLE_DEFECTS && flags & (EDGE_BORDER | EDGE_NONMANIFOLD);
        if (!(is_defect || shows_all ||
              (look->style == STYLE_HIDDEN && is_in_outline(&work, edge, flags))) ||
            !is_shown(&work, edge, look->cull))
            continue;
        if (is_defect) {
            ink_defect(frame, item, edge, flags);
        } else if (has_colors && style_is_line_art(look->style)) {
            const struct painted face = face_at(&work, edge);
            ink_painted(frame, &face, edge->vertices, pen);
        } else {
            ink_between(frame, item, edge->vertices, &pen);
        }
    }
}

static struct range edges_of(const struct frame *frame, const struct item *item)
{
    return (struct range){0, look_shows_edges(frame->look) &&
                                     item->triangles.end > item->triangles.first
                                 ? item->shape->edges.count
                                 : 0};
}

static void ink_line_elements(struct frame *frame, struct share share, size_t worker)
{
    (void)worker;
    const struct mesh *mesh = &share.item->shape->mesh;
    const struct pen pen = {
        .mark = MARK_LINE, .width = 1, .is_depth_cued = frame->look->style == STYLE_WIRE};
    for (size_t i = share.elements.first; i < share.elements.end; i++) {
        const uint32_t *vertices = &mesh->lines.items[2 * i];
        const struct painted element = {
            share.item, mesh_material_of(mesh, mesh_run_of(mesh, ELEMENT_LINE, i)),
            mesh->line_colors.count > 0 ? mesh->line_colors.items[i] : (struct rgba){0}};
        ink_painted(frame, &element, vertices, pen);
    }
}

static struct range line_elements_of(const struct frame *frame, const struct item *item)
{
    return frame->look->style == STYLE_POINTS
               ? (struct range){0, 0}
               : mesh_runs_extent(&item->shape->mesh, ELEMENT_LINE, item->runs);
}

void drawing_ink(struct frame *frame)
{
    frame_run_in_layer(frame, &frame->ink, edges_of, LINES_PER_JOB, ink_edges);
    frame_run_in_layer(frame, &frame->ink, line_elements_of, LINES_PER_JOB, ink_line_elements);
}
