#include "app/viewer/file_list.h"

#include "app/commands/console.h"

/* Polling, since network file systems send no notice of a change that was made elsewhere. */
static const double WATCH_SECONDS = 0.25;

static bool list_paths(path_list *paths, struct file_list *files, struct buffer *notes)
{
    for (size_t i = 0; i < files->settings->operands.count; i++) {
        struct error error = {0};
        if (!paths_add_operand(paths, files->settings->operands.items[i], &files->load_options,
                               &error) &&
            notes) {
            console_format_error(notes, &error);
            files->status = EXIT_FILE;
        }
    }
    if (!files->settings->is_together)
        paths_sort_if_globbed(paths);
    return paths->count > 0;
}

bool file_list_open(struct file_list *files, const struct settings *settings,
                    struct load_options options)
{
    *files =
        (struct file_list){settings, options, .look_at = settings->watches ? 0 : (double)INFINITY};
    return list_paths(&files->paths, files, &files->deferred_messages);
}

void file_list_close(struct file_list *files)
{
    paths_free(&files->paths);
    paths_free(&files->watched);
    console_write_stderr(&files->deferred_messages);
}

size_t file_list_count(const struct file_list *files)
{
    return files->settings->is_together ? 1 : files->paths.count;
}

/* Where `path` is in the list, or would be in natural order. */
static size_t place_in(const path_list *paths, const char *path)
{
    size_t before = 0;
    for (size_t i = 0; i < paths->count; i++) {
        if (strcmp(paths->items[i], path) == 0)
            return i;
        before += text_compare_natural(paths->items[i], path) < 0;
    }
    return before;
}

/* A running simulation adds and removes files. Returns false if the current one has gone. */
static bool list_again(struct file_list *files)
{
    path_list paths = {0};
    const char *current = files->paths.items[files->current];
    bool is_there = true;
    if (list_paths(&paths, files, NULL)) {
        if (files->current >= paths.count || strcmp(paths.items[files->current], current) != 0)
            files->current = place_in(&paths, current);
        is_there =
            files->current < paths.count && strcmp(paths.items[files->current], current) == 0;
        paths_free(&files->paths);
        files->paths = paths;
    }
    return is_there;
}

static void watch_sources(struct file_list *files, const struct model *model)
{
    paths_free(&files->watched);
    for (size_t i = 0; i < model->sources.count; i++)
        (void)paths_add(&files->watched, model->sources.items[i]);
}

/* NULL if nothing could be read, and then `shelf->error` says why. */
static struct model *load_current(struct file_list *files)
{
    const struct range range = files->settings->is_together
                                   ? (struct range){0, files->paths.count}
                                   : (struct range){files->current, files->current + 1};
    const path_list own = {files->paths.items + range.first, range.end - range.first, 0};
    const bool is_input = own.count == 1 && strcmp(own.items[0], "-") == 0;
    files->error = (struct error){0};
    files->is_usage_error = files->is_cancelled = false;
    if (is_input && files->has_read_stdin) {
        (void)error_set(&files->error, NO_LOCATION, "standard input can be read only once");
        return NULL;
    }
    files->has_read_stdin |= is_input;
    /* Taken before reading, so that a change during the load is not missed. */
    const uint64_t before = paths_fingerprint(&own);
    struct model *model = model_load(&files->paths, range, files->load_options);
    if (!model) {
        (void)error_no_memory(&files->error);
        return NULL;
    }
    watch_sources(files, model);
    files->seen_print = paths_fingerprint(&files->watched);
    files->loaded_print = files->seen_print + (before != paths_fingerprint(&own));
    if (!model_is_empty(model))
        return model;
    files->error = model->report.error;
    model_destroy(model);
    return NULL;
}

static void keep_notes(struct file_list *files, const char *lines)
{
    if (!strstr(buffer_text(&files->deferred_messages), lines))
        buffer_add_text(&files->deferred_messages, lines);
}

/* A file that is watched may well be broken for a while. */
static void add_failure(struct buffer *out, struct file_list *files, const struct error *error)
{
    console_format_error(out, error);
    if (!files->settings->watches && !files->is_cancelled)
        files->status = MAX(files->status, EXIT_FILE);
}

