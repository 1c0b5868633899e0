#include "render/targets.h"

#include <assert.h>

bool atomic_buffer_use(struct atomic_buffer *buffer, size_t sample_count)
{
    if (buffer->is_used)
        return true;
    if (!ARRAY_RESIZE(&buffer->samples, sample_count))
        return false;
    memset((void *)buffer->samples.items, 0xFF, sample_count * sizeof *buffer->samples.items);
    buffer->is_used = true;
    return true;
}

/* The margin to the right of one row is also the margin to the left of the next. */
static void fill_margin(struct depth_buffer *depths)
{
    float *at = depths->values.items;
    for (int32_t y = 0; y < depths->height; y++) {
        while (at < depth_buffer_row(depths, y))
            *at++ = NO_DEPTH;
        at += depths->width;
    }
    while (at < depths->values.items + depths->values.count)
        *at++ = NO_DEPTH;
}

/* Nothing draws in the margin, so it needs filling only when the layout has changed. */
static bool prepare_depths(struct depth_buffer *depths, struct rect viewport, struct margin margin)
{
    const size_t stride = (size_t)viewport.width + (size_t)margin.columns;
    const size_t origin = (size_t)margin.rows * stride + (size_t)margin.columns;
    if (depths->width == viewport.width && depths->height == viewport.height &&
        depths->stride == stride && depths->origin == origin)
        return true;
    depths->stride = 0; /* so that a failure leaves no layout to match */
    if (!ARRAY_RESIZE(&depths->values, 2 * origin + stride * (size_t)viewport.height))
        return false;
    depths->width = viewport.width;
    depths->height = viewport.height;
    depths->stride = stride;
    depths->origin = origin;
    fill_margin(depths);
    return true;
}

bool targets_prepare(struct frame_targets *targets, struct color_buffer colors,
                     struct margin margin, bool is_for_picking)
{
    const struct rect viewport = colors.viewport;
    assert(viewport.x >= 0 &&
           (size_t)viewport.x + (size_t)viewport.width <= colors.canvas->image.width);
    assert(viewport.y >= 0 &&
           (size_t)viewport.y + (size_t)viewport.height <= colors.canvas->image.height);
    assert(margin.columns > 0 && margin.rows > 0);

    targets->colors = colors;
    targets->points.is_used = targets->lines.is_used = false;
    const size_t id_count = is_for_picking ? (size_t)viewport.width * (size_t)viewport.height : 0;
    return prepare_depths(&targets->depths, viewport, margin) &&
           ARRAY_RESIZE(&targets->primitives, id_count);
}

void targets_free(struct frame_targets *targets)
{
    ARRAY_FREE(&targets->depths.values);
    ARRAY_FREE(&targets->primitives);
    memory_free((void *)targets->points.samples.items);
    memory_free((void *)targets->lines.samples.items);
    *targets = (struct frame_targets){0};
}
