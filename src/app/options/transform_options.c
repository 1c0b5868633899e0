/* transform_options.c - the modeling transforms, which add up in the order that they are given. */
#include "app/options/groups.h"
#include "app/options/values.h"

static bool add_transform(struct view_state *state, enum transform_kind kind, const char *text)
{
    struct transform transform = {.kind = kind};
    const size_t count = value_numbers(text, transform.values, TRANSFORM_MAX_VALUES);
    if (state->transform_count == MAX_TRANSFORMS || transform_complete(&transform, count) != NULL)
        return false;
    state->transforms[state->transform_count++] = transform;
    return true;
}

static bool set_translate(const struct option_target *target, struct option_value value)
{
    return add_transform(target->state, TRANSFORM_TRANSLATE, value.text);
}

static bool set_rotate(const struct option_target *target, struct option_value value)
{
    return add_transform(target->state, TRANSFORM_ROTATE, value.text);
}

static bool set_scale(const struct option_target *target, struct option_value value)
{
    return add_transform(target->state, TRANSFORM_SCALE, value.text);
}

static bool set_shear(const struct option_target *target, struct option_value value)
{
    return add_transform(target->state, TRANSFORM_SHEAR, value.text);
}

static bool is_identity(const struct transform *transform)
{
    const struct mat4 matrix = transform_matrix(transform);
    for (size_t i = 0; i < 16; i++) {
        if (matrix.at[i / 4][i % 4] != (i / 4 == i % 4))
            return false;
    }
    return true;
}

static void add_list(struct buffer *out, const struct transform *transforms, size_t count)
{
    static const size_t value_counts[TRANSFORM_KINDS] = {[TRANSFORM_TRANSLATE] = 3,
                                                         [TRANSFORM_ROTATE] = 4,
                                                         [TRANSFORM_SCALE] = 3,
                                                         [TRANSFORM_SHEAR] = 6};
    for (size_t i = 0; i < count; i++) {
        if (is_identity(&transforms[i]))
            continue;
        buffer_printf(out, " --%s=", transform_name(transforms[i].kind));
        value_add_numbers(out, transforms[i].values, value_counts[transforms[i].kind],
                          VALUE_DIGITS);
    }
}

/* Their order matters, so they cannot be printed row by row. */
static void add_words(struct buffer *out, const struct option_target *target)
{
    struct transform user_transforms[USER_TRANSFORM_STEPS];
    view_state_list_user_transforms(target->state, user_transforms);
    add_list(out, target->state->transforms, target->state->transform_count);
    add_list(out, user_transforms, USER_TRANSFORM_STEPS);
}

/* clang-format off */
static const struct option_spec specs[] = {
    {"translate", "X,Y,Z", "move", OPTION_MODEL,
     .valid = "X,Y,Z, in 64 transforms at most", .set = set_translate, .is_repeatable = true},
    {"rotate", "A,X,Y,Z", "turn by A about an axis", OPTION_MODEL,
     .valid = "A,X,Y,Z with an axis that is not zero, in 64 transforms at most",
     .set = set_rotate, .is_repeatable = true},
    {"scale", "S|X,Y,Z", "stretch; a negative factor mirrors", OPTION_MODEL,
     .valid = "S or X,Y,Z, in 64 transforms at most", .set = set_scale, .is_repeatable = true},
    {"shear", "XY,XZ,YX,YZ,ZX,ZY", "XY adds that much of y to x", OPTION_MODEL,
     .valid = "XY,XZ,YX,YZ,ZX,ZY, in 64 transforms at most", .set = set_shear,
     .is_repeatable = true},
};
/* clang-format on */

const struct option_group transform_options = {
    .title = "Modelling transforms (repeatable; the first given acts first)",
    .specs = specs,
    .count = COUNT_OF(specs),
    .add_words = add_words,
};
