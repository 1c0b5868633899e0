#include "loop.h"

#include "../output.h"
#include "../report.h"
#include "keys.h"
#include "retell.h"
#include "stagehand.h"
#include "ttymesh/base/machine.h"
#include "ttymesh/formats/image_file.h"

#include <signal.h>

/* A load that is shorter shows no progress; and if it fails, the terminal was never touched. */
static const double QUIET_SECONDS = 0.2;

enum { SAVED_PIXELS = 1600, KEYS_KEPT_WHILE_LOADING = 64 };

struct loop {
    struct viewer viewer;
    struct shelf shelf;
    struct stagehand stagehand;
    struct error failure; /* to open the terminal, or to draw on it */
    int ending_signal;

    double load_began_at;
    int32_t waiting_keys[KEYS_KEPT_WHILE_LOADING];
    size_t waiting_count;
};

static void notice_terminal(struct loop *loop)
{
    const struct rect area = terminal_area(loop->stagehand.terminal);
    loop->viewer.abilities = *terminal_abilities(loop->stagehand.terminal);
    loop->viewer.columns = area.width;
    loop->viewer.rows = area.height;
    loop->viewer.is_stale = true;
}

static bool open_terminal(struct loop *loop)
{
    if (!loop->stagehand.terminal && !loop->failure.cause[0]) {
        loop->stagehand.terminal = terminal_open(&loop->viewer.abilities, &loop->failure);
        if (loop->stagehand.terminal)
            notice_terminal(loop);
    }
    return loop->stagehand.terminal != NULL;
}

static void take_event(struct loop *loop, struct event event)
{
    loop->stagehand.is_dirty = true;
    if (event.kind == EVENT_KEY)
        viewer_press(&loop->viewer, event.key);
    else if (event.kind == EVENT_MOUSE)
        viewer_point(&loop->viewer, event.mouse);
    else if (event.kind == EVENT_CHANGE)
        notice_terminal(loop);
    else
        loop->viewer.request = REQUEST_QUIT;
    if (event.kind == EVENT_END)
        loop->ending_signal = event.signal;
}

/* Keys that need the model wait for it. Those that leave this file end the load. */
static void take_event_while_loading(struct loop *loop, struct event event)
{
    const bool browses = key_browses(event.key) && shelf_count(&loop->shelf) > 1;
    if (event.kind == EVENT_KEY &&
        (key_quits(event.key) || event.key == KEY_IS_ESCAPE || browses)) {
        loop->shelf.is_cancelled = true;
        take_event(loop, event);
    } else if (event.kind == EVENT_KEY && loop->waiting_count < KEYS_KEPT_WHILE_LOADING) {
        loop->waiting_keys[loop->waiting_count++] = event.key;
    } else if (event.kind == EVENT_CHANGE || event.kind == EVENT_END) {
        loop->shelf.is_cancelled |= event.kind == EVENT_END;
        take_event(loop, event);
    }
}

/* Until its first byte, the other end of a pipe may be asking for a password on this terminal. */
static bool show_progress(void *context, uint64_t done, uint64_t total)
{
    struct loop *loop = context;
    const bool is_early = machine_seconds() < loop->load_began_at + QUIET_SECONDS;
    if (loop->shelf.is_cancelled || is_early || (done == 0 && !loop->stagehand.terminal))
        return !loop->shelf.is_cancelled;
    if (!open_terminal(loop)) {
        loop->shelf.is_cancelled = true;
        return false;
    }
    while (!loop->shelf.is_cancelled && terminal_has_event(loop->stagehand.terminal))
        take_event_while_loading(loop, terminal_next_event(loop->stagehand.terminal));
    struct buffer bar = {0};
    report_add_progress(&bar, done, total, 20);
    viewer_say(&loop->viewer, "loading %s  Esc cancels", buffer_text(&bar));
    buffer_free(&bar);
    stagehand_show_progress(&loop->stagehand, &loop->viewer, &loop->shelf);
    loop->viewer.message[0] = '\0';
    return !loop->shelf.is_cancelled;
}

static void browse_files(struct loop *loop)
{
    const int32_t step = loop->viewer.files_to_skip;
    loop->viewer.files_to_skip = 0;
    loop->load_began_at = machine_seconds();
    shelf_browse(&loop->shelf, &loop->viewer, step);
    loop->stagehand.is_dirty = true;
    loop->stagehand.finished_seconds = 0;
}

static void pick(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    const struct commission commission = {&viewer->studio, viewer_extent(viewer),
                                          viewer_matching(viewer), .is_draft = false};
    struct hit hit;
    if (easel_pick(&loop->stagehand.easel, &commission, viewer->pointer.column, viewer->pointer.row,
                   &hit))
        viewer_add_pick(viewer, &hit);
    else if (viewer->has_crosshair)
        viewer_say(viewer, "nothing is there");
}

