#include "app/viewer/viewer.h"

#include "app/options/apply.h"
#include "app/options/table.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

void viewer_set_message(struct viewer *viewer, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    (void)vsnprintf(viewer->message, sizeof viewer->message, pattern, arguments);
    va_end(arguments);
}

bool viewer_check_memory(struct viewer *viewer, bool allocated)
{
    if (!allocated)
        viewer_set_message(viewer, "not enough memory for that; see --max-memory");
    return allocated;
}

struct extent viewer_full_extent(const struct viewer *viewer)
{
    const struct display *display = &viewer->settings->display;
    /* The terminal's size is still 0 if the viewer ends before it has been opened. */
    struct extent extent = {MAX(viewer->columns, 1), MAX(viewer->rows - 1, 1),
                            display_cell_aspect(display, &viewer->caps)};
    if (display->width > 0) {
        extent.width = MIN(extent.width, display->width);
        extent.height = MIN(extent.height, display->height);
    }
    return extent;
}

struct extent viewer_extent(const struct viewer *viewer)
{
    const struct extent full = viewer_full_extent(viewer);
    struct extent extent = full;
    if (viewer->panel == PANEL_NONE)
        return full;
    extent.width = CLAMP(viewer->columns - viewer->panel_columns, 1, full.width);
    extent.height = CLAMP(viewer->rows - 1 - viewer->panel_rows, 1, full.height);
    /* A --frustum or --ortho volume fills any viewport, so this one must keep its shape. */
    if (viewer->state.camera.has_volume) {
        const double scale =
            fmin((double)extent.width / full.width, (double)extent.height / full.height);
        extent.width = (int32_t)fmax(round(full.width * scale), 1);
        extent.height = (int32_t)fmax(round(full.height * scale), 1);
    }
    return extent;
}

struct view viewer_view(const struct viewer *viewer)
{
    return layout_free_view(&viewer->state, viewer_extent(viewer));
}

struct glyph_options viewer_glyph_options(const struct viewer *viewer)
{
    struct display display = viewer->settings->display;
    display.glyphs = display_viewer_glyphs(&display, &viewer->caps);
    if (!viewer->caps.speaks_ansi)
        display.color_depth = COLORS_NONE;
    struct glyph_options options =
        display_glyph_options(&display, &viewer->caps, viewer->state.options.style);
    options.ramp = &viewer->settings->display.ramp;
    return options;
}

struct render_request viewer_render_request(const struct viewer *viewer, bool is_draft)
{
    assert(viewer->has_model);
    return (struct render_request){
        .state = &viewer->state,
        .extent = viewer_extent(viewer),
        .glyph_options = viewer_glyph_options(viewer),
        .pool = viewer->pool,
        .is_draft = is_draft,
        .may_simplify = is_draft && !viewer->settings->display.has_full_detail,
    };
}

struct option_target viewer_option_target(struct viewer *viewer)
{
    return (struct option_target){viewer->settings, &viewer->state, &viewer->caps,
                                  viewer_extent(viewer), viewer_glyph_options(viewer)};
}

static void open_panel(struct viewer *viewer, enum panel panel)
{
    viewer->panel = panel;
    viewer->panel_row = 0;
}

/* Carries out an OPTION_COMMAND that has just been set, and clears it for the next time. */
static void run_command(struct viewer *viewer)
{
    struct settings *settings = viewer->settings;
    if (settings->shows_help) {
        open_panel(viewer, PANEL_HELP);
    } else if (settings->shows_version) {
        viewer_set_message(viewer, "ttymesh " PACKAGE_VERSION);
    } else if (settings->shows_info) {
        open_panel(viewer, PANEL_INFO);
    } else if (settings->output) {
        text_format(viewer->output, sizeof viewer->output, "%s", settings->output);
        viewer->request = REQUEST_OUTPUT;
    } else if (settings->traces) {
        /* This stays set, since it makes the panel trace the given point. */
        open_panel(viewer, PANEL_TRACE);
    }
    settings->shows_help = settings->shows_version = settings->shows_info = false;
    settings->output = NULL;
}

/* With nothing to spare, not even the line that would raise the limit again could be shown. */
static bool apply_memory_limit(struct settings *settings, size_t before, struct error *error)
{
    enum { SPARE_BYTES = 1 << 20 };
    if (settings->max_memory == before)
        return true;
    if (settings->max_memory >= memory_in_use() + SPARE_BYTES) {
        memory_set_limit(settings->max_memory);
        return true;
    }
    settings->max_memory = before;
    return error_set(error, NO_LOCATION, "--max-memory is too low: %zu MiB is in use already",
                     divide_round_up(memory_in_use(), 1 << 20));
}

static bool apply_line(struct viewer *viewer, char *line, struct error *error)
{
    struct option_use use;
    line = options_trim(line);
    viewer_set_message(viewer, "%s", line);
    if (!options_parse_line(&use, line, error))
        return false;
    const bool is_command = use.spec->stage == OPTION_COMMAND;
    if ((option_changes_view(use.spec) || is_command) && !viewer->has_model)
        return error_set(error, NO_LOCATION, "--%s needs a model", use.spec->name);
    const struct option_target target = viewer_option_target(viewer);
    const size_t max_memory = viewer->settings->max_memory;
    if (!options_apply_live(&target, use, error))
        return false;
    if (is_command)
        run_command(viewer);
    /* The status line then says why the glyphs cannot be shown, instead of repeating the line. */
    const int32_t glyphs = viewer->settings->display.glyphs;
    if (strcmp(use.spec->name, "glyphs") == 0 && glyphs != AUTOMATIC &&
        !term_caps_can_show(&viewer->caps, glyphs))
        viewer->message[0] = '\0';
    return apply_memory_limit(viewer->settings, max_memory, error);
}

bool viewer_apply_option(struct viewer *viewer, const char *line)
{
    struct error error = {0};
    char *copy = span_copy(span_of(line));
    const bool is_applied = copy ? apply_line(viewer, copy, &error) : error_no_memory(&error);
    memory_free(copy);
    if (!is_applied)
        viewer_set_message(viewer, "%s", error.cause);
    viewer_redraw(viewer, is_applied ? REDRAW_PICTURE : REDRAW_TEXT);
    return is_applied;
}

void viewer_update_pose(struct viewer *viewer)
{
    (void)viewer_check_memory(viewer, view_state_update_pose(&viewer->state));
}

void viewer_advance(struct viewer *viewer, double seconds)
{
    assert(viewer->has_model && seconds >= 0);
    struct view_state *state = &viewer->state;
    struct camera *camera = &state->camera;
    if (state->is_spinning)
        (camera_is_scripted(camera) ? &camera->look_offset : &camera->angles)->azimuth -=
            SPIN_DEGREES_PER_SECOND * seconds;
    if (state->is_playing) {
        state->time += seconds;
        viewer_update_pose(viewer);
    }
    viewer_redraw(viewer, REDRAW_PICTURE);
}
