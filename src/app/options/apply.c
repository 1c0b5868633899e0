#include "app/options/apply.h"

#include "app/document/navigation.h"

#include <assert.h>

static bool replaces(const struct option_spec *later, const struct option_spec *earlier)
{
    if (later == earlier)
        return !later->is_repeatable;
    return later->cancels && span_is_one_of(span_of(earlier->name), later->cancels);
}

/* Applies the stored options of the stages from `first` to `last`. */
static bool apply_stages(struct view_state *state, const struct settings *settings,
                         enum option_stage first, enum option_stage last, struct error *error)
{
    const struct option_target target = {.state = state};
    for (enum option_stage stage = first; stage <= last; stage++) {
        for (size_t i = 0; i < settings->view_option_count; i++) {
            const struct option_use use = settings->view_options[i];
            if (use.spec->stage == stage && !option_set(use, &target, error))
                return false;
        }
    }
    return true;
}

bool options_store(struct settings *settings, struct option_use use, struct error *error)
{
    assert(use.spec);
    if (!option_changes_view(use.spec))
        return option_set(use, &(struct option_target){.settings = settings}, error);

    /* Try it on a view without a model, after the earlier transforms, whose number is limited. */
    struct view_state trial;
    view_state_init(&trial, NULL);
    if (!apply_stages(&trial, settings, OPTION_MODEL, OPTION_MODEL, error) ||
        !option_set(use, &(struct option_target){.state = &trial}, error))
        return false;

    size_t count = 0;
    for (size_t i = 0; i < settings->view_option_count; i++) {
        if (!replaces(use.spec, settings->view_options[i].spec))
            settings->view_options[count++] = settings->view_options[i];
    }
    assert(count < MAX_VIEW_OPTIONS);
    settings->view_options[count] = use;
    settings->view_option_count = count + 1;
    return true;
}

/* A plane that follows the model is NAN, and passes both tests. */
static bool check_planes(const struct camera *camera, struct error *error)
{
    if (camera->far <= camera->near)
        return error_set(error, NO_LOCATION, "--far must be beyond --near");
    if (camera->projection == PROJECTION_PERSPECTIVE && (camera->near <= 0 || camera->far <= 0))
        return error_set(error, NO_LOCATION, "in perspective, --near and --far must be above 0");
    return true;
}

bool options_check_view(const struct settings *settings, struct error *error)
{
    struct view_state trial;
    view_state_init(&trial, NULL);
    return apply_stages(&trial, settings, OPTION_MODEL, OPTION_STAGE_COUNT - 1, error) &&
           check_planes(&trial.camera, error);
}

static enum exit_status configure(struct view_state *state, const struct settings *settings,
                                  struct error *error)
{
    state->has_time = settings->is_interactive;
    if (!apply_stages(state, settings, OPTION_MODEL, OPTION_MODEL, error))
        return EXIT_USAGE;
    if (!view_state_measure(state)) {
        (void)error_no_memory(error);
        return EXIT_FILE;
    }
    if (!apply_stages(state, settings, OPTION_MODEL + 1, OPTION_STAGE_COUNT - 1, error))
        return EXIT_USAGE;
    view_state_start(state);
    return EXIT_DONE;
}

enum exit_status options_open_view(struct view_state *state, const struct settings *settings,
                                   struct model *model, struct error *error)
{
    assert(model && !model_is_empty(model));
    view_state_init(state, model);
    const enum exit_status status = configure(state, settings, error);
    if (status != EXIT_DONE) {
        (void)error_set_file(error, buffer_text(&model->title));
        view_state_close(state);
    }
    return status;
}

bool options_reset_view(struct view_state *state, const struct settings *settings)
{
    assert(state->model);
    struct view_state fresh;
    struct error error = {0};
    view_state_init(&fresh, state->model);
    /* The fresh view borrows the pose, so that it is fitted only to what is not hidden. */
    fresh.pose = state->pose;
    const enum exit_status status = configure(&fresh, settings, &error);
    state->pose = fresh.pose;
    if (status != EXIT_DONE)
        return false;

    fresh.options = state->options;
    fresh.is_quad = state->is_quad;
    fresh.named_view = state->named_view;
    fresh.is_playing &= state->is_playing;
    fresh.is_spinning = false;
    memcpy(fresh.picks, state->picks, sizeof fresh.picks);
    fresh.pick_count = state->pick_count;
    *state = fresh;
    return true;
}

static bool apply_to_settings(const struct option_target *target, struct option_use use,
                              struct error *error)
{
    const struct settings before = *target->settings;
    if (option_set(use, target, error))
        return true;
    *target->settings = before;
    return false;
}

static bool apply_to_view(const struct option_target *target, struct option_use use,
                          struct error *error)
{
    struct view_state *state = target->state;
    struct view_state before = *state;
    /* Keys can leave planes that options may not give. That is no reason to refuse this one. */
    const bool had_valid_planes = check_planes(&state->camera, &(struct error){0});
    if (use.spec->prepare)
        use.spec->prepare(target);
    if (!option_set(use, target, error) ||
        (had_valid_planes && !check_planes(&state->camera, error))) {
        before.pose = state->pose;
        *state = before;
        return false;
    }
    bool is_updated = true;
    if (use.spec->refits)
        is_updated = navigation_fit(state, target->extent);
    else if (use.spec->stage == OPTION_MODEL)
        is_updated = view_state_update_bounds(state);
    state->is_playing &= view_state_has_animation(state);
    return is_updated || error_no_memory(error);
}

bool options_apply_live(const struct option_target *target, struct option_use use,
                        struct error *error)
{
    assert(use.spec && (target->state->model || !option_changes_view(use.spec)));
    if (use.spec->stage == OPTION_STARTUP)
        return error_set(error, NO_LOCATION, "--%s works only on the command line", use.spec->name);
    return option_changes_view(use.spec) ? apply_to_view(target, use, error)
                                         : apply_to_settings(target, use, error);
}
