/*
 * base_color.h - the unlit color of a face, line or point.
 *
 * The first of these that applies gives the color: the style's plain color, --color-by, the color
 * of the instance in a scene, the element's own color, its vertex's, and its material's.
 */
#ifndef RENDER_SHADING_BASE_COLOR_H
#define RENDER_SHADING_BASE_COLOR_H

#include "render/draw_list.h"

/* A face, line or point, with all that its color may depend on. */
struct mesh_element {
    const struct draw_item *item;
    const struct material *material;
    struct rgba own_color; /* of the face or line; may be unset */
};

/* Where `vertex` lies along the color map, from 0 to 1. NAN if no map applies. */
float base_color_map_position(const struct frame *frame, const struct draw_item *item,
                              uint32_t vertex);

/* Whether the colors in the file, textures included, are the ones to show. */
bool base_color_is_from_file(const struct frame *frame, const struct draw_item *item);

/* `fallback` is used where nothing else gives a color. */
struct rgba base_color_at_vertex(const struct frame *frame, const struct mesh_element *element,
                                 uint32_t vertex, struct rgba fallback);

/* Fades a color into the background with distance, so that lines and dots show depth. */
struct rgba base_color_depth_cued(const struct frame *frame, struct rgba color, float depth);

/* Shifts a color that is about as bright as the background, so that lines and dots stay visible. */
struct rgba base_color_with_contrast(const struct frame *frame, struct rgba color);

#endif
