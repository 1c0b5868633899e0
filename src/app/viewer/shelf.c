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
            notes) {
            report_add_error(notes, &error);
            shelf->status = EXIT_FILE;
        }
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

/* Where `path` is in the list, or would be in natural order. */
static size_t place_in(const path_list *paths, const char *path)
{
    size_t before = 0;
    for (size_t i = 0; i < paths->count; i++) {
        if (strcmp(paths->items[i], path) == 0)
            return i;
        before += text_compare_naturally(paths->items[i], path) < 0;
    }
    return before;
}

/* A running simulation adds and removes files. Returns false if the current one has gone. */
static bool list_again(struct shelf *shelf)
{
    path_list paths = {0};
    const char *current = shelf->paths.items[shelf->current];
    bool is_there = true;
    if (list_paths(&paths, shelf, NULL)) {
        if (shelf->current >= paths.count || strcmp(paths.items[shelf->current], current) != 0)
            shelf->current = place_in(&paths, current);
        is_there =
            shelf->current < paths.count && strcmp(paths.items[shelf->current], current) == 0;
        paths_free(&shelf->paths);
        shelf->paths = paths;
    }
    return is_there;
}

static void watch_sources(struct shelf *shelf, const struct model *model)
{
    paths_free(&shelf->watched);
    for (size_t i = 0; i < model->sources.count; i++)
        (void)paths_add(&shelf->watched, model->sources.items[i]);
}

/* NULL if nothing could be read, and then `shelf->error` says why. */
static struct model *load_current(struct shelf *shelf)
{
    const struct range files = shelf->settings->is_together
                                   ? (struct range){0, shelf->paths.count}
                                   : (struct range){shelf->current, shelf->current + 1};
    const path_list own = {shelf->paths.items + files.first, files.end - files.first, 0};
    const bool is_input = own.count == 1 && strcmp(own.items[0], "-") == 0;
    shelf->error = (struct error){0};
    shelf->is_misused = shelf->is_cancelled = false;
    if (is_input && shelf->has_read_input) {
        (void)error_set(&shelf->error, NO_PLACE, "standard input can be read only once");
        return NULL;
    }
    shelf->has_read_input |= is_input;
    /* Taken before reading, so that a change during the load is not missed. */
    const uint64_t before = paths_fingerprint(&own);
    struct model *model = model_load(&shelf->paths, files, shelf->options);
    if (!model) {
        (void)error_no_memory(&shelf->error);
        return NULL;
    }
    watch_sources(shelf, model);
    shelf->seen_print = paths_fingerprint(&shelf->watched);
    shelf->loaded_print = shelf->seen_print + (before != paths_fingerprint(&own));
    if (!model_is_empty(model))
        return model;
    shelf->error = model->report.error;
    model_destroy(model);
    return NULL;
}

static void keep_notes(struct shelf *shelf, const char *lines)
{
    if (!strstr(buffer_text(&shelf->notes), lines))
        buffer_add_text(&shelf->notes, lines);
}

/* A file that is watched may well be broken for a while. */
static void add_failure(struct buffer *out, struct shelf *shelf, const struct error *error)
{
    report_add_error(out, error);
    if (!shelf->settings->watches && !shelf->is_cancelled)
        shelf->status = GREATER(shelf->status, EXIT_FILE);
}

static void tell_troubles(struct shelf *shelf, struct viewer *viewer, const struct model *model)
{
    struct buffer text = {0};
    for (size_t i = 0; i < model->failures.count; i++)
        add_failure(&text, shelf, &model->failures.items[i]);
    report_add_warnings(&text, &model->report.warnings);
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
    keep_notes(shelf, lines);
    buffer_free(&text);
}

static bool install(struct shelf *shelf, struct viewer *viewer, struct model *model)
{
    struct model *old = viewer->studio.model;
    if (!old) {
        const enum exit_status status =
            studio_open(&viewer->studio, shelf->settings, model, &shelf->error);
        shelf->is_misused = status == EXIT_USAGE;
        viewer->is_playing =
            status == EXIT_DONE && viewer_has_animation(viewer) && !shelf->settings->aim.has_time;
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
    tell_troubles(shelf, viewer, model);
    return true;
}

/* Takes NULL for a load that has failed. */
static void present(struct shelf *shelf, struct viewer *viewer, struct model *model)
{
    viewer->has_model = model && install(shelf, viewer, model);
    if (viewer->has_model)
        return;
    viewer->panel = PANEL_NONE;
    viewer->has_crosshair = false;
    viewer->studio.look.pin_count = 0;
    if (shelf->is_misused || !(shelf->is_cancelled || shelf->settings->watches)) {
        struct buffer text = {0};
        add_failure(&text, shelf, &shelf->error);
        keep_notes(shelf, buffer_text(&text));
        buffer_free(&text);
    }
}

void shelf_browse(struct shelf *shelf, struct viewer *viewer, int32_t step)
{
    const bool is_gone = step != 0 && !shelf->settings->is_together && !list_again(shelf);
    if (step != 0 && shelf_count(shelf) == 1 && !is_gone && !shelf->settings->watches) {
        viewer_say(viewer, "there is no other file");
        return;
    }
    /* The next file has moved up into the place of one that is gone. */
    shelf->current = (size_t)step_around((int32_t)shelf->current, step - (is_gone && step > 0),
                                         (int32_t)shelf_count(shelf));
    present(shelf, viewer, load_current(shelf));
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

/* Why `fresh`, which may be NULL, should not replace `old`; or NULL. */
static const char *objection_to(const struct shelf *shelf, const struct model *fresh,
                                const struct model *old)
{
    if (!fresh)
        return shelf->error.cause;
    if (fresh->failures.count > old->failures.count)
        return fresh->failures.items[fresh->failures.count - 1].cause;
    return looks_half_written(fresh, old)
               ? (shelf_count(shelf) == 1 ? "the file seems half written (n shows it)"
                                          : "the file seems half written")
               : NULL;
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
    const char *objection =
        viewer->has_model ? objection_to(shelf, model, viewer->studio.model) : NULL;
    if (objection) {
        viewer_say(viewer, "keeping the last good picture: %s", objection);
        model_destroy(model);
    } else {
        viewer_say(viewer, "%s", model ? "reloaded" : "");
        present(shelf, viewer, model);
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
