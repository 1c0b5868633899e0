/* rect.h - a rectangle of samples or cells. `x` and `y` are its top left corner. */
#ifndef BASE_RECT_H
#define BASE_RECT_H

#include "base/common.h"

struct rect {
    int32_t x, y, width, height;
};

static inline bool rect_contains(struct rect rect, int32_t x, int32_t y)
{
    return x >= rect.x && x - rect.x < rect.width && y >= rect.y && y - rect.y < rect.height;
}

#endif
