/* config.h - finds the user's configuration file and reads it into settings. */
#ifndef APP_CLI_CONFIG_H
#define APP_CLI_CONFIG_H

#include "app/options/settings.h"

/*
 * Reads $XDG_CONFIG_HOME/ttymesh/config, or else ~/.config/ttymesh/config. A missing file is no
 * error. The settings point into a static buffer, so call it only once.
 */
bool config_read(struct settings *settings, struct error *error);

#endif
