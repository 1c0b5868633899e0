#include "app/options/values.h"

#include "base/text.h"

#include <assert.h>
#include <stdlib.h>

/* Far beyond any model, and still safe to square. */
static const double MAX_MAGNITUDE = 1e38;

size_t value_numbers(const char *text, double *numbers, size_t max)
{
    assert(text && max > 0);
    for (size_t count = 0; count < max; text++) {
        char *end = NULL;
        numbers[count] = strtod(text, &end);
        if (end == text || !(fabs(numbers[count++]) <= MAX_MAGNITUDE))
            return 0;
        text = end + strspn(end, " ");
        if (*text != ',')
            return *text == '\0' ? count : 0;
    }
    return 0;
}

bool value_within(const char *text, double min, double max, double *number)
{
    assert(min <= max);
    return value_numbers(text, number, 1) == 1 && *number >= min && *number <= max;
}

bool value_point(const char *text, struct vec3 *point)
{
    double numbers[3];
    if (value_numbers(text, numbers, 3) != 3)
        return false;
    *point = (struct vec3){numbers[0], numbers[1], numbers[2]};
    return true;
}

bool value_bytes(const char *text, double unit, double *bytes)
{
    static const char *const suffixes[] = {"", "k", "M", "G", "T"};
    assert(unit > 1);
    char *end = NULL;
    const double number = strtod(text, &end);
    for (size_t power = 0; power < COUNT_OF(suffixes); power++) {
        if (span_equals(span_of(end), suffixes[power])) {
            *bytes = number * pow(unit, (double)power);
            return *bytes >= 1 && *bytes <= 1e18;
        }
    }
    return false;
}

const char *value_after(const char *text, const char *word)
{
    const size_t length = strcspn(text, ":");
    if (!span_equals((struct span){text, length}, word))
        return NULL;
    return text + length + (text[length] == ':');
}

void value_add_numbers(struct buffer *out, const double *numbers, size_t count, int digits)
{
    assert(count > 0 && digits > 0);
    /* Adding zero turns -0 into 0. */
    for (size_t i = 0; i < count; i++)
        buffer_printf(out, "%s%.*g", i == 0 ? "" : ",", digits, numbers[i] + 0.0);
}

void value_add_unless(struct buffer *out, double number, double omitted)
{
    if (!isnan(number) && number != omitted)
        value_add_numbers(out, &number, 1, VALUE_DIGITS);
}

/*
 * Within single quotes, fish treats a backslash as an escape and other shells do not. Outside them,
 * all agree on \\ and \'. No empty pair of quotes is written, since zsh can read it as one quote.
 */
void value_add_quoted(struct buffer *out, const char *text)
{
    assert(text[0] != '\0');
    bool is_open = false;
    while (*text) {
        const uint32_t character = utf8_decode(&text);
        const bool needs_escape = character == '\'' || character == '\\';
        if (needs_escape == is_open)
            buffer_add_char(out, '\'');
        is_open = !needs_escape;
        if (needs_escape)
            buffer_add_char(out, '\\');
        buffer_add_utf8(out, text_is_printable(character) ? character : '?');
    }
    if (is_open)
        buffer_add_char(out, '\'');
}
