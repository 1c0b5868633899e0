#include "base/span.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

static bool equal_ignoring_case(struct span a, struct span b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++) {
        if (ascii_lower(a.start[i]) != ascii_lower(b.start[i]))
            return false;
    }
    return true;
}

struct span span_of(const char *text)
{
    assert(text);
    return (struct span){text, strlen(text)};
}

bool span_equals(struct span span, const char *word)
{
    return equal_ignoring_case(span, span_of(word));
}

bool span_starts_with(struct span span, const char *prefix)
{
    return span.length >= strlen(prefix) &&
           span_equals((struct span){span.start, strlen(prefix)}, prefix);
}

bool span_is_one_of(struct span span, const char *words)
{
    while (*words) {
        const struct span word = {words, strcspn(words, " ")};
        if (equal_ignoring_case(span, word))
            return true;
        words += word.length + (words[word.length] == ' ');
    }
    return false;
}

bool span_contains(struct span span, const char *text)
{
    const struct span wanted = span_of(text);
    for (size_t i = 0; i + wanted.length <= span.length; i++) {
        if (equal_ignoring_case((struct span){span.start + i, wanted.length}, wanted))
            return true;
    }
    return false;
}

char *span_copy(struct span span)
{
    char *copy = memory_alloc_zeroed(span.length + 1, 1);
    if (copy && span.length > 0)
        memcpy(copy, span.start, span.length);
    return copy;
}
