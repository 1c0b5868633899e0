#include "scene/unit.h"

#include <assert.h>

static const struct {
    const char *name;
    const char *suffix;
    double meters;
} units[LENGTH_UNITS] = {
    [UNIT_UNKNOWN] = {NULL, "", 0},
    [UNIT_MICRON] = {"micron", " um", 1e-6},
    [UNIT_MILLIMETER] = {"millimeter", " mm", 1e-3},
    [UNIT_CENTIMETER] = {"centimeter", " cm", 1e-2},
    [UNIT_METER] = {"meter", " m", 1},
    [UNIT_INCH] = {"inch", " in", 0.0254},
    [UNIT_FOOT] = {"foot", " ft", 0.3048},
};

const char *unit_name(enum length_unit unit)
{
    assert(unit < LENGTH_UNITS);
    return units[unit].name;
}

enum length_unit unit_from_name(struct span name)
{
    for (enum length_unit unit = UNIT_UNKNOWN + 1; unit < LENGTH_UNITS; unit++) {
        if (span_equals(name, units[unit].name))
            return unit;
    }
    return UNIT_UNKNOWN;
}

const char *unit_suffix(enum length_unit unit)
{
    assert(unit < LENGTH_UNITS);
    return units[unit].suffix;
}

double unit_in_meters(enum length_unit unit)
{
    assert(unit != UNIT_UNKNOWN && unit < LENGTH_UNITS);
    return units[unit].meters;
}
