#include "app/viewer/loop/loop.h"

#include "app/commands/console.h"
#include "app/options/export.h"
#include "app/viewer/actions/bindings.h"
#include "app/viewer/loop/frame_scheduler.h"
#include "app/viewer/loop/input.h"
#include "app/viewer/loop/save.h"
#include "app/viewer/panels/panels.h"
#include "base/machine.h"

#include <assert.h>
#include <signal.h>

/* A shorter load shows no progress, so if it fails, the terminal has never been taken over. */
static const double PROGRESS_DELAY_SECONDS = 0.2;

enum { KEYS_KEPT_WHILE_LOADING = 2 * PROMPT_MAX_BYTES };

struct loop {
    struct viewer viewer;
    struct browser browser;
    struct frame_scheduler scheduler;
    struct error failure; /* to open the terminal, or to draw on it */
    int ending_signal;

    double load_began_at;
    int32_t waiting_keys[KEYS_KEPT_WHILE_LOADING];
    size_t waiting_count;
};

static void read_terminal_size(struct loop *loop)
{
    const struct rect area = terminal_area(loop->scheduler.terminal);
    loop->viewer.columns = area.width;
    loop->viewer.rows = area.height;
    viewer_redraw(&loop->viewer, REDRAW_PICTURE);
}

static bool open_terminal(struct loop *loop)
{
    if (!loop->scheduler.terminal && !loop->failure.cause[0]) {
        loop->scheduler.terminal = terminal_open(&loop->viewer.caps, &loop->failure);
        if (loop->scheduler.terminal)
            read_terminal_size(loop);
    }
    return loop->scheduler.terminal != NULL;
}

static void dispatch_event(struct loop *loop, struct event event)
{
    viewer_redraw(&loop->viewer, REDRAW_TEXT);
    if (event.kind == EVENT_KEY)
        input_handle_key(&loop->viewer, event.key);
    else if (event.kind == EVENT_MOUSE)
        input_handle_mouse(&loop->viewer, event.mouse);
    else if (event.kind == EVENT_CHANGE)
        read_terminal_size(loop);
    else
        loop->viewer.request = REQUEST_QUIT;
    if (event.kind == EVENT_QUIT)
        loop->ending_signal = event.signal;
}

/* Whether the next key will be text for the prompt, once the waiting keys have been handled. */
static bool is_typing(const struct loop *loop)
{
    bool is_open = loop->viewer.prompt.is_open;
    for (size_t i = 0; i < loop->waiting_count; i++) {
        const int32_t key = loop->waiting_keys[i];
        is_open = is_open ? key != KEY_IS_ENTER && key != KEY_IS_ESCAPE : key == ':';
    }
    return is_open;
}

/* A key that leaves this file cancels the load. Other keys are kept until the model is there. */
static void dispatch_event_while_loading(struct loop *loop, struct event event)
{
    const bool browses = key_browses(event.key) && file_list_count(&loop->browser.files) > 1;
    if (event.kind == EVENT_KEY && !is_typing(loop) &&
        (key_quits(event.key) || event.key == KEY_IS_ESCAPE || browses)) {
        loop->browser.is_cancelled = true;
        /* The waiting keys would have closed a prompt that is still open. */
        if (loop->viewer.prompt.is_open)
            loop->waiting_count = 0;
        loop->viewer.prompt.is_open = false;
        dispatch_event(loop, event);
    } else if (event.kind == EVENT_KEY && loop->waiting_count < KEYS_KEPT_WHILE_LOADING) {
        loop->waiting_keys[loop->waiting_count++] = event.key;
    } else if (event.kind == EVENT_CHANGE || event.kind == EVENT_QUIT) {
        loop->browser.is_cancelled |= event.kind == EVENT_QUIT;
        dispatch_event(loop, event);
    }
}

/*
 * Returns false to cancel the load. It leaves the terminal alone until the first byte has arrived,
 * since the other end of a pipe may be asking for a password on it.
 */
static bool show_progress(void *context, uint64_t done, uint64_t total)
{
    struct loop *loop = context;
    const bool is_early = monotonic_seconds() < loop->load_began_at + PROGRESS_DELAY_SECONDS;
    if (loop->browser.is_cancelled || is_early || (done == 0 && !loop->scheduler.terminal))
        return !loop->browser.is_cancelled;
    if (!open_terminal(loop)) {
        loop->browser.is_cancelled = true;
        return false;
    }
    while (!loop->browser.is_cancelled && terminal_has_event(loop->scheduler.terminal))
        dispatch_event_while_loading(loop, terminal_next_event(loop->scheduler.terminal));
    struct buffer bar = {0};
    console_format_progress(&bar, done, total, 20);
    viewer_set_message(&loop->viewer, "loading %s  Esc cancels", buffer_text(&bar));
    buffer_free(&bar);
    frame_scheduler_show_progress(&loop->scheduler, &loop->viewer, &loop->browser);
    loop->viewer.message[0] = '\0';
    return !loop->browser.is_cancelled;
}

static void browse_files(struct loop *loop)
{
    const int32_t step = loop->viewer.files_to_skip;
    loop->viewer.files_to_skip = 0;
    loop->load_began_at = monotonic_seconds();
    browser_step(&loop->browser, &loop->viewer, step);
    viewer_redraw(&loop->viewer, REDRAW_TEXT);
    loop->scheduler.final_frame_seconds = 0;
}

