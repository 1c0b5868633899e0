#include "formats/colors.h"

#include "mesh/build.h"

#include <assert.h>

/* Colours on a scale of 0 to 1 overshoot, through rounding or HDR values, but not this far. */
static const double MAX_UNIT_CHANNEL = 16;

double color_guess_full_scale(const double *channels)
{
    double largest = 0;
    bool are_whole = true;
    for (size_t i = 0; i < 3; i++) {
        largest = fmax(largest, channels[i]);
        are_whole &= channels[i] == floor(channels[i]);
    }
    if (largest > 256 && largest <= UINT16_MAX && are_whole)
        return UINT16_MAX;
    return largest > MAX_UNIT_CHANNEL || (largest > 1 && are_whole) ? UINT8_MAX : 1;
}

static uint8_t channel_byte(double channel, double full)
{
    return (uint8_t)(CLAMP(channel / full, 0, 1) * 255 + 0.5);
}

struct rgba color_from_channels(const double *channels, size_t count, double full)
{
    assert(count >= 3 && full >= 1);
    /* Some exporters write bytes for the colour and 1 for "opaque". */
    const double opacity = count > 3 ? channels[3] : 1;
    return (struct rgba){channel_byte(channels[0], full), channel_byte(channels[1], full),
                         channel_byte(channels[2], full),
                         channel_byte(opacity, color_guess_full_scale((double[]){opacity, 0, 0}))};
}

bool color_scale_set(struct color_scale *scale, color_array *colors, size_t row,
                     const double *channels, size_t count)
{
    assert(scale && colors && count >= 3);
    const double full = color_guess_full_scale(channels);
    if (full > scale->full) {
        const double shrink = UINT8_MAX * full / fmax(scale->full, 1);
        for (struct rgba *old = colors->items; old && old < colors->items + colors->count; old++)
            *old = (struct rgba){channel_byte(old->r, shrink), channel_byte(old->g, shrink),
                                 channel_byte(old->b, shrink), old->a};
        scale->full = full;
    }
    return mesh_set_color(colors, row, color_from_channels(channels, count, scale->full));
}
