/*
 * span.h - a view of characters that are stored elsewhere and need not end in a NUL.
 *
 * Every comparison here ignores the case of ASCII letters, and none depends on the locale.
 */
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include "base/common.h"

struct span {
    const char *start;
    size_t length;
};

/* The arguments for "%.*s". They print at most 120 bytes, however long the span is. */
#define SPAN_ARGS(span) (int)MIN((span).length, 120), (span).start

static inline int ascii_lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

struct span span_of(const char *text);

bool span_equals(struct span span, const char *word);
bool span_starts_with(struct span span, const char *prefix);
bool span_contains(struct span span, const char *text);

/* Whether `span` equals one of `words`, which are separated by spaces. */
bool span_is_one_of(struct span span, const char *words);

/* Copies the span to a string, which the caller frees with memory_free. NULL without memory. */
char *span_copy(struct span span);

#endif
