/* arguments.h - the command line and the configuration file, into settings. */
#ifndef APP_CLI_ARGUMENTS_H
#define APP_CLI_ARGUMENTS_H

#include "app/cli/settings.h"
#include "base/error.h"

/* `words` leaves out the program's name, and must outlive the settings. */
bool arguments_read(struct settings *settings, const char *const *words, size_t count,
                    struct error *error);

/* One long option a line. It cuts `text` up, which must outlive the settings. */
bool arguments_read_config(struct settings *settings, char *text, struct error *error);

/* Whether the options, each valid in itself, make sense together. */
bool arguments_check(const struct settings *settings, struct error *error);

#endif
