/* scene.h - shapes placed in a tree of nodes. A plain mesh file is a scene of one node. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "scene/shape.h"
#include "scene/transform.h"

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

struct node {
    uint32_t name;   /* or NO_INDEX, like the next three */
    uint32_t parent; /* always an earlier node, with all its descendants right after it */
    uint32_t shape;
    uint32_t last_track;
    struct rgba color; /* unset to inherit */
    bool hidden;
};

struct waypoint {
    double time;
    struct vec3 eye;
    struct vec3 target;
};

/* A zeroed scene is empty. It owns its shapes. */
struct scene {
    ARRAY(struct shape *) shapes;
    ARRAY(struct node) nodes;
    ARRAY(struct track) tracks;
    ARRAY(struct keyframe) keyframes;
    ARRAY(struct waypoint) camera_path;
    struct name_table names;
    struct vec3 up;  /* zero unless the file or its format says */
    double duration; /* of the longest track; 0 if nothing moves */
};

void scene_free(struct scene *scene);

/* Adds a bare node and returns its number, or NO_INDEX without memory. `name` may be empty. */
uint32_t scene_add_node(struct scene *scene, uint32_t parent, struct span name);

/* Takes `shape` over, even on failure, and returns its number or NO_INDEX. */
uint32_t scene_add_shape(struct scene *scene, struct shape *shape);

/* The first node so named, or NO_INDEX. */
uint32_t scene_find_node(const struct scene *scene, const char *name);

void scene_show_all(struct scene *scene);

/* Hides the nodes and objects that are hidden, under the same name, in an earlier version. */
bool scene_copy_hidden(struct scene *scene, const struct scene *earlier);

/* A node and all its descendants. */
struct range scene_subtree(const struct scene *scene, size_t node);

#endif
