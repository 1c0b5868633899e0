#include "formats/threemf/texture_baker.h"

#include "formats/image/decode.h"

#include <assert.h>

/* Decoded and blended, in all. A small file could otherwise ask for its images again and again. */
enum { MAX_TEXELS = 1 << 29 };

static void warn_not_shown(const struct texture_baker *baker, uint32_t texture, const char *cause)
{
    const struct document *document = baker->document;
    const struct span path = document_name(document, document->textures.items[texture].path);
    warnings_add(document->package.ctx->warnings, WARNING_TEXTURE, NO_LOCATION,
                 "texture '%.*s' is not shown: %s", SPAN_ARGS(path), cause);
}

static bool spend(struct texture_baker *baker, uint64_t texels, struct error *error)
{
    baker->texels_spent += texels;
    return baker->texels_spent <= MAX_TEXELS ||
           error_set(error, NO_LOCATION, "the file's textures come to more than %d texels",
                     MAX_TEXELS);
}

static bool decode_part(struct texture_baker *baker, uint32_t part, struct image *image,
                        struct error *error)
{
    if (part == NO_INDEX)
        return error_set(error, NO_LOCATION, "the file has no such part");
    struct source *source = spend(baker, 0, error) ? package_open_part(&baker->document->package,
                                                                       part, DECODE_NOTHING, error)
                                                   : NULL;
    if (!source)
        return false;
    struct buffer bytes = {0};
    const bool is_read = source_read_all(source, &bytes);
    if (!is_read)
        *error = *source_error(source);
    source_close(source);
    const bool is_decoded = is_read &&
                            image_decode(image, (struct span){bytes.items, bytes.count}, error) &&
                            spend(baker, image->pixels.count, error);
    buffer_free(&bytes);
    return is_decoded;
}

/* NULL if there is none. It is valid until another image is decoded. */
static const struct image *image_of(struct texture_baker *baker, uint32_t texture)
{
    const uint32_t part = baker->document->textures.items[texture].part;
    uint32_t number = id_map_get(&baker->image_of_part, &part, 1);
    if (number == NO_INDEX) {
        struct error problem;
        number = (uint32_t)baker->images.count;
        if (!ARRAY_PUSH(&baker->images, (struct image){0}) ||
            !id_map_add(&baker->image_of_part, &part, 1, number)) {
            (void)error_no_memory(&problem);
            warn_not_shown(baker, texture, problem.cause);
            return NULL;
        }
        if (!decode_part(baker, part, &baker->images.items[number], &problem)) {
            image_free(&baker->images.items[number]);
            warn_not_shown(baker, texture, problem.cause);
        }
    }
    return baker->images.items[number].pixels.count > 0 ? &baker->images.items[number] : NULL;
}

static bool has_same_uvs(const struct layer *a, const struct layer *b)
{
    for (size_t i = 0; i < 3; i++) {
        if (a->corners[i]->uv.x != b->corners[i]->uv.x ||
            a->corners[i]->uv.y != b->corners[i]->uv.y)
            return false;
    }
    return true;
}

static bool has_gradient(const struct layer *layer)
{
    const struct rgba *first = &layer->corners[0]->color;
    return memcmp(first, &layer->corners[1]->color, sizeof *first) != 0 ||
           memcmp(first, &layer->corners[2]->color, sizeof *first) != 0;
}

const struct layer *texture_baker_prepare(struct texture_baker *baker, struct layer_stack *stack)
{
    assert(baker->document && stack);
    const struct layer *lowest = NULL;
    bool any_gradient = false;
    size_t kept = 0;
    for (size_t i = 0; i < stack->count; i++) {
        const struct layer layer = stack->layers[i];
        if (layer.kind == GROUP_UVS && lowest && !has_same_uvs(lowest, &layer)) {
            warn_not_shown(baker, layer.texture, "it lies on another that is placed differently");
            continue;
        }
        if (layer.kind == GROUP_UVS && !image_of(baker, layer.texture))
            continue;
        if (layer.kind == GROUP_UVS && !lowest)
            lowest = &stack->layers[kept];
        any_gradient |= layer.kind == GROUP_COLORS && has_gradient(&layer);
        stack->layers[kept++] = layer;
    }
    stack->count = kept;
    if (lowest && any_gradient)
        warnings_add(baker->document->package.ctx->warnings, WARNING_MATERIAL, NO_LOCATION,
                     "a color gradient is layered with a texture; its first color is shown");
    return lowest;
}

