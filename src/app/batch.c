#include "batch.h"

#include "facts.h"
#include "report.h"
#include "still.h"
#include "trace.h"
#include "ttymesh/base/machine.h"

#include <unistd.h>

static const double QUIET_SECONDS = 0.3;
static const double PROGRESS_SECONDS = 0.1;

struct batch {
    const struct settings *settings;
    struct load_options options;
    struct easel easel;
    path_list inputs;
    struct names written;
    enum exit_status status;
    bool is_output_closed;

    double progress_due_at;
    bool shows_progress;
};

static void fail(struct batch *batch, enum exit_status status, const struct error *error)
{
    report_error(error);
    batch->status = GREATER(batch->status, status);
}

static bool show_progress(void *context, uint64_t done, uint64_t total)
{
    struct batch *batch = context;
    if (done == 0 || machine_seconds() < batch->progress_due_at)
        return true;
    struct buffer line = {0};
    buffer_add_text(&line, "\rloading ");
    report_add_progress(&line, done, total, 24);
    report_messages(&line);
    batch->progress_due_at = machine_seconds() + PROGRESS_SECONDS;
    batch->shows_progress = true;
    return true;
}

static struct model *load(struct batch *batch, struct range inputs)
{
    batch->progress_due_at = machine_seconds() + QUIET_SECONDS;
    struct model *model = model_load(&batch->inputs, inputs, batch->options);
    if (batch->shows_progress) {
        struct buffer line = {0};
        buffer_printf(&line, "\r%40s\r", "");
        report_messages(&line);
        batch->shows_progress = false;
    }
    return model;
}

static void add_title(struct buffer *out, struct model *model)
{
    text_add_safely(out, buffer_text(&model->title));
    buffer_add_char(out, '\n');
}

static bool add_info(struct buffer *out, struct batch *batch, const struct studio *studio,
                     struct error *error)
{
    struct facts facts;
    const bool gathered = facts_gather(&facts, studio, batch->options.pool);
    if (gathered && batch->settings->as_json) {
        facts_add_json(out, &facts, studio->model);
    } else if (gathered) {
        add_title(out, studio->model);
        facts_add_text(out, &facts, studio->model);
    }
    facts_free(&facts);
    return gathered || error_no_memory(error);
}

static void add_trace(struct buffer *out, const struct batch *batch, const struct studio *studio)
{
    const struct settings *settings = batch->settings;
    const struct destination destination = still_destination(settings->output);
    const struct trace trace =
        trace_point(studio, still_extent(&settings->display, &destination), settings->traced);
    if (settings->as_json) {
        trace_add_json(out, &trace, buffer_text(&studio->model->title));
        return;
    }
    if (batch->inputs.count > 1)
        add_title(out, studio->model);
    trace_add_text(out, &trace);
}

static bool may_write(struct batch *batch, const struct model *model, const char *path,
                      struct error *error)
{
    if (paths_include(&batch->inputs, path) || paths_include(&model->sources, path))
        return error_set(error, NO_PLACE, "this is one of the inputs, so it is not overwritten") ||
               error_blame(error, path);
    if (names_find(&batch->written, span_of(path)) != NO_INDEX)
        return error_set(error, NO_PLACE,
                         "an earlier input has been written to %s; try {name}-{ext}", path);
    return names_add(&batch->written, span_of(path)) != NO_INDEX || error_no_memory(error);
}

static bool write_output(struct batch *batch, const struct studio *studio, struct error *error)
{
    const struct settings *settings = batch->settings;
    const struct destination destination = still_destination(settings->output);
    struct buffer path = {0};
    struct buffer bytes = {0};
    output_add_path(&path, settings->output, model_path(studio->model));
    const bool written =
        (!path.failed || error_no_memory(error)) &&
        may_write(batch, studio->model, buffer_text(&path), error) &&
        still_make(&bytes, &batch->easel, studio, &settings->display, &destination, error) &&
        output_replace(buffer_text(&path), &bytes, error);
    buffer_free(&path);
    buffer_free(&bytes);
    return written;
}

static bool run_commands(struct batch *batch, const struct studio *studio, struct buffer *out,
                         struct error *error)
{
    const struct settings *settings = batch->settings;
    if (settings->prints || !(settings->shows_info || settings->traces || settings->output)) {
        const struct destination destination = still_destination(NULL);
        if (!still_make(out, &batch->easel, studio, &settings->display, &destination, error))
            return false;
    }
    if (settings->shows_info && !add_info(out, batch, studio, error))
        return false;
    if (settings->traces)
        add_trace(out, batch, studio);
    return !settings->output || write_output(batch, studio, error);
}

static void present(struct batch *batch, struct model *model)
{
    struct buffer text = {0};
    report_add_warnings(&text, &model->report.warnings);
    report_messages(&text);

    struct error error = {0};
    struct studio studio;
    const enum exit_status status = studio_open(&studio, batch->settings, model, &error);
    if (status != EXIT_DONE) {
        fail(batch, status, &error);
        return;
    }
    if (studio_section_misses(&studio)) {
        buffer_add_text(&text, "ttymesh: ");
        text_add_safely(&text, buffer_text(&model->title));
        buffer_add_text(&text, ": warning: ");
        studio_add_section_miss(&text, &studio);
        buffer_add_char(&text, '\n');
        report_messages(&text);
    }
    if (run_commands(batch, &studio, &text, &error)) {
        batch->is_output_closed = !report_result(&text);
    } else {
        (void)error_blame(&error, buffer_text(&model->title));
        fail(batch, EXIT_FILE, &error);
    }
    buffer_free(&text);
    studio_close(&studio);
}

static void run_on(struct batch *batch, struct range inputs)
{
    struct model *model = load(batch, inputs);
    if (!model) {
        struct error error = {0};
        (void)error_no_memory(&error);
        fail(batch, EXIT_FILE, &error);
        return;
    }
    for (size_t i = 0; i < model->failures.count; i++)
        fail(batch, EXIT_FILE, &model->failures.items[i]);
    if (!model_is_empty(model))
        present(batch, model);
    model_destroy(model);
}

enum exit_status batch_run(const struct settings *settings, struct load_options options)
{
    struct batch batch = {settings, options, .easel.pool = options.pool};
    batch.options.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    batch.options.progress_context = &batch;
    for (size_t i = 0; i < settings->operands.count; i++) {
        struct error error = {0};
        if (!paths_add_operand(&batch.inputs, settings->operands.items[i], &options, &error))
            fail(&batch, EXIT_FILE, &error);
    }
    const size_t step = settings->is_together ? batch.inputs.count : 1;
    if (settings->output && step < batch.inputs.count && !strstr(settings->output, "{name}")) {
        struct error error = {0};
        (void)error_set(&error, NO_PLACE,
                        "for several files, --output needs {name} in it, or --together");
        fail(&batch, EXIT_USAGE, &error);
    } else {
        for (size_t first = 0; first < batch.inputs.count && !batch.is_output_closed; first += step)
            run_on(&batch, (struct range){first, first + step});
    }
    easel_free(&batch.easel);
    paths_free(&batch.inputs);
    names_free(&batch.written);
    return batch.is_output_closed ? GREATER(batch.status, EXIT_FILE) : batch.status;
}
