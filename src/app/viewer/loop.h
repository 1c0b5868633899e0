/* loop.h - the interactive viewer, from the first load to the last key. */
#ifndef APP_VIEWER_LOOP_H
#define APP_VIEWER_LOOP_H

#include "app/cli/settings.h"
#include "formats/load.h"

/* It makes a pool of `threads` for itself. If a signal ends it, so does the process. */
enum exit_status loop_run(const struct settings *settings, struct load_options options,
                          size_t threads);

#endif