/*
 * A texture that does not tile is clear outside, so it gets a clear border for clamping to repeat.
 */
static struct rgba texel_of(const struct image *image, const enum tile_style tiling[static 2],
                            const struct image *baked, size_t x, size_t y)
{
    struct rgba texel =
        image_row(image, y * image->height / baked->height)[x * image->width / baked->width];
    if ((tiling[0] == TILE_NONE && (x == 0 || x + 1 == baked->width)) ||
        (tiling[1] == TILE_NONE && (y == 0 || y + 1 == baked->height)))
        texel.a = 0;
    return texel;
}

static void blend_texels(struct image *baked, const struct document *document,
                         const struct layer_stack *stack, const struct image *const *images)
{
    struct rgba colors[MAX_LAYERS] = {0};
    for (size_t y = 0; y < baked->height; y++) {
        for (size_t x = 0; x < baked->width; x++) {
            for (size_t i = 0; i < stack->count; i++) {
                const struct layer *layer = &stack->layers[i];
                colors[i] =
                    images[i] ? texel_of(images[i], document->textures.items[layer->texture].tiling,
                                         baked, x, y)
                              : layer->corners[0]->color;
            }
            image_row(baked, y)[x] = layers_blend(stack, colors);
        }
    }
}

static bool bake(struct texture *texture, struct texture_baker *baker,
                 const struct layer_stack *stack, struct error *error)
{
    const struct image *images[MAX_LAYERS] = {0};
    size_t width = 0;
    size_t height = 0;
    for (size_t i = 0; i < stack->count; i++) {
        if (stack->layers[i].kind != GROUP_UVS)
            continue;
        images[i] = image_of(baker, stack->layers[i].texture);
        assert(images[i]);
        width = MAX(width, images[i]->width);
        height = MAX(height, images[i]->height);
    }
    if (!spend(baker, (uint64_t)width * height * stack->count, error))
        return false;
    if (!image_resize(&texture->levels[0], width, height))
        return error_no_memory(error);
    blend_texels(&texture->levels[0], baker->document, stack, images);
    return texture_build_mipmaps(texture) || error_no_memory(error);
}

/* Returns NULL with an error only the first time that a stack fails; later, an empty texture. */
static struct texture *find_or_bake(struct texture_baker *baker, const struct layer_stack *stack,
                                    struct error *error)
{
    uint32_t key[ID_MAP_MAX_KEY];
    const size_t length = layers_key(key, stack);
    const uint32_t number = id_map_get(&baker->baked_of_stack, key, length);
    if (number != NO_INDEX)
        return &baker->baked.items[number];
    if (!ARRAY_PUSH(&baker->baked, (struct texture){0}) ||
        !id_map_add(&baker->baked_of_stack, key, length, (uint32_t)(baker->baked.count - 1))) {
        (void)error_no_memory(error);
        return NULL;
    }
    struct texture *texture = ARRAY_LAST(&baker->baked);
    if (bake(texture, baker, stack, error))
        return texture;
    texture_free(texture);
    return NULL;
}

uint32_t texture_baker_bake(struct texture_baker *baker, const struct layer_stack *stack,
                            struct mesh *mesh)
{
    size_t lowest = 0;
    while (stack->layers[lowest].kind != GROUP_UVS)
        lowest++;
    assert(lowest < stack->count);
    struct error problem;
    (void)error_no_memory(&problem);
    struct texture *texture =
        ARRAY_RESERVE(&mesh->textures, 1) ? find_or_bake(baker, stack, &problem) : NULL;
    if (!texture)
        warn_not_shown(baker, stack->layers[lowest].texture, problem.cause);
    if (!texture || texture->level_count == 0)
        return NO_INDEX;
    mesh->textures.items[mesh->textures.count++] = texture_share(texture);
    return (uint32_t)(mesh->textures.count - 1);
}

void texture_baker_free(struct texture_baker *baker)
{
    for (size_t i = 0; i < baker->images.count; i++)
        image_free(&baker->images.items[i]);
    for (size_t i = 0; i < baker->baked.count; i++)
        texture_free(&baker->baked.items[i]);
    ARRAY_FREE(&baker->baked);
    id_map_free(&baker->baked_of_stack);
    ARRAY_FREE(&baker->images);
    id_map_free(&baker->image_of_part);
}
