/* triangle_setup.h - a visible triangle, set up so that its samples can be shaded quickly. */
#ifndef RENDER_SHADING_TRIANGLE_SETUP_H
#define RENDER_SHADING_TRIANGLE_SETUP_H

#include "render/draw_list.h"

enum color_source {
    COLOR_SOURCE_UNIFORM,
    COLOR_SOURCE_VERTICES,
    COLOR_SOURCE_MAP,
    COLOR_SOURCE_TEXTURE
};

struct triangle_setup {
    const struct draw_item *item;
    const uint32_t *vertices; /* three */
    uint32_t triangle;        /* its number in the mesh */
    bool is_back_facing;

    struct interpolants interpolants;

    /* The rest, and the normals among the interpolants, are set by triangle_fetch_attributes. */
    enum color_source color_source;
    struct linear_color
        colors[3]; /* by corner; for COLOR_SOURCE_MAP, `r` is the position on the map */
    const struct material *material;
    bool has_uniform_terms;  /* see material_has_uniform_terms */
    bool has_map[MAP_KINDS]; /* the material has that texture, and the triangle its coordinates */
    struct vec2f uvs[MAP_KINDS][3];
};

/* Sets up the geometry of a triangle that covers sample (x, y), near which it is most exact. */
void triangle_setup_barycentrics(struct triangle_setup *setup, const struct frame *frame,
                                 const struct draw_item *item, uint32_t primitive, int32_t x,
                                 int32_t y);

/* Adds the material, colors, texture coordinates and normals. */
void triangle_fetch_attributes(struct triangle_setup *setup, const struct frame *frame);

/* The unlit color at a sample, unless the source is COLOR_SOURCE_UNIFORM. */
struct linear_color triangle_albedo(const struct triangle_setup *setup, struct vec3f barycentrics,
                                    int32_t x, int32_t y);

/* Unless the terms are uniform, this completes those of specular_params_of for one sample. */
void triangle_refine_terms(const struct triangle_setup *setup, struct vec3f barycentrics, int32_t x,
                           int32_t y, struct specular_params *specular,
                           struct linear_color *albedo);

#endif
