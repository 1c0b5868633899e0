/* light.c - the scalar lighting of shading/light.h, in loops that the compiler vectorizes. */
#include "render/simd/variant.h"

/* Indices into color_encode_table. */
struct srgb_indices {
    int32_t r[LANES], g[LANES], b[LANES];
};

static inline void put_indices(struct srgb_indices *indices, size_t lane, struct linear_color lit)
{
    indices->r[lane] = color_encode_step(lit.r);
    indices->g[lane] = color_encode_step(lit.g);
    indices->b[lane] = color_encode_step(lit.b);
}

static inline struct rgba color_at(const struct srgb_indices *indices, size_t lane)
{
    return (struct rgba){color_encode_table[indices->r[lane]], color_encode_table[indices->g[lane]],
                         color_encode_table[indices->b[lane]], UINT8_MAX};
}

/* The pragmas stop GCC from unrolling the loops, after which it would leave them scalar. */
void VARIANT(light_span)(struct rgba *colors, struct rect span,
                         const struct interpolants *interpolants, const struct lighting *lighting,
                         struct linear_color albedo, const struct specular_params *specular)
{
    for (int32_t at = 0; at < span.width; at += LANES) {
        struct srgb_indices indices;
#pragma GCC unroll 1
        for (int32_t i = 0; i < LANES; i++) {
            const struct vec3f normal = interpolate_normal(
                interpolants, barycentrics_at(interpolants, span.x + at + i, span.y));
            put_indices(&indices, (size_t)i,
                        light_surface(lighting, vec3f_normalize(normal), albedo, specular));
        }
        for (int32_t i = 0; i < MIN(LANES, span.width - at); i++)
            colors[at + i] = color_at(&indices, (size_t)i);
    }
}

void VARIANT(light_queue)(const struct light_queue *queue, const struct lighting *lighting,
                          const struct specular_params *specular)
{
    const size_t count = queue->count;
    for (size_t at = 0; at < count; at += LANES) {
        struct srgb_indices indices;
#pragma GCC unroll 1
        for (size_t i = 0; i < LANES; i++) {
            const size_t n = at + i;
            const struct vec3f normal = {queue->normals[X][n], queue->normals[Y][n],
                                         queue->normals[Z][n]};
            const struct linear_color albedo = {queue->albedos[0][n], queue->albedos[1][n],
                                                queue->albedos[2][n], 1};
            put_indices(&indices, i,
                        light_surface(lighting, vec3f_normalize(normal), albedo, specular));
        }
        for (size_t i = 0; i < MIN(LANES, count - at); i++)
            *queue->colors[at + i] = color_at(&indices, i);
    }
}
