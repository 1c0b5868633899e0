#include "app/options/animation_options.h"

#include "app/document/navigation.h"
#include "app/options/values.h"

#include <assert.h>
#include <inttypes.h>

bool time_option_set(const struct option_target *target, struct option_value value)
{
    target->state->is_playing = false;
    target->state->has_time = true;
    return value_within(value.text, -1e12, 1e12, &target->state->time);
}

/* Without --time, a picture would show the stored pose, so then even 0 is printed. */
void time_option_format(struct buffer *out, const struct option_target *target)
{
    const struct view_state *state = target->state;
    const bool plays_clip = state->has_time && state->model->scene.animation.clips.count > 0;
    value_add_unless(out, state->time, plays_clip ? (double)NAN : 0);
}

typedef const char *name_function(const struct scene *scene, size_t index);

/* The index of the item with that name, or else with that number. If none, the error lists them. */
static uint32_t find_item(const struct scene *scene, name_function *name_at, const char *name,
                          const char *kind, struct error *error)
{
    uint32_t count = 0;
    for (; name_at(scene, count); count++) {
        if (strcmp(name_at(scene, count), name) == 0)
            return count;
    }
    double number = 0;
    if (count > 0 && value_within(name, 0, count - 1.0, &number) && number == floor(number))
        return (uint32_t)number;
    struct buffer list = {0};
    for (size_t i = 0; i < count && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", name_at(scene, i));
    if (count > 0)
        (void)error_set(error, NO_LOCATION, "--%s names '%.127s', but the %ss here are: %s", kind,
                        name, kind, buffer_text(&list));
    else
        (void)error_set(error, NO_LOCATION, "--%s: the file has no %ss of its own", kind, kind);
    buffer_free(&list);
    return NO_INDEX;
}

const char *animation_option_choice(const struct scene *scene, size_t index)
{
    return scene && index < scene->animation.clips.count ? scene->animation.clips.items[index].name
                                                         : NULL;
}

bool animation_option_set(const struct option_target *target, struct option_value value)
{
    struct view_state *state = target->state;
    if (!state->model)
        return value.text[0] != '\0';
    state->clip = find_item(&state->model->scene, animation_option_choice, value.text, "animation",
                            value.error);
    return state->clip != NO_INDEX;
}

/* By name, unless an earlier animation has the same one. */
void animation_option_format(struct buffer *out, const struct option_target *target)
{
    const struct view_state *state = target->state;
    const char *name = animation_option_choice(&state->model->scene, state->clip);
    if (!name || state->clip == 0)
        return;
    if (animation_find_clip(&state->model->scene.animation, name) == state->clip)
        buffer_add_text(out, name);
    else
        buffer_printf(out, "%" PRIu32, state->clip);
}

bool animation_option_step(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    const struct scene *scene = &state->model->scene;
    const size_t count = scene->animation.clips.count;
    if (count == 0) {
        buffer_add_text(step->message, "the file has no named animations");
        return true;
    }
    state->clip = (uint32_t)((state->clip + (step->direction > 0 ? 1 : count - 1)) % count);
    state->time = 0;
    state->is_playing &= view_state_has_animation(state);
    buffer_printf(step->message, "animation: %s", animation_option_choice(scene, state->clip));
    return state->camera.mode == CAMERA_ORBIT ? navigation_fit(state, step->target->extent)
                                              : view_state_update_bounds(state);
}

static const char *camera_name(const struct scene *scene, size_t index)
{
    return index < scene->cameras.count ? scene->cameras.items[index].name : NULL;
}

uint32_t file_camera_find(const struct scene *scene, const char *name, struct error *error)
{
    const uint32_t camera = find_item(scene, camera_name, name[0] ? name : "0", "camera", error);
    for (uint32_t node = 0; camera != NO_INDEX && node < scene->nodes.count; node++) {
        if (scene->nodes.items[node].camera == camera)
            return node;
    }
    if (camera != NO_INDEX)
        (void)error_set(error, NO_LOCATION, "--camera: that camera is not placed in the scene");
    return NO_INDEX;
}

uint32_t file_camera_next(const struct scene *scene, uint32_t node, int32_t direction)
{
    assert(direction == 1 || direction == -1);
    const int64_t count = (int64_t)scene->nodes.count;
    const int64_t outside = direction > 0 ? -1 : count;
    for (int64_t at = (node == NO_INDEX ? outside : node) + direction; at >= 0 && at < count;
         at += direction) {
        if (scene->nodes.items[at].camera != NO_INDEX)
            return (uint32_t)at;
    }
    return NO_INDEX;
}
