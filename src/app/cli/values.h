/* values.h - the kinds of value that options take. A reader must use all of its text. */
#ifndef APP_CLI_VALUES_H
#define APP_CLI_VALUES_H

#include "math/vector.h"

#include <stdint.h>

/* Returns how many finite numbers there were between commas, or 0 if not 1 to `most` of them. */
size_t value_numbers(const char *text, double *numbers, size_t most);

bool value_within(const char *text, double least, double most, double *number);
bool value_point(const char *text, struct vec3 *point);

/* A positive number that may end in k, M, G or T, which are powers of `unit`. */
bool value_bytes(const char *text, double unit, double *bytes);

/* The place of `text` in a list that ends with NULL, or -1. */
int32_t value_choice(const char *text, const char *const *names);

/* What follows `word` and a colon; "" if the text is just that word; else NULL. */
const char *value_after(const char *text, const char *word);

#endif
