#include "shelf.h"

#include "../report.h"

/* Polling, since network file systems send no notice of a change that was made elsewhere. */
static const double WATCH_SECONDS = 0.25;

static bool list_paths(path_list *paths, struct shelf *shelf, struct buffer *notes)
{
    for (size_t i = 0; i < shelf->settings->operands.count; i++) {
        struct error error = {0};
        if (!paths_add_operand(paths, shelf->settings->operands.items[i], &shelf->options,
                               &error) &&
            notes)
            report_add_error(notes, &error);
    }
    if (!shelf->settings->is_together)
        paths_mend_shell_order(paths);
    return paths->count > 0;
}

bool shelf_open(struct shelf *shelf, const struct settings *settings, struct load_options options)
{
    *shelf = (struct shelf){settings, options, .look_at = settings->watches ? 0 : (double)INFINITY};
    return list_paths(&shelf->paths, shelf, &shelf->notes);
}

void shelf_close(struct shelf *shelf)
{
    paths_free(&shelf->paths);
    paths_free(&shelf->watched);
    report_messages(&shelf->notes);
}

size_t shelf_count(const struct shelf *shelf)
{
    return shelf->settings->is_together ? 1 : shelf->paths.count;
}

/* A running simulation adds files to its folder. */
static void list_again(struct shelf *shelf)
{
    path_list paths = {0};
    (void)list_paths(&paths, shelf, NULL);
    for (size_t i = 0; paths.count != shelf->paths.count && i < paths.count; i++) {
        if (strcmp(paths.items[i], shelf->paths.items[shelf->current]) == 0) {
            const path_list old = shelf->paths;
            shelf->paths = paths;
            shelf->current = i;
            paths = old;
            break;
        }
    }
    paths_free(&paths);
}

static void watch_sources(struct shelf *shelf, const struct model *model)
{
    paths_free(&shelf->watched);
    for (size_t i = 0; i < model->sources.count; i++)
        (void)paths_add(&shelf->watched, model->sources.items[i]);
}

/* NULL if nothing could be read. `shelf->error` has the last failure, if there was one. */
static struct model *load_current(struct shelf *shelf)
{
    const struct range files = shelf->settings->is_together
                                   ? (struct range){0, shelf->paths.count}
                                   : (struct range){shelf->current, shelf->current + 1};
    struct model *model = model_create();
    shelf->error = (struct error){0};
    if (!model) {
        (void)error_no_memory(&shelf->error);
        return NULL;
    }
    /* Taken before reading, so that a change during the load is not missed. */
    const path_list own = {shelf->paths.items + files.first, files.end - files.first, 0};
    const uint64_t before = paths_fingerprint(&own);
    for (size_t i = files.first; i < files.end; i++) {
        if (!model_add_file(model, shelf->paths.items[i], shelf->options))
            shelf->error = model->report.error;
    }
    watch_sources(shelf, model);
    shelf->seen_print = paths_fingerprint(&shelf->watched);
    shelf->loaded_print = shelf->seen_print + (before != paths_fingerprint(&own));
    if (own.count > 1)
        model_color_apart(model);
    if (model->scene.nodes.count > 0)
        return model;
    model_destroy(model);
    return NULL;
}

static void tell_troubles(struct shelf *shelf, struct viewer *viewer,
                          const struct warnings *warnings)
{
    struct buffer text = {0};
    if (shelf->error.cause[0])
        report_add_error(&text, &shelf->error);
    report_add_warnings(&text, warnings);
    const char *lines = buffer_text(&text);
    if (lines[0]) {
        const struct span first = {lines + strlen("ttymesh: "),
                                   strcspn(lines, "\n") - strlen("ttymesh: ")};
        /* The folder is of no use here, and would push the cause off the line. */
        const char *name = first.start;
        for (const char *at = name; *at && *at != ':'; at++)
            name = *at == '/' ? at + 1 : name;
        viewer_say(viewer, "%.*s (i shows more)", (int)(first.start + first.length - name), name);
    }
    if (!strstr(buffer_text(&shelf->notes), lines))
        buffer_add_text(&shelf->notes, lines);
    buffer_free(&text);
}

