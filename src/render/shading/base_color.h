/* base_color.h - an element's unlit colour: from the scene, a colour map, its tables or a material.
 */
#ifndef RENDER_SHADING_BASE_COLOR_H
#define RENDER_SHADING_BASE_COLOR_H

#include "render/frame.h"

/* An element of an item, with what its run says about it. */
struct mesh_element {
    const struct draw_item *item;
    const struct material *material;
    struct rgba own_color; /* of the face or line; may be unset */
};

/* Where `vertex` lies along the colour map, from 0 to 1. NAN if no map applies. */
float base_color_map_position(const struct frame *frame, const struct draw_item *item,
                              uint32_t vertex);

/* Whether the colours in the file, textures included, are the ones to show. */
bool base_color_is_from_file(const struct frame *frame, const struct draw_item *item);

/* `fallback` serves where nothing gives a colour. */
struct rgba base_color_at_vertex(const struct frame *frame, const struct mesh_element *element,
                                 uint32_t vertex, struct rgba fallback);

/* Fades a colour into the paper with distance, so that lines and dots show depth. */
struct rgba base_color_depth_cued(const struct frame *frame, struct rgba color, float depth);

/* Lines and dots in a colour that is close to the paper's would be lost. */
struct rgba base_color_with_contrast(const struct frame *frame, struct rgba color);

#endif
