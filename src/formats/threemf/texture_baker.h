/*
 * texture_baker.h - blends a stack of layers into one texture, since a material can show only one.
 *
 * An image is decoded when it is first used. Whatever goes wrong here is only a warning.
 */
#ifndef FORMATS_THREEMF_TEXTURE_BAKER_H
#define FORMATS_THREEMF_TEXTURE_BAKER_H

#include "formats/threemf/layers.h"

/* It starts zeroed, but for its document. */
struct texture_baker {
    struct document *document;
    ARRAY(struct image) images; /* empty where a part could not be decoded */
    struct id_map image_of_part;
    ARRAY(struct texture) baked; /* shared by the meshes that use them; empty after a failure */
    struct id_map baked_of_stack;
    uint64_t texels_spent;
};

/*
 * Removes the texture layers that cannot be baked: those without an image, and those that are
 * placed differently from the lowest. Returns the lowest, or NULL if none is left.
 */
const struct layer *texture_baker_prepare(struct texture_baker *baker, struct layer_stack *stack);

/* Adds the texture of a prepared stack that has one to `mesh`. Returns its number or NO_INDEX. */
uint32_t texture_baker_bake(struct texture_baker *baker, const struct layer_stack *stack,
                            struct mesh *mesh);

void texture_baker_free(struct texture_baker *baker);

#endif
