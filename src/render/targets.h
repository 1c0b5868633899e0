/*
 * targets.h - the buffers that the passes draw into, each with an entry for every sample.
 *
 * Coordinates are those of the viewport, with (0, 0) at its top left. A pass is given only the
 * buffers that it uses, as const if it only reads them. The memory is kept for the next picture.
 */
#ifndef RENDER_TARGETS_H
#define RENDER_TARGETS_H

#include "image/canvas.h"
#include "pipeline/framebuffer.h"

#include <stdatomic.h>

/* The viewport's part of the caller's canvas: premultiplied colors, tags and labels. */
struct color_buffer {
    struct canvas *canvas;
    struct rect viewport;
};

static inline struct rgba *color_buffer_row(const struct color_buffer *buffer, int32_t y)
{
    return image_row(&buffer->canvas->image, (size_t)buffer->viewport.y + (size_t)y) +
           buffer->viewport.x;
}

static inline uint8_t *color_buffer_tag_row(const struct color_buffer *buffer, int32_t y)
{
    return canvas_tag_row(buffer->canvas, (size_t)buffer->viewport.y + (size_t)y) +
           buffer->viewport.x;
}

/* What a depth buffer holds where nothing was drawn. */
#define NO_DEPTH 1e9F

/*
 * The window depth of the nearest surface or point. A margin of NO_DEPTH surrounds the viewport,
 * so that code which looks at neighboring samples needs no bounds tests.
 */
struct depth_buffer {
    ARRAY(float) values;
    int32_t width, height;
    size_t stride; /* from one row to the next */
    size_t origin; /* the index of sample (0, 0) */
};

static inline const float *depth_buffer_row(const struct depth_buffer *buffer, int32_t y)
{
    return buffer->values.items + buffer->origin + (ptrdiff_t)y * (ptrdiff_t)buffer->stride;
}

static inline float *depth_buffer_writable_row(struct depth_buffer *buffer, int32_t y)
{
    return buffer->values.items + buffer->origin + (ptrdiff_t)y * (ptrdiff_t)buffer->stride;
}

/* In samples, on each side. */
struct margin {
    int32_t columns, rows;
};

/* A depth buffer with 32 bits of payload, which all threads may draw into at once. */
struct atomic_buffer {
    ARRAY(_Atomic depth_id) samples;
    bool is_used; /* in this picture; if not, `samples` must not be read */
};

/* Clears the buffer if this is its first use in the picture. False without memory. */
bool atomic_buffer_use(struct atomic_buffer *buffer, size_t sample_count);

static inline depth_id atomic_buffer_load(const struct atomic_buffer *buffer, size_t index)
{
    return atomic_load_explicit(&buffer->samples.items[index], memory_order_relaxed);
}

/* The depth test: stores `sample` if it is nearer than what is there. */
static inline void atomic_buffer_min(struct atomic_buffer *buffer, size_t index, depth_id sample)
{
    depth_id stored = atomic_buffer_load(buffer, index);
    while (sample < stored &&
           !atomic_compare_exchange_weak_explicit(&buffer->samples.items[index], &stored, sample,
                                                  memory_order_relaxed, memory_order_relaxed)) {
    }
}

/* Zeroed targets are empty. */
struct frame_targets {
    struct color_buffer colors;
    struct depth_buffer depths;
    index_array primitives;      /* the id of what each depth belongs to; only for picking */
    struct atomic_buffer points; /* the payload is a primitive id */
    struct atomic_buffer lines;  /* the payload is a color and a tag: see line_raster.h */
};

/*
 * Sizes the targets for a new picture, with `margin` around the depths. Colors and depths are left
 * for each band to clear. False without memory.
 */
bool targets_prepare(struct frame_targets *targets, struct color_buffer colors,
                     struct margin margin, bool is_for_picking);
void targets_free(struct frame_targets *targets);

#endif