static bool install(struct shelf *shelf, struct viewer *viewer, struct model *model)
{
    struct model *old = viewer->studio.model;
    if (!old) {
        shelf->status = studio_open(&viewer->studio, shelf->settings, model, &shelf->error);
        viewer->is_playing = shelf->status == EXIT_DONE && viewer_has_animation(viewer) &&
                             !shelf->settings->aim.has_time;
    } else if (!studio_replace_model(&viewer->studio, model)) {
        studio_close(&viewer->studio);
        (void)error_no_memory(&shelf->error);
    }
    model_destroy(old);
    if (!viewer->studio.model) {
        model_destroy(model);
        return false;
    }
    viewer->is_playing &= viewer_has_animation(viewer);
    viewer->defects_visited = 0;
    viewer->is_stale = true;
    tell_troubles(shelf, viewer, &model->report.warnings);
    return true;
}

void shelf_browse(struct shelf *shelf, struct viewer *viewer, int32_t step)
{
    if (step != 0)
        list_again(shelf);
    if (step != 0 && shelf_count(shelf) == 1) {
        viewer_say(viewer, "there is no other file");
        return;
    }
    shelf->current =
        (size_t)step_around((int32_t)shelf->current, step, (int32_t)shelf_count(shelf));
    shelf->status = EXIT_FILE;
    struct model *model = load_current(shelf);
    shelf->is_broken = !model || !install(shelf, viewer, model);
    if (shelf->is_broken) {
        viewer->panel = PANEL_NONE;
        viewer->studio.look.pin_count = 0;
    }
}

/* A writer may pause anywhere, even where what it has written so far is a valid file. */
static bool looks_half_written(const struct model *fresh, const struct model *old)
{
    static const enum warning_kind signs[] = {WARNING_TRUNCATED, WARNING_COUNT_MISMATCH,
                                              WARNING_BAD_INDEX, WARNING_BAD_ELEMENT};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (fresh->report.warnings.kinds[signs[i]].count > 0 &&
            old->report.warnings.kinds[signs[i]].count == 0)
            return true;
    }
    return model_count(fresh, ELEMENT_FACE) == 0 && model_count(old, ELEMENT_FACE) > 0;
}

bool shelf_watch(struct shelf *shelf, struct viewer *viewer, double now)
{
    if (now < shelf->look_at)
        return false;
    shelf->look_at = now + WATCH_SECONDS;
    const uint64_t before = shelf->seen_print;
    shelf->seen_print = paths_fingerprint(&shelf->watched);
    if (shelf->seen_print == shelf->loaded_print || shelf->seen_print != before)
        return false;
    struct model *model = load_current(shelf);
    if (!shelf->is_broken &&
        (!model || shelf->error.cause[0] || looks_half_written(model, viewer->studio.model))) {
        viewer_say(viewer, "keeping the last good picture: %s",
                   shelf->error.cause[0] ? shelf->error.cause : "the file seems half written");
        model_destroy(model);
    } else if (model) {
        viewer_say(viewer, "reloaded");
        shelf->is_broken = !install(shelf, viewer, model);
    }
    return true;
}

void shelf_add_title(struct buffer *out, const struct shelf *shelf)
{
    const char *path = shelf->paths.items[shelf->current];
    buffer_add_text(out, strcmp(path, "-") == 0 ? "standard input" : path_name(path));
    if (shelf->paths.count > 1 && shelf->settings->is_together)
        buffer_printf(out, " and %zu more", shelf->paths.count - 1);
    else if (shelf->paths.count > 1)
        buffer_printf(out, " (%zu/%zu)", shelf->current + 1, shelf->paths.count);
}
