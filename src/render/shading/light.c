#include "render/shading/light.h"

static struct vec3f direction_of(double azimuth, double elevation)
{
    return vec3_to_float(
        orbit_axes((struct orbit_angles){azimuth, elevation, 0}, (struct vec3){0, 1, 0}).back);
}

struct lighting lighting_for(struct orbit_angles key, struct rgba background)
{
    struct lighting lighting = {
        .key = direction_of(key.azimuth, key.elevation),
        .fill = direction_of(key.azimuth + 90, -8),
        .rim = color_is_light(background) ? 0.0F : 0.3F,
    };
    lighting.halfway = vec3f_normalize(vec3f_add(lighting.key, (struct vec3f){0, 0, 1}));
    return lighting;
}

/* The share of light that plastic, and most that is not metal, reflects head on. */
static const float DIELECTRIC = 0.04F;

/*
 * A Blinn-Phong likeness of a microfacet highlight. Its exponent is Walter's (2007). `metal` is
 * the reflectance beyond a dielectric's. At a roughness of 1 no highlight is left.
 */
static void set_highlight(struct specular_params *specular, struct linear_color metal,
                          float roughness)
{
    const float alpha = MAX(roughness * roughness, 0.01F);
    const float exponent = 2 / (alpha * alpha) - 2;
    const float strength = 2 * (1 - roughness) * (1 - roughness);
    specular->shininess = CLAMP(exponent, 4.0F, 400.0F);
    const float most = MAX(MAX(metal.r, metal.g), metal.b);
    const float gain = strength / sqrtf(most + DIELECTRIC);
    specular->color =
        (struct linear_color){gain * (metal.r + DIELECTRIC), gain * (metal.g + DIELECTRIC),
                              gain * (metal.b + DIELECTRIC), 1};
}

bool material_has_uniform_terms(const struct material *material)
{
    if (material->model != SHADING_METALLIC_ROUGHNESS)
        return material->model == SHADING_PHONG;
    return material->maps[MAP_EMISSION].texture == NO_INDEX &&
           material->maps[MAP_SURFACE].texture == NO_INDEX &&
           (material->metallic == 0 || material->roughness == 1);
}

/* Roughness and metallic are stored without the sRGB curve, which sampling has undone. */
static float as_data(float sampled)
{
    return (float)color_encode_channel(sampled) * (1.0F / 255);
}

static struct linear_color scaled(struct linear_color color, float factor)
{
    return (struct linear_color){color.r * factor, color.g * factor, color.b * factor, color.a};
}

void specular_params_refine(struct specular_params *specular, struct linear_color *albedo,
                            const struct material *material, struct linear_color texel)
{
    struct linear_color metal = {0};
    float diffuse = 1;
    float roughness = material->roughness;
    if (material->model == SHADING_SPECULAR_GLOSSINESS) {
        const struct linear_color given = color_multiply(color_decode(material->specular), texel);
        metal =
            (struct linear_color){MAX(given.r - DIELECTRIC, 0.0F), MAX(given.g - DIELECTRIC, 0.0F),
                                  MAX(given.b - DIELECTRIC, 0.0F), 1};
        diffuse = 1 - MAX(MAX(metal.r, metal.g), metal.b);
        roughness = 1 - (1 - roughness) * texel.a;
    } else {
        const float metallic = material->metallic * as_data(texel.b);
        metal = scaled(*albedo, metallic);
        diffuse = 1 - metallic;
        roughness *= as_data(texel.g);
    }
    set_highlight(specular, metal, roughness);
    /* Rough metal blurs its surroundings so much that it looks matte. */
    specular->mirror = scaled(metal, 1 - roughness);
    specular->is_metal = true;
    *albedo = (struct linear_color){albedo->r * diffuse + metal.r * roughness,
                                    albedo->g * diffuse + metal.g * roughness,
                                    albedo->b * diffuse + metal.b * roughness, albedo->a};
}

struct linear_color light_add_reflection(const struct lighting *lighting, struct vec3f normal,
                                         struct linear_color lit,
                                         const struct specular_params *specular)
{
    const struct vec3f ray = vec3f_sub(vec3f_scale(normal, 2 * normal.z), (struct vec3f){0, 0, 1});
    const float steepness = 0.8F + MIN(specular->shininess, 200.0F) * 0.015F;
    const float height = CLAMP(0.5F + steepness * ray.y, 0.0F, 1.0F);
    const float key = MAX(vec3f_dot(ray, lighting->key), 0.0F);
    const float light = 0.07F + 0.5F * height * height * (3 - 2 * height) + 0.45F * key * key;
    return (struct linear_color){lit.r + specular->mirror.r * light,
                                 lit.g + specular->mirror.g * light,
                                 lit.b + specular->mirror.b * light, lit.a};
}

struct specular_params specular_params_of(const struct material *material)
{
    struct specular_params params = {.emission = color_decode(material->emission),
                                     .is_unlit = material->model == SHADING_UNLIT};
    if (material->model != SHADING_PHONG) {
        set_highlight(&params, (struct linear_color){0}, material->roughness);
        return params;
    }
    /* Exporters write a white highlight at any exponent. A broad one would wash out the color. */
    params.shininess = CLAMP(material->shininess, 4.0F, 400.0F);
    const float strength = MIN(params.shininess / 60, 1.0F);
    params.color = color_lerp((struct linear_color){0}, color_decode(material->specular), strength);
    return params;
}
