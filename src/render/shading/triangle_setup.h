/* triangle_setup.h - one visible triangle, set up so that any of its samples can be shaded quickly.
 */
#ifndef RENDER_SHADING_TRIANGLE_SETUP_H
#define RENDER_SHADING_TRIANGLE_SETUP_H

#include "render/frame.h"

enum color_source {
    COLOR_SOURCE_UNIFORM,
    COLOR_SOURCE_VERTICES,
    COLOR_SOURCE_MAP,
    COLOR_SOURCE_TEXTURE
};

struct triangle_setup {
    const struct draw_item *item;
    const uint32_t *vertices;
    uint32_t triangle;
    bool is_back_facing;

    struct interpolants interpolants;

    /* The rest, and the facet's normals, are set by triangle_fetch_attributes. */
    enum color_source color_source;
    struct linear_color colors[3]; /* when mapped, `r` is the place on the colour map */
    const struct material *material;
    struct vec2f uvs[3];
};

/* Finds the geometry of a triangle primitive that is seen at sample (x, y). */
void triangle_setup_barycentrics(struct triangle_setup *setup, const struct frame *frame,
                                 const struct draw_item *item, uint32_t primitive, int32_t x,
                                 int32_t y);
void triangle_fetch_attributes(struct triangle_setup *setup, const struct frame *frame);

/* The unlit colour at a sample, for surfaces that are not COLOR_SOURCE_UNIFORM. */
struct linear_color triangle_albedo(const struct triangle_setup *setup, struct vec3f barycentrics,
                                    int32_t x, int32_t y);

static inline struct vec3f draw_item_transform_normal(const struct draw_item *item,
                                                      struct vec3f normal)
{
    return (struct vec3f){vec3f_dot(item->normal_matrix[0], normal),
                          vec3f_dot(item->normal_matrix[1], normal),
                          vec3f_dot(item->normal_matrix[2], normal)};
}

#endif
