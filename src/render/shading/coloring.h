/* coloring.h - colour by height, by a coordinate, or by a property of the vertices. */
#ifndef RENDER_SHADING_COLORING_H
#define RENDER_SHADING_COLORING_H

#include "scene/pose.h"

struct coloring {
    char name[128];        /* empty for the scene's own colours */
    struct vec3 direction; /* for a height or a coordinate; else zero */
    double min, max;       /* the values at the ends of the colour map */
};

/* Where a mesh keeps a property. */
struct property {
    enum { PROPERTY_ABSENT, PROPERTY_SCALAR, PROPERTY_NORMAL, PROPERTY_COLOR } table;
    size_t column;
};

/* The names that work for a scene, by number from 0; NULL after the last. */
const char *coloring_choice(const struct scene *scene, size_t number);

/* Finds the direction and range for `coloring->name`. False if nothing in the pose has it. */
bool coloring_resolve(struct coloring *coloring, const struct pose *pose, struct vec3 up);

struct property property_find(const struct mesh *mesh, const char *name);
double property_value(const struct mesh *mesh, struct property property, size_t vertex);

#endif
