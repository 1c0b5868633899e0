/* colors.h - colours from numbers whose scale a file does not state: up to 1, 255 or 65535. */
#ifndef FORMATS_COLORS_H
#define FORMATS_COLORS_H

#include "mesh/mesh.h"

/* The value of white, 1, 255 or 65535, that the first three `channels` suggest. */
double color_guess_full_scale(const double *channels);

/* Three channels from 0 to `full`, and maybe an opacity, which has a scale of its own. */
struct rgba color_from_channels(const double *channels, size_t count, double full);

/* The largest value of white that the rows of a table have suggested. It may start at 0. */
struct color_scale {
    double full;
};

/* Sets a row of the table, and rescales earlier rows when the scale turns out to be larger. */
bool color_scale_set(struct color_scale *scale, color_array *colors, size_t row,
                     const double *channels, size_t count);

#endif
