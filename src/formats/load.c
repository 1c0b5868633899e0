#include "formats/load.h"

#include "base/path.h"
#include "formats/reader.h"
#include "formats/registry.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { FORMAT_NAME_SIZE = sizeof((struct load_report *)NULL)->format };

/* Detects the file's format, writes its name to `format_name`, and runs its reader. */
static bool run_reader(struct read_context ctx, char format_name[static FORMAT_NAME_SIZE])
{
    const struct format *format = format_detect(ctx.source, ctx.path, ctx.error);
    if (!format)
        return false;
    const struct span name = format->name ? span_of(format->name) : path_extension(ctx.path);
    text_format(format_name, FORMAT_NAME_SIZE, "%.*s", SPAN_ARGS(name));
    ctx.format_name = format_name;

    /* The first file of a scene decides which way is up. Its reader may know better. */
    if (ctx.scene->nodes.count == 0)
        ctx.scene->up = format->up;
    if (!format->read(&ctx))
        return false;
    /* gzip's checksum comes after the last byte that a reader needs. */
    (void)source_peek(ctx.source, 1);
    return true;
}

/*
 * To a reader, a source that fails just ends early. So the source's error replaces whatever the
 * reader made of that. Returns whether the file still counts as loaded.
 */
static bool check_source(const struct read_context *ctx, bool loaded)
{
    static const char truncated[] = "the gzip data is cut short";
    if (source_error(ctx->source)) {
        *ctx->error = *source_error(ctx->source);
        return false;
    }
    if (!source_is_truncated(ctx->source))
        return loaded;
    if (!loaded)
        return error_set(ctx->error, NO_LOCATION, "%s", truncated);
    warnings_add(ctx->warnings, WARNING_TRUNCATED, NO_LOCATION, "%s", truncated);
    return true;
}

/* Reads and closes `ctx.source`, which is NULL if there was no memory to open it. */
static bool load_source(struct read_context ctx, char format_name[static FORMAT_NAME_SIZE])
{
    /* This file's warnings are kept apart until they have been given its name. */
    struct warnings *all_warnings = ctx.warnings;
    struct warnings own_warnings = {0};
    ctx.warnings = &own_warnings;

    const bool loaded = reader_check_alloc(&ctx, ctx.source != NULL) &&
                        check_source(&ctx, run_reader(ctx, format_name));
    source_close(ctx.source);
    if (!loaded)
        return error_set_file(ctx.error, ctx.path);
    warnings_set_file(&own_warnings, ctx.path);
    warnings_merge(all_warnings, &own_warnings, 0);
    return true;
}

static bool load_nested(const struct read_context *parent, struct span name)
{
    struct sidecar file;
    if (!reader_open_sidecar(parent, &file, name, SIDECAR_EXACT_PATH, parent->error))
        return false;
    struct read_context ctx = *parent;
    ctx.path = file.path;
    ctx.source = reader_open_source(parent, file.descriptor);
    ctx.nesting++;
    char format_name[FORMAT_NAME_SIZE];
    const bool loaded = load_source(ctx, format_name);
    sidecar_close(&file);
    return loaded;
}

/* Removes what was added since `before` was copied. Its pointers may be stale by now. */
static void roll_back(struct scene *scene, const struct scene *before)
{
    while (scene->shapes.count > before->shapes.count)
        shape_destroy(scene->shapes.items[--scene->shapes.count]);
    scene->nodes.count = before->nodes.count;
    scene->tracks.count = before->tracks.count;
    scene->keyframes.count = before->keyframes.count;
    scene->camera_path.count = before->camera_path.count;
    scene->duration = before->duration;
    scene->up = before->up;
}

static bool load_top_level(struct scene *scene, const char *path, struct source *source,
                           const struct load_options *options, struct load_report *report)
{
    const struct scene before = *scene;
    const struct read_context ctx = {
        .path = path,
        .options = options,
        .source = source,
        .scene = scene,
        .warnings = &report->warnings,
        .error = &report->error,
        .load_nested = load_nested,
    };
    char format_name[FORMAT_NAME_SIZE] = "";
    if (!load_source(ctx, format_name)) {
        roll_back(scene, &before);
        return false;
    }
    memcpy(report->format, format_name, sizeof report->format);
    return true;
}

bool load_bytes(struct scene *scene, const char *path, struct span bytes,
                const struct load_options *options, struct load_report *report)
{
    assert(scene && path && options && report);
    return load_top_level(scene, path, source_open_memory(bytes), options, report);
}

bool load_file(struct scene *scene, const char *path, const struct load_options *options,
               struct load_report *report)
{
    assert(scene && path && options && report);
    const bool is_standard_input = strcmp(path, "-") == 0;
    const int descriptor =
        is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        (void)error_from_errno(&report->error, errno);
        return error_set_file(&report->error, path);
    }
    struct source *source = source_open(descriptor, options->progress, options->progress_context);
    const bool loaded = load_top_level(scene, path, source, options, report);
    if (!is_standard_input)
        (void)close(descriptor);
    return loaded;
}

bool load_knows_extension(const char *path, const struct load_options *options)
{
    assert(path && options);
    return format_for_extension(path_extension(path), options->assimp_program != NULL) != NULL;
}
