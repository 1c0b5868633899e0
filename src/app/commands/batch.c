#include "app/commands/batch.h"

#include "app/commands/console.h"
#include "app/commands/mesh_info.h"
#include "app/commands/output.h"
#include "app/commands/output_set.h"
#include "app/commands/snapshot.h"
#include "app/commands/trace.h"
#include "app/options/apply.h"
#include "base/machine.h"
#include "base/path.h"

#include <assert.h>
#include <unistd.h>

/* A load shows its progress only after the first of these times, and then at that interval. */
static const double PROGRESS_DELAY_SECONDS = 0.3;
static const double PROGRESS_INTERVAL_SECONDS = 0.1;

struct batch {
    const struct settings *settings;
    struct load_options load_options;
    struct render_target target;
    path_list inputs;
    struct output_set outputs;
    bool has_read_all; /* every input has been loaded, so all their sidecars are known */
    enum exit_status status;
    bool is_output_closed;

    double progress_due_at;
    bool shows_progress;
};

static void fail(struct batch *batch, enum exit_status status, const struct error *error)
{
    console_print_error(error);
    batch->status = MAX(batch->status, status);
}

static bool show_progress(void *context, uint64_t done, uint64_t total)
{
    struct batch *batch = context;
    if (done == 0 || monotonic_seconds() < batch->progress_due_at)
        return true;
    struct buffer line = {0};
    buffer_add_text(&line, "\rloading ");
    console_format_progress(&line, done, total, 24);
    console_write_stderr(&line);
    batch->progress_due_at = monotonic_seconds() + PROGRESS_INTERVAL_SECONDS;
    batch->shows_progress = true;
    return true;
}

static struct model *load(struct batch *batch, struct range inputs)
{
    batch->progress_due_at = monotonic_seconds() + PROGRESS_DELAY_SECONDS;
    struct model *model = model_load(&batch->inputs, inputs, batch->load_options);
    if (batch->shows_progress) {
        struct buffer line = {0};
        buffer_printf(&line, "\r%40s\r", "");
        console_write_stderr(&line);
        batch->shows_progress = false;
    }
    return model;
}

static void add_title(struct buffer *out, struct model *model)
{
    text_add_sanitized(out, buffer_text(&model->title));
    buffer_add_char(out, '\n');
}

static bool add_info(struct buffer *out, struct batch *batch, const struct view_state *state,
                     struct error *error)
{
    struct mesh_info info;
    const bool gathered = mesh_info_gather(&info, state, batch->load_options.pool);
    if (gathered && batch->settings->as_json) {
        mesh_info_add_json(out, &info, state->model);
    } else if (gathered) {
        add_title(out, state->model);
        mesh_info_add_text(out, &info, state->model);
    }
    mesh_info_free(&info);
    return gathered || error_no_memory(error);
}

static void add_trace(struct buffer *out, const struct batch *batch, const struct view_state *state)
{
    const struct settings *settings = batch->settings;
    const struct destination destination = snapshot_destination(settings->output);
    const struct trace trace = trace_point(state, snapshot_extent(&settings->display, &destination),
                                           settings->trace_point);
    if (settings->as_json) {
        trace_add_json(out, &trace, buffer_text(&state->model->title));
        return;
    }
    if (batch->inputs.count > 1)
        add_title(out, state->model);
    trace_add_text(out, &trace);
}

/* `path` is NULL for standard output. */
static bool add_picture(struct buffer *out, struct batch *batch, const struct view_state *state,
                        const char *path, struct error *error)
{
    const struct destination destination = snapshot_destination(path);
    const struct render_request request =
        snapshot_request(state, &batch->settings->display, &destination, batch->load_options.pool);
    return snapshot_encode(out, &batch->target, &request, &destination, error);
}

static bool write_output(struct batch *batch, const struct view_state *state, struct error *error)
{
    const char *pattern = batch->settings->output;
    const char *input = model_path(state->model);
    struct buffer path = {0};
    struct buffer bytes = {0};
    output_add_path(&path, pattern, input);
    const char *name = buffer_text(&path);
    const bool written =
        (!path.failed || error_no_memory(error)) &&
        output_set_check(&batch->outputs, name, input, error) &&
        add_picture(&bytes, batch, state, pattern, error) &&
        output_set_write(&batch->outputs, name, input, &bytes, batch->has_read_all, error);
    buffer_free(&path);
    buffer_free(&bytes);
    return written;
}

static void protect(struct batch *batch, const path_list *paths)
{
    for (size_t i = 0; batch->settings->output && i < paths->count; i++)
        output_set_protect(&batch->outputs, paths->items[i]);
}

/* An input that failed may not have named its textures. The likeliest has the input's own name. */
static void protect_namesake(struct batch *batch, const char *input)
{
    struct buffer path = {0};
    buffer_add(&path, input, (size_t)(path_basename(input) - input));
    output_add_path(&path, "{name}.png", input);
    output_set_protect(&batch->outputs, buffer_text(&path));
    batch->outputs.is_incomplete |= path.failed;
    buffer_free(&path);
}

