#include "app/viewer/files/browser.h"

#include "app/commands/console.h"
#include "app/options/apply.h"

#include <assert.h>

bool browser_open(struct browser *browser, const struct settings *settings,
                  struct load_options options)
{
    assert(!options.pool);
    *browser = (struct browser){.settings = settings, .load_options = options};
    file_list_open(&browser->files, settings, &options, &browser->deferred_messages);
    if (browser->deferred_messages.count > 0 || browser->deferred_messages.failed)
        browser->status = EXIT_FILE;
    return browser->files.paths.count > 0;
}

void browser_close(struct browser *browser)
{
    file_list_close(&browser->files);
    name_table_free(&browser->deferred_before);
    file_watch_free(&browser->watch);
    console_write_stderr(&browser->deferred_messages);
}

/* NULL if nothing could be read, and then `browser->error` says why. */
static struct model *load_current(struct browser *browser, struct pool *pool)
{
    const struct range range = file_list_current(&browser->files);
    const path_list paths = {browser->files.paths.items + range.first, range.end - range.first, 0};
    const bool is_stdin = paths.count == 1 && strcmp(paths.items[0], "-") == 0;
    browser->error = (struct error){0};
    browser->is_usage_error = browser->is_cancelled = false;
    if (is_stdin && browser->has_read_stdin) {
        (void)error_set(&browser->error, NO_LOCATION, "standard input can be read only once");
        return NULL;
    }
    browser->has_read_stdin |= is_stdin;

    /* Taken before reading, so that a change during the load is not missed. */
    const uint64_t fingerprint = paths_fingerprint(&paths);
    struct load_options options = browser->load_options;
    options.pool = pool;
    struct model *model = model_load(&browser->files.paths, range, options);
    if (!model) {
        (void)error_no_memory(&browser->error);
        return NULL;
    }
    file_watch_set(&browser->watch, &model->sources, fingerprint != paths_fingerprint(&paths));
    if (!model_is_empty(model))
        return model;
    browser->error = model->report.error;
    model_destroy(model);
    return NULL;
}

/* A file that is visited twice is reported once. */
static void defer_messages(struct browser *browser, const char *lines)
{
    if (name_table_find(&browser->deferred_before, span_of(lines)) == NO_INDEX) {
        (void)name_table_add(&browser->deferred_before, span_of(lines));
        buffer_add_text(&browser->deferred_messages, lines);
    }
}

/* A watched file may well be broken for a while, so it does not affect the exit status. */
static void add_failure(struct buffer *out, struct browser *browser, const struct error *error)
{
    console_format_error(out, error);
    if (!browser->settings->watches && !browser->is_cancelled)
        browser->status = MAX(browser->status, EXIT_FILE);
}

/* Shows the first error or warning in the status line, and defers them all. */
static void report_problems(struct browser *browser, struct viewer *viewer,
                            const struct model *model)
{
    struct buffer text = {0};
    for (size_t i = 0; i < model->failures.count; i++)
        add_failure(&text, browser, &model->failures.items[i]);
    console_format_warnings(&text, &model->report.warnings);
    const char *lines = buffer_text(&text);
    if (lines[0]) {
        /* Leave out the file's folder, which would push the cause off the line. */
        const char *name = lines + strlen("ttymesh: ");
        for (const char *at = name; *at && *at != ':'; at++)
            name = *at == '/' ? at + 1 : name;
        viewer_set_message(viewer, "%.*s (i shows more)", (int)strcspn(name, "\n"), name);
    }
    defer_messages(browser, lines);
    buffer_free(&text);
}

/* Takes ownership of `model`, and destroys the one before. */
static bool install_model(struct browser *browser, struct viewer *viewer, struct model *model)
{
    struct model *old = viewer->state.model;
    if (!old) {
        browser->is_usage_error = options_open_view(&viewer->state, browser->settings, model,
                                                    &browser->error) == EXIT_USAGE;
    } else if (!view_state_replace_model(&viewer->state, model)) {
        view_state_close(&viewer->state);
        (void)error_no_memory(&browser->error);
    }
    model_destroy(old);
    if (!viewer->state.model) {
        model_destroy(model);
        return false;
    }
    viewer->defects_visited = 0;
    viewer_redraw(viewer, REDRAW_PICTURE);
    report_problems(browser, viewer, model);
    return true;
}

/* `model` is NULL if the load has failed. */
static void show_model(struct browser *browser, struct viewer *viewer, struct model *model)
{
    viewer->has_model = model && install_model(browser, viewer, model);
    if (viewer->has_model)
        return;
    viewer->panel = PANEL_NONE;
    viewer->has_crosshair = false;
    viewer->state.pick_count = 0;
    if (browser->is_usage_error || !(browser->is_cancelled || browser->settings->watches)) {
        struct buffer text = {0};
        add_failure(&text, browser, &browser->error);
        defer_messages(browser, buffer_text(&text));
        buffer_free(&text);
    }
}

void browser_step(struct browser *browser, struct viewer *viewer, int32_t step)
{
    /* With --watch, stepping to the same file forces a reload. */
    if (step != 0 && !file_list_step(&browser->files, &browser->load_options, step) &&
        !browser->settings->watches)
        viewer_set_message(viewer, "there is no other file");
    else
        show_model(browser, viewer, load_current(browser, viewer->pool));
    viewer->has_other_files = file_list_count(&browser->files) > 1;
}

/* Why `fresh`, which is NULL if the load has failed, should not replace `old`; or NULL. */
static const char *reason_to_keep(const struct browser *browser, const struct model *fresh,
                                  const struct model *old)
{
    if (!fresh)
        return browser->error.cause;
    if (fresh->failures.count > old->failures.count)
        return fresh->failures.items[fresh->failures.count - 1].cause;
    if (!file_watch_looks_half_written(fresh, old))
        return NULL;
    return file_list_count(&browser->files) == 1 ? "the file seems half written (n shows it)"
                                                 : "the file seems half written";
}

double browser_poll_at(const struct browser *browser)
{
    return browser->settings->watches ? browser->watch.poll_at : (double)INFINITY;
}

bool browser_reload_if_changed(struct browser *browser, struct viewer *viewer, double now)
{
    if (!browser->settings->watches || !file_watch_poll(&browser->watch, now))
        return false;
    struct model *model = load_current(browser, viewer->pool);
    const char *reason =
        viewer->has_model ? reason_to_keep(browser, model, viewer->state.model) : NULL;
    if (reason) {
        viewer_set_message(viewer, "keeping the last good picture: %s", reason);
        model_destroy(model);
    } else {
        viewer_set_message(viewer, "%s", model ? "reloaded" : "");
        show_model(browser, viewer, model);
    }
    return true;
}
