/* viewer_actions.c - the keys for time, files and panels, and those that the loop carries out. */
#include "app/viewer/actions/actions.h"

static const double TIME_STEP_SECONDS = 0.1;

/* Stops whatever moves. If nothing does, it plays the animation, or spins a model without one. */
void action_play(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct view_state *state = &viewer->state;
    const bool starts = !viewer_is_animated(viewer);
    state->is_playing = starts && view_state_has_animation(state);
    state->is_spinning = starts && (!state->is_playing || state->spins_while_playing);
}

void action_step_time(struct viewer *viewer, int32_t step)
{
    struct view_state *state = &viewer->state;
    if (!view_state_has_animation(state)) {
        viewer_set_message(viewer, "nothing here is animated");
        return;
    }
    state->is_playing = false;
    state->time = round(state->time / TIME_STEP_SECONDS + step) * TIME_STEP_SECONDS;
    viewer_set_message(viewer, "time: %.1f s", state->time + 0.0);
    viewer_update_pose(viewer);
}

void action_browse(struct viewer *viewer, int32_t step)
{
    viewer->files_to_skip += step;
}

void action_toggle_panel(struct viewer *viewer, int32_t step)
{
    viewer->panel = viewer->panel == (enum panel)step ? PANEL_NONE : (enum panel)step;
    viewer->panel_row = 0;
    viewer->settings->traces = false;
}

void action_toggle_link(struct viewer *viewer, int32_t step)
{
    (void)step;
    viewer->shows_link = !viewer->shows_link;
}

void action_toggle_export(struct viewer *viewer, int32_t step)
{
    (void)step;
    viewer->exports_view = !viewer->exports_view;
    viewer_set_message(viewer, "the options for the view will %sbe printed on exit",
                       viewer->exports_view ? "" : "not ");
}

void action_open_prompt(struct viewer *viewer, int32_t step)
{
    (void)step;
    prompt_open(&viewer->prompt);
}

void action_request(struct viewer *viewer, int32_t step)
{
    viewer->request = (enum request)step;
}

/* Closes one thing for each press: the panel, then the crosshair, then the picks. */
void action_dismiss(struct viewer *viewer, int32_t step)
{
    (void)step;
    if (viewer->panel != PANEL_NONE) {
        viewer->panel = PANEL_NONE;
    } else if (viewer->has_crosshair) {
        viewer->has_crosshair = false;
    } else if (viewer->state.pick_count > 0) {
        viewer->state.pick_count = 0;
        viewer_redraw(viewer, REDRAW_PICTURE);
    }
}
