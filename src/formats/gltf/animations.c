#include "formats/gltf/animations.h"

#include "formats/gltf/accessors.h"

#include <assert.h>

/* An accessor's numbers among the scene's keys. Channels that share it share those. */
struct key_block {
    bool is_stored, is_finite, is_ascending;
    size_t first, count, width;
};

struct clip_reader {
    const struct gltf_tree *tree;
    struct gltf_file *file;
    struct animation_set *set;
    ARRAY(struct key_block) blocks; /* by accessor */
};

static bool store_keys(struct clip_reader *reader, const json_t *reference, struct key_block *block)
{
    struct gltf_accessor accessor;
    if (!gltf_load_accessor(reader->file, reference, 1, 4, &accessor) ||
        !gltf_charge(reader->file, (uint64_t)accessor.count * accessor.width))
        return false;
    float_array *keys = &reader->set->keys;
    const size_t first = keys->count;
    if (!gltf_check_alloc(reader->file, accessor.count < SIZE_MAX / 4 &&
                                            ARRAY_EXTEND(keys, accessor.count * accessor.width)))
        return false;
    for (size_t row = 0; row < accessor.count; row++)
        gltf_read_row(&accessor, row, keys->items + first + row * accessor.width);
    *block = (struct key_block){true, true, true, first, accessor.count, accessor.width};
    for (size_t i = first; i < keys->count; i++) {
        block->is_finite = block->is_finite && isfinite(keys->items[i]);
        block->is_ascending &= i == first || keys->items[i] >= keys->items[i - 1];
    }
    return true;
}

static bool load_keys(struct clip_reader *reader, const json_t *reference, struct key_block *block)
{
    size_t index = 0;
    if (!gltf_follow(reader->file, "accessors", reference, &index) ||
        !gltf_check_alloc(reader->file, ARRAY_PAD(&reader->blocks, index + 1, 0)))
        return false;
    assert(index < reader->blocks.count);
    if (!reader->blocks.items[index].is_stored &&
        !store_keys(reader, reference, &reader->blocks.items[index]))
        return false;
    *block = reader->blocks.items[index];
    return block->is_finite || gltf_fail(reader->file, "a key of an animation is not finite");
}

static size_t find_word(const char *word, const char *const *words, size_t count)
{
    size_t i = 0;
    while (i < count && strcmp(words[i], word) != 0)
        i++;
    return i;
}

/* Fills in the channel's interpolation and keys. Its path and width must be set. */
static bool read_sampler(struct clip_reader *reader, const json_t *sampler, struct channel *channel)
{
    static const char *const names[INTERPOLATIONS] = {[INTERPOLATION_STEP] = "STEP",
                                                      [INTERPOLATION_LINEAR] = "LINEAR",
                                                      [INTERPOLATION_CUBIC] = "CUBICSPLINE"};
    const char *name = gltf_text(sampler, "interpolation");
    const size_t kind = find_word(name[0] ? name : "LINEAR", names, INTERPOLATIONS);
    if (kind == INTERPOLATIONS)
        return gltf_fail(reader->file, "the interpolation '%.40s' is unknown", name);
    struct key_block times = {0};
    struct key_block values = {0};
    if (!load_keys(reader, json_object_get(sampler, "input"), &times) ||
        !load_keys(reader, json_object_get(sampler, "output"), &values))
        return false;
    if (times.width != 1 || times.count == 0 || !times.is_ascending)
        return gltf_fail(reader->file, "the times of an animation do not ascend");
    const uint64_t per_key = (kind == INTERPOLATION_CUBIC ? 3 : 1) * (uint64_t)channel->width;
    if (values.width != (channel->path == PATH_WEIGHTS ? 1 : channel->width) ||
        (uint64_t)values.count * values.width != times.count * per_key)
        return gltf_fail(reader->file, "the values of an animation do not match its times");
    channel->interpolation = (enum interpolation)kind;
    channel->key_count = times.count;
    channel->first_time = times.first;
    channel->first_value = values.first;
    return true;
}

static bool add_channel(struct clip_reader *reader, const json_t *json, const json_t *samplers,
                        struct clip *clip)
{
    static const char *const paths[CHANNEL_PATHS] = {[PATH_TRANSLATION] = "translation",
                                                     [PATH_ROTATION] = "rotation",
                                                     [PATH_SCALE] = "scale",
                                                     [PATH_WEIGHTS] = "weights"};
    struct gltf_file *file = reader->file;
    struct animation_set *set = reader->set;
    const json_t *target = json_object_get(json, "target");
    const json_t *reference = json_object_get(target, "node");
    const size_t path = find_word(gltf_text(target, "path"), paths, CHANNEL_PATHS);
    size_t node = 0;
    /* Other targets belong to extensions, which have had their warning. */
    if (!reference || path == CHANNEL_PATHS)
        return true;
    if (!gltf_follow(file, "nodes", reference, &node))
        return false;
    struct channel channel = {.local = reader->tree->nodes.items[node].local,
                              .path = (enum channel_path)path};
    if (channel.local == NO_INDEX)
        return true;
    struct local_transform *local = &set->locals.items[channel.local];
    if (local->is_matrix && path != PATH_WEIGHTS)
        return gltf_fail(file, "node %zu is animated, but has a matrix", node);
    channel.width = channel_width(channel.path, local);
    if (channel.width == 0)
        return true;

    const uint64_t sampler = gltf_size(json, "sampler", GLTF_BAD_SIZE);
    if (sampler >= json_array_size(samplers))
        return gltf_fail(file, "the sampler of an animation's channel is missing");
    if (!read_sampler(reader, json_array_get(samplers, (size_t)sampler), &channel) ||
        !gltf_charge(file, channel.width) ||
        !gltf_check_alloc(file, ARRAY_PUSH(&set->channels, channel)))
        return false;
    local->is_animated = true;
    clip->channels.end = set->channels.count;
    clip->duration =
        fmax(clip->duration, set->keys.items[channel.first_time + channel.key_count - 1]);
    return true;
}

static bool add_clip(struct clip_reader *reader, const json_t *json, size_t index)
{
    struct animation_set *set = reader->set;
    struct clip clip = {.channels = {set->channels.count, set->channels.count},
                        .first_of_file = set->clips.count - index};
    char name[GLTF_NAME_SIZE];
    gltf_name(name, json, "animation", index);
    text_format(clip.name, sizeof clip.name, "%s", name);
    const json_t *channels = json_object_get(json, "channels");
    for (size_t i = 0; i < json_array_size(channels); i++) {
        if (!add_channel(reader, json_array_get(channels, i), json_object_get(json, "samplers"),
                         &clip) &&
            !gltf_tolerate(reader->file, WARNING_ANIMATION, "that part of it does not play"))
            return false;
    }
    return gltf_check_alloc(reader->file, ARRAY_PUSH(&set->clips, clip));
}

bool gltf_read_animations(const struct gltf_tree *tree)
{
    struct clip_reader reader = {
        .tree = tree, .file = tree->file, .set = &tree->file->ctx->scene->animation};
    const json_t *animations = json_object_get(tree->file->json, "animations");
    bool is_read = true;
    for (size_t i = 0; is_read && i < json_array_size(animations); i++)
        is_read = add_clip(&reader, json_array_get(animations, i), i);
    ARRAY_FREE(&reader.blocks);
    return is_read;
}
