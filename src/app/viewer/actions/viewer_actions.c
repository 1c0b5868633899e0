/* viewer_actions.c - time, files, panels, and the requests that the loop carries out. */
#include "app/viewer/actions/actions.h"

static const double TIME_STEP = 0.1;

void play(struct viewer *viewer, int32_t step)
{
    (void)step;
    const bool starts = !viewer_is_animated(viewer);
    viewer->is_playing = starts && viewer_has_animation(viewer);
    viewer->is_spinning = starts && (!viewer->is_playing || viewer->state.settings->spins);
}

void step_time(struct viewer *viewer, int32_t step)
{
    if (!viewer_has_animation(viewer)) {
        viewer_set_message(viewer, "nothing here is animated");
        return;
    }
    viewer->is_playing = false;
    viewer->state.time = round(viewer->state.time / TIME_STEP + step) * TIME_STEP;
    viewer_set_message(viewer, "time: %.1f s", viewer->state.time + 0.0);
    viewer_update_pose(viewer);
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
    viewer->exports_view = !viewer->exports_view;
    viewer_set_message(viewer, "the options for the view will %sbe printed on exit",
                       viewer->exports_view ? "" : "not ");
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
        viewer->state.options.pin_count = 0;
}
