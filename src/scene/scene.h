/* scene.h - shapes placed in a tree of nodes. A plain mesh file is a scene of one node. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "scene/animation.h"
#include "scene/shape.h"
#include "scene/transform.h"
#include "scene/unit.h"

struct keyframe {
    double time;
    struct transform transform;
};

/* One transform of a node over time. It repeats after its last key; with one key it is fixed. */
struct track {
    uint32_t first_keyframe;
    uint32_t keyframe_count;
    bool is_eased;     /* slows to a stop at each key */
    uint32_t previous; /* the track that acts before this one, or NO_INDEX */
};

/* Nodes are stored in preorder: each is followed at once by all its descendants. */
struct node {
    /* Indices into the scene's names, nodes, shapes, matrices and tracks. Each may be NO_INDEX. */
    uint32_t name;
    uint32_t parent;
    uint32_t shape;
    uint32_t matrix;     /* a fixed transform, which acts after the tracks */
    uint32_t last_track; /* the last to act; the others are found through `previous` */

    /* Indices into the animation set's locals and skins, and the scene's cameras; or NO_INDEX. */
    uint32_t local; /* a node that has one has a parent, and no other transform */
    uint32_t skin;
    uint32_t camera;

    uint32_t material; /* one of the shape's, to replace those of its submeshes; or NO_INDEX */
    struct rgba color; /* unset to inherit the parent's */
};

/* A camera that a model file brings. It looks down its node's -z, with y up. */
struct file_camera {
    char name[128];
    bool is_parallel;
    double fov;               /* vertical, in degrees, if it is not parallel */
    double half_height, near; /* if it is */
};

/* Where the path camera is at one time. */
struct waypoint {
    double time;
    struct vec3 eye;
    struct vec3 target;
};

/* A zeroed scene is empty. It owns its shapes. */
struct scene {
    ARRAY(struct shape *) shapes;
    ARRAY(struct node) nodes;
    ARRAY(struct mat4) matrices;
    ARRAY(struct track) tracks;
    ARRAY(struct keyframe) keyframes;
    ARRAY(struct waypoint) camera_path;
    ARRAY(struct file_camera) cameras;
    struct animation_set animation;
    struct name_table names;
    struct vec3 up;        /* zero unless the file or its format says which way is up */
    enum length_unit unit; /* known only if all of its files state the same one */
    double duration;       /* of the longest track; 0 if nothing moves */
};

void scene_free(struct scene *scene);

/* Adds a node with no shape. Returns its index, or NO_INDEX without memory. `name` may be empty. */
uint32_t scene_add_node(struct scene *scene, uint32_t parent, struct span name);

/* Gives a node its fixed transform. False without memory. */
bool scene_set_matrix(struct scene *scene, uint32_t node, const struct mat4 *matrix);

/* Takes ownership of `shape`, even on failure. Returns its index, or NO_INDEX without memory. */
uint32_t scene_add_shape(struct scene *scene, struct shape *shape);

/* The first node so named, or NO_INDEX. */
uint32_t scene_find_node(const struct scene *scene, const char *name);

/* An empty string for a node without a name. */
const char *scene_node_name(const struct scene *scene, size_t node);

/*
 * The named node with the most descendants, among those that move if any does; or NO_INDEX. Joints
 * and cameras, which hold no shape, do not count.
 */
uint32_t scene_main_node(const struct scene *scene);

/* A node and all its descendants. */
struct range scene_subtree(const struct scene *scene, size_t node);

#endif
