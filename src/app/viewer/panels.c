#include "panels.h"

#include "../facts.h"
#include "../trace.h"
#include "box.h"
#include "dials.h"
#include "keys.h"
#include "objects.h"

enum { HELP_COLUMN_WIDTH = 38, LONGEST_PARAGRAPH_LINE = 70 };

static void add_help(struct buffer *out, int32_t columns)
{
    const size_t rows =
        columns >= 2 * HELP_COLUMN_WIDTH + 4 ? divide_up(binding_count, 2) : binding_count;
    for (size_t row = 0; row < rows; row++) {
        buffer_printf(out, "\1%-12s\1%-26s", bindings[row].label, bindings[row].meaning);
        if (rows + row < binding_count)
            buffer_printf(out, "  \1%-7s\1%s", bindings[rows + row].label,
                          bindings[rows + row].meaning);
        buffer_add_char(out, '\n');
    }
}

/* Breaks a paragraph at its spaces, and frees it. */
static void add_paragraph(struct buffer *out, struct buffer *paragraph, int32_t columns)
{
    const size_t width = (size_t)CLAMP(columns - 4, 10, LONGEST_PARAGRAPH_LINE);
    for (const char *text = buffer_text(paragraph); *text; text += *text == ' ') {
        size_t length = strlen(text);
        if (length > width) {
            for (length = width; length > 0 && text[length] != ' ';)
                length--;
            length = length > 0 ? length : width;
        }
        buffer_printf(out, "%.*s\n", (int)length, text);
        text += length;
    }
    buffer_free(paragraph);
}

static void add_info(struct buffer *out, const struct viewer *viewer)
{
    struct model *model = viewer->studio.model;
    struct facts facts;
    if (facts_gather(&facts, &viewer->studio, viewer->pool))
        facts_add_text(out, &facts, model);
    else
        buffer_add_text(out, "not enough memory to measure this mesh\n");
    facts_free(&facts);
    for (size_t i = 0; i < model->failures.count; i++) {
        struct buffer text = {0};
        error_describe(&text, &model->failures.items[i], "");
        add_paragraph(out, &text, viewer->columns);
    }
    for (size_t kind = 0; kind < WARNING_KINDS; kind++) {
        struct buffer text = {0};
        if (model->report.warnings.kinds[kind].count > 0)
            warning_describe(&text, &model->report.warnings.kinds[kind]);
        add_paragraph(out, &text, viewer->columns);
    }
}

/* The last pick, or else a corner of the bounding box, which moves more than the middle does. */
static void add_trace(struct buffer *out, const struct viewer *viewer)
{
    const struct studio *studio = &viewer->studio;
    struct vec3 point = studio->look.pin_count > 0 ? studio->look.pins[studio->look.pin_count - 1]
                                                   : studio->pose.bounds.high;
    struct mat4 from_world;
    if (mat4_invert(&from_world, studio->transform))
        point = mat4_point(&from_world, point);
    const struct trace trace = trace_point(studio, viewer_extent(viewer), point);
    trace_add_text(out, &trace);
}

static const char *object_name(const struct scene *scene, uint32_t node, const struct mesh *mesh,
                               const struct run *run)
{
    if (run && run->object != NO_INDEX)
        return mesh->object_names.list.items[run->object];
    while (node != NO_INDEX && scene->nodes.items[node].name == NO_INDEX)
        node = scene->nodes.items[node].parent;
    return node == NO_INDEX || scene->nodes.count == 1
               ? NULL
               : scene->names.list.items[scene->nodes.items[node].name];
}

static void add_name(struct buffer *out, const char *kind, const char *name)
{
    if (name) {
        buffer_printf(out, ", %s ", kind);
        text_add_safely(out, name);
    }
}

/* Any further digits would be the noise of single precision. */
static void add_position(struct buffer *out, struct vec3 position, double radius)
{
    for (size_t axis = 0; axis < 3; axis++)
        buffer_printf(out, "%.14g%s", round_to_digits_of(vec3_at(position, axis), radius, 5),
                      axis < 2 ? ", " : "\n");
}

static const struct run *run_of_hit(const struct mesh *mesh, const struct hit *hit)
{
    if (hit->kind == ELEMENT_FACE)
        return mesh_run_of(mesh, ELEMENT_FACE, hit->number);
    return mesh_run_of_vertices(mesh);
}

