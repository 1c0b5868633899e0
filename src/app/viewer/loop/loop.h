/* loop.h - runs the interactive viewer, from the first load to the last key. */
#ifndef APP_VIEWER_LOOP_LOOP_H
#define APP_VIEWER_LOOP_LOOP_H

#include "app/options/settings.h"

/*
 * It changes `settings` as the user does, and makes its own pool of `settings->threads`. If a
 * signal other than SIGINT ends it, it restores the terminal and raises that signal again.
 */
enum exit_status loop_run(struct settings *settings, struct load_options options);

#endif
