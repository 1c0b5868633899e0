#include "formats/reader.h"

#include "base/path.h"

#include <assert.h>
#include <errno.h>

uint32_t reader_add_root(const struct read_context *ctx)
{
    assert(ctx->scene && ctx->path);
    /* A nested file is called whatever the file that includes it calls it. */
    const struct span name = ctx->nesting == 0 ? path_stem(ctx->path) : span_of("");
    const uint32_t root = scene_add_node(ctx->scene, NO_INDEX, name);
    (void)reader_check_alloc(ctx, root != NO_INDEX);
    return root;
}

struct source *reader_open_source(const struct read_context *ctx, int descriptor)
{
    return source_open(descriptor, ctx->options->progress, ctx->options->progress_context);
}

bool reader_open_sidecar(const struct read_context *ctx, struct sidecar *sidecar, struct span name,
                         enum sidecar_search scope, struct error *error)
{
    if (!sidecar_open(sidecar, ctx->path, name, scope, error))
        return false;
    if (reader_note_sidecar(ctx, sidecar->path))
        return true;
    sidecar_close(sidecar);
    return error_set(error, NO_LOCATION, "cannot read '%.*s': %s", SPAN_ARGS(name),
                     strerror(ENOMEM));
}

bool reader_next_line(const struct read_context *ctx, struct scanner *line)
{
    for (struct span text; source_line(ctx->source, &text);) {
        *line = (struct scanner){.at = text.start};
        if (scan_has_more(line))
            return true;
    }
    *line = (struct scanner){.at = "\n"};
    return false;
}

bool reader_check_alloc(const struct read_context *ctx, bool succeeded)
{
    return succeeded || error_no_memory(ctx->error);
}

void reader_warn_if_comma(struct warnings *warnings, const struct scanner *scanner,
                          file_location location)
{
    if (scanner->saw_decimal_comma)
        warnings_add(warnings, WARNING_DECIMAL_COMMA, location,
                     "decimal commas are read as points");
}

bool reader_note_sidecar(const struct read_context *ctx, const char *path)
{
    const struct load_options *options = ctx->options;
    return !options->on_sidecar || options->on_sidecar(options->sidecar_context, path);
}

bool reader_at_unterminated_end(const struct read_context *ctx, const struct scanner *line)
{
    return is_line_end(*line->at) && !source_line_was_ended(ctx->source);
}
