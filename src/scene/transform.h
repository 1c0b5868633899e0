/* transform.h - modelling transforms as users write them, in options and in scene files. */
#ifndef SCENE_TRANSFORM_H
#define SCENE_TRANSFORM_H

#include "pipeline/matrices.h"

enum transform_kind {
    TRANSFORM_TRANSLATE,
    TRANSFORM_ROTATE,
    TRANSFORM_SCALE,
    TRANSFORM_SHEAR,
    TRANSFORM_KINDS
};

enum { TRANSFORM_MAX_VALUES = 6 };

struct transform {
    enum transform_kind kind;
    double values[TRANSFORM_MAX_VALUES];
};

const char *transform_name(enum transform_kind kind);

/*
 * Checks the first `count` values, and expands a single scale factor to three. Returns NULL if they
 * are valid, and otherwise a description of what is expected, for an error message.
 */
const char *transform_complete(struct transform *transform, size_t count);

struct mat4 transform_matrix(const struct transform *transform);

#endif
