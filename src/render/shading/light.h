/*
 * light.h - the standard lighting: a key, a fill and a rim light, and a little from the sky.
 *
 * Directions are in eye space and colors are linear. All lights and the eye count as infinitely
 * far, so that a flat face has a single shade.
 */
#ifndef RENDER_SHADING_LIGHT_H
#define RENDER_SHADING_LIGHT_H

#include "camera/camera.h"
#include "mesh/mesh.h"

struct lighting {
    struct vec3f key, fill; /* toward those lights */
    struct vec3f halfway;   /* between the key light and the eye */
    float rim; /* its strength; 0 on a light background, where it would hide the silhouette */
};

/* The terms of a material that do not depend on its albedo. */
struct specular_params {
    struct linear_color color, emission;
    float shininess;
    struct linear_color mirror; /* how much of the surroundings a metal reflects; `a` is unused */
    bool is_metal, is_unlit;
};

/* `key` is the direction of the key light as seen from the camera. */
struct lighting lighting_for(struct orbit_angles key, struct rgba background);
struct specular_params specular_params_of(const struct material *material);

/* Whether specular_params_of says all that there is to say about the material. */
bool material_has_uniform_terms(const struct material *material);

/*
 * Completes the terms of a glTF material for one sample, and moves what is mirrored out of its
 * `albedo`. `texel` is that of its MAP_SURFACE, or white.
 */
void specular_params_refine(struct specular_params *specular, struct linear_color *albedo,
                            const struct material *material, struct linear_color texel);

/* Adds what a metal mirrors: a studio with a bright ceiling, a dark floor and the key light. */
struct linear_color light_add_reflection(const struct lighting *lighting, struct vec3f normal,
                                         struct linear_color lit,
                                         const struct specular_params *specular);

/* `normal` is of unit length. The opacity of `albedo` carries over. */
static inline struct linear_color light_surface(const struct lighting *lighting,
                                                struct vec3f normal, struct linear_color albedo,
                                                const struct specular_params *specular)
{
    /* The key wraps a little past the terminator, as a broad lamp does. */
    const float wrapped = (vec3f_dot(normal, lighting->key) + 0.12F) * (1 / 1.12F);
    const float lit = MAX(wrapped, 0.0F);
    const float key = lit * (0.45F + 0.55F * lit);
    const float facing_fill = vec3f_dot(normal, lighting->fill);
    const float fill = MAX(facing_fill, 0.0F);
    const float sky = 0.042F + 0.018F * normal.y;
    const float grazing = 1 - fabsf(normal.z);
    const float behind = 0.5F + 0.4F * normal.x + 0.25F * normal.y;
    const float rim = lighting->rim * grazing * grazing * grazing * behind;

    /* Blinn-Phong. (1 - n (1 - x) / 8)^8 is close to x^n near 1, and far cheaper. */
    const float base =
        1 - specular->shininess * 0.125F * (1 - vec3f_dot(normal, lighting->halfway));
    float highlight = MAX(base, 0.0F);
    for (int squarings = 0; squarings < 3; squarings++)
        highlight *= highlight;
    highlight *= MIN(4 * lit, 1.0F);

    return (struct linear_color){
        albedo.r * (1.04F * key + 0.105F * fill + 0.90F * sky) + 0.72F * rim * (0.3F + albedo.r) +
            specular->color.r * highlight + specular->emission.r,
        albedo.g * (1.00F * key + 0.130F * fill + 1.00F * sky) + 0.85F * rim * (0.3F + albedo.g) +
            specular->color.g * highlight + specular->emission.g,
        albedo.b * (0.94F * key + 0.175F * fill + 1.25F * sky) + 1.00F * rim * (0.3F + albedo.b) +
            specular->color.b * highlight + specular->emission.b,
        albedo.a,
    };
}

#endif
