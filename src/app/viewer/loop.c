#include "app/viewer/loop.h"

#include "app/commands/console.h"
#include "app/commands/output.h"
#include "app/viewer/frame_scheduler.h"
#include "app/viewer/keys.h"
#include "app/viewer/view_export.h"
#include "base/machine.h"
#include "image/image_file.h"

#include <signal.h>

/* A load that is shorter shows no progress; and if it fails, the terminal was never touched. */
static const double PROGRESS_DELAY_SECONDS = 0.2;

enum { SAVED_PIXELS = 1600, KEYS_KEPT_WHILE_LOADING = 64 };

struct loop {
    struct viewer viewer;
    struct file_list files;
    struct frame_scheduler scheduler;
    struct error failure; /* to open the terminal, or to draw on it */
    int ending_signal;

    double load_began_at;
    int32_t waiting_keys[KEYS_KEPT_WHILE_LOADING];
    size_t waiting_count;
};

static void notice_terminal(struct loop *loop)
{
    const struct rect area = terminal_area(loop->scheduler.terminal);
    loop->viewer.caps = *terminal_caps(loop->scheduler.terminal);
    loop->viewer.columns = area.width;
    loop->viewer.rows = area.height;
    loop->viewer.is_stale = true;
}

static bool open_terminal(struct loop *loop)
{
    if (!loop->scheduler.terminal && !loop->failure.cause[0]) {
        loop->scheduler.terminal = terminal_open(&loop->viewer.caps, &loop->failure);
        if (loop->scheduler.terminal)
            notice_terminal(loop);
    }
    return loop->scheduler.terminal != NULL;
}

static void dispatch_event(struct loop *loop, struct event event)
{
    loop->scheduler.is_dirty = true;
    if (event.kind == EVENT_KEY)
        viewer_handle_key(&loop->viewer, event.key);
    else if (event.kind == EVENT_MOUSE)
        viewer_handle_mouse(&loop->viewer, event.mouse);
    else if (event.kind == EVENT_CHANGE)
        notice_terminal(loop);
    else
        loop->viewer.request = REQUEST_QUIT;
    if (event.kind == EVENT_QUIT)
        loop->ending_signal = event.signal;
}

/* Keys that need the model wait for it. Those that leave this file end the load. */
static void dispatch_event_while_loading(struct loop *loop, struct event event)
{
    const bool browses = key_browses(event.key) && file_list_count(&loop->files) > 1;
    if (event.kind == EVENT_KEY &&
        (key_quits(event.key) || event.key == KEY_IS_ESCAPE || browses)) {
        loop->files.is_cancelled = true;
        dispatch_event(loop, event);
    } else if (event.kind == EVENT_KEY && loop->waiting_count < KEYS_KEPT_WHILE_LOADING) {
        loop->waiting_keys[loop->waiting_count++] = event.key;
    } else if (event.kind == EVENT_CHANGE || event.kind == EVENT_QUIT) {
        loop->files.is_cancelled |= event.kind == EVENT_QUIT;
        dispatch_event(loop, event);
    }
}

/* Until its first byte, the other end of a pipe may be asking for a password on this terminal. */
static bool show_progress(void *context, uint64_t done, uint64_t total)
{
    struct loop *loop = context;
    const bool is_early = monotonic_seconds() < loop->load_began_at + PROGRESS_DELAY_SECONDS;
    if (loop->files.is_cancelled || is_early || (done == 0 && !loop->scheduler.terminal))
        return !loop->files.is_cancelled;
    if (!open_terminal(loop)) {
        loop->files.is_cancelled = true;
        return false;
    }
    while (!loop->files.is_cancelled && terminal_has_event(loop->scheduler.terminal))
        dispatch_event_while_loading(loop, terminal_next_event(loop->scheduler.terminal));
    struct buffer bar = {0};
    console_format_progress(&bar, done, total, 20);
    viewer_set_message(&loop->viewer, "loading %s  Esc cancels", buffer_text(&bar));
    buffer_free(&bar);
    frame_scheduler_show_progress(&loop->scheduler, &loop->viewer, &loop->files);
    loop->viewer.message[0] = '\0';
    return !loop->files.is_cancelled;
}

static void browse_files(struct loop *loop)
{
    const int32_t step = loop->viewer.files_to_skip;
    loop->viewer.files_to_skip = 0;
    loop->load_began_at = monotonic_seconds();
    file_list_browse(&loop->files, &loop->viewer, step);
    loop->scheduler.is_dirty = true;
    loop->scheduler.final_frame_seconds = 0;
}

static void pick(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    const struct render_request request = {&viewer->state, viewer_extent(viewer),
                                           viewer_glyph_options(viewer), .is_draft = false};
    struct pick_hit hit;
    if (render_target_pick(&loop->scheduler.target, &request, viewer->pointer.column,
                           viewer->pointer.row, &hit))
        viewer_add_pick(viewer, &hit);
    else if (viewer->has_crosshair)
        viewer_set_message(viewer, "nothing is there");
}

