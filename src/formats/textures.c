#include "textures.h"

#include "companion.h"
#include "ttymesh/formats/image_file.h"

enum { MOST_FILE_BYTES = 512 << 20 };

static uint32_t give_up(const struct reading *reading, struct span name, file_place place,
                        const struct error *problem)
{
    warn(reading->warnings, WARNING_TEXTURE, place, "texture '%.*s' is not shown: %s",
         SPAN_ARGS(name), problem->cause);
    return NO_INDEX;
}

uint32_t textures_decode(const struct reading *reading, struct span bytes, struct span name,
                         file_place place)
{
    struct texture texture = {0};
    struct error problem;
    if (image_decode(&texture.levels[0], bytes, &problem)) {
        if (texture_build_levels(&texture) && ARRAY_PUSH(&reading->mesh->textures, texture))
            return (uint32_t)(reading->mesh->textures.count - 1);
        (void)error_no_memory(&problem);
    }
    texture_free(&texture);
    return give_up(reading, name, place, &problem);
}

static uint32_t load_texture(const struct reading *reading, struct span name, file_place place)
{
    struct companion file;
    struct error problem;
    if (!companion_open(&file, reading, name, COMPANION_NEARBY_TOO, &problem)) {
        warn(reading->warnings, WARNING_TEXTURE, place, "%s; that texture is not shown",
             problem.cause);
        return NO_INDEX;
    }
    uint32_t number = NO_INDEX;
    struct source *source = source_open(file.descriptor, reading->options);
    if (!source) {
        (void)error_no_memory(&problem);
        (void)give_up(reading, name, place, &problem);
    } else {
        /* What is no image need not be read to the end. */
        const bool is_image = image_is_known(source_peek(source, IMAGE_SIGNATURE_BYTES));
        const struct span bytes = source_peek(source, is_image ? MOST_FILE_BYTES : 0);
        number = source_error(source) ? give_up(reading, name, place, source_error(source))
                                      : textures_decode(reading, bytes, name, place);
    }
    source_close(source);
    companion_close(&file);
    return number;
}

uint32_t textures_load(struct texture_cache *cache, const struct reading *reading, struct span name,
                       file_place place)
{
    if (name.length == 0)
        return NO_INDEX;
    const uint32_t file =
        ARRAY_RESERVE(&cache->numbers, 1) ? names_add(&cache->files, name) : NO_INDEX;
    if (file == NO_INDEX) {
        struct error problem;
        (void)error_no_memory(&problem);
        return give_up(reading, name, place, &problem);
    }
    if (file == cache->numbers.count)
        cache->numbers.items[cache->numbers.count++] = load_texture(reading, name, place);
    return cache->numbers.items[file];
}

void textures_free(struct texture_cache *cache)
{
    names_free(&cache->files);
    ARRAY_FREE(&cache->numbers);
}
