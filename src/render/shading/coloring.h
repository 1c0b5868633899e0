/* coloring.h - --color-by: color by height, by a coordinate, or by a property of the vertices. */
#ifndef RENDER_SHADING_COLORING_H
#define RENDER_SHADING_COLORING_H

#include "scene/pose.h"

struct coloring {
    char name[128];        /* empty for the scene's own colors */
    struct vec3 direction; /* for a height or a coordinate; else zero */
    double min, max;       /* the values at the ends of the color map */
};

/* Where a mesh keeps a property. */
struct property {
    enum { PROPERTY_ABSENT, PROPERTY_SCALAR, PROPERTY_NORMAL, PROPERTY_COLOR } table;
    size_t column;
};

/* The names that work for a scene, by number from 0; NULL after the last. */
const char *coloring_choice(const struct scene *scene, size_t number);

/* Sets the direction and range from `coloring->name`. False if nothing in the pose has it. */
bool coloring_resolve(struct coloring *coloring, const struct pose *pose, struct vec3 up);

/* Scalar properties come first, then nx, ny and nz, then red, green, blue and alpha. */
struct property property_find(const struct mesh *mesh, const char *name);

/* NAN for PROPERTY_ABSENT. */
double property_value(const struct mesh *mesh, struct property property, size_t vertex);

#endif
