#include "formats/threemf/values.h"

#include "formats/reader.h"
#include "io/digits.h"
#include "io/xml_tag.h"

#include <assert.h>

enum { MAX_NUMBER_BYTES = 127 };

/* The scanner needs a line end after the number, and so a copy of it. */
static double scan_copy(struct span text, struct warnings *warnings)
{
    const struct span word = xml_take_word(&text);
    if (word.length > MAX_NUMBER_BYTES || xml_take_word(&text).length > 0)
        return NAN;
    char line[MAX_NUMBER_BYTES + 1 + SOURCE_PADDING] = "";
    memcpy(line, word.start, word.length);
    line[word.length] = '\n';
    struct scanner scanner = {.at = line};
    double number = 0;
    if (!scan_number(&scanner, &number) || !is_line_end(*scanner.at))
        return NAN;
    if (warnings)
        reader_warn_if_comma(warnings, &scanner, NO_LOCATION);
    return number;
}

double value_as_number(struct span text, struct warnings *warnings)
{
    assert(warnings);
    double number = NAN;
    if (text.length == 0 || read_plain_decimal(text.start, &number) == text.start + text.length)
        return number;
    return scan_copy(text, warnings);
}

uint32_t value_as_index(struct span text, uint32_t fallback)
{
    uint32_t index = fallback;
    if (text.length == 0 || read_plain_integer(text.start, &index) == text.start + text.length)
        return index;
    const double number = scan_copy(text, NULL);
    return number >= 0 && number < BAD_INDEX && number == floor(number) ? (uint32_t)number
                                                                        : BAD_INDEX;
}

bool value_as_color(struct span text, struct rgba *color)
{
    assert(color);
    const struct span word = xml_take_word(&text);
    if (word.length != 9)
        return color_parse(word, color);
    /* The last three pairs of digits, read as a color, have the opacity for their blue. */
    char tail[7] = {'#'};
    memcpy(tail + 1, word.start + 3, 6);
    struct rgba shifted;
    if (!color_parse((struct span){tail, sizeof tail}, &shifted) ||
        !color_parse((struct span){word.start, 7}, color))
        return false;
    color->a = shifted.b;
    return true;
}
