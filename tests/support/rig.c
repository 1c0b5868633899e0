#include "rig.h"

#include "app/cli/arguments.h"
#include "app/commands/mesh_info.h"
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
    rig->target.pool = pool_create(rig->settings.threads);
    const struct load_options load = {.pool = rig->target.pool};
    if (bytes.start ? load_bytes(&rig->model->scene, path, bytes, &load, &rig->model->report)
                    : model_add_file(rig->model, path, load))
        return rig_open_view(rig);
    rig->error = rig->model->report.error;
    return false;
}

bool rig_open_view(struct rig *rig)
{
    return view_state_open(&rig->state, &rig->settings, rig->model, &rig->error) == EXIT_DONE;
}

void rig_close(struct rig *rig)
{
    render_target_free(&rig->target);
    pool_destroy(rig->target.pool);
    view_state_close(&rig->state);
    model_destroy(rig->model);
    ARRAY_FREE(&rig->settings.operands);
}

struct render_request rig_request(const struct rig *rig, int32_t width, int32_t height,
                                  double unit_aspect)
{
    const struct term_caps caps = {.depth = COLORS_TRUE, .has_utf8 = true};
    return (struct render_request){
        &rig->state,
        {width, height, unit_aspect},
        display_glyph_options(&rig->settings.display, &caps, rig->state.options.style),
        .is_draft = false};
}

const char *rig_exercise(struct rig *rig)
{
    const char *broken = validate_scene(&rig->model->scene);
    struct render_options *options = &rig->state.options;
    for (enum style style = 0; !broken && style < STYLE_COUNT; style++) {
        options->style = style;
        options->grid = options->box = options->axes = style == STYLE_WIRE;
        options->section =
            (struct section){style == STYLE_FLAT, 0, box_center(&rig->state.bounds).x};
        rig->settings.display.glyphs = (int32_t)style % GLYPHS_SIXEL;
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
