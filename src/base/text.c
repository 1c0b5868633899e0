#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

static int ascii_lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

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

void text_format(char *out, size_t size, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    (void)vsnprintf(out, size, pattern, arguments);
    va_end(arguments);
}

size_t utf8_encode(char out[static UTF8_MAX_BYTES], uint32_t code_point)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t more = (size_t)(code_point > 0x7F) + (code_point > 0x7FF) + (code_point > 0xFFFF);
    for (size_t i = more; i > 0; i--) {
        out[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (char)(leads[more] | code_point);
    return more + 1;
}

uint32_t utf8_decode(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return bytes[0];

    const size_t more = (size_t)1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code_point = bytes[0] & (0x3FU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    if (code_point < least[more] || code_point > 0x10FFFF || surrogate)
        return bytes[0];
    *cursor += more;
    return code_point;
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

const char *path_basename(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Moves the last extension, if there is one, out of `name`. */
static struct span cut_extension(struct span *name)
{
    for (size_t after_dot = name->length; after_dot > 1; after_dot--) {
        if (name->start[after_dot - 1] == '.') {
            const struct span extension = {name->start + after_dot, name->length - after_dot};
            name->length = after_dot - 1;
            return extension;
        }
    }
    return span_of("");
}

static struct span cut_extensions(struct span *name)
{
    const struct span last = cut_extension(name);
    return span_equals(last, "gz") ? cut_extension(name) : last;
}

struct span path_extension(const char *path)
{
    struct span name = span_of(path_basename(path));
    return cut_extensions(&name);
}

struct span path_stem(const char *path)
{
    struct span name = span_of(path_basename(path));
    (void)cut_extensions(&name);
    return name;
}
