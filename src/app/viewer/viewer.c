#include "viewer.h"

#include <stdarg.h>
#include <stdio.h>

void viewer_say(struct viewer *viewer, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    (void)vsnprintf(viewer->message, sizeof viewer->message, pattern, arguments);
    va_end(arguments);
}

bool viewer_allocated(struct viewer *viewer, bool allocated)
{
    if (!allocated)
        viewer_say(viewer, "not enough memory for that; see --max-memory");
    return allocated;
}

struct extent viewer_extent(const struct viewer *viewer)
{
    const struct display *display = &viewer->display;
    struct extent extent = {viewer->columns, GREATER(viewer->rows - 1, 1),
                            display->cell_aspect > 0 ? display->cell_aspect
                                                     : abilities_cell_aspect(&viewer->abilities)};
    if (display->width > 0) {
        extent.width = LESSER(extent.width, display->width);
        extent.height = LESSER(extent.height, display->height);
    }
    return extent;
}

struct view viewer_view(const struct viewer *viewer)
{
    const struct layout layout = layout_of(&viewer->studio, viewer_extent(viewer));
    return layout_free_pane(&layout)->view;
}

bool viewer_can_show(const struct viewer *viewer, enum glyphs glyphs)
{
    return !glyphs_are_pixels(glyphs) ||
           (glyphs == GLYPHS_SIXEL ? viewer->abilities.has_sixel : viewer->abilities.has_kitty);
}

struct matching viewer_matching(const struct viewer *viewer)
{
    struct display display = viewer->display;
    /* Text cannot be written over an image and taken away again in the same way everywhere. */
    const bool is_covered =
        viewer->panel != PANEL_NONE || viewer->has_crosshair || viewer->studio.look.pin_count > 0;
    if (display.glyphs >= GLYPHS_SIXEL &&
        (is_covered || viewer->rows < 2 || !viewer_can_show(viewer, (enum glyphs)display.glyphs)))
        display.glyphs = AUTOMATIC;
    if (!viewer->abilities.speaks_ansi)
        display.depth = COLORS_NONE;
    struct matching matching =
        easel_matching(&display, &viewer->abilities, viewer->studio.look.style);
    matching.ramp = &viewer->display.ramp;
    return matching;
}

bool viewer_has_animation(const struct viewer *viewer)
{
    return viewer->studio.model->scene.duration > 0 || viewer->studio.camera.mode == CAMERA_PATH;
}

void viewer_advance(struct viewer *viewer, double seconds)
{
    struct camera *camera = &viewer->studio.camera;
    if (viewer->is_spinning)
        (camera_is_guided(camera) ? &camera->glance : &camera->attitude)->azimuth -=
            SPIN_DEGREES_A_SECOND * seconds;
    if (viewer->is_playing) {
        viewer->studio.time += seconds;
        (void)viewer_allocated(viewer, studio_pose(&viewer->studio));
    }
    viewer->is_stale = true;
}
