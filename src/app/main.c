/* main.c - reads the settings, and runs the viewer or the command that they ask for. */
#include "app/cli/arguments.h"
#include "app/cli/config.h"
#include "app/cli/help.h"
#include "app/commands/batch.h"
#include "app/commands/console.h"
#include "app/commands/diagnose.h"
#include "app/commands/version.h"
#include "app/document/assimp_path.h"
#include "app/options/completion.h"
#include "app/viewer/loop/loop.h"
#include "base/machine.h"
#include "formats/registry.h"
#include "io/vfs.h"

#include <signal.h>
#include <unistd.h>

/*
 * The command line overrides the configuration file, so it must be read after that. But it also
 * says whether to read the file at all, so it is read once before too.
 */
static bool read_settings(struct settings *settings, const char *const *words, size_t count,
                          struct error *error)
{
    if (!arguments_read(settings, words, count, error))
        return false;
    if (!settings->reads_config || settings->shows_help || settings->shows_version ||
        settings->lists_formats || settings->completes)
        return true;
    settings_free(settings);
    *settings = settings_default();
    return config_read(settings, error) && arguments_read(settings, words, count, error);
}

static enum exit_status run_on_files(struct settings *settings)
{
    memory_set_limit(settings->max_memory > 0 ? settings->max_memory : machine_memory() / 4 * 3);
    if (settings->threads == 0)
        settings->threads = machine_cores();
    struct load_options options = {.assimp_program = assimp_importer_path()};
    if (!settings->prints && !settings->output && !settings->shows_info && !settings->traces &&
        isatty(STDOUT_FILENO)) {
        settings->is_interactive = true;
        return loop_run(settings, options);
    }
    struct vfs vfs = {0};
    options.vfs = &vfs;
    options.pool = pool_create(settings->threads);
    const enum exit_status status = batch_run(settings, options);
    pool_destroy(options.pool);
    vfs_free(&vfs);
    return status;
}

/* Status 1 tells the shell to complete a file name, as does any failure to run this program. */
static enum exit_status complete(const struct settings *settings)
{
    struct buffer text = {0};
    const bool has_words =
        settings->operands.count > 0 &&
        options_complete(&text, settings->operands.items, settings->operands.count, NULL);
    return console_write_stdout(&text) && has_words ? EXIT_DONE : EXIT_FILE;
}

static enum exit_status run(struct settings *settings, struct error *error)
{
    struct buffer text = {0};
    if (settings->shows_help)
        help_add_usage(&text);
    else if (settings->shows_version)
        version_add_text(&text);
    else if (settings->lists_formats)
        format_list(&text, assimp_importer_path() != NULL);
    else if (settings->completes)
        return complete(settings);
    else if (settings->diagnoses)
        diagnose_add_report(&text, settings);
    else
        return arguments_check(settings, error) ? run_on_files(settings) : EXIT_USAGE;
    return console_write_stdout(&text) ? EXIT_DONE : EXIT_FILE;
}

int main(int argc, char **argv)
{
    /* A closed pipe and a file size limit should be errors from write, not the end of the run. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    assimp_importer_path_hint(argc > 0 ? argv[0] : "");
    color_tables_init();

    struct settings settings = settings_default();
    struct error error = {0};
    const bool is_read = read_settings(&settings, (const char *const *)argv + 1,
                                       argc > 0 ? (size_t)argc - 1 : 0, &error);
    const enum exit_status status = is_read ? run(&settings, &error) : EXIT_USAGE;
    if (error.cause[0])
        console_print_error(&error);
    settings_free(&settings);
    return (int)status;
}
