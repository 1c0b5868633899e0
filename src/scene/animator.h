/*
 * animator.h - the nodes that have a local transform, at one moment: where they are within their
 * model, and their shapes as morphed and skinned. A pose has one.
 */
#ifndef SCENE_ANIMATOR_H
#define SCENE_ANIMATOR_H

#include "scene/deformed_shape.h"
#include "scene/scene.h"

struct animated_node {
    uint32_t root;       /* of its model: the nearest node above it without a local transform */
    struct mat4 matrix;  /* from the coordinates of `shape` to those of the root */
    struct shape *shape; /* NULL if it has none, or it has been deformed out of range */
    bool has_moved_vertices;
};

/* A zeroed animator is empty. It keeps its memory between updates. */
struct animator {
    ARRAY(struct animated_node) nodes; /* by node; empty if no node has a local transform */

    ARRAY(struct local_transform) locals;
    ARRAY(double) weights;
    ARRAY(struct mat4) joint_matrices; /* by node, since skinning replaces those in `nodes` */
    ARRAY(struct mat4) palette;
    ARRAY(struct deformed_shape) deformed; /* by node, up to the last that needs one */
};

/*
 * Plays `clip` as animation_plays_clip describes, with NO_INDEX for the stored pose. Fails without
 * memory. On a change of scene, call it while the old one still exists.
 */
bool animator_update(struct animator *animator, const struct scene *scene, uint32_t clip,
                     double time);
void animator_free(struct animator *animator);

#endif