static void pick(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    const struct render_request request = viewer_render_request(viewer, false);
    struct pick_hit hit;
    if (render_target_pick(&loop->scheduler.target, &request, viewer->pointer.column,
                           viewer->pointer.row, &hit)) {
        view_state_add_pick(&viewer->state, &hit);
        viewer_redraw(viewer, REDRAW_PICTURE);
    } else if (viewer->has_crosshair) {
        viewer_set_message(viewer, "nothing is there");
    }
}

static void create_pool(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    frame_scheduler_drop_picture(&loop->scheduler);
    pool_destroy(viewer->pool);
    viewer->pool = pool_create(viewer->settings->threads);
    viewer->settings->threads = pool_workers(viewer->pool);
    viewer_redraw(viewer, REDRAW_PICTURE);
}

/* Returns false to quit. Presses of n and N add up, so that skipped files are never loaded. */
static bool handle_event(struct loop *loop, struct event event)
{
    struct viewer *viewer = &loop->viewer;
    const bool is_leaving =
        event.kind == EVENT_QUIT || (event.kind == EVENT_KEY && !viewer->prompt.is_open &&
                                     (key_browses(event.key) || key_quits(event.key)));
    if (viewer->files_to_skip != 0 && !is_leaving)
        browse_files(loop);
    if (viewer->request != REQUEST_QUIT)
        dispatch_event(loop, event);
    if (viewer->request == REQUEST_QUIT)
        return false;
    if (viewer->request == REQUEST_PICK)
        pick(loop);
    if (viewer->request == REQUEST_SAVE || viewer->request == REQUEST_OUTPUT)
        save_view(viewer, viewer->request == REQUEST_OUTPUT ? viewer->output : NULL);
    viewer->request = REQUEST_NONE;
    if (viewer->settings->threads != pool_workers(viewer->pool))
        create_pool(loop);
    return true;
}

static struct event next_event(struct loop *loop)
{
    if (loop->waiting_count == 0)
        return terminal_next_event(loop->scheduler.terminal);
    const struct event event = {.kind = EVENT_KEY, .key = loop->waiting_keys[0]};
    memmove(loop->waiting_keys, loop->waiting_keys + 1,
            --loop->waiting_count * sizeof *loop->waiting_keys);
    return event;
}

/* All input is taken before anything is drawn, so a frame always shows the newest state. */
static void run(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    while (viewer->request != REQUEST_QUIT && !loop->scheduler.has_failed) {
        for (struct event event; (event = next_event(loop)).kind != EVENT_NONE;) {
            if (!handle_event(loop, event))
                return;
        }
        if (viewer->files_to_skip != 0) {
            browse_files(loop);
            continue;
        }
        loop->load_began_at = monotonic_seconds();
        if (browser_reload_if_changed(&loop->browser, viewer, loop->load_began_at)) {
            viewer_redraw(&loop->viewer, REDRAW_TEXT);
            continue;
        }
        if (viewer->redraw >= REDRAW_TEXT)
            panels_lay_out(viewer);
        terminal_set_max_rate(loop->scheduler.terminal, viewer->settings->display.max_rate);
        const double next_at = frame_scheduler_run(&loop->scheduler, viewer, &loop->browser);
        if (!loop->scheduler.has_failed)
            terminal_wait(loop->scheduler.terminal, fmin(next_at, browser_poll_at(&loop->browser)));
    }
}

static enum exit_status start_and_run(struct loop *loop)
{
    const struct browser *browser = &loop->browser;
    browse_files(loop);
    const bool may_load_later = file_list_count(&browser->files) > 1 || browser->settings->watches;
    if (browser->is_usage_error)
        return EXIT_USAGE;
    if (loop->viewer.request != REQUEST_QUIT && (loop->viewer.has_model || may_load_later) &&
        open_terminal(loop))
        run(loop);
    if (loop->scheduler.has_failed)
        (void)error_no_memory(&loop->failure);
    return loop->failure.cause[0] ? EXIT_FILE : browser->status;
}

static void cleanup(struct loop *loop)
{
    struct model *model = loop->viewer.state.model;
    terminal_close(loop->scheduler.terminal);
    browser_close(&loop->browser);
    if (loop->failure.cause[0])
        console_print_error(&loop->failure);
    if (loop->viewer.exports_view && model) {
        struct buffer line = {0};
        /* The view is to come back on a whole screen. */
        loop->viewer.panel = PANEL_NONE;
        const struct option_target target = viewer_option_target(&loop->viewer);
        options_export(&line, &target);
        (void)console_write_stdout(&line);
    }
    frame_scheduler_free(&loop->scheduler);
    view_state_close(&loop->viewer.state);
    pool_destroy(loop->viewer.pool);
    /* Waiting for the LOD builder to stop could take seconds; exiting ends it at once. */
    if (model && lod_builder_is_done(model->lod_builder))
        model_destroy(model);
}

enum exit_status loop_run(struct settings *settings, struct load_options options)
{
    assert(settings->threads > 0 && !options.pool);
    struct loop loop = {.viewer = {.settings = settings, .caps = term_caps_from_environment()}};
    options.progress = show_progress;
    options.progress_context = &loop;
    const bool has_files = browser_open(&loop.browser, settings, options);
    create_pool(&loop);
    const enum exit_status status = has_files ? start_and_run(&loop) : EXIT_FILE;
    cleanup(&loop);
    /* Ctrl-C is an ordinary way to quit. Any other signal is raised again, for the exit status. */
    if (loop.ending_signal != 0 && loop.ending_signal != SIGINT) {
        (void)signal(loop.ending_signal, SIG_DFL);
        (void)raise(loop.ending_signal);
    }
    return status;
}
