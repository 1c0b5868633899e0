/*
 * animation_options.h - --time and --animation, and the choice among a file's own cameras. Their
 * rows are in camera_options.c.
 */
#ifndef APP_OPTIONS_ANIMATION_OPTIONS_H
#define APP_OPTIONS_ANIMATION_OPTIONS_H

#include "app/options/option.h"

bool time_option_set(const struct option_target *target, struct option_value value);
void time_option_format(struct buffer *out, const struct option_target *target);

const char *animation_option_choice(const struct scene *scene, size_t index);
bool animation_option_set(const struct option_target *target, struct option_value value);
void animation_option_format(struct buffer *out, const struct option_target *target);
bool animation_option_step(const struct option_step *step);

/* The node of the file's camera with that name, or else that number from 0; "" means the first. */
uint32_t file_camera_find(const struct scene *scene, const char *name, struct error *error);

/* The next node with a camera after `node`, or before it. From NO_INDEX, the first or the last. */
uint32_t file_camera_next(const struct scene *scene, uint32_t node, int32_t direction);

#endif
