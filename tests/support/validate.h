/* validate.h - the promises of mesh.h and its derived tables, checked on whatever has loaded. */
#ifndef TTYMESH_TESTS_VALIDATE_H
#define TTYMESH_TESTS_VALIDATE_H

#include "scene/scene.h"

/* Each returns NULL, or the first promise that is broken. */
const char *validate_shape(struct shape *shape);
const char *validate_scene(const struct scene *scene);

#endif
