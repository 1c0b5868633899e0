#include "light.h"

static struct vec3f direction_of(double azimuth, double elevation)
{
    return vec3_narrow(
        attitude_axes((struct attitude){azimuth, elevation, 0}, (struct vec3){0, 1, 0}).back);
}

struct lighting lighting_for(const struct look *look)
{
    struct lighting lighting = {
        .key = direction_of(look->light.azimuth, look->light.elevation),
        .fill = direction_of(look->light.azimuth + 90, -8),
        .rim = look_is_on_light(look) ? 0.0F : 0.3F,
    };
    lighting.halfway = vec3f_unit(vec3f_add(lighting.key, (struct vec3f){0, 0, 1}));
    return lighting;
}

struct gloss gloss_of(const struct material *material)
{
    /* Exporters write a full white highlight with any exponent; a broad one would wash all out. */
    const float shininess = CLAMP(material->shininess, 4.0F, 400.0F);
    const float strength = LESSER(shininess / 60, 1.0F);
    const struct linear_color specular = color_decode(material->specular);
    return (struct gloss){color_mix((struct linear_color){0}, specular, strength),
                          color_decode(material->emission), shininess};
}
