#include "app/viewer/viewer.h"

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

struct extent viewer_extent(const struct viewer *viewer)
{
    const struct display *display = &viewer->display;
    struct extent extent = {viewer->columns, MAX(viewer->rows - 1, 1),
                            display_cell_aspect(display, &viewer->caps)};
    if (display->width > 0) {
        extent.width = MIN(extent.width, display->width);
        extent.height = MIN(extent.height, display->height);
    }
    return extent;
}

struct view viewer_view(const struct viewer *viewer)
{
    const struct layout layout = layout_of(&viewer->state, viewer_extent(viewer));
    return layout_free_pane(&layout)->view;
}

bool viewer_can_show(const struct viewer *viewer, enum glyph_set_id glyphs)
{
    return !glyphs_are_pixels(glyphs) ||
           (glyphs == GLYPHS_SIXEL ? viewer->caps.has_sixel : viewer->caps.has_kitty);
}

struct glyph_options viewer_glyph_options(const struct viewer *viewer)
{
    struct display display = viewer->display;
    /* Text cannot be written over an image and taken away again in the same way everywhere. */
    const bool is_covered =
        viewer->panel != PANEL_NONE || viewer->has_crosshair || viewer->state.options.pin_count > 0;
    if (display_asks_for_pixels(&display) &&
        (is_covered || viewer->rows < 2 ||
         !viewer_can_show(viewer, (enum glyph_set_id)display.glyphs)))
        display.glyphs = AUTOMATIC;
    if (!viewer->caps.speaks_ansi)
        display.color_depth = COLORS_NONE;
    struct glyph_options glyph_options =
        display_glyph_options(&display, &viewer->caps, viewer->state.options.style);
    glyph_options.ramp = &viewer->display.ramp;
    return glyph_options;
}

static const struct mat4 *carrier_of(const struct viewer *viewer, const struct pick_hit *hit)
{
    const struct view_state *state = &viewer->state;
    return hit->node == NO_INDEX ? &state->model_matrix
                                 : &state->pose.instances.items[hit->node].model_matrix;
}

void viewer_update_pose(struct viewer *viewer)
{
    struct render_options *options = &viewer->state.options;
    if (!viewer_check_memory(viewer, view_state_update_pose(&viewer->state)))
        return;
    for (size_t i = 0; i < options->pin_count; i++)
        options->pins[i] = mat4_transform_point(carrier_of(viewer, &viewer->picks[i].hit),
                                                viewer->picks[i].anchor);
}

void viewer_add_pick(struct viewer *viewer, const struct pick_hit *hit)
{
    struct render_options *options = &viewer->state.options;
    struct mat4 from_world;
    if (!mat4_invert(&from_world, *carrier_of(viewer, hit)))
        from_world = mat4_identity();
    options->pin_count %= MAX_PINS;
    viewer->picks[options->pin_count] =
        (struct pick){*hit, mat4_transform_point(&from_world, hit->position)};
    options->pins[options->pin_count++] = hit->position;
    viewer->is_stale = true;
}

bool viewer_has_animation(const struct viewer *viewer)
{
    return viewer->state.model->scene.duration > 0 || viewer->state.camera.mode == CAMERA_PATH;
}

void viewer_advance(struct viewer *viewer, double seconds)
{
    struct camera *camera = &viewer->state.camera;
    if (viewer->is_spinning)
        (camera_is_scripted(camera) ? &camera->look_offset : &camera->angles)->azimuth -=
            SPIN_DEGREES_PER_SECOND * seconds;
    if (viewer->is_playing) {
        viewer->state.time += seconds;
        viewer_update_pose(viewer);
    }
    viewer->is_stale = true;
}
