#include "pipeline/pipeline.h"

#include "pipeline/clip.h"

#include <assert.h>

void pipeline_draw_triangle(const struct pipeline *pipeline, const struct vec3 positions[static 3],
                            uint32_t id)
{
    assert(pipeline);
    const struct framebuffer *framebuffer = &pipeline->framebuffer;

    /* 1. The model, view and projection matrices take each corner to clip coordinates. */
    const struct vertex a = vertex_transform(&pipeline->transforms, positions[0]);
    const struct vertex b = vertex_transform(&pipeline->transforms, positions[1]);
    const struct vertex c = vertex_transform(&pipeline->transforms, positions[2]);

    /* 2. If all three outcodes share a bit, the whole triangle is outside that plane. */
    if (a.outcode & b.outcode & c.outcode)
        return;

    /* 3. If any has a bit, part of it may be. Clipping leaves a convex polygon, or nothing. */
    struct vec4 polygon[CLIP_MAX_VERTICES] = {a.clip, b.clip, c.clip};
    size_t count = 3;
    if (a.outcode | b.outcode | c.outcode)
        count = clip_triangle(polygon, (struct vec4[]){a.clip, b.clip, c.clip});

    /* 4. Nothing is behind the eye any more, so it is safe to divide by w. Then the viewport. */
    const struct viewport viewport = {0, 0, framebuffer->width, framebuffer->height};
    struct vec3 window[CLIP_MAX_VERTICES];
    for (size_t i = 0; i < count; i++)
        window[i] = viewport_transform(viewport, perspective_divide(polygon[i]));

    /* 5. The polygon is rasterized as a fan of triangles, whose fragments meet the depth test. */
    for (size_t i = 2; i < count; i++) {
        const struct vec3 corners[3] = {window[0], window[i - 1], window[i]};
        rasterize_triangle(framebuffer, corners, id, pipeline->culling);
    }
}
