#include "image/texture.h"

#include <assert.h>

bool texture_build_mipmaps(struct texture *texture)
{
    assert(texture->levels[0].width > 0 && texture->levels[0].height > 0);
    for (texture->level_count = 1; texture->level_count < TEXTURE_MAX_LEVELS;
         texture->level_count++) {
        struct image *last = &texture->levels[texture->level_count - 1];
        if (last->width == 1 && last->height == 1)
            break;
        if (!image_downsample(last + 1, last))
            return false;
    }
    return true;
}

void texture_free(struct texture *texture)
{
    for (size_t i = 0; i < TEXTURE_MAX_LEVELS && !texture->is_borrowed; i++)
        image_free(&texture->levels[i]);
    *texture = (struct texture){0};
}

struct texture texture_share(struct texture *texture)
{
    const struct texture copy = *texture;
    texture->is_borrowed = true;
    return copy;
}

/* The two texels on either side of a coordinate, and how far it is towards the second. */
struct texel_pair {
    int32_t first, second;
    float fraction;
};

static struct texel_pair texel_pair_at(float coordinate, int32_t size, enum texture_wrap wrap)
{
    if (wrap == WRAP_MIRROR)
        coordinate = 1 - fabsf(coordinate - 2 * floorf(coordinate / 2) - 1);
    const bool clamped = wrap != WRAP_REPEAT;
    const float inside = clamped ? coordinate : coordinate - floorf(coordinate);
    const float position = CLAMP(inside, 0.0F, 1.0F) * (float)size + 0.5F;
    const int32_t next = (int32_t)position;
    struct texel_pair pair = {next - 1, next, position - (float)next};
    if (next == 0)
        pair.first = clamped ? 0 : size - 1;
    if (next >= size)
        pair.second = clamped ? size - 1 : 0;
    return pair;
}

static inline struct linear_color sample_row(const struct rgba *row, struct texel_pair x)
{
    return color_lerp(color_decode(row[x.first]), color_decode(row[x.second]), x.fraction);
}

static struct linear_color sample_level(const struct image *image, struct vec2f uv,
                                        struct texture_sampler sampler)
{
    const struct texel_pair x = texel_pair_at(uv.x, (int32_t)image->width, sampler.wrap_u);
    const struct texel_pair y = texel_pair_at(1 - uv.y, (int32_t)image->height, sampler.wrap_v);
    if (sampler.is_nearest)
        return color_decode(image_row(
            image, (size_t)(y.fraction < 0.5F ? y.first
                                              : y.second))[x.fraction < 0.5F ? x.first : x.second]);
    return color_lerp(sample_row(image_row(image, (size_t)y.first), x),
                      sample_row(image_row(image, (size_t)y.second), x), y.fraction);
}

struct linear_color texture_sample(const struct texture *texture, struct vec2f uv, float footprint,
                                   struct texture_sampler sampler)
{
    sampler.is_nearest &= footprint <= 1;
    const float ideal_level = footprint > 1 ? log2f(footprint) : 0;
    const float level = MIN(ideal_level, (float)(texture->level_count - 1));
    const size_t finer = (size_t)level;
    const float fraction = level - (float)finer;
    const struct linear_color color = sample_level(&texture->levels[finer], uv, sampler);
    if (fraction == 0)
        return color;
    return color_lerp(color, sample_level(&texture->levels[finer + 1], uv, sampler), fraction);
}
