#include "render/visibility/raster.h"

#include "pipeline/clip.h"

/* The arithmetic is the kernel's to the bit, or clipped and whole neighbours would not meet. */
static int32_t snap(float ndc, int32_t samples)
{
    const float half = (float)samples * (SUBSAMPLES * 0.5F);
    return (int32_t)(CLAMP(ndc, -1.0F, 1.0F) * half + (half + 0.5F));
}

void raster_clipped(raster_large_fn *raster_large, const struct band *band,
                    const struct vec4 corners[static 3], uint32_t primitive, enum winding culled)
{
    struct vec4 polygon[CLIP_MAX_VERTICES];
    struct raster_vertex fan[3];
    const size_t count = clip_triangle(polygon, corners);
    for (size_t i = 0; i < count; i++) {
        const float scale = 1 / (float)polygon[i].w;
        const float depth = (float)polygon[i].z * scale * 0.5F + 0.5F;
        fan[MIN(i, 2)] = (struct raster_vertex){snap((float)polygon[i].x * scale, band->width),
                                                snap(-((float)polygon[i].y * scale), band->height),
                                                CLAMP(depth, 0.0F, 1.0F)};
        if (i >= 2) {
            raster_large(band, fan, primitive, culled);
            fan[1] = fan[2];
        }
    }
}
