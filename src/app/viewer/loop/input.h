/* input.h - hands each key to the prompt, the panel, the crosshair or its binding. */
#ifndef APP_VIEWER_LOOP_INPUT_H
#define APP_VIEWER_LOOP_INPUT_H

#include "app/viewer/viewer.h"

void input_handle_key(struct viewer *viewer, int32_t key);

/* A drag orbits or pans, the wheel zooms or scrolls the panel under it, and a click picks. */
void input_handle_mouse(struct viewer *viewer, struct mouse mouse);

#endif
