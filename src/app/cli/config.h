/* config.h - finds and reads the user's defaults. */
#ifndef APP_CLI_CONFIG_H
#define APP_CLI_CONFIG_H

#include "app/cli/settings.h"
#include "base/error.h"

/* Reads $XDG_CONFIG_HOME/ttymesh/config, or the same under ~/.config. It need not exist. */
bool config_read(struct settings *settings, struct error *error);

#endif
