#include "formats/threemf/layers.h"

#include <assert.h>
#include <inttypes.h>

/* False if an index, or the group's texture, is not there. */
static bool find_layer(struct layer *layer, const struct document *document, uint32_t part,
                       const struct property_group *group, const uint32_t indices[static 3])
{
    *layer = (struct layer){.kind = group->kind, .texture = NO_INDEX};
    if (group->kind == GROUP_UVS)
        layer->texture =
            id_map_get(&document->texture_ids, (uint32_t[]){part, group->texture_id}, 2);
    for (size_t i = 0; i < 3; i++) {
        /* A material cannot vary over a triangle. */
        layer->corners[i] =
            document_property(document, group, indices[group->kind == GROUP_MATERIALS ? 0 : i]);
        if (!layer->corners[i])
            return false;
    }
    return group->kind != GROUP_UVS || layer->texture != NO_INDEX;
}

static bool add_layers(struct layer_stack *stack, const struct document *document, uint32_t part,
                       const struct property_group *group, const struct layer *lists)
{
    for (size_t i = 0; i < group->layer_count; i++) {
        const struct property_group *inner =
            document_find_group(document, part, group->layer_ids[i]);
        uint32_t indices[3];
        for (size_t corner = 0; corner < 3; corner++)
            indices[corner] =
                document->layer_indices.items[lists->corners[corner]->first_index + i];
        struct layer *layer = &stack->layers[stack->count];
        if (inner && inner->kind != GROUP_LAYERS &&
            find_layer(layer, document, part, inner, indices)) {
            layer->multiplies = group->multiplies[i];
            stack->count++;
        }
    }
    return stack->count == group->layer_count;
}

void layers_resolve(struct layer_stack *stack, const struct document *document, uint32_t part,
                    const struct property_use *use)
{
    assert(stack && document && use);
    stack->count = 0;
    if (use->group_id == NO_INDEX)
        return;
    const struct property_group *group = document_find_group(document, part, use->group_id);
    struct layer top;
    bool is_whole = group && find_layer(&top, document, part, group, use->indices);
    if (is_whole && group->kind == GROUP_LAYERS)
        is_whole = add_layers(stack, document, part, group, &top);
    else if (is_whole)
        stack->layers[stack->count++] = top;
    if (!is_whole)
        warnings_add(document->package.ctx->warnings, WARNING_BAD_ATTRIBUTE_INDEX, NO_LOCATION,
                     "property %" PRIu32 " of group %" PRIu32 " is not defined; it is not shown",
                     use->indices[0], use->group_id);
}

static struct linear_color blend(struct linear_color under, struct linear_color over,
                                 bool multiplies)
{
    if (multiplies)
        return (struct linear_color){under.r * over.r, under.g * over.g, under.b * over.b,
                                     under.a * over.a};
    return color_lerp(under, (struct linear_color){over.r, over.g, over.b, 1}, over.a);
}

/*
 * Chapter 5 of the materials extension: all above a material is blended first, and then put on it.
 */
struct rgba layers_blend(const struct layer_stack *stack, const struct rgba *colors)
{
    assert(stack->count > 0);
    const struct rgba bottom = {colors[0].r, colors[0].g, colors[0].b, UINT8_MAX};
    if (stack->count == 1)
        return bottom;
    const bool is_on_material = stack->layers[0].kind == GROUP_MATERIALS;
    struct linear_color sum = color_decode(is_on_material ? colors[1] : bottom);
    for (size_t i = is_on_material ? 2 : 1; i < stack->count; i++)
        sum = blend(sum, color_decode(colors[i]), stack->layers[i].multiplies);
    if (is_on_material)
        sum = blend(color_decode(bottom), sum, false);
    sum.a = 1;
    return color_encode(sum);
}

size_t layers_key(uint32_t key[static ID_MAP_MAX_KEY], const struct layer_stack *stack)
{
    static_assert(2 * MAX_LAYERS <= ID_MAP_MAX_KEY, "a stack of layers fits a key");
    assert(stack->count > 0);
    for (size_t i = 0; i < stack->count; i++) {
        const struct layer *layer = &stack->layers[i];
        key[2 * i] = 2 * (uint32_t)layer->kind + layer->multiplies;
        key[2 * i + 1] = layer->texture;
        if (layer->kind != GROUP_UVS)
            memcpy(&key[2 * i + 1], &layer->corners[0]->color, sizeof *key);
    }
    return 2 * stack->count;
}
