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
                            easel_cell_aspect(display, &viewer->abilities)};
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
    if (display_asks_for_pixels(&display) &&
        (is_covered || viewer->rows < 2 || !viewer_can_show(viewer, (enum glyphs)display.glyphs)))
        display.glyphs = AUTOMATIC;
    if (!viewer->abilities.speaks_ansi)
        display.depth = COLORS_NONE;
    struct matching matching =
        easel_matching(&display, &viewer->abilities, viewer->studio.look.style);
    matching.ramp = &viewer->display.ramp;
    return matching;
}

static const struct mat4 *carrier_of(const struct viewer *viewer, const struct hit *hit)
{
    const struct studio *studio = &viewer->studio;
    return hit->node == NO_INDEX ? &studio->transform
                                 : &studio->pose.nodes.items[hit->node].to_world;
}

void viewer_pose(struct viewer *viewer)
{
    struct look *look = &viewer->studio.look;
    if (!viewer_allocated(viewer, studio_pose(&viewer->studio)))
        return;
    for (size_t i = 0; i < look->pin_count; i++)
        look->pins[i] =
            mat4_point(carrier_of(viewer, &viewer->picks[i].hit), viewer->picks[i].anchor);
}

void viewer_add_pick(struct viewer *viewer, const struct hit *hit)
{
    struct look *look = &viewer->studio.look;
    struct mat4 from_world;
    if (!mat4_invert(&from_world, *carrier_of(viewer, hit)))
        from_world = mat4_identity();
    look->pin_count %= MAX_PINS;
    viewer->picks[look->pin_count] = (struct pick){*hit, mat4_point(&from_world, hit->position)};
    look->pins[look->pin_count++] = hit->position;
    viewer->is_stale = true;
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
        viewer_pose(viewer);
    }
    viewer->is_stale = true;
}
