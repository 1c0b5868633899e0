/* config.h - finds and reads the user's defaults. */
#ifndef APP_CONFIG_H
#define APP_CONFIG_H

#include "settings.h"
#include "ttymesh/base/error.h"

/* Reads $XDG_CONFIG_HOME/ttymesh/config, or the same under ~/.config. It need not exist. */
bool config_read(struct settings *settings, struct error *error);

#endif
