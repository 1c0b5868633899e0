/*
 * actions.h - what the keys do, apart from those that toggle or cycle an option (see options/).
 *
 * `step` is the number in the key's binding: usually 1 or -1, and unused by some.
 */
#ifndef APP_VIEWER_ACTIONS_ACTIONS_H
#define APP_VIEWER_ACTIONS_ACTIONS_H

#include "app/viewer/viewer.h"

typedef void action(struct viewer *viewer, int32_t step);

/* camera_actions.c */
action action_orbit_right, action_orbit_up, action_pan_right, action_pan_up, action_zoom,
    action_roll, action_fly_ahead, action_fly_right, action_fly_up, action_fit, action_reset,
    action_set_view, action_toggle_parallel, action_change_fov, action_move_near, action_move_far;

/* inspect_actions.c */
action action_move_section, action_visit_defect, action_use_crosshair, action_orbit_pick;

/* viewer_actions.c */
action action_play, action_step_time, action_browse, action_toggle_panel, action_toggle_link,
    action_toggle_export, action_open_prompt, action_request, action_dismiss;

#endif
