/* pose.h - where everything in a scene is at one moment. */
#ifndef SCENE_POSE_H
#define SCENE_POSE_H

#include "scene/scene.h"

struct instance {
    struct mat4 model_matrix; /* from the coordinates of the node's mesh file */
    struct shape *shape;      /* NULL if the node only holds others */
    struct rgba color;        /* unset to use the mesh's own */
    bool hidden;
    struct box bounds;     /* in the world */
    bool has_loose_bounds; /* as they may be for a turned mesh in a very large scene */
};

/* Visits every vertex if `bounds` is loose. */
struct box instance_exact_bounds(const struct instance *instance);

/* Whether the user has hidden any of the objects within the instance's mesh. */
bool instance_has_hidden_objects(const struct instance *instance);

/* `object` may be NO_INDEX, for the elements that come before any name. */
bool instance_hides_object(const struct instance *instance, uint32_t object);

/* The bounds of the objects that are not hidden, in the mesh's coordinates; empty if all are. */
struct box instance_visible_bounds(const struct instance *instance);

/* A zeroed pose is empty. */
struct pose {
    ARRAY(struct instance) instances;
    struct box bounds; /* hidden nodes included */
};

/* Sets `pose` to the scene at `time` seconds, with `model` applied to all of it. */
bool pose_update(struct pose *pose, const struct scene *scene, const struct mat4 *model,
                 double time);
void pose_free(struct pose *pose);

/* The bounds of a range of nodes, after `from_world`. */
struct box pose_bounds(const struct pose *pose, struct range nodes, const struct mat4 *from_world);

/* `time` brought into [0, period], for things that repeat. */
double time_wrap(double time, double period);

#endif
