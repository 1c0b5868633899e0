#include "base/text.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

void text_format(char *out, size_t size, const char *format, ...)
{
    assert(size > 0);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out, size, format, arguments);
    va_end(arguments);
}

bool text_is_printable(uint32_t code_point)
{
    const bool control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    const bool reorders = (code_point >= 0x2028 && code_point <= 0x202E) ||
                          (code_point >= 0x2066 && code_point <= 0x2069);
    return !control && !reorders;
}

void text_add_sanitized(struct buffer *buffer, const char *text)
{
    while (*text) {
        const uint32_t code_point = utf8_decode(&text);
        buffer_add_utf8(buffer, text_is_printable(code_point) ? code_point : '?');
    }
}

void text_add_json(struct buffer *buffer, const char *text)
{
    buffer_add_char(buffer, '"');
    while (*text) {
        const uint32_t code = utf8_decode(&text);
        if (code == '"' || code == '\\')
            buffer_printf(buffer, "\\%c", (char)code);
        else if (code >= 0x20 && code < 0x7F)
            buffer_add_char(buffer, (char)code);
        else if (code <= 0xFFFF)
            buffer_printf(buffer, "\\u%04x", code);
        else
            buffer_printf(buffer, "\\u%04x\\u%04x", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
    }
    buffer_add_char(buffer, '"');
}

/* Steps over a run of digits and returns it without leading zeros. */
static struct span take_digits(const char **cursor)
{
    *cursor += strspn(*cursor, "0");
    const struct span digits = {*cursor, strspn(*cursor, "0123456789")};
    *cursor += digits.length;
    return digits;
}

/* Compares and steps over one number in each string if both have one, else one character. */
static int compare_next_piece(const char **a, const char **b)
{
    if (**a < '0' || **a > '9' || **b < '0' || **b > '9')
        return ascii_lower(*(*a)++) - ascii_lower(*(*b)++);
    const struct span first = take_digits(a);
    const struct span second = take_digits(b);
    if (first.length != second.length)
        return first.length < second.length ? -1 : 1;
    return memcmp(first.start, second.start, first.length);
}

int text_compare_natural(const char *a, const char *b)
{
    for (const char *in_a = a, *in_b = b; *in_a || *in_b;) {
        const int order = compare_next_piece(&in_a, &in_b);
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}
