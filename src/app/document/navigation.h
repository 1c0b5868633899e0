/*
 * navigation.h - moves the camera relative to what it shows now: turning, panning, flying, fitting.
 *
 * `extent` is the size of the picture, on which the present view depends. Functions that return a
 * bool return false only when memory runs out.
 */
#ifndef APP_DOCUMENT_NAVIGATION_H
#define APP_DOCUMENT_NAVIGATION_H

#include "app/document/layout.h"

/* In degrees. The orbit camera circles its target; the fly and first-person cameras look around. */
void navigation_turn(struct view_state *state, struct extent extent, double right, double up);

/* In heights of the viewport. A scripted camera cannot leave its place, so it turns instead. */
void navigation_pan(struct view_state *state, struct extent extent, double right, double up);

#define NAVIGATION_FLY_HINT "fly camera: w a s d move, arrows look, r goes back"

/* Switches to the fly camera, at the place of the present one. */
void navigation_start_flying(struct view_state *state, struct extent extent);

/* Moves the fly camera by `steps` to the right (x), up (y) and ahead (z). */
void navigation_fly(struct view_state *state, struct extent extent, struct vec3 steps);

/* Switches to the orbit camera, and fits it and its near and far planes to what is visible. */
bool navigation_fit(struct view_state *state, struct extent extent);

/* Switches to a named view, fits it, and stops any spin. */
bool navigation_set_view(struct view_state *state, struct extent extent, enum named_view view);

/*
 * Replaces a --frustum or --ortho volume by the closest field of view, distance and planes. Call
 * it before changing any of those, since a volume overrides them.
 */
void navigation_release_volume(struct view_state *state, struct extent extent);

#endif
