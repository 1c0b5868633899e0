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

void reader_set_unit(const struct read_context *ctx, enum length_unit unit)
{
    assert(ctx->scene && unit < LENGTH_UNITS);
    if (ctx->nesting == 0)
        ctx->scene->unit = unit;
}

struct progress reader_progress(const struct read_context *ctx)
{
    return (struct progress){ctx->options->progress, ctx->options->progress_context};
}

bool reader_open_sidecar(const struct read_context *ctx, struct sidecar *sidecar, struct span name,
                         enum sidecar_search scope, enum source_decoding decoding,
                         struct error *error)
{
    struct error problem;
    sidecar->source = NULL;
    const enum sidecar_match match = sidecar_find(sidecar->path, ctx->vfs, ctx->path, name, scope);
    if (match == SIDECAR_FOUND_COMPRESSED)
        decoding |= DECODE_COMPRESSION;
    if (match == SIDECAR_MISSING)
        (void)error_from_errno(&problem, ENOENT);
    else if (!reader_note_sidecar(ctx, sidecar->path))
        (void)error_no_memory(&problem);
    else
        sidecar->source = vfs_open(ctx->vfs, sidecar->path, VFS_REGULAR_FILE, decoding,
                                   reader_progress(ctx), &problem);
    return sidecar->source ||
           error_set(error, NO_LOCATION, "cannot read '%.*s': %s", SPAN_ARGS(name), problem.cause);
}

bool reader_note_unused_texture(const struct read_context *ctx, struct span name)
{
    char path[SIDECAR_MAX_PATH];
    return !ctx->options->on_sidecar ||
           sidecar_find(path, ctx->vfs, ctx->path, name, SIDECAR_SEARCH_NEARBY) ==
               SIDECAR_MISSING ||
           reader_note_sidecar(ctx, path);
}

bool reader_load_nested(const struct read_context *ctx, struct span name)
{
    struct sidecar file;
    if (!reader_open_sidecar(ctx, &file, name, SIDECAR_EXACT_PATH, DECODE_ALL, ctx->error))
        return false;
    char format_name[FORMAT_NAME_SIZE];
    struct read_context nested = *ctx;
    nested.path = file.path;
    nested.format_name = format_name;
    nested.source = file.source;
    nested.nesting++;
    return ctx->load(nested);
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
    if (!options->on_sidecar)
        return true;
    char *disk_path = span_copy((struct span){path, vfs_disk_path_length(path)});
    const bool noted = disk_path && options->on_sidecar(options->sidecar_context, disk_path);
    memory_free(disk_path);
    return noted;
}

bool reader_at_unterminated_end(const struct read_context *ctx, const struct scanner *line)
{
    return is_line_end(*line->at) && !source_line_was_ended(ctx->source);
}
