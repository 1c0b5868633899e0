#include "formats/zip/zip_reader.h"

#include "base/path.h"

/* Model sites wrap an author's archive in their own. An archive can also be made to hold itself. */
enum { MAX_ARCHIVE_DEPTH = 2 };

bool zip_probe(const struct file_head *head)
{
    return zip_has_signature(head->bytes);
}

static bool is_listed_below(const char *name, const char *folder)
{
    const size_t length = strlen(folder);
    if (length > 0 && (strncmp(name, folder, length) != 0 || name[length] != '/'))
        return false;
    const char *rest = name + length;
    return rest[0] != '.' && !strstr(rest, "/.") && !span_starts_with(span_of(rest), "__MACOSX/");
}

/* Adds the numbers of the models in `ctx->vfs`'s archive that lie below the normalized `folder`. */
static bool find_models(index_array *models, const struct read_context *ctx, const char *folder)
{
    const struct zip *zip = &ctx->vfs->archive;
    for (size_t pass = 0; pass < 2 && models->count == 0; pass++) {
        for (uint32_t i = 0; i < zip->members.count; i++) {
            const char *name = zip->members.items[i].name;
            const bool has_extension = pass == 0 ? ctx->knows_extension(name, ctx->options)
                                                 : span_equals(path_extension(name), "zip");
            if (has_extension && is_listed_below(name, folder) && !ARRAY_PUSH(models, i))
                return false;
        }
    }
    return true;
}

/* Valid until `path` changes; empty without memory. */
static const char *member_path(struct buffer *path, const struct vfs *vfs, uint32_t member)
{
    buffer_clear(path);
    buffer_printf(path, "%s/%s", vfs->archive_path, vfs->archive.members.items[member].name);
    return buffer_text(path);
}

bool zip_list_models(const struct read_context *ctx, bool (*add)(void *context, const char *path),
                     void *context)
{
    struct buffer path = {0};
    struct error ignored;
    char folder[ZIP_MAX_NAME];
    buffer_printf(&path, "%s/", ctx->path);
    const char *rest = vfs_enter_archive(ctx->vfs, buffer_text(&path), &ignored);
    /* A member is no folder, and nor is a 3MF file that has been renamed. */
    const bool is_folder = rest && zip_normalize_name(folder, span_of(rest)) &&
                           !zip_find(&ctx->vfs->archive, folder) &&
                           !zip_find(&ctx->vfs->archive, "3D/3dmodel.model");
    index_array models = {0};
    bool ok = !path.failed && (!is_folder || find_models(&models, ctx, folder));
    for (size_t i = 0; ok && i < models.count; i++) {
        const char *model = member_path(&path, ctx->vfs, models.items[i]);
        ok = !path.failed && add(context, model);
    }
    ARRAY_FREE(&models);
    buffer_free(&path);
    return ok;
}

static bool load_member(struct read_context ctx, uint32_t member)
{
    struct buffer path = {0};
    ctx.path = member_path(&path, ctx.vfs, member);
    bool loaded = reader_check_alloc(&ctx, !path.failed);
    if (loaded) {
        ctx.source =
            vfs_open(ctx.vfs, ctx.path, VFS_ANY_FILE, DECODE_ALL, reader_progress(&ctx), ctx.error);
        loaded = ctx.source ? ctx.load(ctx) : error_set_file(ctx.error, ctx.path);
    }
    buffer_free(&path);
    return loaded;
}

static bool load_only_model(const struct read_context *ctx, const index_array *models)
{
    if (models->count == 0)
        return error_set(ctx->error, NO_LOCATION, "this ZIP archive holds no mesh or scene");
    if (models->count > 1)
        return error_set(ctx->error, NO_LOCATION,
                         "this ZIP archive holds %zu models, such as '%.120s'; only a plain .zip "
                         "file on the command line opens as a folder",
                         models->count, ctx->vfs->archive.members.items[models->items[0]].name);
    return load_member(*ctx, models->items[0]);
}

bool zip_read(const struct read_context *ctx)
{
    if (ctx->archive_depth == MAX_ARCHIVE_DEPTH)
        return error_set(ctx->error, NO_LOCATION, "ZIP archives are nested too deeply");
    struct vfs vfs = {0};
    struct read_context inside = *ctx;
    inside.vfs = &vfs;
    inside.archive_depth++;
    index_array models = {0};
    const bool loaded = vfs_mount(&vfs, ctx->path, ctx->source, ctx->error) &&
                        reader_check_alloc(ctx, find_models(&models, &inside, "")) &&
                        load_only_model(&inside, &models);
    ARRAY_FREE(&models);
    vfs_free(&vfs);
    return loaded;
}
