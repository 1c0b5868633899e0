/*
 * color.h - colours as sRGB bytes, for storing, and as linear floats, for lighting and filtering.
 *
 * Call color_tables_init before converting between the two.
 */
#ifndef IMAGE_COLOR_H
#define IMAGE_COLOR_H

#include "base/text.h"

/* sRGB and opacity, not premultiplied. */
struct rgba {
    uint8_t r, g, b, a;
};

struct linear_color {
    float r, g, b, a;
};

enum { COLOR_ENCODE_STEPS = 4096 };

/* Filled by color_tables_init, which any thread may call any number of times. */
extern float color_decode_table[256];
extern uint8_t color_encode_table[COLOR_ENCODE_STEPS + 1];
void color_tables_init(void);

/* From sRGB to linear. */
static inline struct linear_color color_decode(struct rgba color)
{
    return (struct linear_color){color_decode_table[color.r], color_decode_table[color.g],
                                 color_decode_table[color.b], (float)color.a * (1.0F / 255)};
}

/* The index into color_encode_table for a linear value. */
static inline int32_t color_encode_step(float linear)
{
    return (int32_t)(CLAMP(linear, 0.0F, 1.0F) * COLOR_ENCODE_STEPS + 0.5F);
}

static inline uint8_t color_encode_channel(float linear)
{
    return color_encode_table[color_encode_step(linear)];
}

/* Converts 0 to 1 into 0 to 255, clamping, without the sRGB curve. */
static inline uint8_t color_unorm8(float fraction)
{
    return (uint8_t)(CLAMP(fraction, 0.0F, 1.0F) * 255 + 0.5F);
}

/* From linear to sRGB, clamping. */
static inline struct rgba color_encode(struct linear_color color)
{
    return (struct rgba){color_encode_channel(color.r), color_encode_channel(color.g),
                         color_encode_channel(color.b), color_unorm8(color.a)};
}

static inline struct linear_color color_lerp(struct linear_color a, struct linear_color b, float t)
{
    return (struct linear_color){a.r + (b.r - a.r) * t, a.g + (b.g - a.g) * t,
                                 a.b + (b.b - a.b) * t, a.a + (b.a - a.a) * t};
}

static inline struct linear_color color_multiply(struct linear_color a, struct linear_color b)
{
    return (struct linear_color){a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a};
}

/* Interpolates the bytes as they are. `weight_b` goes from 0 for `a` to 255 for `b`. */
static inline struct rgba color_blend(struct rgba a, struct rgba b, uint32_t weight_b)
{
    const uint32_t weight_a = 255 - weight_b;
    return (struct rgba){(uint8_t)((a.r * weight_a + b.r * weight_b + 127) / 255),
                         (uint8_t)((a.g * weight_a + b.g * weight_b + 127) / 255),
                         (uint8_t)((a.b * weight_a + b.b * weight_b + 127) / 255),
                         (uint8_t)((a.a * weight_a + b.a * weight_b + 127) / 255)};
}

static inline struct rgba color_premultiply(struct rgba color)
{
    return color.a == UINT8_MAX
               ? color
               : color_blend((struct rgba){0}, (struct rgba){color.r, color.g, color.b, UINT8_MAX},
                             color.a);
}

static inline struct rgba color_unpremultiply(struct rgba color)
{
    if (color.a == UINT8_MAX || color.a == 0)
        return color;
    const float scale = 1 / (float)color.a;
    return (struct rgba){color_unorm8((float)color.r * scale), color_unorm8((float)color.g * scale),
                         color_unorm8((float)color.b * scale), color.a};
}

/* A premultiplied colour in front of an opaque one. */
static inline struct rgba color_over(struct rgba front, struct rgba back)
{
    const int32_t rest = UINT8_MAX - front.a;
    return (struct rgba){(uint8_t)(front.r + back.r * rest / UINT8_MAX),
                         (uint8_t)(front.g + back.g * rest / UINT8_MAX),
                         (uint8_t)(front.b + back.b * rest / UINT8_MAX), UINT8_MAX};
}

/* Perceived brightness, 0 to 255. */
static inline int32_t color_luma(struct rgba color)
{
    return (54 * color.r + 183 * color.g + 19 * color.b) >> 8;
}

static inline bool color_is_light(struct rgba color)
{
    return color_luma(color) > 127;
}

/* An all-zero colour means "none", as for a vertex or face that the file gave no colour. */
static inline bool color_is_set(struct rgba color)
{
    return (color.r | color.g | color.b | color.a) != 0;
}

/* Reads "#RRGGBB" as an opaque colour. */
bool color_parse(struct span text, struct rgba *color);

/* A perceptually even map from 0 (dark violet) through teal to 1 (bright yellow). */
struct rgba color_map_sample(float fraction);

/* Colour `number` of an endless series of colours that are easily told apart. */
struct rgba color_categorical(size_t number);

/* Ottosson's Oklab (2020), in which distance is close to perceived difference. */
struct oklab {
    float lightness, a, b;
};

struct oklab color_to_oklab(struct rgba color);

#endif
