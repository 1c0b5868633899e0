/*
 * apply.h - puts options into effect: as they are read, when a view is opened, and in the viewer.
 *
 * All three call the same `set` of the option's row, so an option means the same in each place.
 */
#ifndef APP_OPTIONS_APPLY_H
#define APP_OPTIONS_APPLY_H

#include "app/options/option.h"

/* Checks an option and stores it in `settings`. Its value must outlive them. */
bool options_store(struct settings *settings, struct option_use use, struct error *error);

/* Whether the stored view options make sense together, as far as one can tell without a model. */
bool options_check_view(const struct settings *settings, struct error *error);

/*
 * Opens a view of `model` with the stored view options. EXIT_USAGE means that one of them does not
 * fit this model. On any failure the state is closed, and `error` says why.
 */
enum exit_status options_open_view(struct view_state *state, const struct settings *settings,
                                   struct model *model, struct error *error);

/*
 * Puts the camera, the transforms and the time back to what the stored options say, and keeps the
 * rest. If it returns false, nothing has changed but the pose, which must be updated.
 */
bool options_reset_view(struct view_state *state, const struct settings *settings);

/*
 * Applies one option to the running viewer, without storing it. A view option needs an open model.
 * A value that is refused changes nothing.
 */
bool options_apply_live(const struct option_target *target, struct option_use use,
                        struct error *error);

#endif
