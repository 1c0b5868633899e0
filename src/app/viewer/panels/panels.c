#include "app/viewer/panels/panels.h"

#include "app/commands/mesh_info.h"
#include "app/commands/trace.h"
#include "app/viewer/actions/bindings.h"
#include "app/viewer/panels/objects_panel.h"
#include "app/viewer/panels/picks_panel.h"
#include "app/viewer/panels/settings_panel.h"
#include "app/viewer/panels/text_box.h"

#include <assert.h>

enum { HELP_COLUMN_WIDTH = 38, MAX_PARAGRAPH_WIDTH = 70 };

static void add_help(struct buffer *out, struct viewer *viewer)
{
    const struct key_help help = bindings_help();
    const size_t rows =
        viewer->columns >= 2 * HELP_COLUMN_WIDTH + 4 ? divide_round_up(help.count, 2) : help.count;
    for (size_t row = 0; row < rows; row++) {
        buffer_printf(out, "\1%-12s\1%-26s", help.lines[row].label, help.lines[row].meaning);
        if (rows + row < help.count)
            buffer_printf(out, "  \1%-7s\1%s", help.lines[rows + row].label,
                          help.lines[rows + row].meaning);
        buffer_add_char(out, '\n');
    }
}

/* Breaks a paragraph at its spaces, and frees it. */
static void add_paragraph(struct buffer *out, struct buffer *paragraph, int32_t columns)
{
    const size_t width = (size_t)CLAMP(columns - 4, 10, MAX_PARAGRAPH_WIDTH);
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

static void add_info(struct buffer *out, struct viewer *viewer)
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

/* Traces the last pick, or else a corner of the bounding box: its center would hardly move. */
static void add_trace(struct buffer *out, struct viewer *viewer)
{
    const struct view_state *state = &viewer->state;
    struct vec3 point = state->pick_count > 0
                            ? view_state_pick_position(state, state->pick_count - 1)
                            : state->pose.bounds.max;
    struct mat4 from_world;
    if (mat4_invert(&from_world, state->model_matrix))
        point = mat4_transform_point(&from_world, point);
    const struct trace trace = trace_point(state, viewer_extent(viewer), point);
    trace_add_text(out, &trace);
}

static const struct panel_desc {
    const char *title, *footer;
    enum box_anchor anchor;
    void (*add_lines)(struct buffer *out, struct viewer *viewer);

    /* A panel with this has a highlighted row, on which its keys act. True if it takes the key. */
    bool (*handle_key)(struct viewer *viewer, int32_t key);

    bool leaves_arrows; /* they go on orbiting, instead of scrolling */
} panels[] = {
    [PANEL_HELP] = {" keys ", "", BOX_CENTER, .add_lines = add_help},
    [PANEL_INFO] = {" facts ", "", BOX_TOP_LEFT, add_info, .leaves_arrows = true},
    [PANEL_TRACE] = {" trace ", " of the last pick, or else a corner of the box ", BOX_TOP_LEFT,
                     add_trace, .leaves_arrows = true},
    [PANEL_OBJECTS] = {" objects ", " Space: hide  Enter: alone  a: all ", BOX_TOP_RIGHT,
                       objects_panel_add_lines, .handle_key = objects_panel_handle_key},
    [PANEL_SETTINGS] = {" adjust ", " left, right: change ", BOX_TOP_RIGHT,
                        settings_panel_add_lines, .handle_key = settings_panel_handle_key},
};

static void draw_panel(struct grid *grid, struct viewer *viewer)
{
    const struct panel_desc *panel = &panels[viewer->panel];
    struct text_box box = {panel->title,
                           panel->footer,
                           .anchor = panel->anchor,
                           .row = &viewer->panel_row,
                           .highlights_row = panel->handle_key != NULL,
                           .has_utf8 = viewer->caps.has_utf8};
    panel->add_lines(&box.lines, viewer);
    text_box_draw(grid, grid->rows - 1, &box);
}

void panels_draw(struct grid *grid, struct viewer *viewer)
{
    if (viewer->state.pick_count > 0)
        picks_panel_draw(grid, viewer);
    if (viewer->has_crosshair)
        grid_put(grid, viewer->pointer.column, viewer->pointer.row,
                 (struct cell){'+', DEFAULT_BG, DEFAULT_FG, CELL_TEXT | CELL_BOLD});
    if (viewer->panel != PANEL_NONE)
        draw_panel(grid, viewer);
}

bool panels_handle_key(struct viewer *viewer, int32_t key)
{
    /* The row is brought back within the panel's lines when it is next drawn. */
    enum { PAGE_ROWS = 10, ALL_ROWS = 1 << 29 };
    assert(viewer->panel != PANEL_NONE);
    const struct panel_desc *panel = &panels[viewer->panel];
    const int32_t rows = !panel->leaves_arrows * ((key == KEY_IS_DOWN) - (key == KEY_IS_UP)) +
                         PAGE_ROWS * ((key == KEY_IS_PAGE_DOWN) - (key == KEY_IS_PAGE_UP)) +
                         ALL_ROWS * ((key == KEY_IS_END) - (key == KEY_IS_HOME));
    viewer->panel_row = CLAMP(viewer->panel_row + rows, 0, ALL_ROWS);
    return rows != 0 || (panel->handle_key && panel->handle_key(viewer, key));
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

bool panels_have_selection(const struct viewer *viewer)
{
    return viewer->panel != PANEL_NONE && panels[viewer->panel].handle_key;
}
