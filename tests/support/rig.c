#include "rig.h"

#include "app/cli/arguments.h"
#include "app/commands/mesh_info.h"
#include "app/options/apply.h"
#include "validate.h"

static bool read_options(struct rig *rig, const char *options)
{
    const char *words[64];
    size_t count = 0;
    char *rest = NULL;
    text_format(rig->words, sizeof rig->words, "%s", options);
    for (char *word = strtok_r(rig->words, " ", &rest); word && count < COUNT_OF(words);
         word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    return arguments_read(&rig->settings, words, count, &rig->error);
}

bool rig_open(struct rig *rig, const char *options, const char *path, struct span bytes)
{
    color_tables_init();
    *rig = (struct rig){.settings = settings_default(), .model = model_create()};
    if (!rig->model)
        return error_no_memory(&rig->error);
    if (!read_options(rig, options))
        return false;
    rig->pool = pool_create(rig->settings.threads);
    const struct load_options load = {.pool = rig->pool};
    if (bytes.start ? load_bytes(&rig->model->scene, path, bytes, &load, &rig->model->report)
                    : model_add_file(rig->model, path, load))
        return rig_open_view(rig);
    rig->error = rig->model->report.error;
    return false;
}

bool rig_open_view(struct rig *rig)
{
    return options_open_view(&rig->state, &rig->settings, rig->model, &rig->error) == EXIT_DONE;
}

void rig_close(struct rig *rig)
{
    render_target_free(&rig->target);
    pool_destroy(rig->pool);
    view_state_close(&rig->state);
    model_destroy(rig->model);
    settings_free(&rig->settings);
}

struct render_request rig_request(const struct rig *rig, int32_t width, int32_t height,
                                  double unit_aspect)
{
    const struct term_caps caps = {.depth = COLORS_TRUE, .has_utf8 = true};
    return (struct render_request){
        &rig->state,
        {width, height, unit_aspect},
        display_glyph_options(&rig->settings.display, &caps, rig->state.options.style),
        .pool = rig->pool};
}

const char *rig_exercise(struct rig *rig)
{
    const char *broken = validate_scene(&rig->model->scene);
    int32_t character_sets = 1;
    while (character_sets < glyph_set_count && !glyphs_are_pixels(character_sets))
        character_sets++;
    struct render_options *options = &rig->state.options;
    for (style_id style = 0; !broken && style < style_count(); style++) {
        options->style = style;
        options->grid = options->box = options->axes = style == style_find("wire");
        options->section =
            (struct section){style == style_find("flat"), 0, box_center(&rig->state.bounds).x};
        rig->settings.display.glyphs = (int32_t)style % character_sets;
        struct render_request request = rig_request(rig, 8, 4, 2);
        request.is_draft = true;
        if (render_target_draw_cells(&rig->target, &request) != RENDER_DONE)
            broken = "it cannot be drawn";
    }
    struct mesh_info info = {0};
    if (!broken && !(mesh_info_gather(&info, &rig->state, NULL) && info.area >= 0))
        broken = "it cannot be measured";
    mesh_info_free(&info);
    return broken;
}
