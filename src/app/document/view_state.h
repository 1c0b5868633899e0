/* view_state.h - a model with a camera on it and a look for it: all that decides a picture. */
#ifndef APP_DOCUMENT_VIEW_STATE_H
#define APP_DOCUMENT_VIEW_STATE_H

#include "app/cli/settings.h"
#include "app/document/model.h"
#include "camera/view.h"

#define SPIN_DEGREES_PER_SECOND 30.0

/* The modelling transforms that keys make. They act after those of the options, in this order. */
struct user_transform {
    double scale[3], shear[6], rotate[3], translate[3];
};

enum { USER_TRANSFORM_STEPS = 6 };

struct view_state {
    const struct settings *settings;
    struct model *model; /* not owned */
    struct camera camera;
    struct render_options options;
    struct user_transform user_transform;
    double time;
    bool is_quad;
    bool is_2d; /* a drawing that faces the viewer, and pans where others orbit */

    struct fit_bounds fit_bounds; /* that the camera is fitted to; it may be an earlier file's */
    struct box bounds;            /* of this model, over all of its animation */
    struct box subject_bounds;
    struct mat4 model_matrix;
    struct pose pose;
};

/* EXIT_USAGE means that an option does not fit this model. Either way, `error` says why. */
enum exit_status view_state_open(struct view_state *state, const struct settings *settings,
                                 struct model *model, struct error *error);

/* Shows another model with the same camera, unless that would leave it out of sight. */
bool view_state_replace_model(struct view_state *state, struct model *model);

/* Brings the bounds and the colour map up to date after the tweaks, and leaves the camera. */
bool view_state_update_bounds(struct view_state *state);

/* Fits the camera to what is shown now, keeping the direction of view. */
bool view_state_refit(struct view_state *state);

/* Brings the pose up to date, after the time, the tweaks or what is hidden have changed. */
bool view_state_update_pose(struct view_state *state);

/* Makes `node` what the first, second and third person cameras are about. */
bool view_state_set_subject(struct view_state *state, uint32_t node);

/* Such a section leaves the picture whole or empty, which needs explaining. */
bool view_state_section_misses(const struct view_state *state);
void view_state_describe_section_miss(struct buffer *out, const struct view_state *state);

void view_state_close(struct view_state *state);

void view_state_list_user_transforms(const struct view_state *state,
                                     struct transform transforms[static USER_TRANSFORM_STEPS]);

/* `aspect` is the viewport's true width over its height. */
struct view_context view_state_context(const struct view_state *state, double aspect);
struct view view_state_view(const struct view_state *state, double aspect);

#endif