/* Framed as on the screen, and on its background, since lines may be lost on any other. */
static void save_view(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    const struct extent cells = viewer_extent(viewer);
    const double scale = SAVED_PIXELS / fmax(cells.width, cells.height * cells.unit_aspect);
    struct commission commission = {
        &viewer->studio,
        {(int32_t)fmax(round(cells.width * scale), 1),
         (int32_t)fmax(round(cells.height * cells.unit_aspect * scale), 1), 1},
        viewer_matching(viewer),
        .is_draft = false};
    commission.matching.paper_kind = PAPER_PAINTED;

    struct easel easel = {.pool = viewer->pool};
    struct buffer bytes = {0};
    struct buffer path = {0};
    struct error error = {0};
    const enum render_result result = easel_paint_image(&easel, &commission);
    if ((result == RENDER_DONE || easel_explain(result, &error)) &&
        image_encode_png(&bytes, &easel.image, &error) &&
        output_save_numbered(&path, model_path(viewer->studio.model), &bytes, &error))
        viewer_say(viewer, "saved %s", buffer_text(&path));
    else
        viewer_say(viewer, "not saved: %s", error.cause);
    easel_free(&easel);
    buffer_free(&bytes);
    buffer_free(&path);
}

static void use_threads(struct loop *loop)
{
    easel_free(&loop->stagehand.easel);
    pool_destroy(loop->viewer.pool);
    loop->shelf.options.pool = loop->stagehand.easel.pool = loop->viewer.pool =
        pool_create(loop->viewer.threads);
    loop->viewer.threads = pool_workers(loop->viewer.pool);
    loop->stagehand.has_picture = false;
}

/* Returns false to quit. Steps through files add up, unless another key comes between. */
static bool obey(struct loop *loop, struct event event)
{
    struct viewer *viewer = &loop->viewer;
    const bool is_leaving =
        event.kind == EVENT_END ||
        (event.kind == EVENT_KEY && (key_browses(event.key) || key_quits(event.key)));
    if (viewer->files_to_skip != 0 && !is_leaving)
        browse_files(loop);
    if (viewer->request != REQUEST_QUIT)
        take_event(loop, event);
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
        return terminal_next_event(loop->stagehand.terminal);
    const struct event event = {.kind = EVENT_KEY, .key = loop->waiting_keys[0]};
    memmove(loop->waiting_keys, loop->waiting_keys + 1,
            --loop->waiting_count * sizeof *loop->waiting_keys);
    return event;
}

/* All input is taken before anything is drawn, so a frame always shows the newest state. */
static void run(struct loop *loop)
{
    struct viewer *viewer = &loop->viewer;
    while (viewer->request != REQUEST_QUIT && !loop->stagehand.has_failed) {
        for (struct event event; (event = next_event(loop)).kind != EVENT_NONE;) {
            if (!obey(loop, event))
                return;
        }
        if (viewer->files_to_skip != 0) {
            browse_files(loop);
            continue;
        }
        loop->load_began_at = machine_seconds();
        if (shelf_watch(&loop->shelf, viewer, loop->load_began_at)) {
            loop->stagehand.is_dirty = true;
            continue;
        }
        terminal_cap_rate(loop->stagehand.terminal, viewer->display.max_rate);
        const double next_at = stagehand_work(&loop->stagehand, viewer, &loop->shelf);
        if (!loop->stagehand.has_failed)
            terminal_wait(loop->stagehand.terminal, fmin(next_at, loop->shelf.look_at));
    }
}

static enum exit_status start_and_run(struct loop *loop)
{
    struct shelf *shelf = &loop->shelf;
    browse_files(loop);
    const bool may_get_better = shelf_count(shelf) > 1 || shelf->settings->watches;
    if (shelf->is_misused)
        return EXIT_USAGE;
    if (loop->viewer.request != REQUEST_QUIT && (loop->viewer.has_model || may_get_better) &&
        open_terminal(loop))
        run(loop);
    if (loop->stagehand.has_failed)
        (void)error_no_memory(&loop->failure);
    return loop->failure.cause[0] ? EXIT_FILE : shelf->status;
}

static void put_away(struct loop *loop)
{
    struct model *model = loop->viewer.studio.model;
    terminal_close(loop->stagehand.terminal);
    shelf_close(&loop->shelf);
    if (loop->failure.cause[0])
        report_error(&loop->failure);
    if (loop->viewer.tells_view_at_exit && model) {
        struct buffer line = {0};
        retell_add_options(&line, &loop->viewer);
        (void)report_result(&line);
    }
    stagehand_free(&loop->stagehand);
    studio_close(&loop->viewer.studio);
    pool_destroy(loop->viewer.pool);
    /* Stopping the maker of levels could take seconds; the end of the process does it at once. */
    if (model && levels_are_done(model->level_maker))
        model_destroy(model);
}

enum exit_status loop_run(const struct settings *settings, struct load_options options,
                          size_t threads)
{
    struct loop loop = {
        .viewer = {.display = settings->display,
                   .abilities = abilities_from_environment(),
                   .threads = threads,
                   .is_spinning = settings->spins,
                   .named_view = settings->aim.view},
    };
    options.progress = show_progress;
    options.progress_context = &loop;
    const bool has_files = shelf_open(&loop.shelf, settings, options);
    use_threads(&loop);
    const enum exit_status status = has_files ? start_and_run(&loop) : EXIT_FILE;
    put_away(&loop);
    /* Ctrl-C is a way to quit. Whoever sent another signal should see that it worked. */
    if (loop.ending_signal != 0 && loop.ending_signal != SIGINT) {
        (void)signal(loop.ending_signal, SIG_DFL);
        (void)raise(loop.ending_signal);
    }
    return status;
}
