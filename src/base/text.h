/* text.h - text of unknown origin, compared without the locale and made safe to show. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

enum { UTF8_MAX_BYTES = 4 };

/* Characters that belong to someone else and need not end in a NUL. */
struct span {
    const char *start;
    size_t length;
};

/* For "%.*s": at most a line's worth, however long the span. */
#define SPAN_ARGS(span) (int)MIN((span).length, 120), (span).start

struct span span_of(const char *text);

/* Whether the two are equal but for the case of ASCII letters. */
bool span_equals(struct span span, const char *word);
bool span_starts_with(struct span span, const char *prefix);

/* Whether `span` is, in that sense, one of the blank-separated `words`. */
bool span_is_one_of(struct span span, const char *words);
bool span_contains(struct span span, const char *text);

/* A string for memory_free, or NULL. */
char *span_copy(struct span span);

/* Like snprintf, for text that may be cut short without harm. */
void text_format(char *out, size_t size, const char *pattern, ...) PRINTF_LIKE(3, 4);

size_t utf8_encode(char out[static UTF8_MAX_BYTES], uint32_t code_point);

/* Steps over one character of a non-empty string. A byte that is not UTF-8 reads as Latin-1. */
uint32_t utf8_decode(const char **cursor);

/* False for what a terminal would act on: controls, and marks that reorder or break a line. */
bool text_is_printable(uint32_t code_point);

/* Adds `text` as valid UTF-8, with '?' for each character that is not harmless. */
void text_add_sanitized(struct buffer *buffer, const char *text);

/* Adds `text` as a quoted JSON string in ASCII. */
void text_add_json(struct buffer *buffer, const char *text);

/* Like strcmp, but runs of digits compare by value: step_2 comes before step_10. */
int text_compare_natural(const char *a, const char *b);

/* What follows the last slash. */
const char *path_basename(const char *path);

/* The name's extension without its dot, looking through a final ".gz". May be empty. */
struct span path_extension(const char *path);

/* The name without its folder and extensions. */
struct span path_stem(const char *path);

#endif
