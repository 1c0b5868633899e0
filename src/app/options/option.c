#include "app/options/option.h"

#include <assert.h>

struct span option_positive_name(struct span name)
{
    const bool has_no = name.length > 3 && memcmp(name.start, "no-", 3) == 0;
    return has_no ? (struct span){name.start + 3, name.length - 3} : name;
}

const char *option_choice(const struct option_spec *spec, const struct scene *scene, size_t index)
{
    if (spec->choice_at)
        return spec->choice_at(scene, index);
    for (size_t i = 0; spec->choices && spec->choices[i]; i++) {
        if (i == index)
            return spec->choices[i];
    }
    return NULL;
}

static const struct scene *scene_of(const struct option_target *target)
{
    return target->state && target->state->model ? &target->state->model->scene : NULL;
}

static int32_t find_choice(const struct option_spec *spec, const struct scene *scene,
                           const char *text)
{
    const char *choice = NULL;
    for (size_t i = 0; (choice = option_choice(spec, scene, i)) != NULL; i++) {
        if (span_equals(span_of(text), choice))
            return (int32_t)i;
    }
    return NO_CHOICE;
}

void option_add_valid(struct buffer *out, const struct option_spec *spec)
{
    assert(spec->operand);
    if (spec->valid) {
        buffer_add_text(out, spec->valid);
        return;
    }
    for (size_t i = 0; option_choice(spec, NULL, i); i++) {
        const char *separator = option_choice(spec, NULL, i + 1) ? ", " : " or ";
        buffer_printf(out, "%s%s", i == 0 ? "" : separator, option_choice(spec, NULL, i));
    }
}

static bool refuse_value(struct option_use use, struct error *error)
{
    struct buffer text = {0};
    option_add_valid(&text, use.spec);
    if (use.value)
        buffer_printf(&text, ", not '%.80s'", use.value);
    (void)error_set(error, NO_LOCATION, "--%s takes %s", use.spec->name, buffer_text(&text));
    buffer_free(&text);
    return false;
}

static bool set_switch(struct option_use use, const struct option_target *target,
                       struct error *error)
{
    if (use.value)
        return error_set(error, NO_LOCATION, "--%s takes no value", use.spec->name);
    if (!use.spec->flag)
        return use.spec->set(target, (struct option_value){NULL, !use.is_negated, error});
    *use.spec->flag(target) = !use.is_negated;
    return true;
}

bool option_set(struct option_use use, const struct option_target *target, struct error *error)
{
    const struct option_spec *spec = use.spec;
    assert(spec->flag || spec->set);
    assert(option_changes_view(spec) ? target->state != NULL : target->settings != NULL);
    if (!spec->operand)
        return set_switch(use, target, error);
    if (!use.value)
        return refuse_value(use, error);

    struct error reason = {0};
    const struct option_value value = {use.value, find_choice(spec, scene_of(target), use.value),
                                       &reason};
    if ((spec->valid || value.choice != NO_CHOICE) && spec->set(target, value))
        return true;
    *error = reason;
    return reason.cause[0] ? false : refuse_value(use, error);
}

bool option_cycle(const struct option_step *step)
{
    const struct option_spec *spec = step->spec;
    const struct scene *scene = scene_of(step->target);
    assert(spec->format && option_choice(spec, scene, 0));
    int32_t count = 0;
    while (option_choice(spec, scene, (size_t)count))
        count++;
    struct buffer text = {0};
    spec->format(&text, step->target);
    const int32_t present = find_choice(spec, scene, buffer_text(&text));
    buffer_free(&text);

    const char *next =
        option_choice(spec, scene, (size_t)wrap_index(MAX(present, 0), step->direction, count));
    struct error error = {0};
    if (option_set((struct option_use){spec, next, false}, step->target, &error))
        buffer_printf(step->message, "%s: %s", spec->name, next);
    else
        buffer_add_text(step->message, error.cause);
    return true;
}

bool option_press(const struct option_step *step)
{
    const struct option_spec *spec = step->spec;
    assert(step->direction == 1 || step->direction == -1);
    if (spec->key.step)
        return spec->key.step(step);
    if (!spec->flag)
        return option_cycle(step);
    bool *flag = spec->flag(step->target);
    *flag = !*flag;
    buffer_printf(step->message, "%s: %s", option_positive_name(span_of(spec->name)).start,
                  *flag ? "on" : "off");
    return true;
}
