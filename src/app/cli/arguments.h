/* arguments.h - reads the command line and the text of the configuration file into settings. */
#ifndef APP_CLI_ARGUMENTS_H
#define APP_CLI_ARGUMENTS_H

#include "app/options/settings.h"

/* `words` leaves out the program's name. The settings point into them. */
bool arguments_read(struct settings *settings, const char *const *words, size_t count,
                    struct error *error);

/* Reads one long option a line. It cuts `text` up, and the settings point into it. */
bool arguments_read_config(struct settings *settings, char *text, struct error *error);

/* Whether the options, each valid in itself, make sense together for a run on files. */
bool arguments_check(const struct settings *settings, struct error *error);

#endif
