/* table.h - all the options as one list, and finding one by its name, letter or key. */
#ifndef APP_OPTIONS_TABLE_H
#define APP_OPTIONS_TABLE_H

#include "app/options/groups.h"

/* In the order of --help. These two return NULL after the last. */
const struct option_group *options_group_at(size_t index);
const struct option_spec *options_at(size_t index);

/* These three return NULL if there is no such option. A switch is found with or without no-. */
const struct option_spec *options_find(struct span name);
const struct option_spec *options_find_letter(char letter);
const struct option_spec *options_find_key(int32_t key);

/* Finds an option by name, and leaves its value NULL. On failure, `error` suggests names. */
bool options_look_up(struct option_use *use, struct span name, struct error *error);

/*
 * Reads "NAME", "NAME VALUE" or "NAME=VALUE", as in the configuration file. The dashes before the
 * name and quotes around the value are optional. It cuts `line` up, and `use` points into it.
 */
bool options_parse_line(struct option_use *use, char *line, struct error *error);

/* Cuts off the blanks at both ends of `text`, and then one pair of quotes. */
char *options_trim(char *text);

#endif
