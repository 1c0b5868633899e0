/* validate.h - checks the invariants of a loaded scene, its meshes and their derived tables. */
#ifndef TTYMESH_TESTS_VALIDATE_H
#define TTYMESH_TESTS_VALIDATE_H

#include "scene/scene.h"

/* Each returns NULL, or a description of the first invariant that does not hold. */
const char *validate_shape(struct shape *shape);
const char *validate_scene(const struct scene *scene);

#endif
