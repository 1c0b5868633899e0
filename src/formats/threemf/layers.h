/* layers.h - what a triangle's properties come to: materials, colors and textures, bottom first. */
#ifndef FORMATS_THREEMF_LAYERS_H
#define FORMATS_THREEMF_LAYERS_H

#include "formats/threemf/document.h"

struct layer {
    enum group_kind kind; /* never GROUP_LAYERS */
    bool multiplies;
    const struct property *corners[3];
    uint32_t texture; /* in the document's, for GROUP_UVS; otherwise NO_INDEX */
};

struct layer_stack {
    size_t count;
    struct layer layers[MAX_LAYERS];
};

/* Follows `use` from within `part`. A layer that the file does not define gives only a warning. */
void layers_resolve(struct layer_stack *stack, const struct document *document, uint32_t part,
                    const struct property_use *use);

/* The opaque result where the layers, of which there is at least one, have these colors. */
struct rgba layers_blend(const struct layer_stack *stack, const struct rgba *colors);

/* Writes at least two numbers, the same for stacks that bake alike, and returns how many. */
size_t layers_key(uint32_t key[static ID_MAP_MAX_KEY], const struct layer_stack *stack);

#endif