static void tell_troubles(struct file_list *files, struct viewer *viewer, const struct model *model)
{
    struct buffer text = {0};
    for (size_t i = 0; i < model->failures.count; i++)
        add_failure(&text, files, &model->failures.items[i]);
    console_format_warnings(&text, &model->report.warnings);
    const char *lines = buffer_text(&text);
    if (lines[0]) {
        const struct span first = {lines + strlen("ttymesh: "),
                                   strcspn(lines, "\n") - strlen("ttymesh: ")};
        /* The folder is of no use here, and would push the cause off the line. */
        const char *name = first.start;
        for (const char *at = name; *at && *at != ':'; at++)
            name = *at == '/' ? at + 1 : name;
        viewer_set_message(viewer, "%.*s (i shows more)", (int)(first.start + first.length - name),
                           name);
    }
    keep_notes(files, lines);
    buffer_free(&text);
}

static bool install(struct file_list *files, struct viewer *viewer, struct model *model)
{
    struct model *old = viewer->state.model;
    if (!old) {
        const enum exit_status status =
            view_state_open(&viewer->state, files->settings, model, &files->error);
        files->is_usage_error = status == EXIT_USAGE;
        viewer->is_playing = status == EXIT_DONE && viewer_has_animation(viewer) &&
                             !files->settings->camera_options.has_time;
    } else if (!view_state_replace_model(&viewer->state, model)) {
        view_state_close(&viewer->state);
        (void)error_no_memory(&files->error);
    }
    model_destroy(old);
    if (!viewer->state.model) {
        model_destroy(model);
        return false;
    }
    viewer->is_playing &= viewer_has_animation(viewer);
    viewer->defects_visited = 0;
    viewer->is_stale = true;
    tell_troubles(files, viewer, model);
    return true;
}

/* Takes NULL for a load that has failed. */
static void present(struct file_list *files, struct viewer *viewer, struct model *model)
{
    viewer->has_model = model && install(files, viewer, model);
    if (viewer->has_model)
        return;
    viewer->panel = PANEL_NONE;
    viewer->has_crosshair = false;
    viewer->state.options.pin_count = 0;
    if (files->is_usage_error || !(files->is_cancelled || files->settings->watches)) {
        struct buffer text = {0};
        add_failure(&text, files, &files->error);
        keep_notes(files, buffer_text(&text));
        buffer_free(&text);
    }
}

void file_list_browse(struct file_list *files, struct viewer *viewer, int32_t step)
{
    const bool is_gone = step != 0 && !files->settings->is_together && !list_again(files);
    if (step != 0 && file_list_count(files) == 1 && !is_gone && !files->settings->watches) {
        viewer_set_message(viewer, "there is no other file");
        return;
    }
    /* The next file has moved up into the place of one that is gone. */
    files->current = (size_t)wrap_index((int32_t)files->current, step - (is_gone && step > 0),
                                        (int32_t)file_list_count(files));
    present(files, viewer, load_current(files));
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
static const char *objection_to(const struct file_list *files, const struct model *fresh,
                                const struct model *old)
{
    if (!fresh)
        return files->error.cause;
    if (fresh->failures.count > old->failures.count)
        return fresh->failures.items[fresh->failures.count - 1].cause;
    return looks_half_written(fresh, old)
               ? (file_list_count(files) == 1 ? "the file seems half written (n shows it)"
                                              : "the file seems half written")
               : NULL;
}

bool file_list_watch(struct file_list *files, struct viewer *viewer, double now)
{
    if (now < files->look_at)
        return false;
    files->look_at = now + WATCH_SECONDS;
    const uint64_t before = files->seen_print;
    files->seen_print = paths_fingerprint(&files->watched);
    if (files->seen_print == files->loaded_print || files->seen_print != before)
        return false;
    struct model *model = load_current(files);
    const char *objection =
        viewer->has_model ? objection_to(files, model, viewer->state.model) : NULL;
    if (objection) {
        viewer_set_message(viewer, "keeping the last good picture: %s", objection);
        model_destroy(model);
    } else {
        viewer_set_message(viewer, "%s", model ? "reloaded" : "");
        present(files, viewer, model);
    }
    return true;
}

void file_list_add_title(struct buffer *out, const struct file_list *files)
{
    const char *path = files->paths.items[files->current];
    buffer_add_text(out, strcmp(path, "-") == 0 ? "standard input" : path_basename(path));
    if (files->paths.count > 1 && files->settings->is_together)
        buffer_printf(out, " and %zu more", files->paths.count - 1);
    else if (files->paths.count > 1)
        buffer_printf(out, " (%zu/%zu)", files->current + 1, files->paths.count);
}
