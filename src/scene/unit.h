/* unit.h - the units of length that files state. Coordinates are never converted for showing. */
#ifndef SCENE_UNIT_H
#define SCENE_UNIT_H

#include "base/span.h"

enum length_unit {
    UNIT_UNKNOWN,
    UNIT_MICRON,
    UNIT_MILLIMETER,
    UNIT_CENTIMETER,
    UNIT_METER,
    UNIT_INCH,
    UNIT_FOOT,
    LENGTH_UNITS,
};

/* Such as "millimeter"; NULL for UNIT_UNKNOWN. */
const char *unit_name(enum length_unit unit);

/* UNIT_UNKNOWN for a name that unit_name does not give. */
enum length_unit unit_from_name(struct span name);

/* What to print after a length: a blank and a symbol, such as " mm"; empty for UNIT_UNKNOWN. */
const char *unit_suffix(enum length_unit unit);

/* The unit must be known. */
double unit_in_meters(enum length_unit unit);

#endif
