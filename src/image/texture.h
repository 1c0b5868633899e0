/* texture.h - an image with its mipmaps, sampled in linear light. */
#ifndef IMAGE_TEXTURE_H
#define IMAGE_TEXTURE_H

#include "image/image.h"
#include "math/vector.h"

enum { TEXTURE_MAX_SIDE = 16384, TEXTURE_MAX_LEVELS = 15 };

struct texture {
    struct image levels[TEXTURE_MAX_LEVELS];
    size_t level_count;
    bool is_borrowed; /* another texture owns the pixels */
};

/* What lies outside [0, 1] along one axis. */
enum texture_wrap { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR };

struct texture_sampler {
    enum texture_wrap wrap_u, wrap_v;
    bool is_nearest; /* magnified texels are squares, as pixel art needs */
};

/* Makes the smaller levels from levels[0], which must not be empty. Fails without memory. */
bool texture_build_mipmaps(struct texture *texture);
void texture_free(struct texture *texture);

/*
 * A copy with the same pixels. The first copy takes them over, so it must last as long as the
 * original and the later copies are sampled. Each may be freed.
 */
struct texture texture_share(struct texture *texture);

/*
 * The trilinearly filtered colour at `uv`, where (0, 0) is the bottom left corner. `footprint`
 * is how many full-size texels one sample spans.
 */
struct linear_color texture_sample(const struct texture *texture, struct vec2f uv, float footprint,
                                   struct texture_sampler sampler);

#endif
