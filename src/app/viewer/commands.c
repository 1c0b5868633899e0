/* commands.c - time, files, panels, and the requests that the loop carries out. */
#include "actions.h"

static const double TIME_STEP = 0.1;

void play(struct viewer *viewer, int32_t step)
{
    (void)step;
    const bool starts = !viewer_is_animated(viewer);
    viewer->is_playing = starts && viewer_has_animation(viewer);
    viewer->is_spinning = starts && (!viewer->is_playing || viewer->studio.settings->spins);
}

void step_time(struct viewer *viewer, int32_t step)
{
    if (!viewer_has_animation(viewer)) {
        viewer_say(viewer, "nothing here is animated");
        return;
    }
    viewer->is_playing = false;
    viewer->studio.time = round(viewer->studio.time / TIME_STEP + step) * TIME_STEP;
    viewer_say(viewer, "time: %.1f s", viewer->studio.time + 0.0);
    viewer_pose(viewer);
}

void browse(struct viewer *viewer, int32_t step)
{
    viewer->files_to_skip += step;
}

void toggle_panel(struct viewer *viewer, int32_t step)
{
    viewer->panel = viewer->panel == (enum panel)step ? PANEL_NONE : (enum panel)step;
    viewer->panel_row = 0;
}

void toggle_link(struct viewer *viewer, int32_t step)
{
    (void)step;
    viewer->shows_link = !viewer->shows_link;
}

void toggle_telling(struct viewer *viewer, int32_t step)
{
    (void)step;
    viewer->tells_view_at_exit = !viewer->tells_view_at_exit;
    viewer_say(viewer, "the options for the view will %sbe printed on exit",
               viewer->tells_view_at_exit ? "" : "not ");
}

void make_request(struct viewer *viewer, int32_t step)
{
    viewer->request = (enum request)step;
}

void dismiss(struct viewer *viewer, int32_t step)
{
    (void)step;
    if (viewer->panel != PANEL_NONE)
        viewer->panel = PANEL_NONE;
    else if (viewer->has_crosshair)
        viewer->has_crosshair = false;
    else
        viewer->studio.look.pin_count = 0;
}
