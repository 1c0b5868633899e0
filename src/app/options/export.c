#include "app/options/export.h"

#include "app/options/groups.h"

#include <assert.h>

static void add_switch(struct buffer *out, const struct option_spec *spec,
                       const struct option_target *target)
{
    const bool is_on_by_default = option_positive_name(span_of(spec->name)).start != spec->name;
    if (*spec->flag(target) != is_on_by_default)
        buffer_printf(out, " --%s", spec->name);
}

static void add_value(struct buffer *out, const struct option_spec *spec,
                      const struct option_target *target)
{
    const char *default_choice = option_choice(spec, NULL, 0);
    struct buffer text = {0};
    spec->format(&text, target);
    const char *value = buffer_text(&text);
    if (value[0] && !(default_choice && strcmp(value, default_choice) == 0))
        buffer_printf(out, " --%s=%s", spec->name, value);
    out->failed |= text.failed;
    buffer_free(&text);
}

static void add_group(struct buffer *out, const struct option_group *group,
                      const struct option_target *target)
{
    if (group->add_words)
        group->add_words(out, target);
    for (const struct option_spec *spec = group->specs; spec < group->specs + group->count;
         spec++) {
        if (spec->stage < OPTION_DISPLAY)
            continue;
        if (spec->flag)
            add_switch(out, spec, target);
        else if (spec->format)
            add_value(out, spec, target);
    }
}

void options_export(struct buffer *out, const struct option_target *target)
{
    static const struct option_group *const groups[] = {&camera_options, &transform_options,
                                                        &appearance_options, &display_options};
    assert(target->settings && target->state->model);
    struct buffer words = {0};
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        add_group(&words, groups[i], target);
    const char *line = buffer_text(&words);
    buffer_printf(out, "%s\n", line + (line[0] == ' '));
    out->failed |= words.failed;
    buffer_free(&words);
}
