#include "formats/threemf/appearance.h"

#include "base/path.h"
#include "mesh/build.h"

#include <assert.h>

/* A mesh's materials have distinct names, but the file's may share one or have none. */
static uint32_t add_material(struct material_cache *cache, const uint32_t *key, size_t key_length,
                             struct span wanted_name)
{
    struct mesh *mesh = cache->mesh;
    char name[160];
    text_format(name, sizeof name, "%.*s", SPAN_ARGS(wanted_name));
    while (name[0] == '\0' || name_table_find(&mesh->material_names, span_of(name)) != NO_INDEX)
        text_format(name, sizeof name, "%.*s#%zu", SPAN_ARGS(wanted_name), ++cache->last_suffix);
    const uint32_t material = mesh_add_material(mesh, span_of(name));
    return material != NO_INDEX && id_map_add(&cache->materials, key, key_length, material)
               ? material
               : NO_INDEX;
}

static uint32_t base_material(struct material_cache *cache, const struct property *base)
{
    const struct document *document = cache->baker->document;
    const uint32_t key = (uint32_t)(base - document->properties.items);
    uint32_t number = id_map_get(&cache->materials, &key, 1);
    if (number != NO_INDEX)
        return number;
    number = add_material(cache, &key, 1, document_name(document, base->name));
    if (number != NO_INDEX) {
        cache->mesh->materials.items[number].has_color = true;
        cache->mesh->materials.items[number].diffuse = base->color;
    }
    return number;
}

static void set_texture(struct material *material, uint32_t texture,
                        const struct texture_resource *resource)
{
    static const enum texture_wrap wraps[] = {[TILE_WRAP] = WRAP_REPEAT,
                                              [TILE_MIRROR] = WRAP_MIRROR,
                                              [TILE_CLAMP] = WRAP_CLAMP,
                                              [TILE_NONE] = WRAP_CLAMP};
    material->maps[MAP_COLOR].texture = texture;
    material->maps[MAP_COLOR].sampler = (struct texture_sampler){
        wraps[resource->tiling[0]], wraps[resource->tiling[1]], resource->is_nearest};
}

static uint32_t textured_material(struct material_cache *cache, const struct layer_stack *stack,
                                  const struct layer *textured)
{
    uint32_t key[ID_MAP_MAX_KEY];
    const size_t length = layers_key(key, stack);
    uint32_t number = id_map_get(&cache->materials, key, length);
    if (number != NO_INDEX)
        return number;
    const struct document *document = cache->baker->document;
    const struct texture_resource *resource = &document->textures.items[textured->texture];
    number =
        add_material(cache, key, length, path_stem(document_name(document, resource->path).start));
    if (number != NO_INDEX)
        set_texture(&cache->mesh->materials.items[number],
                    texture_baker_bake(cache->baker, stack, cache->mesh), resource);
    return number;
}

static void blend_corners(struct appearance *appearance, const struct layer_stack *stack)
{
    for (size_t corner = 0; corner < 3; corner++) {
        struct rgba colors[MAX_LAYERS];
        for (size_t i = 0; i < stack->count; i++)
            colors[i] = stack->layers[i].corners[corner]->color;
        appearance->colors[corner] = layers_blend(stack, colors);
    }
}

bool appearance_find(struct appearance *appearance, struct material_cache *cache, uint32_t part,
                     const struct property_use *use)
{
    assert(cache->baker && cache->mesh);
    *appearance = (struct appearance){.material = NO_INDEX};
    struct layer_stack stack;
    layers_resolve(&stack, cache->baker->document, part, use);
    const struct layer *textured = texture_baker_prepare(cache->baker, &stack);
    if (stack.count == 0)
        return true;
    if (textured) {
        appearance->has_uvs = true;
        for (size_t corner = 0; corner < 3; corner++)
            appearance->uvs[corner] = textured->corners[corner]->uv;
        appearance->material = textured_material(cache, &stack, textured);
        return appearance->material != NO_INDEX;
    }
    const bool has_material = stack.layers[0].kind == GROUP_MATERIALS;
    if (stack.count > 1 || !has_material)
        blend_corners(appearance, &stack);
    if (has_material)
        appearance->material = base_material(cache, stack.layers[0].corners[0]);
    return !has_material || appearance->material != NO_INDEX;
}