/* If the run has ended early, an unread input may use one of the files, so they all stay. */
static void release_outputs(struct batch *batch)
{
    while (batch->has_read_all && output_set_holds_any(&batch->outputs)) {
        struct error error = {0};
        if (!output_set_release_next(&batch->outputs, &error))
            fail(batch, EXIT_FILE, &error);
    }
}

static bool prints_picture(const struct settings *settings)
{
    return settings->prints || !(settings->shows_info || settings->traces || settings->output);
}

static void begin_warning(struct buffer *text, struct model *model)
{
    buffer_add_text(text, "ttymesh: ");
    text_add_sanitized(text, buffer_text(&model->title));
    buffer_add_text(text, ": warning: ");
}

/* Says what the viewer would say in its status line. */
static void warn_of_view(const struct settings *settings, const struct view_state *state)
{
    struct buffer text = {0};
    if (view_state_section_misses(state)) {
        begin_warning(&text, state->model);
        view_state_describe_section_miss(&text, state);
        buffer_add_char(&text, '\n');
    }
    const uint64_t outliers = view_state_unfitted(state).outliers;
    if (outliers > 0 && (prints_picture(settings) || settings->output)) {
        begin_warning(&text, state->model);
        console_format_count(&text, outliers);
        buffer_printf(&text, " stray point%s left out of the view; --fit=all shows everything\n",
                      outliers == 1 ? " is" : "s are");
    }
    console_write_stderr(&text);
    buffer_free(&text);
}

static bool run_commands(struct batch *batch, const struct view_state *state, struct buffer *out,
                         struct error *error)
{
    const struct settings *settings = batch->settings;
    if (prints_picture(settings) && !add_picture(out, batch, state, NULL, error))
        return false;
    if (settings->shows_info && !add_info(out, batch, state, error))
        return false;
    if (settings->traces)
        add_trace(out, batch, state);
    return !settings->output || write_output(batch, state, error);
}

static void run_on_model(struct batch *batch, struct model *model)
{
    struct buffer text = {0};
    console_format_warnings(&text, &model->report.warnings);
    console_write_stderr(&text);

    struct error error = {0};
    struct view_state state;
    const enum exit_status status = options_open_view(&state, batch->settings, model, &error);
    if (status != EXIT_DONE) {
        fail(batch, status, &error);
        return;
    }
    warn_of_view(batch->settings, &state);
    if (run_commands(batch, &state, &text, &error)) {
        batch->is_output_closed = !console_write_stdout(&text);
    } else {
        (void)error_set_file(&error, buffer_text(&model->title));
        fail(batch, EXIT_FILE, &error);
    }
    buffer_free(&text);
    view_state_close(&state);
}

static void run_on_inputs(struct batch *batch, struct range inputs)
{
    struct model *model = load(batch, inputs);
    batch->has_read_all = inputs.end == batch->inputs.count;
    if (!model) {
        batch->outputs.is_incomplete = true;
        struct error error = {0};
        (void)error_no_memory(&error);
        fail(batch, EXIT_FILE, &error);
        return;
    }
    protect(batch, &model->sources);
    for (size_t i = 0; i < model->failures.count; i++) {
        fail(batch, EXIT_FILE, &model->failures.items[i]);
        if (batch->settings->output)
            protect_namesake(batch, model->failures.items[i].file);
    }
    if (!model_is_empty(model))
        run_on_model(batch, model);
    model_destroy(model);
}

enum exit_status batch_run(const struct settings *settings, struct load_options options)
{
    assert(settings->operands.count > 0);
    struct batch batch = {settings, options, .status = EXIT_DONE};
    batch.load_options.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    batch.load_options.progress_context = &batch;
    for (size_t i = 0; i < settings->operands.count; i++) {
        struct error error = {0};
        if (settings->output)
            output_set_protect(&batch.outputs, settings->operands.items[i]);
        if (!paths_add_operand(&batch.inputs, settings->operands.items[i], &options, &error))
            fail(&batch, EXIT_FILE, &error);
    }
    protect(&batch, &batch.inputs);
    const size_t step = settings->is_together ? batch.inputs.count : 1;
    if (settings->output && step < batch.inputs.count && !strstr(settings->output, "{name}")) {
        struct error error = {0};
        (void)error_set(&error, NO_LOCATION,
                        "for several files, --output needs {name} in it, or --together");
        fail(&batch, EXIT_USAGE, &error);
    } else {
        for (size_t first = 0; first < batch.inputs.count && !batch.is_output_closed; first += step)
            run_on_inputs(&batch, (struct range){first, first + step});
    }
    release_outputs(&batch);
    render_target_free(&batch.target);
    paths_free(&batch.inputs);
    output_set_free(&batch.outputs);
    return batch.is_output_closed ? MAX(batch.status, EXIT_FILE) : batch.status;
}
