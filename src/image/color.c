#include "image/color.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

enum { MAP_STEPS = 256 };

static const float DEGREE = 0.017453293F;

float color_decode_table[256];
uint8_t color_encode_table[COLOR_ENCODE_STEPS + 1];
static struct rgba map_table[MAP_STEPS];

static double srgb_to_linear(double byte)
{
    const double value = byte / 255;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static float cube(float value)
{
    return value * value * value;
}

static struct rgba from_oklch(float lightness, float chroma, float hue_degrees)
{
    const float a = chroma * cosf(hue_degrees * DEGREE);
    const float b = chroma * sinf(hue_degrees * DEGREE);
    const float l = cube(lightness + 0.3963378F * a + 0.2158038F * b);
    const float m = cube(lightness - 0.1055613F * a - 0.0638542F * b);
    const float s = cube(lightness - 0.0894842F * a - 1.2914855F * b);
    return color_encode((struct linear_color){4.0767417F * l - 3.3077116F * m + 0.2309699F * s,
                                              -1.2684380F * l + 2.6097574F * m - 0.3413194F * s,
                                              -0.0041961F * l - 0.7034186F * m + 1.7076147F * s,
                                              1});
}

static void fill_tables(void)
{
    size_t step = 0;
    for (size_t byte = 0; byte < 256; byte++) {
        color_decode_table[byte] = (float)srgb_to_linear((double)byte);
        const double last_step = srgb_to_linear((double)byte + 0.5) * COLOR_ENCODE_STEPS;
        while (step <= COLOR_ENCODE_STEPS && (double)step <= last_step)
            color_encode_table[step++] = (uint8_t)byte;
    }
}

static void fill_map_table(void)
{
    color_tables_init();
    /* Lightness and hue advance evenly; chroma dips where sRGB has no vivid teal to offer. */
    for (size_t i = 0; i < MAP_STEPS; i++) {
        const float t = (float)i / (MAP_STEPS - 1);
        const float chroma = 0.095F + 0.28F * (t - 0.42F) * (t - 0.42F);
        map_table[i] = from_oklch(0.38F + 0.54F * t, chroma, 305 - 200 * t);
    }
}

void color_tables_init(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
}

bool color_parse(struct span text, struct rgba *color)
{
    char digits[7] = {0};
    if (text.length != 7 || text.start[0] != '#')
        return false;
    memcpy(digits, text.start + 1, 6);
    if (strspn(digits, "0123456789abcdefABCDEF") != 6)
        return false;
    const unsigned long value = strtoul(digits, NULL, 16);
    *color = (struct rgba){(uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value, 255};
    return true;
}

struct rgba color_map_sample(float fraction)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_map_table);
    return map_table[color_unorm8(fraction)];
}

struct rgba color_categorical(size_t number)
{
    /* Steps of the golden angle keep every new hue far from all earlier ones. */
    color_tables_init();
    return from_oklch(0.77F, 0.125F, 55 + 137.508F * (float)(number % 1024));
}

struct oklab color_to_oklab(struct rgba color)
{
    const struct linear_color c = color_decode(color);
    const float l = cbrtf(0.4122215F * c.r + 0.5363325F * c.g + 0.0514460F * c.b);
    const float m = cbrtf(0.2119035F * c.r + 0.6806995F * c.g + 0.1073970F * c.b);
    const float s = cbrtf(0.0883025F * c.r + 0.2817188F * c.g + 0.6299787F * c.b);
    return (struct oklab){0.2104543F * l + 0.7936178F * m - 0.0040720F * s,
                          1.9779985F * l - 2.4285922F * m + 0.4505937F * s,
                          0.0259040F * l + 0.7827718F * m - 0.8086758F * s};
}
