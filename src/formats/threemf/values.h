/* values.h - the numbers, indices and colors in the values of 3MF's attributes. */
#ifndef FORMATS_THREEMF_VALUES_H
#define FORMATS_THREEMF_VALUES_H

#include "formats/warnings.h"
#include "image/color.h"

/* `text` is an attribute's value, or a word of one: see xml_tag.h. */

/* NAN if the text is not one number. A decimal comma gives a warning. */
double value_as_number(struct span text, struct warnings *warnings);

/* `fallback` if the text is empty, and BAD_INDEX if it is not a whole number from 0 up. */
uint32_t value_as_index(struct span text, uint32_t fallback);
#define BAD_INDEX (NO_INDEX - 1)

/* Reads "#RRGGBB" or "#RRGGBBAA". */
bool value_as_color(struct span text, struct rgba *color);

#endif
