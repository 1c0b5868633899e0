/*
 * view_state.h - everything that decides what a picture shows: the model, the camera, the render
 * options, the modeling transforms, the time, the picked points and what is hidden.
 *
 * This is the only copy of each. Options and keys both change it in place, and then call one of
 * the update functions below, which return false only when memory runs out.
 */
#ifndef APP_DOCUMENT_VIEW_STATE_H
#define APP_DOCUMENT_VIEW_STATE_H

#include "app/document/model.h"
#include "render/render.h"

#define SPIN_DEGREES_PER_SECOND 30.0

enum { MAX_TRANSFORMS = 64, USER_TRANSFORM_STEPS = 6 };

/* The transforms of the settings panel. They act after those of the options, in this order. */
struct user_transform {
    double scale[3], shear[6], rotate[3], translate[3];
};

/* A picked point. It is stored relative to the instance that was hit, so that it moves with it. */
struct pick {
    struct pick_hit hit;
    bool has_anchor;    /* false if the instance was scaled flat, so its matrix had no inverse */
    struct vec3 anchor; /* in the instance's coordinates */
};

struct view_state {
    struct model *model; /* not owned; NULL while options are only being checked */
    struct camera camera;
    struct render_options options;
    bool fits_all;      /* the view is fitted to outliers and unused vertices too */
    bool is_quad;       /* front, top and right views are shown beside the camera's */
    bool is_2d;         /* the model is flat and faces the camera, so the arrows pan */
    int32_t named_view; /* the enum named_view that was chosen last, or -1 */

    /* Set by options, so that another file or kind of camera does not undo what they asked for. */
    bool keeps_up, keeps_fov;
    bool is_aimed; /* a direction or a projection was given */

    struct transform transforms[MAX_TRANSFORMS];
    size_t transform_count;
    struct user_transform user_transform;

    double time;
    bool has_time; /* --time was given, or this is the viewer; else glTF has its stored pose */
    uint32_t clip; /* the animation that then plays, if the model has any */
    bool is_playing, is_spinning; /* the viewer advances the time, and turns the model */
    bool spins_while_playing;

    struct pick picks[MAX_PICKS];
    size_t pick_count;

    /* The rest is derived, except for `pose.hidden`. */
    struct fit_bounds fit_bounds; /* what the camera is fitted to; it may be an earlier file's */
    struct box bounds;            /* of this model, over all of its animation */
    struct box subject_bounds;    /* of the camera's subject, in the subject's coordinates */
    struct mat4 model_matrix;
    struct pose pose;
};

/*
 * A view is opened in three steps, with options applied between them (see options/apply.h):
 * the defaults are set, the model is measured, and the camera is fitted to it.
 */
void view_state_init(struct view_state *state, struct model *model);
bool view_state_measure(struct view_state *state);
void view_state_start(struct view_state *state);

/* Frees what the state owns, which is not the model. Accepts a zeroed or closed state. */
void view_state_close(struct view_state *state);

/*
 * Switches to another model, while the old one still exists. The camera stays where it is, unless
 * the new model would be out of sight or of a very different size.
 */
bool view_state_replace_model(struct view_state *state, struct model *model);

/* Call this after changing the time or what is hidden. */
bool view_state_update_pose(struct view_state *state);

/* Call this after changing a transform. It updates the pose too, and leaves the camera alone. */
bool view_state_update_bounds(struct view_state *state);

/* Fits the camera to what is visible now, keeping the direction of view. */
bool view_state_refit(struct view_state *state);

/* Chooses the node that the first-, second- and third-person cameras follow, or NO_INDEX. */
bool view_state_set_subject(struct view_state *state, uint32_t node);

/* Switches to the camera that the file has at `node`, with its projection and field of view. */
void view_state_use_file_camera(struct view_state *state, uint32_t node);

/* Whether the picture changes with the time. */
bool view_state_has_animation(const struct view_state *state);

/* Adds a pick. When the list is full, it starts again with this one. */
void view_state_add_pick(struct view_state *state, const struct pick_hit *hit);

/* Where a picked point is now, in the world. */
struct vec3 view_state_pick_position(const struct view_state *state, size_t index);

/* The vertices of visible instances that lie outside what the view is fitted to. */
struct unfitted {
    uint64_t outliers, unused;
};

struct unfitted view_state_unfitted(const struct view_state *state);

/* For the status line. */
void view_state_describe_section(struct buffer *out, const struct view_state *state);

/* Whether the section plane lies outside the model, which then looks whole or vanishes. */
bool view_state_section_misses(const struct view_state *state);
void view_state_describe_section_miss(struct buffer *out, const struct view_state *state);

void view_state_list_user_transforms(const struct view_state *state,
                                     struct transform transforms[static USER_TRANSFORM_STEPS]);

/* `aspect` is the viewport's true width over its height. */
struct view_context view_state_context(const struct view_state *state, double aspect);
struct view view_state_view(const struct view_state *state, double aspect);

#endif
