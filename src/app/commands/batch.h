/* batch.h - the commands that run once for each file: print, output, info and trace. */
#ifndef APP_COMMANDS_BATCH_H
#define APP_COMMANDS_BATCH_H

#include "app/cli/settings.h"
#include "formats/load.h"

/* A file that fails is reported, and the others are still done. */
enum exit_status batch_run(const struct settings *settings, struct load_options options);

#endif
