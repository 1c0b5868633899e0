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

    /* Each corner's perspective-correct weight, up to a common factor: a x + b y + c. */
    int32_t origin_x, origin_y;
    struct vec3f weight_planes[3];

    /* The rest is set by surface_dress. */
    struct vec3f normals[3];
    enum surface_paint paint;
    struct linear_color colors[3]; /* when mapped, `r` is the place on the colour map */
    const struct material *material;
    struct vec2f uvs[3];
};

/* Finds the geometry of a triangle primitive that is seen at sample (x, y). */
void surface_locate(struct surface *surface, const struct frame *frame, const struct item *item,
                    uint32_t primitive, int32_t x, int32_t y);
void surface_dress(struct surface *surface, const struct frame *frame);

static inline struct vec3f surface_raw_weights(const struct surface *surface, int32_t x, int32_t y)
{
    const struct vec3f at = {(float)(x - surface->origin_x), (float)(y - surface->origin_y), 1};
    return (struct vec3f){vec3f_dot(surface->weight_planes[0], at),
                          vec3f_dot(surface->weight_planes[1], at),
                          vec3f_dot(surface->weight_planes[2], at)};
}

/* Snapping can give a triangle a sample just outside it, which is then shaded as its edge. */
static inline struct vec3f surface_weights(const struct surface *surface, int32_t x, int32_t y)
{
    const struct vec3f raw = surface_raw_weights(surface, x, y);
    const struct vec3f kept = {GREATER(raw.x, 1e-20F), GREATER(raw.y, 1e-20F),
                               GREATER(raw.z, 1e-20F)};
    return vec3f_scale(kept, 1 / (kept.x + kept.y + kept.z));
}

static inline struct vec3f surface_normal(const struct surface *surface, struct vec3f weights)
{
    const struct vec3f *n = surface->normals;
    return vec3f_unit(
        vec3f_step(vec3f_step(vec3f_scale(n[0], weights.x), n[1], weights.y), n[2], weights.z));
}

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
