/* studio.h - a model with a camera on it and a look for it: all that decides a picture. */
#ifndef APP_STUDIO_H
#define APP_STUDIO_H

#include "model.h"
#include "settings.h"
#include "ttymesh/scene/view.h"

#define SPIN_DEGREES_A_SECOND 30.0

/* The modelling transforms that keys make. They act after those of the options, in this order. */
struct tweaks {
    double scale[3], shear[6], rotate[3], translate[3];
};

enum { TWEAK_TRANSFORMS = 6 };

struct studio {
    const struct settings *settings;
    struct model *model; /* not owned */
    struct camera camera;
    struct look look;
    struct tweaks tweaks;
    double time;
    bool is_quad;
    bool is_flat; /* a drawing that faces the viewer, and pans where others orbit */

    struct hull hull;  /* that the camera is fitted to; it may be an earlier file's */
    struct box bounds; /* of this model, over all of its animation */
    struct box subject;
    struct mat4 transform;
    struct pose pose;
};

/* EXIT_USAGE means that an option does not fit this model. Either way, `error` says why. */
enum exit_status studio_open(struct studio *studio, const struct settings *settings,
                             struct model *model, struct error *error);

/* Shows another model with the same camera, unless that would leave it out of sight. */
bool studio_replace_model(struct studio *studio, struct model *model);

/* Brings the bounds and the colour map up to date after the tweaks, and leaves the camera. */
bool studio_remeasure(struct studio *studio);

/* Fits the camera to what is shown now, keeping the direction of view. */
bool studio_refit(struct studio *studio);

/* Brings the pose up to date, after the time, the tweaks or what is hidden have changed. */
bool studio_pose(struct studio *studio);

/* Makes `node` what the first, second and third person cameras are about. */
bool studio_choose_subject(struct studio *studio, uint32_t node);

/* Such a section leaves the picture whole or empty, which needs explaining. */
bool studio_section_misses(const struct studio *studio);
void studio_add_section_miss(struct buffer *out, const struct studio *studio);

void studio_close(struct studio *studio);

void studio_list_tweaks(const struct studio *studio,
                        struct transform transforms[static TWEAK_TRANSFORMS]);

/* `aspect` is the viewport's true width over its height. */
struct stage studio_stage(const struct studio *studio, double aspect);
struct view studio_view(const struct studio *studio, double aspect);

#endif
