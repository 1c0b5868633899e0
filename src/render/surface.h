/* surface.h - one visible triangle, set up so that any of its samples can be shaded quickly. */
#ifndef RENDER_SURFACE_H
#define RENDER_SURFACE_H

#include "frame.h"

enum surface_paint { PAINT_UNIFORM, PAINT_BLENDED, PAINT_MAPPED, PAINT_TEXTURED };

struct surface {
    const struct item *item;
    const uint32_t *vertices;
    uint32_t triangle;
    bool is_back;

    struct facet facet;

    /* The rest, and the facet's normals, are set by surface_dress. */
    enum surface_paint paint;
    struct linear_color colors[3]; /* when mapped, `r` is the place on the colour map */
    const struct material *material;
    struct vec2f uvs[3];
};

/* Finds the geometry of a triangle primitive that is seen at sample (x, y). */
void surface_locate(struct surface *surface, const struct frame *frame, const struct item *item,
                    uint32_t primitive, int32_t x, int32_t y);
void surface_dress(struct surface *surface, const struct frame *frame);

/* The unlit colour at a sample, for surfaces that are not PAINT_UNIFORM. */
struct linear_color surface_albedo(const struct surface *surface, struct vec3f weights, int32_t x,
                                   int32_t y);

static inline struct vec3f item_carry_normal(const struct item *item, struct vec3f normal)
{
    return (struct vec3f){vec3f_dot(item->normal_rows[0], normal),
                          vec3f_dot(item->normal_rows[1], normal),
                          vec3f_dot(item->normal_rows[2], normal)};
}

#endif
