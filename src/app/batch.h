/* batch.h - the commands that run once for each file: print, output, info and trace. */
#ifndef APP_BATCH_H
#define APP_BATCH_H

#include "settings.h"
#include "ttymesh/formats/load.h"

/* A file that fails is reported, and the others are still done. */
enum exit_status batch_run(const struct settings *settings, struct load_options options);

#endif
