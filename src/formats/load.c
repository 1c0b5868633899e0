#include "formats/load.h"

#include "base/path.h"
#include "formats/reader.h"
#include "formats/registry.h"
#include "formats/zip/zip_reader.h"

#include <assert.h>
#include <unistd.h>

static_assert(sizeof((struct load_report *)NULL)->format == FORMAT_NAME_SIZE, "one size");

/* Detects the file's format, writes its name to `ctx.format_name`, and runs its reader. */
static bool run_reader(struct read_context ctx)
{
    const struct format *format = format_detect(ctx.source, ctx.path, ctx.error);
    if (!format)
        return false;
    const struct span name = format->name ? span_of(format->name) : path_extension(ctx.path);
    text_format(ctx.format_name, FORMAT_NAME_SIZE, "%.*s", SPAN_ARGS(name));

    /* The first file of a scene decides which way is up. Its reader may know better. */
    if (ctx.scene->nodes.count == 0)
        ctx.scene->up = format->up;
    if (!format->read(&ctx))
        return false;
    /* A checksum may come long after the last byte that a reader needs. */
    source_finish(ctx.source);
    return true;
}

/*
 * To a reader, a source that fails just ends early. So the source's error replaces whatever the
 * reader made of that. Returns whether the file still counts as loaded.
 */
static bool check_source(const struct read_context *ctx, bool loaded)
{
    if (source_error(ctx->source)) {
        *ctx->error = *source_error(ctx->source);
        return false;
    }
    const struct error *truncation = source_truncation(ctx->source);
    if (!truncation)
        return loaded;
    if (!loaded)
        return error_set(ctx->error, NO_LOCATION, "%s", truncation->cause);
    warnings_add(ctx->warnings, WARNING_TRUNCATED, NO_LOCATION, "%s", truncation->cause);
    return true;
}

/* Reads and closes `ctx.source`. */
static bool load_source(struct read_context ctx)
{
    /* This file's warnings are kept apart until they have been given its name. */
    struct warnings *all_warnings = ctx.warnings;
    struct warnings own_warnings = {0};
    ctx.warnings = &own_warnings;

    const bool loaded = check_source(&ctx, run_reader(ctx));
    source_close(ctx.source);
    if (!loaded)
        return error_set_file(ctx.error, ctx.path);
    warnings_set_file(&own_warnings, ctx.path);
    warnings_merge(all_warnings, &own_warnings, 0);
    return true;
}

/* Removes what was added since `before` was copied. Its pointers may be stale by now. */
static void roll_back(struct scene *scene, const struct scene *before)
{
    while (scene->shapes.count > before->shapes.count)
        shape_destroy(scene->shapes.items[--scene->shapes.count]);
    scene->nodes.count = before->nodes.count;
    scene->matrices.count = before->matrices.count;
    scene->tracks.count = before->tracks.count;
    scene->keyframes.count = before->keyframes.count;
    scene->camera_path.count = before->camera_path.count;
    scene->cameras.count = before->cameras.count;
    animation_set_roll_back(&scene->animation, &before->animation);
    scene->duration = before->duration;
    scene->up = before->up;
    scene->unit = before->unit;
}

/* Opens the file at `ctx->path`, or `bytes` if they are given. */
static bool open_top_level(struct read_context *ctx, const struct span *bytes)
{
    if (bytes || strcmp(ctx->path, "-") == 0) {
        ctx->source = bytes ? source_open_memory(*bytes)
                            : source_open(STDIN_FILENO, DECODE_ALL, reader_progress(ctx));
        return reader_check_alloc(ctx, ctx->source != NULL);
    }
    const bool is_in_archive = ctx->path[vfs_disk_path_length(ctx->path)] != '\0';
    if (is_in_archive && !reader_check_alloc(ctx, reader_note_sidecar(ctx, ctx->path)))
        return false;
    ctx->source =
        vfs_open(ctx->vfs, ctx->path, VFS_ANY_FILE, DECODE_ALL, reader_progress(ctx), ctx->error);
    return ctx->source != NULL;
}

static bool load_top_level(struct scene *scene, const char *path, const struct span *bytes,
                           const struct load_options *options, struct load_report *report)
{
    assert(scene && path && options && report);
    const struct scene before = *scene;
    struct vfs own_vfs = {0};
    char format_name[FORMAT_NAME_SIZE] = "";
    struct read_context ctx = {
        .path = path,
        .format_name = format_name,
        .options = options,
        .vfs = options->vfs ? options->vfs : &own_vfs,
        .scene = scene,
        .warnings = &report->warnings,
        .error = &report->error,
        .load = load_source,
        .knows_extension = load_knows_extension,
    };
    scene->unit = UNIT_UNKNOWN;
    const bool loaded = open_top_level(&ctx, bytes) && load_source(ctx);
    vfs_free(&own_vfs);
    if (!loaded) {
        roll_back(scene, &before);
        return error_set_file(&report->error, path);
    }
    if (before.nodes.count > 0 && scene->unit != before.unit)
        scene->unit = UNIT_UNKNOWN;
    memcpy(report->format, format_name, sizeof report->format);
    return true;
}

bool load_bytes(struct scene *scene, const char *path, struct span bytes,
                const struct load_options *options, struct load_report *report)
{
    return load_top_level(scene, path, &bytes, options, report);
}

bool load_file(struct scene *scene, const char *path, const struct load_options *options,
               struct load_report *report)
{
    return load_top_level(scene, path, NULL, options, report);
}

bool load_list_archive(const char *path, const struct load_options *options,
                       bool (*add)(void *context, const char *path), void *context)
{
    assert(path && options && add);
    if (!span_equals(path_extension(path), "zip") && path[vfs_disk_path_length(path)] == '\0')
        return true;
    struct vfs own_vfs = {0};
    const struct read_context ctx = {.path = path,
                                     .options = options,
                                     .vfs = options->vfs ? options->vfs : &own_vfs,
                                     .knows_extension = load_knows_extension};
    const bool listed = zip_list_models(&ctx, add, context);
    vfs_free(&own_vfs);
    return listed;
}

bool load_knows_extension(const char *path, const struct load_options *options)
{
    assert(path && options);
    const struct format *format =
        format_for_extension(path_extension(path), options->assimp_program != NULL);
    return format && !format->is_archive;
}
