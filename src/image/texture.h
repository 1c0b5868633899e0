/* texture.h - an image with its mipmaps, sampled in linear light. */
#ifndef IMAGE_TEXTURE_H
#define IMAGE_TEXTURE_H

#include "image/image.h"
#include "math/vector.h"

enum { TEXTURE_MAX_SIDE = 16384, TEXTURE_MAX_LEVELS = 15 };

struct texture {
    struct image levels[TEXTURE_MAX_LEVELS];
    size_t level_count;
};

/* Makes the smaller levels from levels[0], which must not be empty. Fails without memory. */
bool texture_build_mipmaps(struct texture *texture);
void texture_free(struct texture *texture);

/*
 * The trilinearly filtered colour at `uv`, where (0, 0) is the bottom left corner. `footprint`
 * is how many full-size texels one sample spans. Outside [0, 1] it repeats unless `clamped`.
 */
struct linear_color texture_sample(const struct texture *texture, struct vec2f uv, float footprint,
                                   bool clamped);

#endif
