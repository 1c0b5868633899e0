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

struct specular_params specular_params_of(const struct material *material)
{
    /* Exporters write a white highlight at any exponent. A broad one would wash out the color. */
    const float shininess = CLAMP(material->shininess, 4.0F, 400.0F);
    const float strength = MIN(shininess / 60, 1.0F);
    const struct linear_color specular = color_decode(material->specular);
    return (struct specular_params){color_lerp((struct linear_color){0}, specular, strength),
                                    color_decode(material->emission), shininess};
}
