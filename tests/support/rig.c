#include "rig.h"

#include "app/arguments.h"
#include "app/facts.h"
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
    rig->easel.pool = pool_create(rig->settings.threads);
    const struct load_options load = {.pool = rig->easel.pool};
    if (bytes.start ? load_bytes(&rig->model->scene, path, bytes, &load, &rig->model->report)
                    : model_add_file(rig->model, path, load))
        return studio_open(&rig->studio, &rig->settings, rig->model, &rig->error) == EXIT_DONE;
    rig->error = rig->model->report.error;
    return false;
}

void rig_close(struct rig *rig)
{
    easel_free(&rig->easel);
    pool_destroy(rig->easel.pool);
    studio_close(&rig->studio);
    model_destroy(rig->model);
    ARRAY_FREE(&rig->settings.operands);
}

struct commission rig_commission(const struct rig *rig, int32_t width, int32_t height,
                                 double unit_aspect)
{
    const struct abilities abilities = {.depth = COLORS_TRUE, .has_utf8 = true};
    return (struct commission){
        &rig->studio,
        {width, height, unit_aspect},
        easel_matching(&rig->settings.display, &abilities, rig->studio.look.style),
        .is_draft = false};
}

const char *rig_exercise(struct rig *rig)
{
    const char *broken = validate_scene(&rig->model->scene);
    struct look *look = &rig->studio.look;
    for (enum style style = 0; !broken && style < STYLES; style++) {
        look->style = style;
        look->grid = look->box = look->axes = style == STYLE_WIRE;
        look->section = (struct section){style == STYLE_FLAT, 0, box_centre(&rig->studio.bounds).x};
        rig->settings.display.glyphs = (int32_t)style % GLYPHS_SIXEL;
        struct commission commission = rig_commission(rig, 8, 4, 2);
        commission.is_draft = true;
        if (easel_paint_cells(&rig->easel, &commission) != RENDER_DONE)
            broken = "it cannot be drawn";
    }
    struct facts facts = {0};
    if (!broken && !(facts_gather(&facts, &rig->studio, NULL) && facts.area >= 0))
        broken = "it cannot be measured";
    facts_free(&facts);
    return broken;
}
