#include "app/viewer/panels/panels.h"

#include "app/commands/mesh_info.h"
#include "app/commands/trace.h"
#include "app/viewer/keys.h"
#include "app/viewer/panels/objects_panel.h"
#include "app/viewer/panels/settings_panel.h"
#include "app/viewer/panels/text_box.h"

enum { HELP_COLUMN_WIDTH = 38, LONGEST_PARAGRAPH_LINE = 70 };

static void add_help(struct buffer *out, int32_t columns)
{
    const size_t rows =
        columns >= 2 * HELP_COLUMN_WIDTH + 4 ? divide_round_up(binding_count, 2) : binding_count;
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
    struct model *model = viewer->state.model;
    struct mesh_info info;
    if (mesh_info_gather(&info, &viewer->state, viewer->pool))
        mesh_info_add_text(out, &info, model);
    else
        buffer_add_text(out, "not enough memory to measure this mesh\n");
    mesh_info_free(&info);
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
    const struct view_state *state = &viewer->state;
    struct vec3 point = state->options.pin_count > 0
                            ? state->options.pins[state->options.pin_count - 1]
                            : state->pose.bounds.max;
    struct mat4 from_world;
    if (mat4_invert(&from_world, state->model_matrix))
        point = mat4_transform_point(&from_world, point);
    const struct trace trace = trace_point(state, viewer_extent(viewer), point);
    trace_add_text(out, &trace);
}

static const char *object_name(const struct scene *scene, uint32_t node, const struct mesh *mesh,
                               const struct submesh *submesh)
{
    if (submesh && submesh->object != NO_INDEX)
        return mesh->object_names.strings.items[submesh->object];
    while (node != NO_INDEX && scene->nodes.items[node].name == NO_INDEX)
        node = scene->nodes.items[node].parent;
    return node == NO_INDEX || scene->nodes.count == 1
               ? NULL
               : scene->names.strings.items[scene->nodes.items[node].name];
}

static void add_name(struct buffer *out, const char *kind, const char *name)
{
    if (name) {
        buffer_printf(out, ", %s ", kind);
        text_add_sanitized(out, name);
    }
}

/* Any further digits would be the noise of single precision. */
static void add_position(struct buffer *out, struct vec3 position, double radius)
{
    for (size_t axis = 0; axis < 3; axis++)
        buffer_printf(out, "%.14g%s", round_to_digits_of(vec3_component(position, axis), radius, 5),
                      axis < 2 ? ", " : "\n");
}

static const struct submesh *run_of_hit(const struct mesh *mesh, const struct pick_hit *hit)
{
    if (hit->kind == ELEMENT_FACE)
        return mesh_submesh_of(mesh, ELEMENT_FACE, hit->index);
    return mesh_only_submesh(mesh);
}

/* Faces and vertices count from 1, as in an OBJ file. */
static void add_pick(struct buffer *out, const struct viewer *viewer, size_t number)
{
    const struct scene *scene = &viewer->state.model->scene;
    const struct pick_hit *hit = &viewer->picks[number].hit;
    buffer_printf(out, "\1%c\1 ", (char)('A' + number));
    add_position(out, viewer->state.options.pins[number], viewer->state.fit_bounds.radius);
    if (hit->node == NO_INDEX)
        return;
    const struct mesh *mesh = &scene->shapes.items[scene->nodes.items[hit->node].shape]->mesh;
    const struct submesh *submesh = run_of_hit(mesh, hit);
    buffer_printf(out, "  %s %u", hit->kind == ELEMENT_FACE ? "face" : "vertex", hit->index + 1);
    add_name(out, "object", object_name(scene, hit->node, mesh, submesh));
    add_name(out, "material",
             !submesh || submesh->material == NO_INDEX
                 ? NULL
                 : mesh->material_names.strings.items[submesh->material]);
    buffer_add_char(out, '\n');
}

static void draw_picks(struct grid *grid, const struct viewer *viewer)
{
    const struct render_options *options = &viewer->state.options;
    struct text_box box = {" picked ", " z: orbit it  Esc: clear ", .anchor = BOX_BOTTOM_LEFT,
                           .has_utf8 = viewer->caps.has_utf8};
    for (size_t i = 0; i < options->pin_count; i++)
        add_pick(&box.lines, viewer, i);
    if (options->pin_count == MAX_PINS)
        buffer_printf(&box.lines, "\1distance\1 %.5g\n",
                      vec3_distance(options->pins[0], options->pins[1]));
    text_box_draw(grid, grid->rows - 1, &box);
}

static void draw_panel(struct grid *grid, struct viewer *viewer)
{
    static const struct text_box boxes[] = {
        [PANEL_HELP] = {" keys ", "", .anchor = BOX_CENTER},
        [PANEL_INFO] = {" facts ", "", .anchor = BOX_TOP_LEFT},
        [PANEL_TRACE] = {" trace ", " of the last pick, or else a corner of the box ",
                         .anchor = BOX_TOP_LEFT},
        [PANEL_OBJECTS] = {" objects ", " Space: hide  Enter: alone  a: all ",
                           .anchor = BOX_TOP_RIGHT, .highlights_row = true},
        [PANEL_SETTINGS] = {" adjust ", " left, right: change ", .anchor = BOX_TOP_RIGHT,
                            .highlights_row = true},
    };
    struct text_box box = boxes[viewer->panel];
    box.row = &viewer->panel_row;
    box.has_utf8 = viewer->caps.has_utf8;
    if (viewer->panel == PANEL_HELP)
        add_help(&box.lines, grid->columns);
    else if (viewer->panel == PANEL_INFO)
        add_info(&box.lines, viewer);
    else if (viewer->panel == PANEL_TRACE)
        add_trace(&box.lines, viewer);
    else if (viewer->panel == PANEL_OBJECTS)
        objects_panel_add_lines(&box.lines, viewer);
    else
        settings_panel_add_lines(&box.lines, viewer);
    text_box_draw(grid, grid->rows - 1, &box);
}

void panels_draw(struct grid *grid, struct viewer *viewer)
{
    if (viewer->state.options.pin_count > 0)
        draw_picks(grid, viewer);
    if (viewer->has_crosshair)
        grid_put(grid, viewer->pointer.column, viewer->pointer.row,
                 (struct cell){'+', DEFAULT_BG, DEFAULT_FG, CELL_TEXT | CELL_BOLD});
    if (viewer->panel != PANEL_NONE)
        draw_panel(grid, viewer);
}

void panels_draw_error(struct grid *grid, const struct viewer *viewer, const struct error *error)
{
    struct text_box box = {" cannot show this file ", " n: next  N: previous  q: quit ",
                           .anchor = BOX_CENTER, .has_utf8 = viewer->caps.has_utf8};
    struct buffer text = {0};
    error_describe(&text, error, "");
    add_paragraph(&box.lines, &text, grid->columns);
    text_box_draw(grid, grid->rows - 1, &box);
}
