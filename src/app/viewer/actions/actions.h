/* actions.h - what keys do. `step` is 1 or -1, or whatever else the binding gives. */
#ifndef APP_VIEWER_ACTIONS_ACTIONS_H
#define APP_VIEWER_ACTIONS_ACTIONS_H

#include "app/viewer/viewer.h"

typedef void action(struct viewer *viewer, int32_t step);

/* steer.c: where the camera is. Keys move the camera; the mouse drags the model. */
action orbit_across, orbit_upward, pan_across, pan_upward, zoom, roll, fly_ahead, fly_across,
    fly_upward, fit, reset, cycle_camera, cycle_up;
void steer_turn(struct viewer *viewer, double across, double upward); /* in degrees */
void steer_pan(struct viewer *viewer, double across, double upward);  /* in viewport heights */

/* lens.c: how it projects. */
action set_view, cycle_view, toggle_parallel, cycle_projection, widen_view, move_near, move_far,
    toggle_quad;

/* Trades a --frustum or --ortho volume for the nearest lens that keys can change. */
void lens_take_control(struct viewer *viewer);

/* appearance.c */
action cycle_style, cycle_glyphs, cycle_depth, cycle_background, cycle_cull, cycle_coloring,
    toggle_edges, toggle_axes, toggle_grid, toggle_box, toggle_occlusion, toggle_detail, cycle_rate;

/* inspect.c */
action cycle_section, move_section, visit_defect, use_crosshair, centre_on_pick;

/* commands.c */
action play, step_time, browse, toggle_panel, toggle_link, toggle_telling, make_request, dismiss;

#endif
