#include "app/viewer/panels/panels.h"

#include "app/commands/mesh_info.h"
#include "app/commands/trace.h"
#include "app/viewer/panels/help_panel.h"
#include "app/viewer/panels/objects_panel.h"
#include "app/viewer/panels/picks_panel.h"
#include "app/viewer/panels/settings_panel.h"
#include "app/viewer/panels/text_box.h"

#include <assert.h>

enum {
    MAX_PARAGRAPH_WIDTH = 70,
    INFO_INDENT = 12,    /* where the values of --info start */
    MIN_INFO_WIDTH = 44, /* of the info panel, unless half the screen is more */
    MIN_PICTURE_SIDE =
        12, /* in cell widths; with less room than this, a panel covers the picture */
};

/* Breaks a line at its spaces to fit a box of `columns`. All parts but the first are indented. */
static void add_wrapped(struct buffer *out, struct span line, int32_t columns, size_t indent)
{
    const size_t width = (size_t)CLAMP(columns - 4, 2 * INFO_INDENT, MAX_PARAGRAPH_WIDTH);
    const char *end = line.start + line.length;
    size_t margin = 0;
    for (const char *text = line.start; text < end; margin = indent) {
        size_t length = (size_t)(end - text);
        if (margin + length > width) {
            for (length = width - margin; length > 0 && text[length] != ' ';)
                length--;
            length = length > 0 ? length : width - margin;
        }
        buffer_printf(out, "%*s%.*s\n", (int)margin, "", (int)length, text);
        text += length + (text[length] == ' ');
    }
}

/* Frees the paragraph. */
static void add_paragraph(struct buffer *out, struct buffer *paragraph, int32_t columns)
{
    add_wrapped(out, span_of(buffer_text(paragraph)), columns, 0);
    buffer_free(paragraph);
}

/* The lines of --info, wrapped so that the panel is narrow enough to stand beside the model. */
static void add_info_lines(struct buffer *out, const struct mesh_info *info,
                           const struct model *model, int32_t columns)
{
    struct buffer text = {0};
    mesh_info_add_text(&text, info, model);
    for (const char *line = buffer_text(&text); *line; line += strcspn(line, "\n") + 1) {
        line += MIN(strspn(line, " "), 2);
        add_wrapped(out, (struct span){line, strcspn(line, "\n")}, columns, INFO_INDENT);
    }
    buffer_free(&text);
}

static void add_info(struct buffer *out, struct viewer *viewer)
{
    struct model *model = viewer->state.model;
    const int32_t columns = MIN(MAX(viewer->columns / 2, MIN_INFO_WIDTH), viewer->columns);
    struct mesh_info info;
    if (mesh_info_gather(&info, &viewer->state, viewer->pool))
        add_info_lines(out, &info, model, columns);
    else
        buffer_add_text(out, "not enough memory to measure this mesh\n");
    mesh_info_free(&info);
    for (size_t i = 0; i < model->failures.count; i++) {
        struct buffer text = {0};
        error_describe(&text, &model->failures.items[i], "");
        add_paragraph(out, &text, columns);
    }
    for (size_t kind = 0; kind < WARNING_KINDS; kind++) {
        struct buffer text = {0};
        if (model->report.warnings.kinds[kind].count > 0)
            warning_describe(&text, &model->report.warnings.kinds[kind]);
        add_paragraph(out, &text, columns);
    }
}

/* The point of --trace, the last pick, or a corner of the box, whose center would hardly move. */
static struct vec3 point_to_trace(const struct viewer *viewer)
{
    const struct view_state *state = &viewer->state;
    if (viewer->settings->traces)
        return viewer->settings->trace_point;
    const struct vec3 point = state->pick_count > 0
                                  ? view_state_pick_position(state, state->pick_count - 1)
                                  : state->pose.bounds.max;
    struct mat4 from_world;
    return mat4_invert(&from_world, state->model_matrix) ? mat4_transform_point(&from_world, point)
                                                         : point;
}

/* The point comes first, since on a small screen the matrices must be scrolled to. */
static void add_trace(struct buffer *out, struct viewer *viewer)
{
    const struct trace trace =
        trace_point(&viewer->state, viewer_extent(viewer), point_to_trace(viewer));
    trace_add_spaces(out, &trace);
    buffer_add_char(out, '\n');
    trace_add_matrices(out, &trace);
}

static const struct panel_desc {
    const char *title, *footer;
    void (*add_lines)(struct buffer *out, struct viewer *viewer);

    /* A panel with this has a highlighted row, on which its keys act. True if it takes the key. */
    bool (*handle_key)(struct viewer *viewer, int32_t key);

    bool leaves_arrows; /* they go on orbiting, instead of scrolling */
} panels[] = {
    [PANEL_HELP] = {" keys ", "", .add_lines = help_panel_add_lines},
    [PANEL_INFO] = {" facts ", "", add_info, .leaves_arrows = true},
    [PANEL_TRACE] = {" trace ", " of :trace=X,Y,Z, the last pick, or a corner of the box ",
                     add_trace, .leaves_arrows = true},
    [PANEL_OBJECTS] = {" objects ", " Space: hide  Enter: alone  a: all ", objects_panel_add_lines,
                       .handle_key = objects_panel_handle_key},
    [PANEL_SETTINGS] = {" adjust ", " left, right: change ", settings_panel_add_lines,
                        .handle_key = settings_panel_handle_key},
};