/* Faces and vertices count from 1, as in an OBJ file. */
static void add_pick(struct buffer *out, const struct viewer *viewer, size_t number)
{
    const struct scene *scene = &viewer->studio.model->scene;
    const struct hit *hit = &viewer->picks[number].hit;
    buffer_printf(out, "\1%c\1 ", (char)('A' + number));
    add_position(out, viewer->studio.look.pins[number], viewer->studio.hull.radius);
    if (hit->node == NO_INDEX)
        return;
    const struct mesh *mesh = &scene->shapes.items[scene->nodes.items[hit->node].shape]->mesh;
    const struct run *run = run_of_hit(mesh, hit);
    buffer_printf(out, "  %s %u", hit->kind == ELEMENT_FACE ? "face" : "vertex", hit->number + 1);
    add_name(out, "object", object_name(scene, hit->node, mesh, run));
    add_name(out, "material",
             !run || run->material == NO_INDEX ? NULL
                                               : mesh->material_names.list.items[run->material]);
    buffer_add_char(out, '\n');
}

static void draw_picks(struct grid *grid, const struct viewer *viewer)
{
    const struct look *look = &viewer->studio.look;
    struct text_box box = {" picked ", " z: orbit it  Esc: clear ", .place = BOX_BOTTOM_LEFT,
                           .has_utf8 = viewer->abilities.has_utf8};
    for (size_t i = 0; i < look->pin_count; i++)
        add_pick(&box.lines, viewer, i);
    if (look->pin_count == MAX_PINS)
        buffer_printf(&box.lines, "\1distance\1 %.5g\n",
                      vec3_distance(look->pins[0], look->pins[1]));
    text_box_draw(grid, grid->rows - 1, &box);
}

static void draw_panel(struct grid *grid, struct viewer *viewer)
{
    static const struct text_box boxes[] = {
        [PANEL_HELP] = {" keys ", "", .place = BOX_CENTRE},
        [PANEL_INFO] = {" facts ", "", .place = BOX_TOP_LEFT},
        [PANEL_TRACE] = {" trace ", " of the last pick, or else a corner of the box ",
                         .place = BOX_TOP_LEFT},
        [PANEL_OBJECTS] = {" objects ", " Space: hide  Enter: alone  a: all ",
                           .place = BOX_TOP_RIGHT, .marks_row = true},
        [PANEL_DIALS] = {" adjust ", " left, right: change ", .place = BOX_TOP_RIGHT,
                         .marks_row = true},
    };
    struct text_box box = boxes[viewer->panel];
    box.row = &viewer->panel_row;
    box.has_utf8 = viewer->abilities.has_utf8;
    if (viewer->panel == PANEL_HELP)
        add_help(&box.lines, grid->columns);
    else if (viewer->panel == PANEL_INFO)
        add_info(&box.lines, viewer);
    else if (viewer->panel == PANEL_TRACE)
        add_trace(&box.lines, viewer);
    else if (viewer->panel == PANEL_OBJECTS)
        objects_add_lines(&box.lines, viewer);
    else
        dials_add_lines(&box.lines, viewer);
    text_box_draw(grid, grid->rows - 1, &box);
}

void panels_draw(struct grid *grid, struct viewer *viewer)
{
    if (viewer->studio.look.pin_count > 0)
        draw_picks(grid, viewer);
    if (viewer->has_crosshair)
        grid_put(grid, viewer->pointer.column, viewer->pointer.row,
                 (struct cell){'+', CELL_PAPER, CELL_INK, CELL_TEXT | CELL_BOLD});
    if (viewer->panel != PANEL_NONE)
        draw_panel(grid, viewer);
}

void panels_draw_error(struct grid *grid, const struct viewer *viewer, const struct error *error)
{
    struct text_box box = {" cannot show this file ", " n: next  N: previous  q: quit ",
                           .place = BOX_CENTRE, .has_utf8 = viewer->abilities.has_utf8};
    struct buffer text = {0};
    error_describe(&text, error, "");
    add_paragraph(&box.lines, &text, grid->columns);
    text_box_draw(grid, grid->rows - 1, &box);
}
