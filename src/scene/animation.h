/*
 * animation.h - nodes' own transforms, skins, and the clips that animate them, as glTF has them.
 *
 * A scene file can place a model several times, by copying its nodes. So nothing here holds the
 * number of a node: channels act on local transforms, which the copies share, and joints are
 * counted from the model's root.
 */
#ifndef SCENE_ANIMATION_H
#define SCENE_ANIMATION_H

#include "mesh/mesh.h"

/* Where a node is within its parent, and how its shape is morphed. */
struct local_transform {
    bool is_matrix;
    bool is_animated; /* by some clip */
    union {
        struct {
            double translation[3];
            double rotation[4]; /* a quaternion x, y, z, w, of any length */
            double scale[3];
        };
        double rows[3][4];
    };
    struct range weights; /* within the set's; one for each morph target of the node's shape */
};

static inline struct local_transform local_transform_identity(void)
{
    return (struct local_transform){.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}};
}

struct mat4 local_transform_matrix(const struct local_transform *local);

struct joint {
    uint32_t node_offset; /* from the model's root, which is the nearest node without a `local` */
    struct mat4 inverse_bind;
};

enum channel_path { PATH_TRANSLATION, PATH_ROTATION, PATH_SCALE, PATH_WEIGHTS, CHANNEL_PATHS };

enum interpolation {
    INTERPOLATION_STEP,
    INTERPOLATION_LINEAR, /* spherical for a rotation */
    INTERPOLATION_CUBIC,  /* each key has an incoming tangent, a value and an outgoing tangent */
    INTERPOLATIONS
};

/* One property of a local transform over time. Outside its keys, it keeps the nearest one. */
struct channel {
    uint32_t local;
    enum channel_path path;
    enum interpolation interpolation;
    size_t width;     /* see channel_width */
    size_t key_count; /* at least 1 */

    /* Within the set's keys. All are finite, and the times never descend. */
    size_t first_time, first_value;
};

/* How many numbers a value has. */
size_t channel_width(enum channel_path path, const struct local_transform *local);

/* What users know as one animation. It repeats after `duration`. */
struct clip {
    char name[128];
    struct range channels;
    double duration;
    size_t first_of_file; /* the number of the first clip that came from the same file */
};

/* A zeroed set is empty. */
struct animation_set {
    ARRAY(struct local_transform) locals; /* the stored pose */
    ARRAY(double) weights;
    ARRAY(struct range) skins; /* of joints */
    ARRAY(struct joint) joints;
    ARRAY(struct clip) clips;
    ARRAY(struct channel) channels;
    float_array keys;
};

void animation_set_free(struct animation_set *set);

/* Removes what was added since `before` was copied. Its pointers may be stale by now. */
void animation_set_roll_back(struct animation_set *set, const struct animation_set *before);

/* The first clip so named, or NO_INDEX. */
uint32_t animation_find_clip(const struct animation_set *set, const char *name);

/* Clip `chosen` plays, and with it the first clip of every other file. NO_INDEX plays none. */
bool animation_plays_clip(const struct animation_set *set, uint32_t chosen, size_t clip);

/* The duration of the longest clip that then plays. */
double animation_duration(const struct animation_set *set, uint32_t chosen);

/* `time` wrapped into [0, period]. The period itself stays, so that a last keyframe is reached. */
double time_wrap(double time, double period);

/* Writes the channel's `width` numbers at `time`. */
void channel_sample(const struct channel *channel, const float *keys, double time, double *out);

#endif
