#include "render/passes/edge_pass.h"

#include "render/shading/base_color.h"

enum { LINES_PER_JOB = 8192, MAX_GRADIENT_STEPS = 32 };

static void draw_between(const struct line_target *target, const struct draw_item *item,
                         const uint32_t vertices[static 2], const struct line_style *line)
{
    const struct vec3f *positions = item->shape->mesh.positions.items;
    line_draw(target, clip_transform_apply(&item->clip_transform, positions[vertices[0]]),
              clip_transform_apply(&item->clip_transform, positions[vertices[1]]), line);
}

/* The eye in the coordinates of the item's positions; in a parallel view its w is 0. */
static struct vec4 eye_for(const struct draw_item *item)
{
    struct mat4 from_clip;
    return mat4_invert(&from_clip, item->mvp)
               ? mat4_transform(&from_clip, (struct vec4){0, 0, -1, 0})
               : (struct vec4){0};
}

struct edge_work {
    const struct draw_item *item;
    const struct edge_table *table;
    struct vec4 eye;
    bool has_hidden_objects;
};

static bool faces_eye(const struct edge_work *work, const struct edge *edge, size_t side)
{
    const struct vec3 on_edge =
        vec3_from_float(work->item->shape->mesh.positions.items[edge->vertices[0]]);
    const struct vec3 normal =
        vec3_from_float(normal_unpack(work->table->face_normals[edge->faces[side]]));
    return vec3_dot(normal, vec3_madd(vec4_xyz(work->eye), on_edge, -work->eye.w)) > 0;
}

/* `face` is NO_INDEX beyond a boundary. */
static bool is_drawn(const struct edge_work *work, uint32_t face)
{
    if (face == NO_INDEX || !work->has_hidden_objects)
        return face != NO_INDEX;
    const struct submesh *submesh = mesh_submesh_of(&work->item->shape->mesh, ELEMENT_FACE, face);
    return !instance_hides_object(work->item->instance, submesh->object);
}

/* Whether a face on either side is neither hidden nor culled. */
static bool is_shown(const struct edge_work *work, const struct edge *edge, enum cull_mode cull)
{
    for (size_t side = 0; side < 2; side++) {
        if (is_drawn(work, edge->faces[side]) &&
            (cull == CULL_NONE || faces_eye(work, edge, side) == (cull == CULL_BACK)))
            return true;
    }
    return false;
}

/* A silhouette edge lies between a face that is turned toward the eye and one that is not. */
static bool is_in_outline(const struct edge_work *work, const struct edge *edge, uint8_t flags)
{
    return flags & (EDGE_BOUNDARY | EDGE_NONMANIFOLD | EDGE_CREASE) ||
           (faces_eye(work, edge, 0) != faces_eye(work, edge, 1)) !=
               ((flags & EDGE_WINDING_CONFLICT) != 0);
}

/* The defect that an edge shows, or TAG_NONE. An inverted shell is shown by its outline. */
static enum sample_tag defect_at(const struct edge_work *work, const struct edge *edge,
                                 uint8_t flags)
{
    if (flags & (EDGE_BOUNDARY | EDGE_NONMANIFOLD))
        return flags & EDGE_NONMANIFOLD ? TAG_NONMANIFOLD : TAG_HOLE;
    const bool *is_inverted = work->item->shape->stats.is_in_inverted_shell;
    return is_inverted && is_inverted[edge->faces[0]] && is_in_outline(work, edge, flags)
               ? TAG_INVERTED_SHELL
               : TAG_NONE;
}

/* A defect is drawn twice: thickly where it is visible, and thinly through whatever hides it. */
static void draw_defect(const struct line_target *target, const struct draw_item *item,
                        const struct edge *edge, enum sample_tag tag)
{
    const struct frame *frame = target->frame;
    struct line_style line = {
        .color = tag_color(tag, frame->params.background), .tag = tag, .width = 1.8};
    draw_between(target, item, edge->vertices, &line);
    line.width = 0.7;
    line.is_on_top = true;
    draw_between(target, item, edge->vertices, &line);
}

static struct line_style edge_line_style(const struct frame *frame)
{
    const bool is_hidden_line = frame->style->fill == STYLE_FILL_DEPTH_ONLY;
    if (!frame_is_line_art(frame))
        return (struct line_style){.color = tag_color(TAG_CONTOUR, frame->params.background),
                                   .tag = TAG_LINE,
                                   .width = 0.6,
                                   .fades_when_short = true};
    return (struct line_style){.color = frame->line_color,
                               .tag = TAG_LINE,
                               .width = is_hidden_line ? 1 : 0.75,
                               .is_depth_cued = !is_hidden_line};
}

/* One step for every three samples of a line's length. */
static int32_t gradient_steps(const struct frame *frame, const struct vec4 ends[static 2])
{
    if (!(ends[0].w > 0 && ends[1].w > 0))
        return MAX_GRADIENT_STEPS;
    const struct vec3 change =
        vec3_sub(frame_to_window(frame, ends[1]), frame_to_window(frame, ends[0]));
    return (int32_t)CLAMP((fabs(change.x) + fabs(change.y)) / 3, 1, MAX_GRADIENT_STEPS);
}

