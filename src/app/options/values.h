/*
 * values.h - reads and writes the kinds of value that options take.
 *
 * A reader fails unless it can use all of the text, and may then have changed its result.
 * Words are compared without regard to case.
 */
#ifndef APP_OPTIONS_VALUES_H
#define APP_OPTIONS_VALUES_H

#include "base/buffer.h"
#include "math/vector.h"

/* Reads 1 to `max` finite numbers with commas between them. Returns how many, or 0 on failure. */
size_t value_numbers(const char *text, double *numbers, size_t max);

bool value_within(const char *text, double min, double max, double *number);
bool value_point(const char *text, struct vec3 *point);

/* A number from 1 up that may end in k, M, G or T, which stand for the powers of `unit`. */
bool value_bytes(const char *text, double unit, double *bytes);

/* For "WORD:REST" it returns REST, for "WORD" an empty string, and for any other text NULL. */
const char *value_after(const char *text, const char *word);

/* Significant digits. Nine are finer than any picture; a place far from the origin needs more. */
enum { VALUE_DIGITS = 9, VALUE_POSITION_DIGITS = 13 };

/* Adds numbers in the form that value_numbers reads. */
void value_add_numbers(struct buffer *out, const double *numbers, size_t count, int digits);

/* Adds one number, unless it is NAN or equal to `omitted`. */
void value_add_unless(struct buffer *out, double number, double omitted);

/* Adds non-empty `text` as one word for sh, bash, zsh and fish. Control characters become "?". */
void value_add_quoted(struct buffer *out, const char *text);

#endif
