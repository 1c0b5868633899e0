#include "formats/textures.h"

#include "formats/image/decode.h"

#include <assert.h>

static uint32_t warn_texture_failed(const struct read_context *ctx, struct span name,
                                    file_location location, const struct error *problem)
{
    warnings_add(ctx->warnings, WARNING_TEXTURE, location, "texture '%.*s' is not shown: %s",
                 SPAN_ARGS(name), problem->cause);
    return NO_INDEX;
}

uint32_t textures_decode(const struct read_context *ctx, struct span bytes, struct span name,
                         file_location location)
{
    assert(ctx->mesh);
    struct texture texture = {0};
    struct error problem;
    if (image_decode(&texture.levels[0], bytes, &problem)) {
        if (texture_build_mipmaps(&texture) && ARRAY_PUSH(&ctx->mesh->textures, texture))
            return (uint32_t)(ctx->mesh->textures.count - 1);
        (void)error_no_memory(&problem);
    }
    texture_free(&texture);
    return warn_texture_failed(ctx, name, location, &problem);
}

static uint32_t load_texture(const struct read_context *ctx, struct span name,
                             file_location location)
{
    struct sidecar file;
    struct error problem;
    if (!reader_open_sidecar(ctx, &file, name, SIDECAR_SEARCH_NEARBY, DECODE_ALL, &problem)) {
        warnings_add(ctx->warnings, WARNING_TEXTURE, location, "%s; that texture is not shown",
                     problem.cause);
        return NO_INDEX;
    }
    /* A file that is not an image need not be read to its end. */
    const bool is_image = image_is_known(source_peek(file.source, IMAGE_SIGNATURE_BYTES));
    const struct span bytes = source_peek(file.source, is_image ? IMAGE_MAX_FILE_BYTES : 0);
    const struct error *failure = source_error(file.source);
    const uint32_t number = failure ? warn_texture_failed(ctx, name, location, failure)
                                    : textures_decode(ctx, bytes, name, location);
    source_close(file.source);
    return number;
}

/* The file's number in the cache, or NO_INDEX without memory. */
static uint32_t add_file(struct texture_cache *cache, const struct read_context *ctx,
                         struct span name)
{
    char path[SIDECAR_MAX_PATH];
    char identity[VFS_IDENTITY_BYTES];
    struct buffer key = {0};
    if (sidecar_find(path, ctx->vfs, ctx->path, name, SIDECAR_SEARCH_NEARBY) != SIDECAR_MISSING &&
        vfs_identify(ctx->vfs, path, identity)) {
        buffer_printf(&key, "found %s", identity);
    } else {
        buffer_add_text(&key, "missing ");
        buffer_add(&key, name.start, name.length);
    }
    const uint32_t file =
        key.failed ? NO_INDEX : name_table_add(&cache->files, (struct span){key.items, key.count});
    buffer_free(&key);
    return file;
}

uint32_t textures_load(struct texture_cache *cache, const struct read_context *ctx,
                       struct span name, file_location location)
{
    assert(cache && ctx->mesh);
    if (name.length == 0)
        return NO_INDEX;
    const uint32_t file = ARRAY_RESERVE(&cache->numbers, 1) ? add_file(cache, ctx, name) : NO_INDEX;
    if (file == NO_INDEX) {
        struct error problem;
        (void)error_no_memory(&problem);
        return warn_texture_failed(ctx, name, location, &problem);
    }
    if (file == cache->numbers.count)
        cache->numbers.items[cache->numbers.count++] = load_texture(ctx, name, location);
    return cache->numbers.items[file];
}

void textures_free(struct texture_cache *cache)
{
    name_table_free(&cache->files);
    ARRAY_FREE(&cache->numbers);
}