/* Draws a line in its element's color, or as a gradient in steps if its two ends differ. */
static void draw_colored(const struct line_target *target, const struct mesh_element *element,
                         const uint32_t vertices[static 2], struct line_style line)
{
    const struct frame *frame = target->frame;
    const struct draw_item *item = element->item;
    struct vec4 ends[2];
    struct rgba colors[2];
    float map_positions[2];
    for (size_t i = 0; i < 2; i++) {
        ends[i] = clip_transform_apply(&item->clip_transform,
                                       item->shape->mesh.positions.items[vertices[i]]);
        colors[i] = base_color_at_vertex(frame, element, vertices[i], frame->line_color);
        map_positions[i] = base_color_map_position(frame, item, vertices[i]);
    }
    const int32_t steps =
        memcmp(&colors[0], &colors[1], sizeof *colors) == 0 ? 1 : gradient_steps(frame, ends);
    for (int32_t i = 0; i < steps; i++) {
        const float fraction = ((float)i + 0.5F) / (float)steps;
        const float position = map_positions[0] + (map_positions[1] - map_positions[0]) * fraction;
        line.color = base_color_with_contrast(
            frame, isnan(position) ? color_blend(colors[0], colors[1], color_unorm8(fraction))
                                   : color_map_sample(position));
        line_draw(target, vec4_lerp(ends[0], ends[1], (double)i / steps),
                  vec4_lerp(ends[0], ends[1], (double)(i + 1) / steps), &line);
    }
}

static struct mesh_element face_at(const struct edge_work *work, const struct edge *edge)
{
    const struct mesh *mesh = &work->item->shape->mesh;
    const uint32_t face = edge->faces[!is_drawn(work, edge->faces[0])];
    return (struct mesh_element){
        work->item,
        instance_material(work->item->instance, mesh, mesh_submesh_of(mesh, ELEMENT_FACE, face)),
        mesh->face_colors.count > 0 ? mesh->face_colors.items[face] : (struct rgba){0}};
}

static void draw_edges(const void *context, struct work_range range, size_t worker)
{
    (void)worker;
    const struct line_target *target = context;
    const struct frame *frame = target->frame;
    const struct draw_item *item = range.item;
    const struct mesh *mesh = &item->shape->mesh;
    const struct render_options *options = frame->options;
    const struct edge_work work = {item, &item->shape->edges, eye_for(item),
                                   instance_has_hidden_objects(item->instance)};
    const bool shows_all = options->edges || frame->style->edges == STYLE_EDGES_ALL;
    const bool has_colors =
        !base_color_is_from_file(frame, item) ||
        mesh->materials.count + mesh->vertex_colors.count + mesh->face_colors.count > 0;
    const struct line_style line = edge_line_style(frame);
    for (size_t i = range.elements.first; i < range.elements.end; i++) {
        const struct edge *edge = &work.table->edges[i];
        const uint8_t flags = work.table->flags[i];
        const enum sample_tag defect =
            frame->style->edges == STYLE_EDGES_DEFECTS ? defect_at(&work, edge, flags) : TAG_NONE;
        const bool is_defect = defect != TAG_NONE;
        if (!(is_defect || shows_all ||
              (frame->style->edges == STYLE_EDGES_FEATURE && is_in_outline(&work, edge, flags))) ||
            !is_shown(&work, edge, options->cull))
            continue;
        if (is_defect) {
            draw_defect(target, item, edge, defect);
        } else if (has_colors && frame_is_line_art(frame)) {
            const struct mesh_element face = face_at(&work, edge);
            draw_colored(target, &face, edge->vertices, line);
        } else {
            draw_between(target, item, edge->vertices, &line);
        }
    }
}

/* The table is not sorted by submesh, so it is walked once for an instance, not for each item. */
static struct range edges_of(const struct frame *frame, const struct draw_item *item)
{
    return (struct range){0, frame_shows_edges(frame) && item->is_first ? item->shape->edges.count
                                                                        : 0};
}

static void draw_line_elements(const void *context, struct work_range range, size_t worker)
{
    (void)worker;
    const struct line_target *target = context;
    const struct frame *frame = target->frame;
    const struct mesh *mesh = &range.item->shape->mesh;
    const struct line_style line = {
        .tag = TAG_LINE, .width = 1, .is_depth_cued = frame->style->fill == STYLE_FILL_NONE};
    for (size_t i = range.elements.first; i < range.elements.end; i++) {
        const uint32_t *vertices = &mesh->lines.items[2 * i];
        const struct mesh_element element = {
            range.item,
            instance_material(range.item->instance, mesh, mesh_submesh_of(mesh, ELEMENT_LINE, i)),
            mesh->line_colors.count > 0 ? mesh->line_colors.items[i] : (struct rgba){0}};
        draw_colored(target, &element, vertices, line);
    }
}

static struct range line_elements_of(const struct frame *frame, const struct draw_item *item)
{
    return frame->style->fill == STYLE_FILL_VERTICES
               ? (struct range){0, 0}
               : mesh_submesh_elements(&item->shape->mesh, ELEMENT_LINE, item->submeshes);
}

bool edges_draw(const struct line_target *target, const struct draw_list *list, struct jobs *jobs)
{
    if (jobs_split(jobs, target->frame, list, edges_of, LINES_PER_JOB) &&
        line_target_use(target, jobs))
        jobs_run(jobs, draw_edges, target);
    if (jobs_split(jobs, target->frame, list, line_elements_of, LINES_PER_JOB) &&
        line_target_use(target, jobs))
        jobs_run(jobs, draw_line_elements, target);
    return jobs_ok(jobs);
}
