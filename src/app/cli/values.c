#include "app/cli/values.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* Far beyond any model, and still safe to square. */
static const double LARGEST = 1e38;

size_t value_numbers(const char *text, double *numbers, size_t most)
{
    for (size_t count = 0; count < most; text++) {
        char *end = NULL;
        numbers[count] = strtod(text, &end);
        if (end == text || !(fabs(numbers[count++]) <= LARGEST))
            return 0;
        text = end + strspn(end, " ");
        if (*text != ',')
            return *text == '\0' ? count : 0;
    }
    return 0;
}

bool value_within(const char *text, double least, double most, double *number)
{
    return value_numbers(text, number, 1) == 1 && *number >= least && *number <= most;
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
    static const char *const suffixes[] = {"", "k", "M", "G", "T", NULL};
    char *end = NULL;
    *bytes = strtod(text, &end);
    const int32_t power = value_choice(end, suffixes);
    *bytes *= pow(unit, power);
    return power >= 0 && *bytes >= 1 && *bytes <= 1e18;
}

int32_t value_choice(const char *text, const char *const *names)
{
    for (int32_t i = 0; names[i]; i++) {
        if (span_equals(span_of(text), names[i]))
            return i;
    }
    return -1;
}

const char *value_after(const char *text, const char *word)
{
    const size_t length = strcspn(text, ":");
    if (!span_equals((struct span){text, length}, word))
        return NULL;
    return text + length + (text[length] == ':');
}
