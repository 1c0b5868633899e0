/* guide.h - cameras that the scene steers: along a path, or with one of its objects. */
#ifndef TTYMESH_SCENE_GUIDE_H
#define TTYMESH_SCENE_GUIDE_H

#include "ttymesh/scene/view.h"

/* Where a camera stands and how wide it sees. */
struct stance {
    struct vec3 target;
    struct attitude attitude;
    double distance;
    double half_tangent; /* of the field of view */
};

struct stance guided_stance(const struct camera *camera, const struct stage *stage);

#endif