/* Framed as on the screen, and on its background, since lines may be lost on any other. */
static void save_view(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    const struct extent cells = viewer_extent(viewer);
    const double scale = SAVED_PIXELS / fmax(cells.width, cells.height * cells.unit_aspect);
    struct render_request request = {
        &viewer->state,
        {(int32_t)fmax(round(cells.width * scale), 1),
         (int32_t)fmax(round(cells.height * cells.unit_aspect * scale), 1), 1},
        viewer_glyph_options(viewer),
        .is_draft = false};
    request.glyph_options.background_kind = BACKGROUND_PAINTED;

    struct render_target target = {.pool = viewer->pool};
    struct buffer bytes = {0};
    struct buffer path = {0};
    struct error error = {0};
    const enum render_result result = render_target_draw_image(&target, &request);
    if ((result == RENDER_DONE || render_result_to_error(result, &error)) &&
        image_encode_png(&bytes, &target.image, &error) &&
        output_save_numbered(&path, model_path(viewer->state.model), &bytes, &error))
        viewer_set_message(viewer, "saved %s", buffer_text(&path));
    else
        viewer_set_message(viewer, "not saved: %s", error.cause);
    render_target_free(&target);
    buffer_free(&bytes);
    buffer_free(&path);
}

static void use_threads(struct loop *loop)
{
    render_target_free(&loop->scheduler.target);
    pool_destroy(loop->viewer.pool);
    loop->files.load_options.pool = loop->scheduler.target.pool = loop->viewer.pool =
        pool_create(loop->viewer.threads);
    loop->viewer.threads = pool_workers(loop->viewer.pool);
    loop->scheduler.has_picture = false;
}

/* Returns false to quit. Steps through files add up, unless another key comes between. */
static bool handle_event(struct loop *loop, struct event event)
{
    struct viewer *viewer = &loop->viewer;
    const bool is_leaving =
        event.kind == EVENT_QUIT ||
        (event.kind == EVENT_KEY && (key_browses(event.key) || key_quits(event.key)));
    if (viewer->files_to_skip != 0 && !is_leaving)
        browse_files(loop);
    if (viewer->request != REQUEST_QUIT)
        dispatch_event(loop, event);
    if (viewer->request == REQUEST_QUIT)
        return false;
    if (viewer->request == REQUEST_PICK)
        pick(loop);
    if (viewer->request == REQUEST_SAVE)
        save_view(loop);
    viewer->request = REQUEST_NONE;
    if (viewer->threads != pool_workers(viewer->pool))
        use_threads(loop);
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
        if (file_list_watch(&loop->files, viewer, loop->load_began_at)) {
            loop->scheduler.is_dirty = true;
            continue;
        }
        terminal_set_max_rate(loop->scheduler.terminal, viewer->display.max_rate);
        const double next_at = frame_scheduler_run(&loop->scheduler, viewer, &loop->files);
        if (!loop->scheduler.has_failed)
            terminal_wait(loop->scheduler.terminal, fmin(next_at, loop->files.look_at));
    }
}

static enum exit_status start_and_run(struct loop *loop)
{
    struct file_list *files = &loop->files;
    browse_files(loop);
    const bool may_get_better = file_list_count(files) > 1 || files->settings->watches;
    if (files->is_usage_error)
        return EXIT_USAGE;
    if (loop->viewer.request != REQUEST_QUIT && (loop->viewer.has_model || may_get_better) &&
        open_terminal(loop))
        run(loop);
    if (loop->scheduler.has_failed)
        (void)error_no_memory(&loop->failure);
    return loop->failure.cause[0] ? EXIT_FILE : files->status;
}

static void cleanup(struct loop *loop)
{
    struct model *model = loop->viewer.state.model;
    terminal_close(loop->scheduler.terminal);
    file_list_close(&loop->files);
    if (loop->failure.cause[0])
        console_print_error(&loop->failure);
    if (loop->viewer.exports_view && model) {
        struct buffer line = {0};
        view_export_add_options(&line, &loop->viewer);
        (void)console_write_stdout(&line);
    }
    frame_scheduler_free(&loop->scheduler);
    view_state_close(&loop->viewer.state);
    pool_destroy(loop->viewer.pool);
    /* Stopping the maker of levels could take seconds; the end of the process does it at once. */
    if (model && lod_builder_is_done(model->lod_builder))
        model_destroy(model);
}

enum exit_status loop_run(const struct settings *settings, struct load_options options,
                          size_t threads)
{
    struct loop loop = {
        .viewer = {.display = settings->display,
                   .caps = term_caps_from_environment(),
                   .threads = threads,
                   .is_spinning = settings->spins,
                   .named_view = settings->camera_options.view},
    };
    options.progress = show_progress;
    options.progress_context = &loop;
    const bool has_files = file_list_open(&loop.files, settings, options);
    use_threads(&loop);
    const enum exit_status status = has_files ? start_and_run(&loop) : EXIT_FILE;
    cleanup(&loop);
    /* Ctrl-C is a way to quit. Whoever sent another signal should see that it worked. */
    if (loop.ending_signal != 0 && loop.ending_signal != SIGINT) {
        (void)signal(loop.ending_signal, SIG_DFL);
        (void)raise(loop.ending_signal);
    }
    return status;
}
