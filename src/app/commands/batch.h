/* batch.h - runs --print, --output, --info and --trace on each file in turn. */
#ifndef APP_COMMANDS_BATCH_H
#define APP_COMMANDS_BATCH_H

#include "app/options/settings.h"

/* A file that fails is reported, and the others are still done. Returns the worst status. */
enum exit_status batch_run(const struct settings *settings, struct load_options options);

#endif