static struct text_box box_of_panel(struct viewer *viewer)
{
    const struct panel_desc *panel = &panels[viewer->panel];
    struct text_box box = {panel->title, panel->footer, .row = &viewer->panel_row,
                           .highlights_row = panel->handle_key != NULL,
                           .has_utf8 = viewer->caps.has_utf8};
    panel->add_lines(&box.lines, viewer);
    return box;
}

/*
 * A panel goes at the right or at the bottom, whichever leaves room for the larger picture. At the
 * bottom it takes little more than half of the rows, and scrolls.
 */
static void place_panel(struct viewer *viewer, struct rect size)
{
    const double cell_aspect = viewer_full_extent(viewer).unit_aspect;
    const int32_t columns = viewer->columns;
    const int32_t rows = MAX(viewer->rows - 1, 0);
    struct rect area = {0, 0, MIN(size.width, columns), MIN(size.height, rows)};
    const int32_t height_below = MIN(area.height, rows / 2 + 1);
    const double side_beside = fmin(columns - area.width, rows * cell_aspect);
    const double side_above = fmin(columns, (rows - height_below) * cell_aspect);
    if (!viewer->has_model || fmax(side_beside, side_above) < MIN_PICTURE_SIDE) {
        area.x = columns - area.width;
    } else if (side_beside >= side_above) {
        area.x = columns - area.width;
        viewer->panel_columns = area.width;
    } else {
        area.height = viewer->panel_rows = height_below;
        area.y = rows - area.height;
    }
    viewer->panel_area = area;
}

void panels_lay_out(struct viewer *viewer)
{
    const int32_t old_columns = viewer->panel_columns;
    const int32_t old_rows = viewer->panel_rows;
    viewer->panel_columns = viewer->panel_rows = 0;
    if (viewer->panel != PANEL_NONE) {
        struct text_box box = box_of_panel(viewer);
        place_panel(viewer, text_box_measure(&box));
        buffer_free(&box.lines);
    }
    if (viewer->panel_columns == old_columns && viewer->panel_rows == old_rows)
        return;
    viewer_redraw(viewer, REDRAW_PICTURE);
    if (viewer->has_crosshair) {
        const struct extent extent = viewer_extent(viewer);
        viewer->pointer.column = MIN(viewer->pointer.column, extent.width - 1);
        viewer->pointer.row = MIN(viewer->pointer.row, extent.height - 1);
    }
}

void panels_draw(struct grid *grid, struct viewer *viewer)
{
    if (viewer->state.pick_count > 0)
        picks_panel_draw(grid, viewer);
    if (viewer->has_crosshair)
        grid_put(grid, viewer->pointer.column, viewer->pointer.row,
                 (struct cell){'+', DEFAULT_BG, DEFAULT_FG, CELL_TEXT | CELL_BOLD});
    if (viewer->panel != PANEL_NONE) {
        struct text_box box = box_of_panel(viewer);
        text_box_draw(grid, viewer->panel_area, &box);
    }
}

bool panels_handle_key(struct viewer *viewer, int32_t key)
{
    /* The row is brought back within the panel's lines when it is next drawn. */
    enum { MAX_PAGE_ROWS = 20, ALL_ROWS = 1 << 29 };
    assert(viewer->panel != PANEL_NONE);
    const struct panel_desc *panel = &panels[viewer->panel];
    const int32_t page = CLAMP(viewer->panel_area.height - 3, 1, MAX_PAGE_ROWS);
    const int32_t rows = !panel->leaves_arrows * ((key == KEY_IS_DOWN) - (key == KEY_IS_UP)) +
                         page * ((key == KEY_IS_PAGE_DOWN) - (key == KEY_IS_PAGE_UP)) +
                         ALL_ROWS * ((key == KEY_IS_END) - (key == KEY_IS_HOME));
    viewer->panel_row = CLAMP(viewer->panel_row + rows, 0, ALL_ROWS);
    return rows != 0 || (panel->handle_key && panel->handle_key(viewer, key));
}

void panels_draw_error(struct grid *grid, const struct viewer *viewer, const struct error *error)
{
    struct text_box box = {" cannot show this file ", " n: next  N: previous  q: quit ",
                           .has_utf8 = viewer->caps.has_utf8};
    struct buffer text = {0};
    error_describe(&text, error, "");
    add_paragraph(&box.lines, &text, grid->columns);
    struct rect area = text_box_measure(&box);
    area.width = MIN(area.width, grid->columns);
    area.height = MIN(area.height, grid->rows - 1);
    area.x = (grid->columns - area.width) / 2;
    area.y = (grid->rows - 1 - area.height) / 2;
    text_box_draw(grid, area, &box);
}

bool panels_have_selection(const struct viewer *viewer)
{
    return viewer->panel != PANEL_NONE && panels[viewer->panel].handle_key;
}
