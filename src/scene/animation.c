#include "scene/animation.h"

#include <assert.h>

/* Between rotations closer than this cosine, a straight line is as good as an arc, and safer. */
static const double MAX_SLERP_COSINE = 0.999999;

struct mat4 local_transform_matrix(const struct local_transform *local)
{
    struct mat4 matrix = mat4_identity();
    if (local->is_matrix) {
        memcpy(matrix.at, local->rows, sizeof local->rows);
        return matrix;
    }
    const double x = local->rotation[0];
    const double y = local->rotation[1];
    const double z = local->rotation[2];
    const double w = local->rotation[3];
    /* Dividing by the squared length normalizes the quaternion, and keeps right angles exact. */
    const double square = x * x + y * y + z * z + w * w;
    const double rotation[3][3] = {
        {w * w + x * x - y * y - z * z, 2 * (x * y - z * w), 2 * (x * z + y * w)},
        {2 * (x * y + z * w), w * w - x * x + y * y - z * z, 2 * (y * z - x * w)},
        {2 * (x * z - y * w), 2 * (y * z + x * w), w * w - x * x - y * y + z * z}};
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 3; column++) {
            const double entry = square > 0 ? rotation[row][column] / square : row == column;
            matrix.at[row][column] = entry * local->scale[column];
        }
        matrix.at[row][3] = local->translation[row];
    }
    return matrix;
}

size_t channel_width(enum channel_path path, const struct local_transform *local)
{
    assert(path < CHANNEL_PATHS);
    if (path == PATH_WEIGHTS)
        return local->weights.end - local->weights.first;
    return path == PATH_ROTATION ? 4 : 3;
}

void animation_set_free(struct animation_set *set)
{
    void *const tables[] = {set->locals.items, set->weights.items, set->skins.items,
                            set->joints.items, set->clips.items,   set->channels.items,
                            set->keys.items};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        memory_free(tables[i]);
    *set = (struct animation_set){0};
}

void animation_set_roll_back(struct animation_set *set, const struct animation_set *before)
{
    set->locals.count = before->locals.count;
    set->weights.count = before->weights.count;
    set->skins.count = before->skins.count;
    set->joints.count = before->joints.count;
    set->clips.count = before->clips.count;
    set->channels.count = before->channels.count;
    set->keys.count = before->keys.count;
}

uint32_t animation_find_clip(const struct animation_set *set, const char *name)
{
    for (uint32_t i = 0; i < set->clips.count; i++) {
        if (strcmp(set->clips.items[i].name, name) == 0)
            return i;
    }
    return NO_INDEX;
}

bool animation_plays_clip(const struct animation_set *set, uint32_t chosen, size_t clip)
{
    assert(clip < set->clips.count);
    if (chosen >= set->clips.count)
        return false;
    return clip == chosen || (set->clips.items[clip].first_of_file == clip &&
                              set->clips.items[chosen].first_of_file != clip);
}

double animation_duration(const struct animation_set *set, uint32_t chosen)
{
    double duration = 0;
    for (size_t i = 0; i < set->clips.count; i++) {
        if (animation_plays_clip(set, chosen, i))
            duration = fmax(duration, set->clips.items[i].duration);
    }
    return duration;
}

double time_wrap(double time, double period)
{
    if (period <= 0)
        return 0;
    return time == period ? time : time - floor(time / period) * period;
}

/* The shares of two rotations at `t` along the shorter arc between them (Shoemake, 1985). */
static void slerp_shares(const float *from, const float *to, double t, double shares[static 2])
{
    const struct vec4 a = {from[0], from[1], from[2], from[3]};
    const struct vec4 b = {to[0], to[1], to[2], to[3]};
    const double cosine = vec4_dot(a, b) / sqrt(vec4_dot(a, a) * vec4_dot(b, b));
    if (fabs(cosine) < MAX_SLERP_COSINE) {
        const double angle = acos(fabs(cosine));
        shares[0] = sin((1 - t) * angle) / sin(angle);
        shares[1] = sin(t * angle) / sin(angle);
    }
    shares[1] = cosine < 0 ? -shares[1] : shares[1];
}

void channel_sample(const struct channel *channel, const float *keys, double time, double *out)
{
    assert(channel->key_count > 0);
    /* The last key that is not after the time. It is compared as a float, as the keys are. */
    const float *times = keys + channel->first_time;
    size_t key = 0;
    for (size_t count = channel->key_count; count > 1; count -= count / 2)
        key += times[key + count / 2] <= (float)time ? count / 2 : 0;

    const size_t width = channel->width;
    const bool is_cubic = channel->interpolation == INTERPOLATION_CUBIC;
    const size_t stride = is_cubic ? 3 * width : width;
    const float *from = keys + channel->first_value + key * stride + (is_cubic ? width : 0);
    if (key + 1 == channel->key_count || (float)time <= times[key] ||
        channel->interpolation == INTERPOLATION_STEP) {
        for (size_t i = 0; i < width; i++)
            out[i] = from[i];
        return;
    }
    const float *to = from + stride;
    const double seconds = (double)times[key + 1] - (double)times[key];
    const double t = (time - (double)times[key]) / seconds;
    const double eased = is_cubic ? t * t * (3 - 2 * t) : t;
    double shares[2] = {1 - eased, eased};
    if (!is_cubic && channel->path == PATH_ROTATION)
        slerp_shares(from, to, t, shares);
    for (size_t i = 0; i < width; i++) {
        out[i] = shares[0] * (double)from[i] + shares[1] * (double)to[i];
        /* A Hermite spline. The outgoing tangent follows a value, and the incoming precedes one. */
        if (is_cubic)
            out[i] += seconds * t * (1 - t) *
                      ((1 - t) * (double)from[width + i] - t * (double)from[2 * width + i]);
    }
}
